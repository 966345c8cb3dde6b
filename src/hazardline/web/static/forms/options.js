// What is suggested for a field.

import { textsIn } from "../core/data.js";
import { allItems, itemsOf, kindOf, nameOf, study } from "../core/study.js";
import { fold, matcher } from "../core/words.js";
import { create, idAndName, labelOfKind } from "../ui/items.js";

/** @import {Option} from "../ui/completion.js" */
/** @import {RatingClass} from "../core/types.js" */

export const SILS = ["none", "below SIL 1", "SIL 1", "SIL 2", "SIL 3", "SIL 4", "more layers"];

/**
 * Those that fit what was typed, the ones that start with it first.
 * @param {Option[]} options
 * @param {string | null} typed
 */
export function fitting(options, typed) {
  if (!typed?.trim()) return options;
  const [matches, start] = [matcher(typed), fold(typed)];
  const rank = (/** @type {Option} */ { text }) =>
    fold(text) === start ? 0 : fold(text).startsWith(start) ? 1 : 2;
  const found = options.filter((option) => matches(`${option.text} ${option.note ?? ""}`));
  return found.sort((one, other) => rank(one) - rank(other));
}

/** @param {Iterable<string>} words */
export const wordOptions = (words) => [...new Set(words)].map((text) => ({ text }));

/**
 * The items of these kinds, and the offer to make a new one from what was typed.
 * @param {string[]} kinds
 * @param {string | null} typed
 * @param {string[]} [taken]
 * @returns {Option[]}
 */
export function itemOptions(kinds, typed, taken = []) {
  const items = (kinds.length ? itemsOf(...kinds) : allItems()).filter((item) => !taken.includes(item.id));
  const found = fitting(
    items.map((item) => ({ text: item.id, note: nameOf(item) || labelOfKind(item.kind) })),
    typed,
  );
  if (!typed?.trim() || study.items.has(typed.trim())) return found;
  const makers = kinds
    .filter((kind) => kindOf(kind)?.section)
    .slice(0, 2)
    .map((kind) => {
      const [id, name] = idAndName(kind, typed);
      const label = `New ${labelOfKind(kind).replace("piece of ", "")} ${id}`;
      return { text: id, label, note: name, prepare: () => create(kind, id, name) };
    });
  return [...found, ...makers];
}

/**
 * The outcome of each branch that has one.
 * @param {import("../core/types.js").Item} tree
 */
export const outcomesOf = (tree) =>
  [...textsIn(tree.data)]
    .filter(([path]) => path.at(-1) === "outcome" && typeof path.at(-2) === "number")
    .map(([, text]) => text);

/**
 * After "=", the items that a number can be taken from.
 * @param {string | null} typed
 */
export function linkOptions(typed) {
  if (!typed?.startsWith("=")) return [];
  const options = allItems().flatMap((item) => {
    const note = nameOf(item) || item.shown.value || labelOfKind(item.kind);
    if (item.kind !== "event_tree") return kindOf(item.kind)?.gives ? [{ text: item.id, note }] : [];
    return [...new Set(outcomesOf(item))].map((name) => ({ text: `${item.id}/outcomes/${name}`, note }));
  });
  return fitting(options, typed.slice(1)).map((option) => ({
    ...option,
    text: `=${option.text}`,
    label: option.text,
  }));
}

/**
 * @param {RatingClass[]} scale
 * @param {number} at
 * @param {string} [category]
 */
export function describeClass(scale, at, category) {
  const { name, description, descriptions, from } = scale[at];
  const upper = scale[at + 1]?.from;
  const range = from && upper ? `${from} to ${upper}` : from ? `${from} or more` : upper && `under ${upper}`;
  const own = descriptions
    .filter(([each]) => !category || fold(each) === fold(category))
    .map(([, text]) => text);
  return [name, description, ...own, range].filter(Boolean).join(" · ");
}

/**
 * Every class stays in sight, since a rating is chosen by comparing them.
 * @param {RatingClass[]} scale
 * @param {string} [category]
 */
export const classOptions = (scale, category) =>
  scale.map(({ id }, at) => ({ text: id, note: describeClass(scale, at, category) }));
