// How ratings name the criteria's classes.

import { dig, isFields, namesIn } from "./data.js";
import { dataOf } from "./edits.js";
import { childrenOf, itemsOf, study } from "./study.js";
import { keyword } from "./words.js";

/** @import {Path, RatingClass, Raw} from "./types.js" */
/** @typedef {"likelihood" | "severity" | "levels"} Scale */

/** The field of the criteria that names one class of a scale. */
export const THRESHOLDS = { likelihood: "review_from_likelihood", severity: "lopa_from_severity" };

export const NUMERAL = /^\d+(\.\d*)?$/;

/**
 * As the reader sees it: in any case, and 3.0 is 3.
 * @param {Raw} text
 * @param {string} word
 */
export const names = (text, word) =>
  typeof text === "string" &&
  (keyword(text) === keyword(word) ||
    (NUMERAL.test(text.trim()) && NUMERAL.test(word) && Number(text) === Number(word)));

/**
 * The position of the class that a rating names, or -1.
 * @param {RatingClass[]} scale
 * @param {Raw} text
 */
export function rankOf(scale, text) {
  const byId = scale.findIndex(({ id }) => names(text, id));
  return byId < 0 ? scale.findLastIndex(({ name }) => name && names(text, name)) : byId;
}

/** @param {Raw} text A likelihood, which is read as a frequency if it has a unit of time. */
export const isFrequency = (text) =>
  isFields(text) || /\d.*(\/|\bper\b|[a-z]\^?-1|\bfit\b)/i.test(text ?? "");

/**
 * @param {string} owner "criteria", or a worksheet.
 * @returns {Path} Of the criteria in its fields.
 */
export const pathIn = (owner) => (owner === "criteria" ? [] : ["criteria"]);

/**
 * The scale that a mapping is, if its names are the owner's to give and not a preset's.
 * @param {string | null} owner
 * @param {Path} holder
 * @returns {Scale | undefined}
 */
export function scaleAt(owner, holder) {
  const which = /** @type {Scale[]} */ (["likelihood", "severity", "levels"]).find(
    (each) => owner !== null && `${holder}` === `${[...pathIn(owner), each]}`,
  );
  const criteria = dig(dataOf(owner), holder.slice(0, -1));
  const isOwn = criteria?.preset
    ? names(criteria.preset, "none")
    : criteria?.likelihood || criteria?.severity;
  return isOwn ? which : undefined;
}

/**
 * Why a class cannot be called so: a rating may give its class by id or by name, and must have one meaning.
 * @param {string} owner
 * @param {Scale} which
 * @param {string} id The class.
 * @param {string} word
 */
export function objectionToName(owner, which, id, word) {
  if (which === "likelihood" && isFrequency(word))
    return `A rating of '${word}' would be read as a frequency. Put that under From.`;
  const written = dig(dataOf(owner), [...pathIn(owner), which]);
  const inEffect = which === "levels" ? [] : (study.items.get(owner)?.scales?.[which] ?? []);
  const others = [
    ...inEffect,
    ...namesIn(written).map((key) => ({ id: key, name: dig(written, [key, "name"]) ?? dig(written, [key]) })),
  ];
  const other = others.find((each) => each.id !== id && (names(each.id, word) || names(each.name, word)));
  return other ? `'${word}' stands for ${other.id} already.` : "";
}

/**
 * The worksheets that are rated on these criteria, some of which lay changes of their own over them.
 * @param {string} owner
 */
export const sheetsOn = (owner) =>
  itemsOf("worksheet").filter(({ id, data }) =>
    owner === "criteria"
      ? !["preset", "likelihood", "severity"].some((key) => data?.criteria?.[key])
      : id === owner,
  );

/**
 * The rows and LOPAs that are rated on them.
 * @param {string} owner
 */
export const ratedOn = (owner) => [
  ...sheetsOn(owner).flatMap(({ id }) => childrenOf(id)),
  ...(owner === "criteria" ? itemsOf("lopa") : []),
];
