// Suggestions that a field's schema cannot give, since they depend on the study.

import { dig, listOf, namesIn, numberText } from "../core/data.js";
import { allItems, itemsOf, kindOf, nameOf, study } from "../core/study.js";
import { classOptions, fitting, wordOptions } from "./options.js";

/** @import {Slot} from "./slot.js" */
/** @import {Option} from "../ui/completion.js" */
/** @import {Item} from "../core/types.js" */

const MODIFIERS = ["ignition", "presence", "death", "time at risk"];

/**
 * The criteria that an item is rated on.
 * @param {Item | undefined} item
 */
export const scalesOf = (item) => item?.scales ?? study.items.get(item?.parent ?? "criteria")?.scales;

export function people() {
  const team = namesIn(study.items.get("project")?.data?.team);
  const owners = itemsOf("action").map((action) => action.data?.owner);
  return wordOptions([...team, ...owners.filter((owner) => typeof owner === "string")]);
}

/**
 * Every field that a what-if or an option could change, as "ID/field".
 * @param {string | null} typed
 * @returns {Option[]}
 */
export function changeOptions(typed) {
  const item = study.items.get((typed ?? "").split("/")[0]);
  if (!item || !typed?.includes("/")) {
    const items = allItems().filter((each) => !each.keptIn && each.kind !== "action");
    return fitting(
      items.flatMap((each) => (each.kind === "row" && !typed ? [] : inputsOf(each))),
      typed,
    );
  }
  const fields = kindOf(item.kind)?.shape.fields ?? [];
  const written = inputsOf(item);
  const others = fields
    .map(({ key }) => ({ text: `${item.id}/${key}` }))
    .filter(({ text }) => !written.some((each) => each.text === text));
  return fitting([...written, ...others], typed);
}

/**
 * For one of an option's changes, what it starts from.
 * @param {Slot} slot
 */
export function changeHint({ path }) {
  if (path.at(-2) !== "set") return undefined;
  const [id, ...steps] = `${path.at(-1)}`.split("/");
  const data = study.items.get(id)?.data;
  const now = numberText(typeof data === "string" && `${steps}` === "value" ? data : dig(data, steps));
  return now && steps.length ? `Now ${now}. Left blank, it is removed` : "New value";
}

/**
 * The fields of an item that hold a number.
 * @param {Item} item
 */
function inputsOf(item) {
  /** @type {(data: any, path: string) => Option[]} */
  const within = (data, path) => {
    const value = data?.value ?? (data?.from ? `=${data.from}` : data);
    if (typeof value === "string")
      return /^[=\d.]/.test(value)
        ? [{ text: path, note: [value, nameOf(item)].filter(Boolean).join(" · ") }]
        : [];
    const names = Array.isArray(data) ? listOf(data).map((_, at) => at) : Object.keys(data ?? {});
    const inputs = names.filter(
      (name) => !["recorded", "accepted", "extra", "specification"].includes(`${name}`),
    );
    return inputs.flatMap((name) => within(data[name], `${path}/${`${name}`.trim()}`));
  };
  return within(item.data, item.kind === "parameter" ? `${item.id}/value` : item.id);
}

/**
 * A path that ends in "+" is the name of a new entry.
 * @param {Slot} slot
 * @returns {((typed: string | null) => Option[]) | undefined}
 */
export function suggestionsFor({ path, item }) {
  const [outer, last] = [path.at(-2), `${path.at(-1)}`];
  const scales = item?.kind === "row" || item?.kind === "lopa" ? scalesOf(item) : undefined;
  const words = (/** @type {string[]} */ known) => (/** @type {string | null} */ typed) =>
    fitting(wordOptions(known), typed);
  if (last === "+") {
    if (outer === "set" || outer === "changes") return changeOptions;
    if (outer === "modifiers") return words(MODIFIERS);
    if (outer === "recorded") return words(Object.keys(item?.shown ?? {}));
    if (outer === "accepted") return words((item?.findings ?? []).map((found) => found.code));
    return outer === "severity" || outer === "tolerable"
      ? words(scalesOf(item)?.categories ?? [])
      : undefined;
  }
  if (path[0] === "recorded" || path[0] === "extra") return undefined;
  if (scales && last === "likelihood") return () => classOptions(scales.likelihood);
  if (scales && last === "severity") return () => classOptions(scales.severity);
  if (scales && outer === "severity") return () => classOptions(scales.severity, last);
  if (scales && last === "harm") return words(scales.harms);
  if (last === "owner" || last === "by") return (typed) => fitting(people(), typed);
  if (last === "date" || last.startsWith("last_"))
    return (typed) => (typed ? [] : [{ text: study.today, note: "today" }]);
  return undefined;
}
