// Keep the study's meaning when a class or a risk level of its criteria gets another name.

import { names, NUMERAL, pathIn, ratedOn, sheetsOn, THRESHOLDS } from "./classes.js";
import { dig, fieldsOf, isFields, namesIn, put, same, withKeyRenamed } from "./data.js";
import { change, dataOf } from "./edits.js";
import { itemsOf } from "./study.js";
import { keyword } from "./words.js";

/** @import {Item, Path, RatingClass, Raw} from "./types.js" */
/** @typedef {{which: import("./classes.js").Scale, old: string, name: string, keepsId?: boolean}} Renaming */

/**
 * @param {Raw} data
 * @param {Path} path
 * @param {(value: Raw) => Raw} mend
 */
const mendedAt = (data, path, mend) => (dig(data, path) ? put(data, path, mend(dig(data, path))) : data);

/**
 * @param {Raw} fields
 * @param {(value: Raw) => Raw} mend
 */
const mendedEach = (fields, mend) =>
  isFields(fields) ? fieldsOf(namesIn(fields).map((key) => [key, mend(dig(fields, [key]))])) : fields;

/**
 * A rating, or one for each category.
 * @param {Raw} value
 * @param {Renaming} renaming
 * @returns {Raw}
 */
function rating(value, renaming) {
  if (names(value, renaming.old)) return renaming.name;
  return renaming.which === "severity" ? mendedEach(value, (each) => rating(each, renaming)) : value;
}

/**
 * A row's or a LOPA's fields.
 * @param {Raw} data
 * @param {Renaming} renaming
 */
function rated(data, renaming) {
  const key = renaming.which === "levels" ? "risk" : renaming.which;
  const paths = [[key], ["after", key], ["recorded", key], ["recorded", "after", key]];
  return [...paths, ["recorded", `after/${key}`]].reduce(
    (all, path) => mendedAt(all, path, (value) => rating(value, renaming)),
    data,
  );
}

/**
 * Each row, LOPA and decision, with its fields once the name is changed.
 * @param {string} owner
 * @param {Renaming} renaming
 * @returns {Generator<[string, Raw]>}
 */
function* ratingsRenamed(owner, renaming) {
  const items = ratedOn(owner);
  for (const { id, data } of items) yield [id, rated(data, renaming)];
  const ids = new Set(items.map(({ id }) => id));
  // An option's changes are by path, such as "R1/likelihood".
  const inChanges = (/** @type {Raw} */ changes) =>
    namesIn(changes).reduce((all, key) => {
      const [id, ...path] = key.split("/");
      if (!ids.has(id)) return all;
      return mendedAt(all, [key], (value) => dig(rated(put(null, path, value), renaming), path));
    }, changes);
  const inOptions = (/** @type {Raw} */ options) =>
    mendedEach(options, (option) => mendedAt(option, ["set"], inChanges));
  for (const { id, data } of itemsOf("decision")) yield [id, mendedAt(data, ["options"], inOptions)];
}

/**
 * @param {Raw} fields
 * @param {Renaming} renaming
 */
function rekeyed(fields, { old, name }) {
  const key = namesIn(fields).find((each) => names(each, old));
  return key === undefined ? fields : withKeyRenamed(fields, key, name);
}

/**
 * @param {Raw} criteria
 * @param {"likelihood" | "severity"} which
 * @param {Renaming} renaming
 */
function withClassRenamed(criteria, which, renaming) {
  const inKeys = (/** @type {Raw} */ fields) => rekeyed(fields, renaming);
  const holders = which === "likelihood" ? ["matrix", "sil_matrix"] : [];
  const stacks = which === "likelihood" ? ["barrier_matrix", "escalation_matrix"] : ["tolerable"];
  let data = mendedAt(criteria, [THRESHOLDS[which]], (value) => rating(value, renaming));
  for (const key of holders) data = mendedAt(data, [key], inKeys);
  for (const key of stacks) data = mendedAt(data, [key], (stack) => mendedEach(stack, inKeys));
  // An id that is a number is also the class's weight, in a score and in an RPN.
  const own = dig(data, [which, renaming.name]);
  if (renaming.keepsId || !NUMERAL.test(renaming.old) || own === undefined || own?.weight) return data;
  const fields = typeof own === "string" ? { name: own } : own;
  return put(data, [which, renaming.name], { ...fields, weight: renaming.old });
}

/**
 * A cell may give its level by initials, which another level's may now be, so each is written in full.
 * @param {Raw} criteria
 * @param {string[]} levels As they were named before.
 * @param {Renaming} renaming
 */
function withLevelRenamed(criteria, levels, renaming) {
  const initials = (/** @type {string} */ level) => keyword(level).replace(/([^-])[^-]*-?/gu, "$1");
  const inFull = (/** @type {Raw} */ cell) =>
    levels.find((level) => names(cell, level)) ??
    levels.find((level) => names(cell, initials(level))) ??
    cell;
  const inRow = (/** @type {Raw} */ row) => {
    const cells = typeof row === "string" ? row.trim().split(row.includes(",") ? /\s*,\s*/ : /\s+/) : row;
    return Array.isArray(cells) ? cells.map((cell) => rating(inFull(cell), renaming)) : row;
  };
  const data = mendedAt(criteria, ["levels"], (fields) => rekeyed(fields, renaming));
  return mendedAt(data, ["matrix"], (rows) => mendedEach(rows, inRow));
}

/**
 * Once the class or level has its new name, matrices, limits, ratings and options' changes follow.
 * @param {string} owner
 * @param {Renaming} renaming
 */
export function followClass(owner, renaming) {
  const { which, old, name } = renaming;
  const levelsOf = (/** @type {string} */ id) => namesIn(dig(dataOf(id), [...pathIn(id), "levels"]));
  const levels = levelsOf(owner).map((level) => (level === name ? old : level));
  for (const id of new Set([owner, ...sheetsOn(owner).map((sheet) => sheet.id)])) {
    const follow = (/** @type {Raw} */ criteria) =>
      which === "levels"
        ? withLevelRenamed(criteria, id === owner ? levels : [...levels, ...levelsOf(id)], renaming)
        : withClassRenamed(criteria, which, renaming);
    change(id, mendedAt(dataOf(id), pathIn(id), follow));
  }
  for (const [id, data] of ratingsRenamed(owner, renaming)) change(id, data);
}

/**
 * The ids of the items that have one of the study's classes: those that another name would change, and
 * those whose frequency lies in it.
 * @param {"likelihood" | "severity"} which
 * @param {RatingClass} each
 */
export function ratedAs(which, { id, name }) {
  const written = (name ? [id, name] : [id])
    .flatMap((old) => [...ratingsRenamed("criteria", { which, old, name: `not ${old}` })])
    .filter(([user, data]) => !same(data, dataOf(user)));
  const liesIn = (/** @type {Item} */ { shown, after }) =>
    which === "likelihood" && [shown.likelihood, after?.[0]].includes(id);
  const computed = ratedOn("criteria").filter(liesIn);
  return [...new Set([...written.map(([user]) => user), ...computed.map((item) => item.id)])];
}
