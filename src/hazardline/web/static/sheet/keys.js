// The worksheet's keyboard.

import { chordOf } from "../core/keys.js";
import { highlighted, steer } from "../ui/completion.js";
import { showWorking } from "../ui/working.js";
import { fill } from "./clipboard.js";
import { COMMANDS } from "./commands.js";
import { accept, cancelEditing, finishEditing, startEditing, typed } from "./editor.js";
import { addRow } from "./rows.js";

/** @import {Sheet} from "./sheet.js" */

const PAGE = 10;
let wasEscape = false;

/**
 * Whether the key was taken. Otherwise it does what it does in a text area.
 * @param {Sheet} sheet
 * @param {KeyboardEvent} event
 */
export function handleKey(sheet, event) {
  if (event.isComposing || ["Shift", "Control", "Alt", "Meta"].includes(event.key)) return false;
  const [chord, leaves] = [chordOf(event), wasEscape && event.key === "Tab"];
  wasEscape = chord === "Escape" && !sheet.editing;
  sheet.update();
  const command = Object.values(COMMANDS).find(({ keys }) => keys.includes(chord));
  if (command && !(sheet.editing && chord === "Ctrl+Delete")) {
    finishEditing(sheet, highlighted());
    command.run(sheet);
    return true;
  }
  return sheet.editing ? whileTyping(sheet, event, chord) : !leaves && atRest(sheet, chord, event.shiftKey);
}

/**
 * @param {Sheet} sheet
 * @param {KeyboardEvent} event
 * @param {string} chord
 */
function whileTyping(sheet, event, chord) {
  const { input, editing } = sheet;
  if (!input || !editing) return false;
  const isOnLastLine = !input.value.includes("\n", input.selectionEnd);
  if ((isOnLastLine || highlighted()) && steer(event)) return true;
  if (chord === "Alt+Enter" || (chord === "Enter" && event.shiftKey)) {
    if (editing.column.type === "list") accept(sheet, highlighted());
    input.setRangeText("\n", input.selectionStart, input.selectionEnd, "end");
    editing.isQuick = false;
    typed(sheet);
  } else if (chord === "Escape") cancelEditing(sheet);
  else if (chord === "F2") editing.isQuick = false;
  else if (
    chord === "Enter" ||
    chord === "Tab" ||
    (editing.isQuick && chord.startsWith("Arrow") && !event.shiftKey)
  ) {
    finishEditing(sheet, highlighted());
    // After one safeguard or action comes the next, which must not land on another row.
    if (chord !== "Enter") atRest(sheet, chord, event.shiftKey);
    else if (editing.column.type !== "list") atRest(sheet, "ArrowDown", false);
  } else return false;
  return true;
}

/**
 * @param {Sheet} sheet
 * @param {string} chord
 * @param {boolean} shift
 */
function atRest(sheet, chord, shift) {
  const { row, column } = sheet.cursor;
  const { top, bottom } = sheet.span(sheet.cursor);
  /** @type {Record<string, [number, number]>} */
  const targets = {
    ArrowUp: [top - 1, column],
    ArrowDown: [bottom + 1, column],
    ArrowLeft: [row, column - 1],
    ArrowRight: [row, column + 1],
    PageUp: [Math.min(top - 1, row - PAGE), column],
    PageDown: [Math.max(bottom + 1, row + PAGE), column],
    Home: [row, 0],
    End: [row, Infinity],
    "Ctrl+ArrowUp": [0, column],
    "Ctrl+ArrowDown": [Infinity, column],
    "Ctrl+ArrowLeft": [row, 0],
    "Ctrl+ArrowRight": [row, Infinity],
    "Ctrl+Home": [0, 0],
    "Ctrl+End": [Infinity, Infinity],
  };
  if (Object.hasOwn(targets, chord)) sheet.moveTo(...targets[chord], shift);
  else if (chord === "Tab") tab(sheet, shift ? -1 : 1);
  else if (chord === "Enter" || chord === "F2") open(sheet);
  else if (chord === "Delete" || chord === "Backspace") fill(sheet, "");
  else if (chord === "Escape") sheet.moveTo(row, column);
  else if (chord === "Ctrl+A" || (chord === " " && shift)) {
    const [first, last] = chord === " " ? [sheet.selection.top, sheet.selection.bottom] : [0, Infinity];
    sheet.moveTo(last, Infinity);
    sheet.moveTo(first, 0, true);
  } else return false;
  return true;
}

/** @param {Sheet} sheet */
export function open(sheet) {
  const { row, column } = sheet;
  if (!row) addRow(sheet, "deviation");
  else if (column.write) startEditing(sheet, false);
  else if (column.read(row))
    showWorking({ path: column.path[0] in row.shown ? `${row.id}/${column.path[0]}` : row.id });
}

/**
 * To the next cell that can be typed in. On a new line, a merged cell that goes on from above is passed over.
 * @param {Sheet} sheet
 * @param {-1 | 1} way
 */
function tab(sheet, way) {
  let { row, column } = sheet.cursor;
  const start = row;
  for (;;) {
    column += way;
    if (!sheet.columns[column]) [row, column] = [row + way, way < 0 ? sheet.columns.length - 1 : 0];
    if (!sheet.rows[row]) return way > 0 && addRow(sheet, "cause");
    const goesOn = row !== start && way > 0 && sheet.span({ row, column }).top < row;
    if (sheet.columns[column].write && !goesOn) return sheet.moveTo(row, column);
  }
}
