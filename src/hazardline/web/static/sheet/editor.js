// Typing in a cell. One text area keeps the focus all the time, so that no key is lost between cells.

import { redraw } from "../core/dom.js";
import { change, dataOf, together } from "../core/edits.js";
import { study } from "../core/study.js";
import { offer, withdraw } from "../ui/completion.js";
import { scaleFor, suggestions } from "./suggestions.js";

/** @import {Column} from "./columns.js" */
/** @import {Sheet} from "./sheet.js" */
/** @import {Option} from "../ui/completion.js" */
/** @import {Raw} from "../core/types.js" */

/**
 * @typedef {object} Editing
 * @property {Column} column
 * @property {Map<string, Raw>} seen The rows that it changes, as they were when it was last saved.
 * @property {string} original
 * @property {string} saved
 * @property {boolean} isQuick Begun by typing over the cell, so the arrows leave it, as in a spreadsheet.
 * @property {boolean} isTyped
 * @property {number} timer
 */

const PAUSE_MS = 1200;

/**
 * @param {Sheet} sheet
 * @param {boolean} isQuick The text area holds what was typed.
 */
export function startEditing(sheet, isQuick) {
  const { input, row, column } = sheet;
  if (!input) return;
  if (!row || !column.write) {
    input.value = "";
    return;
  }
  const original = column.read(row);
  const seen = new Map(sheet.sharing(sheet.cursor).map(({ id, data }) => [id, data]));
  sheet.editing = { column, seen, original, saved: original, isQuick, isTyped: false, timer: 0 };
  // Typing on a list adds to it, since what stands there may be links that took work to make.
  if (column.type === "list" && original) input.value = `${original}\n${isQuick ? input.value : ""}`;
  else if (!isQuick) input.value = original;
  if (!isQuick && column.type !== "prose" && column.type !== "list") input.select();
  sheet.reveals = true;
  suggest(sheet);
}

/** @param {Sheet} sheet */
export function typed(sheet) {
  if (!sheet.editing) startEditing(sheet, true);
  const { editing, input } = sheet;
  if (!editing || !input) return;
  editing.isTyped = true;
  suggest(sheet);
  clearTimeout(editing.timer);
  const isClass =
    editing.column.type === "rating" &&
    scaleFor(sheet, editing.column).scale.some(({ id }) => id === input.value);
  if (isClass) save(sheet);
  else if (editing.column.type === "prose") editing.timer = setTimeout(() => save(sheet), PAUSE_MS);
}

/**
 * Where the text that a suggestion would replace starts and ends.
 * @param {HTMLTextAreaElement} input
 * @param {Column} column
 */
function reach({ value, selectionStart }, { type }) {
  if (type !== "list") return [0, value.length];
  return [value.slice(0, selectionStart).lastIndexOf("\n") + 1, `${value}\n`.indexOf("\n", selectionStart)];
}

/** @param {Sheet} sheet */
export function suggest(sheet) {
  const { editing, input } = sheet;
  if (!editing || !input) return;
  const text = input.value.slice(...reach(input, editing.column));
  const { options, at } = suggestions(sheet, editing.column, text, editing.isTyped);
  offer(input, options, at, (option) => finishEditing(sheet, option));
}

/**
 * Put a suggestion in the text area.
 * @param {Sheet} sheet
 * @param {Option | undefined} option
 */
export function accept({ editing, input }, option) {
  if (!editing || !input || !option) return;
  const [start, end] = reach(input, editing.column);
  together(() => option.prepare?.(), editing);
  input.setRangeText(option.text, start, end, "end");
}

/**
 * Save what has been typed so far.
 * @param {Sheet} sheet
 */
export function save(sheet) {
  const { editing, input } = sheet;
  if (!editing || !input) return;
  const [text, { column, seen }] = [input.value.trim(), editing];
  clearTimeout(editing.timer);
  if (text === editing.saved.trim()) return;
  together(() => {
    for (const [id, data] of seen) {
      change(id, column.write?.(data, text, true), data);
      if (study.items.has(id)) seen.set(id, dataOf(id));
    }
  }, editing);
  editing.saved = text;
  sheet.update();
}

/**
 * @param {Sheet} sheet
 * @param {Option} [option]
 */
export function finishEditing(sheet, option) {
  if (!sheet.editing || !sheet.input) return;
  accept(sheet, option);
  save(sheet);
  sheet.editing = null;
  sheet.input.value = "";
  withdraw();
  redraw();
}

/** @param {Sheet} sheet */
export function cancelEditing(sheet) {
  if (sheet.editing && sheet.input) sheet.input.value = sheet.editing.original;
  finishEditing(sheet);
}
