// Cells as Excel puts them on the clipboard: tabs between, and quotes around one that holds a line break.

import { dig, listOf, put } from "../core/data.js";
import { change, dataOf, together } from "../core/edits.js";
import { study } from "../core/study.js";
import { counted, fold } from "../core/words.js";
import { tell } from "../ui/dialog.js";
import { ONE_SEVERITY } from "./columns.js";
import { rowAdder } from "./rows.js";

/** @import {Column} from "./columns.js" */
/** @import {Raw} from "../core/types.js" */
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
const FORMULA = /^(?:[=@]|[+-](?![\d.]+$)(?=.))/s;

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

/** Other people's words for a column, by its key. @type {Record<string, string>} */
const HEADINGS = {
  recommendation: "actions",
  "action item": "actions",
  "action required": "actions",
  "existing safeguard": "safeguards",
  "existing control": "safeguards",
  control: "safeguards",
  protection: "safeguards",
  "guide word": "guideword",
  "possible cause": "cause",
  "what if": "question",
  frequency: "likelihood",
  probability: "likelihood",
  occurrence: "likelihood",
  comment: "notes",
  remark: "notes",
  severity: "severity",
  s: "severity",
};

/** The headings of what is said about a row's actions. @type {Record<string, RegExp>} */
const OF_ACTIONS = {
  owner:
    /^((action )?(by|owner|party)|who|by whom|responsib\w+( party| person)?|assigned to|assignee|actionee)$/,
  due: /^(due( date)?|deadline|target date|(by )?when)$/,
  status: /^(action )?status$/,
};

/**
 * For each heading, the field of an action that it names. A Status before the actions is the row's own.
 * @param {string[]} headings
 * @param {(Column | undefined)[]} columns
 */
function actionFields(headings, columns) {
  const actions = columns.findIndex((column) => column?.key === "actions");
  return headings.map((heading, at) => {
    const key = Object.keys(OF_ACTIONS).find((each) => OF_ACTIONS[each].test(fold(heading)));
    return actions >= 0 && (key !== "status" || at > actions) ? key : undefined;
  });
}

/**
 * Give a row's actions a cell's value: a line each, or one for all. Returns whether they took it. An action
 * that other rows may share is never given another value than it has.
 * @param {Raw} row Its fields.
 * @param {string} key
 * @param {string} cell
 */
function tellActions(row, key, cell) {
  const [ids, lines] = [listOf(row?.actions), cell.split("\n").map((line) => line.trim())];
  const valueOf = (/** @type {number} */ at) => lines[lines.length > 1 ? at : 0];
  const fits = ids.every((id, at) => {
    const own = dig(dataOf(id), [key]);
    return study.items.get(id)?.kind === "action" && (!own || own === valueOf(at));
  });
  if (!ids.length || !fits || (lines.length > 1 && lines.length !== ids.length)) return false;
  ids.forEach((id, at) => change(id, put(dataOf(id), [key], valueOf(at) || null)));
  return true;
}

/**
 * The columns that a first line names, if it is a line of headings.
 * @param {Sheet} sheet
 * @param {string[]} line
 */
function headed(sheet, line) {
  const single = (/** @type {string} */ text) => fold(text).replace(/(?<=..)s$/, "");
  const columns = [...sheet.possible, ONE_SEVERITY];
  const named = line
    .map(single)
    .map((text) =>
      columns.find(
        ({ key, title, short }) =>
          text && (single(title) === text || single(short ?? "") === text || HEADINGS[text] === key),
      ),
    );
  const words = named.filter((column, at) => column && line[at].length > 2).length;
  return words >= 2 && named.filter(Boolean).length * 3 >= line.length ? named : null;
}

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
  const headings = byHeading ? lines.shift() : undefined;
  const width = lines.reduce((most, line) => Math.max(most, line.length), 0);
  const columns = byHeading ?? sheet.columns.slice(left, left + width);
  const ofActions = actionFields(headings ?? [], columns);
  fillMerged(lines, columns);
  const unused = new Set();
  /** @type {string[]} */
  const ids = [];
  together(() => {
    const addRow = rowAdder(sheet);
    lines.forEach((line, at) => {
      const row = sheet.rows[top + at];
      const isOwn = (/** @type {number} */ position) => columns[position] && !ofActions[position];
      let data = line.reduce(
        (fields, cell, position) =>
          (isOwn(position) && columns[position]?.write?.(fields, cell, false)) || fields,
        row?.data ?? {},
      );
      line.forEach((cell, position) => {
        const key = ofActions[position];
        if (!cell || isOwn(position) || (key && tellActions(data, key, cell))) return;
        // What fits no column is kept beside the row.
        const name = headings?.[position] || `Column ${position + 1}`;
        unused.add(name);
        data = put(data, ["extra", name], cell);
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
