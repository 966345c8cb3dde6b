// The worksheet's table. Of a long one, only the rows near the screen are drawn.

import { afterDrawing, h, redraw } from "../core/dom.js";
import { worstOf } from "../ui/findings.js";
import { cellOf } from "./cells.js";
import { copied, fill } from "./clipboard.js";
import { finishEditing, save, suggest, typed } from "./editor.js";
import { handleKey, open } from "./keys.js";
import { paste } from "./paste.js";

/** @import {Sheet} from "./sheet.js" */

/** The height in pixels that is assumed of a row that is not drawn. */
const GUESS = 44;
const LOWEST_ROW = 25;
const MARGIN = 8;

const rowsDrawn = () => Math.ceil(innerHeight / LOWEST_ROW) + 2 * MARGIN;

/** @param {Sheet} sheet */
export function grid(sheet) {
  const { rows, columns, cursor } = sheet;
  const count = rowsDrawn();
  if (sheet.reveals && (cursor.row < sheet.first + 2 || cursor.row > sheet.first + count - 3)) {
    sheet.first = cursor.row - (cursor.row > sheet.first + 2 ? count - MARGIN : MARGIN);
  }
  const first = (sheet.first = Math.max(0, Math.min(sheet.first, rows.length - count)));
  const end = Math.min(rows.length, first + count);
  const idWidth =
    1.9 +
    0.55 *
      Math.min(
        12,
        rows.reduce((most, { id }) => Math.max(most, id.length), 3),
      );
  const least = columns.reduce((sum, { width }) => sum + width, idWidth);
  const gap = (/** @type {number} */ missing) => h("div", { style: { height: `${missing * GUESS}px` } });
  const covered = columns.map(() => -1);
  const table = h(
    "table",
    {
      role: "grid",
      "aria-rowcount": rows.length,
      style: { "min-width": `${least}em` },
      onmousedown: (/** @type {MouseEvent} */ event) => point(sheet, event),
      onmouseover: (/** @type {MouseEvent} */ event) =>
        isDragging && event.buttons === 1 && point(sheet, event),
      ondblclick: (/** @type {any} */ event) =>
        event.target.closest("td:not(.computed)") && (open(sheet), redraw()),
    },
    h(
      "colgroup",
      null,
      h("col", { style: { width: `${idWidth}em` } }),
      columns.map(({ width, grows }) => h("col", { style: { width: grows ? null : `${width}em` } })),
    ),
    h("thead", null, headings(sheet)),
    h(
      "tbody",
      null,
      h("tr.gap", null, h("td", { colspan: columns.length + 1 }, gap(first))),
      rows.slice(first, end).map((_, at) => line(sheet, first + at, end, covered)),
      h("tr.gap", null, h("td", { colspan: columns.length + 1 }, gap(rows.length - end))),
    ),
  );
  const empty = sheet.all.length
    ? "No row matches the filter."
    : "No rows yet. Press Enter for the first, or paste from a spreadsheet.";
  return h(
    ".grid",
    {
      key: sheet.id,
      class: sheet.editing && "editing",
      onscroll: (/** @type {any} */ event) =>
        event.target === event.currentTarget && scrolled(sheet, event.target),
      drawn: (/** @type {HTMLElement} */ box) => settle(sheet, box),
      onclick: (/** @type {Event} */ event) => event.target === event.currentTarget && sheet.focus(),
    },
    table,
    !rows.length && h("p.empty", null, empty),
    input(sheet),
  );
}

/**
 * Narrow rating columns stand under one word.
 * @param {Sheet} sheet
 */
function headings({ columns, cursor }) {
  const groupOf = (/** @type {number} */ at) => {
    const { path, short } = columns[at] ?? { path: [] };
    return short && path[0] === "after"
      ? "After"
      : path[0] === "severity" && path.length > 1
        ? "Severity"
        : "";
  };
  const head = (/** @type {number} */ at, /** @type {number} */ rowspan) => {
    const { title, short, width, type } = columns[at];
    const isNarrow = short && width < 4;
    return h(
      "th",
      { rowspan, title, class: [type, isNarrow && "narrow", at === cursor.column && "here"] },
      isNarrow ? short : title,
    );
  };
  const upper = columns.map((_, at) => {
    if (!groupOf(at)) return head(at, 2);
    const colspan = columns.filter((_each, other) => groupOf(other) === groupOf(at)).length;
    return groupOf(at - 1) !== groupOf(at) && h("th.over", { colspan }, groupOf(at));
  });
  return [
    h("tr", null, h("th.id", { rowspan: 2 }, "Row"), upper),
    h(
      "tr",
      null,
      columns.map((_, at) => groupOf(at) && head(at, 1)),
    ),
  ];
}

/**
 * @param {Sheet} sheet
 * @param {number} at
 * @param {number} end
 * @param {number[]} covered For each column, the last row under the cell drawn last.
 */
function line(sheet, at, end, covered) {
  const [row, { cursor, selection }] = [sheet.rows[at], sheet];
  const cells = sheet.columns.map((column, position) => {
    if (covered[position] >= at) return null;
    const bottom = (covered[position] = Math.min(sheet.span({ row: at, column: position }).bottom, end - 1));
    const isCursor = position === cursor.column && at <= cursor.row && cursor.row <= bottom;
    const isSelected =
      !selection.isOne &&
      selection.left <= position &&
      position <= selection.right &&
      at <= selection.bottom &&
      bottom >= selection.top;
    return cellOf(row, column, { isCursor, isSelected, rows: bottom - at + 1 });
  });
  const isSetAside = ["not-applicable", "n/a"].includes(row.data?.status);
  return h(
    "tr",
    {
      key: row.id,
      "data-row": row.id,
      "data-at": at,
      class: [row.pending && "pending", isSetAside && "aside"],
    },
    h(
      "th.id",
      {
        scope: "row",
        class: [worstOf(row.findings), at >= selection.top && at <= selection.bottom && "here"],
      },
      row.id,
    ),
    cells,
  );
}

let isDragging = false;
addEventListener("mouseup", () => (isDragging = false));

/**
 * @param {Sheet} sheet
 * @param {MouseEvent} event
 */
function point(sheet, event) {
  const target = /** @type {HTMLElement} */ (event.target);
  const [cell, row] = [target.closest("td, th"), Number(target.closest("tr")?.dataset.at)];
  if (!(cell instanceof HTMLElement) || Number.isNaN(row) || event.button) return;
  event.preventDefault();
  finishEditing(sheet);
  const extend = event.shiftKey || event.type === "mouseover";
  const column = sheet.columns.findIndex(({ key }) => key === cell.dataset.column);
  if (column < 0 && !extend) sheet.moveTo(row, Infinity);
  sheet.moveTo(row, Math.max(column, 0), extend || column < 0);
  sheet.reveals = false;
  isDragging = true;
  sheet.focus();
  redraw();
}

/** @param {Sheet} sheet */
function input(sheet) {
  /** @param {(data: DataTransfer) => void} act */
  const onClipboard = (act) => (/** @type {ClipboardEvent} */ event) => {
    if (sheet.editing || !event.clipboardData) return;
    event.preventDefault();
    act(event.clipboardData);
    redraw();
  };
  const { row, column } = sheet;
  return h("textarea.cell-input", {
    class: [sheet.editing && "open", column.width < 4 && "narrow"],
    rows: 1,
    spellcheck: `${column.type === "prose" || column.type === "list"}`,
    "aria-label": row ? `${row.id}, ${column.title}: ${column.read(row)}` : "Worksheet",
    created: (/** @type {HTMLTextAreaElement} */ area) => {
      Object.assign(sheet, { input: area, editing: null, reveals: true });
      if (!document.querySelector("dialog[open]")) sheet.focus();
      redraw();
    },
    onkeydown: (/** @type {KeyboardEvent} */ event) => {
      if (handleKey(sheet, event)) event.preventDefault();
      redraw();
    },
    oninput: () => (typed(sheet), redraw()),
    onclick: () => suggest(sheet),
    // Going to another window, as to look at a drawing, saves the text and leaves the cell open.
    onblur: () =>
      document.hasFocus() ? finishEditing(sheet) : sheet.editing?.column.type !== "list" && save(sheet),
    oncopy: onClipboard((data) => data.setData("text/plain", copied(sheet))),
    oncut: onClipboard((data) => (data.setData("text/plain", copied(sheet)), fill(sheet, ""))),
    onpaste: onClipboard((data) => data.getData("text/plain") && paste(sheet, data.getData("text/plain"))),
  });
}

/**
 * Bring the cursor into sight if that was asked for, and lay the text area over it.
 * @param {Sheet} sheet
 * @param {HTMLElement} box
 */
function settle(sheet, box) {
  const [cell, area, head] = [
    box.querySelector("#cursor"),
    box.querySelector("textarea"),
    box.querySelector("thead"),
  ];
  const own = box.querySelector(`tr[data-at="${sheet.cursor.row}"]`);
  if (!area || !head) return;
  const frame = box.getBoundingClientRect();
  const [top, left] = [
    frame.top + head.offsetHeight,
    frame.left + (head.querySelector("th")?.offsetWidth ?? 0),
  ];
  box.style.setProperty("--head", `${head.offsetHeight}px`);
  if (cell && own && sheet.reveals) {
    const [across, down] = [cell.getBoundingClientRect(), own.getBoundingClientRect()];
    const [right, bottom] = [frame.left + box.clientWidth, frame.top + box.clientHeight - 12];
    box.scrollTop += Math.min(down.top - top, Math.max(0, down.bottom - bottom));
    box.scrollLeft += Math.min(across.left - left, Math.max(0, across.right - right));
  }
  sheet.reveals = false;
  const place = cell?.getBoundingClientRect() ?? new DOMRect(left, top, 1, 1);
  const y = Math.max(place.top, Math.min(top, own?.getBoundingClientRect().top ?? top));
  const width = Math.max(place.width, sheet.editing ? 4.5 * parseFloat(getComputedStyle(area).fontSize) : 0);
  const x = Math.min(place.left, frame.left + box.clientWidth - width);
  area.style.left = `${x - frame.left + box.scrollLeft}px`;
  area.style.top = `${y - frame.top + box.scrollTop}px`;
  area.style.width = `${width}px`;
  area.style.height = "0";
  const isShort = sheet.editing && !["prose", "list"].includes(sheet.editing.column.type);
  if (sheet.editing)
    area.style.height = `${Math.max(area.scrollHeight + 4, isShort ? 0 : Math.min(place.bottom - y, 160))}px`;
}

/**
 * Draw other rows when the screen nears the end of those that are drawn, and hold what is in sight still.
 * @param {Sheet} sheet
 * @param {HTMLElement} box
 */
function scrolled(sheet, box) {
  box.toggleAttribute("data-shifted", box.scrollLeft > 0);
  const frame = box.getBoundingClientRect();
  const lines = /** @type {HTMLElement[]} */ ([...box.querySelectorAll("tr[data-at]")]);
  const seen = lines.filter((each) => {
    const { top, bottom } = each.getBoundingClientRect();
    return bottom > frame.top && top < frame.bottom;
  });
  const [held, last] = [seen[0], seen.at(-1)];
  if (held && last && lines.indexOf(held) > 3 && lines.indexOf(last) < lines.length - 4) return;
  const wanted = (held ? Number(held.dataset.at) : Math.floor(box.scrollTop / GUESS)) - MARGIN;
  const first = Math.max(0, Math.min(wanted, sheet.rows.length - rowsDrawn()));
  if (first === sheet.first) return;
  sheet.first = first;
  const before = held?.getBoundingClientRect().top;
  afterDrawing(() => {
    if (held?.isConnected) box.scrollTop += held.getBoundingClientRect().top - before;
  });
}
