// What can be done to a worksheet by a key or a button.

import { afterDrawing, h } from "../core/dom.js";
import { prefer, preference } from "../core/preferences.js";
import { openDialog } from "../ui/dialog.js";
import { askForColumns, askForDeviations } from "./dialogs.js";
import { turnIntoLopa } from "./lopa.js";
import { addRow, deleteRows, duplicateRows, moveRows } from "./rows.js";

/** @import {Sheet} from "./sheet.js" */
/** @typedef {{keys: string[], what: string, run: (sheet: Sheet) => unknown}} Command */

/** @param {string} selector */
const focusOn = (selector) =>
  afterDrawing(() => /** @type {HTMLElement | null} */ (document.querySelector(selector))?.focus());

/** @param {Sheet} sheet */
function toggleDetails(sheet) {
  prefer("details", !preference("details", false));
  sheet.reveals = true;
  if (preference("details", false)) focusOn(".details .control :is(input, textarea, select)");
  else sheet.focus();
}

/** @param {Sheet} sheet */
function toggleProjector(sheet) {
  prefer("projector", !preference("projector", false));
  sheet.reveals = true;
}

/** @satisfies {Record<string, Command>} */
export const COMMANDS = {
  deviation: { keys: ["Alt+V"], what: "Add a deviation", run: (sheet) => addRow(sheet, "deviation") },
  cause: {
    keys: ["Alt+C"],
    what: "Add a cause of the same deviation",
    run: (sheet) => addRow(sheet, "cause"),
  },
  consequence: {
    keys: ["Alt+Q"],
    what: "Add a consequence of the same cause",
    run: (sheet) => addRow(sheet, "consequence"),
  },
  another: {
    keys: ["Ctrl+Enter"],
    what: "Add another of what the cursor is on",
    run: (sheet) => addRow(sheet, "here"),
  },
  generate: { keys: ["Alt+G"], what: "Generate deviations from guidewords", run: askForDeviations },
  duplicate: { keys: ["Ctrl+D"], what: "Duplicate the rows", run: duplicateRows },
  up: { keys: ["Alt+ArrowUp"], what: "Move the rows up", run: (sheet) => moveRows(sheet, -1) },
  down: { keys: ["Alt+ArrowDown"], what: "Move the rows down", run: (sheet) => moveRows(sheet, 1) },
  remove: { keys: ["Ctrl+Delete"], what: "Delete the rows", run: deleteRows },
  lopa: { keys: ["Alt+L"], what: "Turn the rows into a LOPA, or open theirs", run: turnIntoLopa },
  filter: { keys: ["Ctrl+F"], what: "Filter the rows", run: () => focusOn(".filter") },
  details: { keys: ["Alt+I"], what: "Show or hide all of the row's fields", run: toggleDetails },
  columns: { keys: ["Alt+O"], what: "Choose the columns", run: askForColumns },
  projector: { keys: ["Alt+P"], what: "Larger type, for a projector", run: toggleProjector },
  help: { keys: ["F1"], what: "This list", run: showKeys },
};

const OTHER_KEYS = [
  ["Arrows, Tab", "Move. Tab in the last cell adds a row"],
  ["Shift+Arrows", "Select. Shift+Space takes the row, Ctrl+A all"],
  ["Typing", "Replace a cell's text, or add to its list"],
  ["Enter, F2", "Edit the cell, or open a result's working"],
  ["Alt+Enter", "A new line within the cell"],
  ["Esc", "Cancel typing. Then Tab leaves the worksheet"],
  ["Delete", "Clear the cells"],
  ["Ctrl+C, X, V", "Copy, cut and paste, with Excel too"],
  ["Ctrl+Z, Ctrl+Y", "Undo and redo"],
  ["Ctrl+K", "Search the study"],
];

/** @param {Command} command */
export const keysOf = ({ keys }) => keys.join(", ").replace("ArrowUp", "↑").replace("ArrowDown", "↓");

function showKeys() {
  const lines = [...OTHER_KEYS, ...Object.values(COMMANDS).map((command) => [keysOf(command), command.what])];
  openDialog(
    "Keys",
    () =>
      h(
        ".keys",
        null,
        lines.map(([keys, what]) => h("p", null, h("kbd", null, keys), what)),
      ),
    true,
  );
}
