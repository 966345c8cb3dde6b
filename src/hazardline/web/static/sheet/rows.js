// Adding, copying, moving and deleting a worksheet's rows.

import { isBlank, isEmpty, put, textsIn } from "../core/data.js";
import { add, change, make, remove, together } from "../core/edits.js";
import { idsLike, nextSibling } from "../core/study.js";
import { tell } from "../ui/dialog.js";
import { askToDelete, withoutJudgements } from "../ui/items.js";

/** @import {Sheet} from "./sheet.js" */
/** @import {Item, Raw} from "../core/types.js" */

/**
 * A function that adds a row and returns its id, which counts on from the worksheet's own.
 * @param {Sheet} sheet
 * @param {Item} [after] Without it, they go last.
 */
export function rowAdder(sheet, after) {
  const model = (after ?? sheet.all.at(-1))?.id ?? "R1";
  const [nextId, before] = [idsLike(/\d$/.test(model) ? model : `${model}-1`), after && nextSibling(after)];
  return (/** @type {Raw} */ data) => {
    const id = nextId();
    add("row", id, data, { parent: sheet.id, before });
    return id;
  };
}

/**
 * The column that stands for a level of the worksheet, whatever the method calls it.
 * @param {Sheet} sheet
 * @param {"deviation" | "cause" | "consequence" | "here"} level
 */
export function columnFor({ columns, cursor }, level) {
  const at = (/** @type {string} */ key) => columns.findIndex((column) => column.key === key);
  const last = columns.findLastIndex((column) => column.merges);
  if (level === "deviation") return 0;
  if (level === "cause") return Math.max(last, 0);
  if (level === "here" && columns[cursor.column].merges) return cursor.column;
  return at("consequence") < 0 ? Math.max(last, 0) : at("consequence");
}

/**
 * A new row under the same parents, after all that belongs to the one at the cursor.
 * @param {Sheet} sheet
 * @param {"deviation" | "cause" | "consequence" | "here"} level
 */
export function addRow(sheet, level) {
  const { row, cursor, columns } = sheet;
  const at = columnFor(sheet, level);
  const parents = columns.slice(0, at).filter((column) => column.merges && !isBlank(row?.data?.[column.key]));
  const ending = level === "deviation" ? Math.max(columnFor(sheet, "cause") - 1, 0) : at;
  const after = row && sheet.sharing({ row: cursor.row, column: ending }).at(-1);
  const id = rowAdder(sheet, after)(Object.fromEntries(parents.map(({ key }) => [key, row?.data[key]])));
  sheet.goTo(id, columns[row ? at : 0].key);
}

/** @param {Sheet} sheet */
export function duplicateRows(sheet) {
  const rows = sheet.selectedRows;
  together(() => {
    const adder = rowAdder(sheet, rows.at(-1));
    const ids = rows.map((row) => adder(withoutJudgements(row.data)));
    if (ids.length) sheet.goTo(ids[0]);
  });
}

/**
 * In a merged cell, all its rows move, past all those of the next.
 * @param {Sheet} sheet
 * @param {-1 | 1} way
 */
export function moveRows(sheet, way) {
  if (sheet.filter.trim()) return tell("Clear the filter to move rows.");
  const { cursor, selection, rows } = sheet;
  const { top, bottom } = selection.isOne ? sheet.span(cursor) : selection;
  const next = way < 0 ? top - 1 : bottom + 1;
  if (!rows[next]) return;
  const passed = selection.isOne
    ? sheet.span({ row: next, column: cursor.column })
    : { top: next, bottom: next };
  const before = rows[way < 0 ? passed.top : passed.bottom + 1]?.id;
  const staying = sheet.row?.id ?? "";
  together(() => rows.slice(top, bottom + 1).forEach(({ id }) => make({ op: "move", item: id, before })));
  sheet.goTo(staying, undefined, !selection.isOne);
}

/** @param {Sheet} sheet */
export function deleteRows(sheet) {
  const ids = sheet.selectedRows.map(({ id }) => id);
  if (!ids.length) return;
  sheet.moveTo(sheet.selection.top, sheet.cursor.column);
  askToDelete(ids, () => together(() => ids.forEach(remove)));
}

/**
 * A row for each deviation. They take the place of a last row that is still empty.
 * @param {Sheet} sheet
 * @param {[string, string][]} pairs
 */
export function addDeviations(sheet, pairs) {
  const last = sheet.all.at(-1);
  together(() => {
    const adder = rowAdder(sheet);
    const ids = pairs.map(([parameter, guideword], at) => {
      if (at || !last || !(isEmpty(last.data) || ![...textsIn(last.data)].length))
        return adder({ parameter, guideword });
      change(last.id, put(put(last.data, ["parameter"], parameter), ["guideword"], guideword));
      return last.id;
    });
    if (ids.length) sheet.goTo(ids[0], "cause");
  });
}
