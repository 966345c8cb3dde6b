// Cells as Excel puts them on the clipboard: tabs between, and quotes around one that holds a line break.

import { change, dataOf, together } from "../core/edits.js";

/** @import {Sheet} from "./sheet.js" */

/**
 * @param {string} text
 * @returns {string[][]}
 */
export function parseCells(text) {
  const plain = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const cell = /"((?:[^"]|"")*)"(?=[\t\n]|$)|[^\t\n]*/y;
  const lines = [/** @type {string[]} */ ([])];
  for (let at = 0; at <= plain.length; at = cell.lastIndex + 1) {
    cell.lastIndex = at;
    const [whole, quoted] = cell.exec(plain) ?? [""];
    // Excel leaves a cell such as "Tank A" bare, quotes and all, unless it has a reason to quote it.
    lines[lines.length - 1].push(/["\n\t]/.test(quoted ?? "") ? quoted.replaceAll('""', '"') : whole);
    if (plain[cell.lastIndex] === "\n") lines.push([]);
  }
  return lines;
}

/** What a spreadsheet would take for a formula gets an apostrophe, which marks it as text. */
export const FORMULA = /^(?:[=@]|[+-](?![\d.]+$)(?=.))/s;

/** @param {string} text */
function cellText(text) {
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return /[\t\n]|^"/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** @param {Sheet} sheet */
export function copied(sheet) {
  const { left, right } = sheet.selection;
  const columns = sheet.columns.slice(left, right + 1);
  return sheet.selectedRows
    .map((row) => columns.map((column) => cellText(column.read(row))).join("\t"))
    .join("\r\n");
}

/**
 * Write one text into every selected cell.
 * @param {Sheet} sheet
 * @param {string} text
 */
export function fill(sheet, text) {
  const { left, right, isOne } = sheet.selection;
  const rows = isOne && sheet.row ? sheet.sharing(sheet.cursor) : sheet.selectedRows;
  const columns = sheet.columns.slice(left, right + 1);
  together(() => {
    for (const { id } of rows)
      change(
        id,
        columns.reduce((data, column) => column.write?.(data, text, false) ?? data, dataOf(id)),
      );
  });
}
