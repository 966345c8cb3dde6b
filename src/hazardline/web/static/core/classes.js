// Keep the study's meaning when a class or a risk level of its criteria gets another name.

import { dig, fieldsOf, isFields, namesIn, put, withKeyRenamed } from "./data.js";
import { change, dataOf } from "./edits.js";
import { childrenOf, itemsOf, study } from "./study.js";
import { fold } from "./words.js";

/** @import {Path, Raw, Scales} from "./types.js" */
/** @typedef {"likelihood" | "severity" | "levels"} Scale */
/** @typedef {{which: Scale, old: string, name: string}} Renaming */

/** The field of the criteria that names one class of a scale. */
export const THRESHOLDS = { likelihood: "review_from_likelihood", severity: "lopa_from_severity" };

/**
 * As the reader sees it: in any case, and 3.0 is 3.
 * @param {Raw} text
 * @param {string} old
 */
const names = (text, old) =>
  typeof text === "string" &&
  (fold(text) === fold(old) || (/^\d+(\.0*)?$/.test(text.trim()) && Number(text) === Number(old)));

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
 * @param {Raw} criteria
 * @param {Renaming} renaming
 */
function calibrated(criteria, renaming) {
  const { which, old, name } = renaming;
  const rekeyed = (/** @type {Raw} */ fields) => {
    const key = namesIn(fields).find((each) => names(each, old));
    return key === undefined ? fields : withKeyRenamed(fields, key, name);
  };
  if (which === "levels") return mendedAt(criteria, [which], rekeyed);
  const holders = which === "likelihood" ? [which, "matrix", "sil_matrix"] : [which];
  const stacks = which === "likelihood" ? ["barrier_matrix", "escalation_matrix"] : ["tolerable"];
  let data = mendedAt(criteria, [THRESHOLDS[which]], (value) => rating(value, renaming));
  for (const key of holders) data = mendedAt(data, [key], rekeyed);
  for (const key of stacks) data = mendedAt(data, [key], (stack) => mendedEach(stack, rekeyed));
  return data;
}

/**
 * A cell may be written as its level's initial, so the rows are written anew from what they were read as.
 * @param {Raw} criteria
 * @param {Scales | undefined} scales
 * @param {Renaming} renaming
 */
function withCells(criteria, scales, renaming) {
  const cells = scales?.matrices.find(({ path }) => path[0] === "matrix")?.cells;
  const rows = namesIn(criteria?.matrix).map((key) => {
    const at = scales?.likelihood.findIndex(({ id, name }) => names(key, id) || names(key, name ?? id)) ?? -1;
    const written = dig(criteria.matrix, [key]);
    const row = cells?.[at] ?? written;
    return /** @type {[string, Raw]} */ ([
      key,
      Array.isArray(row) ? row.map((cell) => rating(cell, renaming)) : row,
    ]);
  });
  return rows.length ? put(criteria, ["matrix"], fieldsOf(rows)) : criteria;
}

/** @param {Raw} criteria A worksheet's. */
const standsAlone = (criteria) => ["preset", "likelihood", "severity"].some((key) => criteria?.[key]);

/**
 * Matrices, limits, ratings and options' changes follow.
 * @param {string} owner "criteria", or a worksheet that has its own.
 * @param {Renaming} renaming
 */
export function followClass(owner, renaming) {
  const { which, old, name } = renaming;
  const isStudys = owner === "criteria";
  const sheets = itemsOf("worksheet").filter(({ id, data }) =>
    isStudys ? !standsAlone(data?.criteria) : id === owner,
  );
  const follow = (/** @type {Raw} */ criteria, /** @type {Scales | undefined} */ scales) => {
    const data = calibrated(criteria, renaming);
    if (which === "levels") return withCells(data, scales, renaming);
    // An id that is a number is also the class's weight.
    const weight = scales?.scored && scales[which].find(({ id }) => id === old)?.weight;
    const own = dig(data, [which, name]);
    if (!weight || own === undefined || own?.weight || !isFields(data[which])) return data;
    return put(data, [which, name], { ...(typeof own === "string" ? { name: own } : own), weight });
  };
  if (isStudys) change(owner, follow(dataOf(owner), study.items.get(owner)?.scales));
  for (const { id, data, scales } of sheets)
    change(
      id,
      mendedAt(data, ["criteria"], (criteria) => follow(criteria, scales)),
    );
  const items = [...sheets.flatMap(({ id }) => childrenOf(id)), ...(isStudys ? itemsOf("lopa") : [])];
  for (const { id, data } of items) change(id, rated(data, renaming));
  const ids = new Set(items.map(({ id }) => id));
  for (const { id, data } of itemsOf("decision")) {
    const inOption = (/** @type {Raw} */ option) =>
      mendedAt(option, ["set"], (changes) => optionChanges(changes, ids, renaming));
    change(
      id,
      mendedAt(data, ["options"], (options) => mendedEach(options, inOption)),
    );
  }
}

/**
 * @param {Raw} changes By path, such as "R1/likelihood".
 * @param {Set<string>} ids The items that are rated on these criteria.
 * @param {Renaming} renaming
 */
function optionChanges(changes, ids, renaming) {
  return namesIn(changes).reduce((all, key) => {
    const [id, ...path] = key.split("/");
    if (!ids.has(id)) return all;
    return mendedAt(all, [key], (value) => dig(rated(put(null, path, value), renaming), path));
  }, changes);
}
