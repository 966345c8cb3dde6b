// From worksheet rows to a LOPA.

import { fieldsOf, inWords, isEmpty, listOf, namesIn, dig } from "../core/data.js";
import { add } from "../core/edits.js";
import { addressOf, go } from "../core/routes.js";
import { settled } from "../core/saving.js";
import { derived, itemsOf, study } from "../core/study.js";
import { tell } from "../ui/dialog.js";
import { idsFor } from "../ui/items.js";

/** @import {Sheet} from "./sheet.js" */
/** @import {Item, Raw} from "../core/types.js" */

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
  const isFrequency = typeof likelihood === "object" || /\d.*(\/|per|-1|fit)/i.test(likelihood ?? "");
  const layers = listOf(safeguards).filter((layer) => layer !== sif);
  return filled({
    row: id,
    frequency: shown.frequency ? { from: id } : isFrequency ? likelihood : null,
    kind,
    uses,
    layers,
  });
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
  const [id, first] = [idsFor("lopa")(), rows[0].data ?? {}];
  const named = rows.flatMap(({ data }) => [data?.sif, ...listOf(data?.safeguards)]);
  const sif = named.find((each) => study.items.get(each)?.kind === "sif");
  const causes = fieldsOf(rows.map((row) => [row.id, causeOf(row, sif)]));
  const consequences = [...new Set(rows.map(({ data }) => inWords(data?.consequence ?? data?.event)))].filter(
    Boolean,
  );
  // A LOPA is rated on the study's criteria, and has one consequence.
  const agree = rows.every(({ data }) => inWords(data?.severity) === inWords(first.severity));
  const severity = agree && !study.items.get(sheet.id)?.data?.criteria ? first.severity : null;
  add("lopa", id, filled({ consequence: consequences.join("\n"), severity, causes, sif }));
  const differ = [consequences.length > 1 && "consequences", !agree && "severities"]
    .filter(Boolean)
    .join(" and ");
  if (differ) tell(`The rows' ${differ} differ. A LOPA is for one consequence, so check step 1.`);
  const open = rows.find((row) => !dig(causes, [row.id, "frequency"]));
  go(addressOf(id, open ? ["causes", open.id, "frequency"] : ["tolerable"]));
}
