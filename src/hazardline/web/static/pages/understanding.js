// How a spreadsheet's columns were understood, and the user's corrections.

import { button, h, select } from "../core/dom.js";
import { catalogue } from "../core/study.js";
import { counted, labelOf } from "../core/words.js";
import { callout } from "../ui/blocks.js";
import { panel } from "../ui/heading.js";

/** @import {Importer} from "./importer.js" */

/** @param {Importer} importer */
export function understanding(importer) {
  const { file, error, notes, findings, sheets } = importer.understood;
  /** @type {[string, string][]} */
  const scales = [["", "the file's own scales"], ...catalogue.presets];
  if (importer.adds) scales.splice(1, 0, ["study", "this study's criteria"]);
  const setPreset = (/** @type {string} */ name) => {
    importer.preset = name;
    importer.understand();
  };
  const remarks = [
    ...findings.map((/** @type {any} */ found) =>
      h(
        "li",
        null,
        h("span.badge", { class: found.severity }, found.severity),
        h("div", null, h("b", null, found.cell, " "), found.message),
      ),
    ),
    ...notes.map((/** @type {string} */ note) =>
      h(
        "li",
        null,
        h("span.badge", null, "note"),
        h("div", null, note.replace("--criteria", "a preset under Rate on")),
      ),
    ),
  ];
  return [
    h(
      "header.page-head",
      null,
      h("h1", null, file),
      h("span.intent", null, "Check what each column was taken for, and correct it."),
      h("label.inline", null, "Rate on", select(importer.preset, scales, setPreset)),
      button("Cancel", () => (importer.understood = null)),
      button("Import", () => importer.finish(), {
        class: "primary",
        disabled: Boolean(error) || importer.isBusy,
      }),
    ),
    error && callout("bad", "Nothing can be imported as it stands", error),
    sheets.map((/** @type {any} */ sheet) => sheetPanel(importer, sheet)),
    remarks.length > 0 && panel("Remarks", null, h("ul.findings", null, remarks.slice(0, 100))),
  ];
}

/**
 * @param {Importer} importer
 * @param {any} sheet
 */
function sheetPanel(importer, { name, left_out: leftOut, preview, tables }) {
  const methods = importer.understood.methods.map((/** @type {string} */ word) => [
    word,
    word === "ignore" ? "Leave this sheet out" : labelOf(word),
  ]);
  const setting = (/** @type {string} */ key, /** @type {string} */ label, /** @type {string} */ now) => {
    const onchange = (/** @type {any} */ event) =>
      importer.correct(name, { [key]: event.target.value.trim() });
    const created = (/** @type {HTMLInputElement} */ input) => (input.value = now);
    return h("label.inline", null, label, h("input", { key: now, size: 5, onchange, created }));
  };
  const settings = h(
    ".settings",
    null,
    h(
      "label.inline",
      null,
      "Read as",
      select(tables[0]?.method ?? "ignore", methods, (method) => importer.correct(name, { method }), {
        "aria-label": `Method of ${name}`,
      }),
    ),
    setting("header", "Headings in row", tables[0]?.header ?? ""),
    setting("last_row", "Last row", importer.mapping[name]?.last_row ?? ""),
  );
  const lines = preview.map((/** @type {string[]} */ row, /** @type {number} */ at) =>
    h(
      "tr",
      null,
      h("th", null, at + 1),
      row.map((cell) => h("td", null, cell)),
    ),
  );
  const first = h(
    "details",
    null,
    h("summary", null, "The sheet's first rows"),
    h(".scroll", null, h("table.data.preview", null, h("tbody", null, lines))),
  );
  const read = tables.reduce(
    (/** @type {number} */ sum, /** @type {any} */ table) => sum + table.rows_read,
    0,
  );
  return panel(
    name,
    leftOut ? `Left out: ${leftOut}` : `${counted(read, "row")} read`,
    settings,
    tables.map((/** @type {any} */ table) => columnTable(importer, name, table)),
    first,
  );
}

/**
 * @param {Importer} importer
 * @param {string} sheet
 * @param {any} table
 */
function columnTable(importer, sheet, { method, columns, rows_left_out: leftOut }) {
  /** @type {[string, string][]} */
  const roles = importer.understood.roles
    .filter((/** @type {any} */ role) => !role.methods.length || role.methods.includes(method))
    .flatMap((/** @type {any} */ { name, label, staged }) => {
      const kinds = name === "severity" ? ["", " health", " environment", " property"] : [""];
      const stages = staged ? ["", " after"] : [""];
      return stages.flatMap((stage) =>
        kinds.map((kind) => [
          `${name}${kind}${stage}`,
          `${label}${kind && `:${kind}`}${stage && ", after actions"}`,
        ]),
      );
    });
  const lines = columns.map((/** @type {any} */ { letter, header, spec, sure, samples }) =>
    h(
      "tr",
      null,
      h("td.muted", null, letter),
      h("td.strong", null, header),
      h(
        "td.nowrap",
        null,
        select(spec, roles, (role) => importer.correct(sheet, { columns: { [letter]: role } }), {
          "aria-label": `Column ${letter} of ${sheet}`,
        }),
        !sure && h("span.badge.warning", null, "check"),
      ),
      h("td.muted.samples", null, samples.join("  ·  ")),
    ),
  );
  const heads = ["", "Heading", "Understood as", "It holds"].map((title) => h("th", null, title));
  return [
    h("table.data.columns", null, h("thead", null, h("tr", null, heads)), h("tbody", null, lines)),
    leftOut.map((/** @type {any} */ { rows, why }) => h("p.note", null, `Left out, rows ${rows}: ${why}`)),
  ];
}
