// One worksheet on the screen: which rows and columns it shows, which cells are merged, and what is selected.

import { textsIn } from "../core/data.js";
import { preference } from "../core/preferences.js";
import { childrenOf, study } from "../core/study.js";
import { matcher } from "../core/words.js";
import { possibleColumns, shownColumns } from "./columns.js";

/** @import {Column} from "./columns.js" */
/** @import {Item, Scales} from "../core/types.js" */
/** @typedef {{row: number, column: number}} Cell Positions among what is shown. */
/** @typedef {{row: string, column: string}} Named The same by id and key, which outlast changes. */

/** @param {Item[]} rows */
function positionsOf(rows) {
  /** @type {Map<string, number>} */
  const positions = new Map();
  rows.forEach(({ id }, at) => positions.set(id, at));
  return positions;
}

export class Sheet {
  /** @type {Item[]} */ all = [];
  /** @type {Item[]} */ rows = [];
  /** @type {Column[]} */ possible = [];
  /** @type {Column[]} */ columns = [];
  /** @type {Scales | undefined} The last that were sound. */ scales;
  filter = "";
  /** The first row that is drawn. */
  first = 0;
  /** Whether the cursor is to be scrolled into sight. */
  reveals = false;
  /** @type {import("./editor.js").Editing | null} */ editing = null;
  /** @type {HTMLTextAreaElement | null} It has the focus whenever the grid does. */ input = null;

  /** @type {Named} */ #cursor = { row: "", column: "" };
  /** @type {Named | null} */ #anchor = null;
  /** @type {Cell} */ #last = { row: 0, column: 0 };
  /** Decided when the filter is typed, so that a row does not vanish as it is edited. */
  #hidden = new Set();
  #version = -1;
  /** @type {Map<string, number>} */ #positions = new Map();
  /** @type {Map<string, number>} */ #positionsInAll = new Map();
  /** @type {Map<string, Int32Array>} For each merging column and each of all rows, the first row of its run. */
  #runs = new Map();

  /** @param {string} id */
  constructor(id) {
    this.id = id;
  }

  /** Catch up with the study. */
  update(force = false) {
    const item = study.items.get(this.id);
    if (!item || (this.#version === study.version && !force)) return this;
    this.#version = study.version;
    this.scales = item.scales ?? this.scales;
    const [old, all] = [this.all, (this.all = childrenOf(this.id))];
    this.rows = this.#hidden.size ? all.filter((row) => !this.#hidden.has(row.id)) : all;
    if (old.length !== all.length || all.some(({ id }, at) => id !== old[at].id))
      this.#positionsInAll = positionsOf(all);
    this.#positions = this.rows === all ? this.#positionsInAll : positionsOf(this.rows);
    this.possible = possibleColumns(item, this.all, this.scales);
    const shown = new Set([...shownColumns(item, this.all, this.possible).map(({ key }) => key)]);
    if (!shown.size) shown.add(this.possible[0].key);
    this.columns = this.possible.filter(({ key }) => shown.has(key));
    this.#findRuns();
    return this;
  }

  #findRuns() {
    this.#runs.clear();
    const broken = new Uint8Array(this.all.length);
    for (const column of preference("merge", true) ? this.columns.filter((each) => each.merges) : []) {
      const starts = new Int32Array(this.all.length);
      let above = "";
      this.all.forEach((row, at) => {
        const text = column.read(row);
        if (text !== above) broken[at] = 1;
        starts[at] = at && text && !broken[at] ? starts[at - 1] : at;
        above = text;
      });
      this.#runs.set(column.key, starts);
    }
  }

  /**
   * The first and last of the shown rows that share a cell.
   * @param {Cell} cell
   */
  span({ row, column }) {
    const starts = this.#runs.get(this.columns[column]?.key);
    const run = (/** @type {number} */ at) => starts?.[this.#positionsInAll.get(this.rows[at]?.id) ?? -1];
    let [top, bottom] = [row, row];
    if (run(row) !== undefined) {
      while (run(top - 1) === run(row)) top--;
      while (run(bottom + 1) === run(row)) bottom++;
    }
    return { top, bottom };
  }

  /**
   * The rows that an edit of a cell changes, those that the filter hides too.
   * @param {Cell} cell
   */
  sharing({ row, column }) {
    const [starts, at] = [
      this.#runs.get(this.columns[column].key),
      this.#positionsInAll.get(this.rows[row].id) ?? 0,
    ];
    return starts ? this.all.filter((_, other) => starts[other] === starts[at]) : [this.rows[row]];
  }

  /**
   * If its row or column has gone, the nearest that is left.
   * @param {Named} named
   * @returns {Cell}
   */
  #find(named) {
    const column = this.columns.findIndex(({ key }) => key === named.column);
    return {
      row: this.#positions.get(named.row) ?? Math.max(0, Math.min(this.#last.row, this.rows.length - 1)),
      column: column < 0 ? Math.min(this.#last.column, this.columns.length - 1) : column,
    };
  }

  get cursor() {
    return (this.#last = this.#find(this.#cursor));
  }

  /** @returns {Item | undefined} */
  get row() {
    return this.rows[this.cursor.row];
  }

  get column() {
    return this.columns[this.cursor.column];
  }

  get selection() {
    const cursor = this.cursor;
    const anchor = this.#anchor && this.#positions.has(this.#anchor.row) ? this.#find(this.#anchor) : cursor;
    const [top, bottom] = [Math.min(cursor.row, anchor.row), Math.max(cursor.row, anchor.row)];
    const [left, right] = [Math.min(cursor.column, anchor.column), Math.max(cursor.column, anchor.column)];
    return { top, bottom, left, right, isOne: top === bottom && left === right };
  }

  get selectedRows() {
    const { top, bottom } = this.selection;
    return this.rows.slice(top, bottom + 1);
  }

  /**
   * @param {number} row
   * @param {number} column
   * @param {boolean} [extend] Select from where the cursor was.
   */
  moveTo(row, column, extend = false) {
    const name = (/** @type {Cell} */ cell) => ({
      row: this.rows[Math.max(0, Math.min(cell.row, this.rows.length - 1))]?.id ?? "",
      column: this.columns[Math.max(0, Math.min(cell.column, this.columns.length - 1))].key,
    });
    this.#anchor = extend ? (this.#anchor ?? name(this.cursor)) : null;
    this.#cursor = name({ row, column });
    this.reveals = true;
  }

  /**
   * @param {string} id
   * @param {string} [key]
   * @param {boolean} [extend]
   */
  goTo(id, key = this.column?.key, extend = false) {
    this.update(this.#hidden.delete(id));
    const column = this.columns.findIndex((each) => each.key === key);
    this.moveTo(this.#positions.get(id) ?? this.cursor.row, column < 0 ? this.cursor.column : column, extend);
  }

  /** @param {string} text */
  setFilter(text) {
    const matches = matcher(text);
    const lists = this.columns.filter(({ type }) => type === "list" || type === "computed");
    const said = (/** @type {Item} */ row) => [
      row.id,
      ...[...textsIn(row.data)].map(([, each]) => each),
      ...lists.map((column) => column.read(row)),
      ...(row.findings ?? []).map((found) => `${found.severity} ${found.code}`),
    ];
    this.#hidden = new Set(
      text.trim() ? this.all.filter((row) => !matches(said(row).join("\n"))).map(({ id }) => id) : [],
    );
    this.filter = text;
    this.update(true);
    this.reveals = true;
  }

  focus() {
    this.input?.focus({ preventScroll: true });
  }
}
