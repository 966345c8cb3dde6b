// Cells from the clipboard, written into a worksheet.

import { dig, listOf, put } from "../core/data.js";
import { change, dataOf, setField, together } from "../core/edits.js";
import { study } from "../core/study.js";
import { counted, fold } from "../core/words.js";
import { tell } from "../ui/dialog.js";
import { fill, FORMULA, parseCells } from "./clipboard.js";
import { actionFields, headed } from "./headings.js";
import { splitLines, writeLines } from "./lists.js";
import { rowAdder } from "./rows.js";

/** @import {Column} from "./columns.js" */
/** @import {Raw} from "../core/types.js" */
/** @import {Sheet} from "./sheet.js" */

/**
 * Rows are added where the worksheet runs out. A computed column takes its place and is passed over.
 * @param {Sheet} sheet
 * @param {string} text
 */
export function paste(sheet, text) {
  const lines = parseCells(text).map((line) =>
    line.map((cell) => (FORMULA.test(cell.slice(1)) ? cell.replace(/^'/, "") : cell).trim()),
  );
  if (lines.length === 1 && lines[0].length === 1 && sheet.row) return fill(sheet, lines[0][0]);
  const { top, left } = sheet.selection;
  const byHeading = lines.length > 1 ? headed(sheet, lines[0]) : null;
  const headings = (byHeading && lines.shift()) || [];
  const width = lines.reduce((most, line) => Math.max(most, line.length), 0);
  const named = byHeading ?? sheet.columns.slice(left, left + width);
  const ofActions = actionFields(headings, named);
  const columns = named.map((column, at) => (ofActions[at] ? undefined : column));
  fillMerged(lines, columns);
  const unused = new Set();
  /** @type {string[]} */
  const ids = [];
  together(() => {
    const addRow = rowAdder(sheet);
    lines.forEach((line, at) => {
      const row = sheet.rows[top + at];
      let data = written(row?.data ?? {}, line, columns, ofActions);
      line.forEach((cell, position) => {
        const key = ofActions[position];
        if (!cell || columns[position] || (key && tellActions(data, key, cell))) return;
        // What fits no column is kept beside the row.
        unused.add(extraName(headings, position));
        data = put(data, ["extra", extraName(headings, position)], cell);
      });
      if (row) change(row.id, data);
      ids.push(row?.id ?? addRow(data));
    });
  });
  const last = sheet.columns[Math.min(left + width, sheet.columns.length) - 1];
  sheet.goTo(ids[ids.length - 1], last.key);
  sheet.goTo(ids[0], sheet.columns[left].key, true);
  const rest = [...unused].join(", ");
  const kept = rest ? ` Kept as extra columns at the right, and not used: ${rest}.` : "";
  tell(`Pasted ${counted(lines.length, "row")}${byHeading ? ", by their headings" : ""}.${kept}`);
}

/**
 * A row's fields with a line's cells in them.
 * @param {Raw} row
 * @param {string[]} line
 * @param {(Column | undefined)[]} columns
 * @param {(string | undefined)[]} ofActions
 */
function written(row, line, columns, ofActions) {
  return line.reduce((data, cell, position) => {
    if (columns[position]?.key !== "actions") return columns[position]?.write?.(data, cell, false) ?? data;
    const count = splitLines(cell).length;
    const detailsOf = (/** @type {number} */ at) =>
      Object.fromEntries(
        ofActions
          .map((key, other) => [key, key && shared(line[other] ?? "", count)?.[at]])
          .filter(([, value]) => value),
      );
    return writeLines(data, "actions", cell, false, detailsOf);
  }, row);
}

/**
 * A cell's value for each of a row's actions: a line each, or one for all. Null if it is neither.
 * @param {string} cell
 * @param {number} count
 * @returns {string[] | null}
 */
function shared(cell, count) {
  const lines = cell.split("\n").map((line) => line.trim());
  return lines.length === count ? lines : count && lines.length === 1 ? Array(count).fill(cell) : null;
}

/**
 * Give a row's actions a cell's value, and return whether they have it. None is given another than it has.
 * @param {Raw} row Its fields.
 * @param {string} key
 * @param {string} cell
 */
function tellActions(row, key, cell) {
  const ids = listOf(row?.actions);
  const values = shared(cell, ids.length);
  const fits = (/** @type {string} */ value, /** @type {number} */ at) => {
    const own = dig(dataOf(ids[at]), [key]);
    return study.items.get(ids[at])?.kind === "action" && (!own || !value || fold(`${own}`) === fold(value));
  };
  if (!values?.every(fits)) return false;
  ids.forEach((id, at) => {
    if (values[at] && !dig(dataOf(id), [key])) setField(id, key, values[at]);
  });
  return true;
}

/**
 * @param {string[]} headings
 * @param {number} at
 */
function extraName(headings, at) {
  if (!headings[at]) return `Column ${at + 1}`;
  const earlier = headings.slice(0, at).filter((each) => each === headings[at]).length;
  return earlier ? `${headings[at]} (${earlier + 1})` : headings[at];
}

/**
 * A merged cell comes as its text and then blanks.
 * @param {string[][]} lines
 * @param {(Column | undefined)[]} columns
 */
function fillMerged(lines, columns) {
  lines.forEach((line, at) => {
    if (!at || !line.some(Boolean)) return;
    for (const [position, column] of columns.entries()) {
      if (!column?.merges) continue;
      if (line[position]) break;
      line[position] = lines[at - 1][position] ?? "";
    }
  });
}
