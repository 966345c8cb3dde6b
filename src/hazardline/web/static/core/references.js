// Keep the rest of the study in step when a name within an item changes. The server does the same for ids.

import { dig, fieldsOf, isFields, namesIn } from "./data.js";
import { announceRename, change } from "./edits.js";
import { allItems } from "./study.js";

/** @import {Path, Raw} from "./types.js" */

/**
 * A copy in which each mapping and list has been through `mend`, from the inside out.
 * @param {Raw} data
 * @param {(data: Raw, path: Path) => Raw} mend
 * @param {Path} [path]
 * @returns {Raw}
 */
function mended(data, mend, path = []) {
  if (Array.isArray(data))
    return mend(
      data.map((inner, at) => mended(inner, mend, [...path, at])),
      path,
    );
  if (!isFields(data) || path.at(-1) === "extra") return data;
  return mend(
    fieldsOf(namesIn(data).map((name) => [name, mended(dig(data, [name]), mend, [...path, name])])),
    path,
  );
}

/**
 * @param {Raw} fields
 * @param {(name: string) => string} rename
 */
const withKeys = (fields, rename) =>
  fieldsOf(namesIn(fields).map((name) => [rename(name), dig(fields, [name])]));

/**
 * A group, cause, option, period or outcome has a new name. Links to it and options' changes follow.
 * @param {string} id
 * @param {Path} holder Such as ["groups"].
 * @param {string} old
 * @param {string} name
 */
export function followName(id, holder, old, name) {
  const sort = holder.join("/");
  const word = (/** @type {Raw} */ text) => (text === old ? name : text);
  const under = (/** @type {string} */ prefix) => (/** @type {string} */ text) =>
    `${text}/`.startsWith(`${prefix}/${old}/`)
      ? `${prefix}/${name}${text.slice(prefix.length + old.length + 1)}`
      : text;
  /** @type {(data: Raw) => Raw} */
  const elsewhere = (data) => {
    if (Array.isArray(data)) return data;
    if (data.from !== id) return withKeys(data, under(`${id}/${sort}`));
    if (typeof data.result === "string") return { ...data, result: under(sort)(data.result) };
    return data.outcome && sort === "outcomes" ? { ...data, outcome: word(data.outcome) } : data;
  };
  /** @type {(data: Raw, path: Path) => Raw} */
  const within = (data, path) => {
    if (Array.isArray(data)) return sort === "options" && path.at(-1) === "combines" ? data.map(word) : data;
    if (sort === "options" && !path.length && data.chosen) return { ...data, chosen: word(data.chosen) };
    const isByName = ["periods", "weather"].includes(sort) && path.length > 1 && path[0] !== sort;
    if (isByName || path.join("/") === `recorded/${sort}`) return withKeys(data, word);
    return `${path}` === "recorded" ? withKeys(data, under(sort)) : data;
  };
  announceRename(`${id}/${sort}/${old}`, `${id}/${sort}/${name}`);
  for (const item of allItems().filter(
    ({ kind, data }) =>
      kind !== "action" && JSON.stringify(data ?? null).includes(JSON.stringify(old).slice(1, -1)),
  )) {
    change(
      item.id,
      mended(item.data, (data, path) => elsewhere(item.id === id ? within(data, path) : data)),
    );
  }
}
