// From worksheet rows to a LOPA.

import { isFrequency, names, rankOf } from "../core/classes.js";
import { dig, fieldsOf, inWords, isEmpty, isFields, listOf, namesIn } from "../core/data.js";
import { add } from "../core/edits.js";
import { addressOf, go } from "../core/routes.js";
import { settled } from "../core/saving.js";
import { derived, itemsOf, study } from "../core/study.js";
import { keyword } from "../core/words.js";
import { tell } from "../ui/dialog.js";
import { idsFor } from "../ui/items.js";

/** @import {Sheet} from "./sheet.js" */
/** @import {Item, RatingClass, Raw} from "../core/types.js" */

/** For each row that a LOPA takes up, that LOPA's id. */
export const lopasByRow = derived(() => {
  const pairs = itemsOf("lopa").flatMap(({ id, data }) =>
    namesIn(data?.causes).map((name) => [dig(data.causes, [name, "row"]), id]),
  );
  return new Map(/** @type {[string, string][]} */ (pairs));
});

/** @param {Raw} fields */
const filled = (fields) => Object.fromEntries(Object.entries(fields).filter(([, value]) => !isEmpty(value)));

/**
 * A likelihood class is a range, so only a frequency is taken, by a link. The rest is for the team to give.
 * @param {Item} row
 * @param {Raw} sif
 */
function causeOf({ id, data, shown }, sif) {
  const { likelihood, cause_kind: kind, uses, safeguards } = data ?? {};
  const layers = listOf(safeguards).filter((layer) => layer !== sif);
  return filled({
    row: id,
    frequency: shown.frequency ? { from: id } : isFrequency(likelihood) ? likelihood : null,
    kind,
    uses,
    layers,
  });
}

/**
 * The worst that the rows give in each category. A single class holds for every category, and a word that is
 * no class counts as the worst, so that the LOPA shows it as an error.
 * @param {Item[]} rows
 * @param {RatingClass[]} scale
 */
function worstSeverity(rows, scale) {
  const given = rows.map(({ data }) => data?.severity);
  const rank = (/** @type {Raw} */ text) => (rankOf(scale, text) < 0 ? scale.length : rankOf(scale, text));
  const classIn = (/** @type {Raw} */ severity, /** @type {string} */ category) =>
    isFields(severity)
      ? dig(severity, [namesIn(severity).find((key) => names(key, category)) ?? ""])
      : severity;
  const categories = [...new Map(given.flatMap(namesIn).map((name) => [keyword(name), name])).values()];
  const ranked = (categories.length ? categories : [""]).map((category) =>
    given
      .map((severity) => classIn(severity, category))
      .filter(Boolean)
      .sort((one, other) => rank(other) - rank(one)),
  );
  return {
    severity: categories.length
      ? filled(fieldsOf(categories.map((name, at) => [name, ranked[at][0]])))
      : ranked[0][0],
    differs: ranked.some((classes) => new Set(classes.map(rank)).size > 1),
  };
}

/**
 * Each selected row becomes a cause. A row that has a LOPA leads to it.
 * @param {Sheet} sheet
 */
export async function turnIntoLopa(sheet) {
  // What was just typed must be back with its results first.
  await settled();
  const rows = sheet.update().selectedRows;
  if (!rows.length) return;
  const existing = rows.length === 1 && lopasByRow().get(rows[0].id);
  if (existing) return go(addressOf(existing));
  const id = idsFor("lopa")();
  const named = rows.flatMap(({ data }) => [data?.sif, ...listOf(data?.safeguards)]);
  const sif = named.find((each) => study.items.get(each)?.kind === "sif");
  const causes = fieldsOf(rows.map((row) => [row.id, causeOf(row, sif)]));
  const consequences = [...new Set(rows.map(({ data }) => inWords(data?.consequence ?? data?.event)))].filter(
    Boolean,
  );
  // A LOPA is rated on the study's criteria, and has one consequence.
  const hasOwnCriteria = study.items.get(sheet.id)?.data?.criteria;
  const { severity, differs } = worstSeverity(hasOwnCriteria ? [] : rows, sheet.scales?.severity ?? []);
  add("lopa", id, filled({ consequence: consequences.join("\n"), severity, causes, sif }));
  const differ = [consequences.length > 1 && "consequences", differs && "severities"].filter(Boolean);
  const taken = differs ? " It has the worst of each category." : "";
  if (differ.length)
    tell(`The rows' ${differ.join(" and ")} differ. A LOPA is for one consequence, so check step 1.${taken}`);
  const open = rows.find((row) => !dig(causes, [row.id, "frequency"]));
  go(addressOf(id, open ? ["causes", open.id, "frequency"] : ["tolerable"]));
}
