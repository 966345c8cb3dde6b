// What a worksheet's rows hold between them, which decides its columns.

import { isEmpty, isFields, namesIn, numberText } from "../core/data.js";

/** @import {Item} from "../core/types.js" */
/** @typedef {{keys: Set<string>, categories: Set<string>, extras: Set<string>}} Survey */

/** Rows that hold the same fields share one list, so that thousands of rows are surveyed quickly. */
const lists = /** @type {Map<string, string[]>} */ (new Map());
const byRow = /** @type {WeakMap<Item, string[]>} */ (new WeakMap());
const byRows = /** @type {WeakMap<Item[], Survey>} */ (new WeakMap());

/**
 * Fields as columns name them. A likelihood that is more than a class is also listed as "long".
 * @param {Item} row
 */
function keysOf({ data, shown, after }) {
  const keys = Object.keys(shown).map((name) => `=${name}`);
  if (after?.[2]) keys.push("=after");
  /** @type {(fields: any, prefix: string) => void} */
  const add = (fields, prefix) => {
    for (const [name, value] of Object.entries(isFields(fields) ? fields : {})) {
      const key = prefix + name.trim();
      if (isEmpty(value)) continue;
      keys.push(key);
      if (["after", "extra", "severity", "after/severity"].includes(key) && namesIn(value).length)
        add(value, `${key}/`);
      if (name === "likelihood" && numberText(value).length > 2) keys.push(`long ${key}`);
    }
  };
  add(data, "");
  const text = keys.join("\n");
  if (!lists.has(text)) lists.set(text, keys);
  return lists.get(text) ?? keys;
}

/**
 * @param {Item[]} rows
 * @returns {Survey}
 */
export function survey(rows) {
  let found = byRows.get(rows);
  if (!found) {
    const distinct = new Set(rows.map((row) => byRow.get(row) ?? byRow.set(row, keysOf(row)).get(row) ?? []));
    const keys = [...new Set([...distinct].flat())];
    const under = (/** @type {RegExp} */ prefix) =>
      new Set(keys.filter((key) => prefix.test(key)).map((key) => key.replace(prefix, "")));
    found = { keys: new Set(keys), categories: under(/^(after\/)?severity\//), extras: under(/^extra\//) };
    byRows.set(rows, found);
  }
  return found;
}
