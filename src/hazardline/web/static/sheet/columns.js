// The columns of a worksheet, and how each reads a row as text and writes text into it.

import {
  dig,
  fieldsOf,
  inWords,
  isFields,
  namesIn,
  numberFrom,
  numberText,
  putOrClear,
} from "../core/data.js";
import { prefer, preference } from "../core/preferences.js";
import { catalogue, kindOf } from "../core/study.js";
import { capital, fold, labelOf } from "../core/words.js";
import { linesOf, writeLines } from "./lists.js";
import { survey } from "./survey.js";

/** @import {Item, Path, Raw, Scales} from "../core/types.js" */

/**
 * @typedef {object} Column
 * @property {string} key
 * @property {string} title
 * @property {string} [short] For a narrow heading.
 * @property {number} width In em: the least for one that `grows`.
 * @property {boolean} [grows]
 * @property {"prose" | "term" | "choice" | "rating" | "list" | "reference" | "computed"} type
 * @property {Path} path The field, or for a computed column the result.
 * @property {boolean} [merges] Equal cells that follow each other are one.
 * @property {boolean} [usual] Shown though it is empty.
 * @property {(row: Item) => string} read
 * @property {(data: Raw, text: string, typed: boolean) => Raw} [write] `typed` is false for a paste.
 */

/** @type {Record<string, number>} */
const TERMS = { phase: 7, asset: 8, parameter: 6.8, guideword: 6.9, answer: 4.8, harm: 8 };

export const usualParameters = () =>
  Object.keys(catalogue.guidewords).map((name) => (name === "ph" ? "pH" : name));

/** @param {string} key */
export const choicesOf = (key) => kindOf("row")?.shape.fields?.find((field) => field.key === key)?.choices;

/**
 * @param {Path} path
 * @param {Partial<Column>} more
 * @returns {Column}
 */
function written(path, more) {
  return {
    key: path.join("/"),
    title: labelOf(path.at(-1) ?? ""),
    width: 10,
    type: "prose",
    path,
    read: (row) => inWords(dig(row.data, path)),
    write: (data, text) => putOrClear(data, path, text),
    ...more,
  };
}

/** For a paste that gives no categories. */
export const ONE_SEVERITY = written(["severity"], { type: "rating" });

/**
 * @param {string} key
 * @param {Partial<Column>} [more]
 */
function plain(key, more) {
  const type = choicesOf(key) ? "choice" : key in TERMS ? "term" : "prose";
  return written([key], {
    type,
    width: TERMS[key] ?? (type === "prose" ? 10.5 : 8),
    grows: type === "prose",
    merges: catalogue.mergedColumns.includes(key),
    read: ({ data }) => inWords(data?.[key]),
    ...more,
  });
}

/**
 * Wide enough, within reason, for the longest word of the first rows.
 * @param {string} key
 * @param {Item[]} rows
 */
function widthFor(key, rows) {
  const words = rows.slice(0, 200).flatMap((row) => inWords(row.data?.[key]).split(/\s/));
  return Math.min(11, Math.max(TERMS[key], ...words.map((word) => 1.2 + 0.54 * word.length)));
}

/**
 * @param {string} result
 * @param {Partial<Column>} more
 * @returns {Column}
 */
function computed(result, more) {
  const read = (/** @type {Item} */ row) => row.shown[result] ?? "";
  return {
    key: `=${result}`,
    title: labelOf(result),
    width: 4.4,
    type: "computed",
    path: [result],
    read,
    ...more,
  };
}

/**
 * One column for each category. A worksheet whose rows give a single severity has a single column.
 * @param {Path} stage Empty, or ["after"].
 * @param {Item[]} rows
 * @param {Scales | undefined} scales
 * @param {boolean} usual
 * @returns {Column[]}
 */
function ratings(stage, rows, scales, usual) {
  const [path, after] = [[...stage, "severity"], stage.length ? " after" : ""];
  const { categories: used, keys } = survey(rows);
  const known = keys.has("severity") && !used.size ? [] : (scales?.categories ?? []);
  const categories = [
    ...known,
    ...[...used].filter((name) => !known.some((each) => fold(each) === fold(name))),
  ];
  const initials = categories.map((name) => name[0].toUpperCase());
  const isShort = (scales?.severity ?? []).every(({ id }) => id.length <= 2);
  /** @type {Partial<Column>} */
  const common = { type: "rating", width: isShort ? 2.3 : 6.5, usual };
  const nameIn = (/** @type {Raw} */ severity, /** @type {string} */ category) =>
    namesIn(severity).find((name) => fold(name) === fold(category)) ?? category;
  const each = categories.map((category, at) =>
    written([...path, category], {
      ...common,
      title: `${capital(category)}${after}`,
      short:
        initials.indexOf(initials[at]) === initials.lastIndexOf(initials[at])
          ? initials[at]
          : capital(category.slice(0, 2)),
      read: (row) => {
        const severity = dig(row.data, path);
        return inWords(isFields(severity) ? dig(severity, [nameIn(severity, category)]) : severity);
      },
      write: (data, text) => {
        const old = dig(data, path);
        const spread =
          typeof old === "string"
            ? putOrClear(data, path, fieldsOf(categories.map((name) => [name, old])))
            : data;
        return putOrClear(spread, [...path, nameIn(old, category)], text);
      },
    }),
  );
  const likelihood = [...stage, "likelihood"];
  return [
    ...(each.length ? each : [written(path, { ...common, title: `Severity${after}`, short: "S" })]),
    written(likelihood, {
      ...common,
      title: `Likelihood${after}`,
      short: "L",
      width:
        !keys.has(`long ${likelihood.join("/")}`) &&
        (scales?.likelihood ?? []).every(({ id }) => id.length <= 2)
          ? 2.3
          : 5.6,
      read: (row) => numberText(dig(row.data, likelihood)),
      write: (data, text) => putOrClear(data, likelihood, numberFrom(dig(data, likelihood), text)),
    }),
  ];
}

/** @param {"safeguards" | "actions"} key */
function listed(key) {
  return written([key], {
    type: "list",
    grows: true,
    usual: true,
    read: (row) => linesOf(row.data, key).join("\n"),
    write: (data, text, typed) => writeLines(data, key, text, typed),
  });
}

/**
 * Every column that the worksheet can have, in order.
 * @param {Item} sheet
 * @param {Item[]} rows
 * @param {Scales | undefined} scales
 * @returns {Column[]}
 */
export function possibleColumns(sheet, rows, scales) {
  const word = fold(inWords(sheet.data?.method)).replace(" ", "-");
  const method = { fmea: "fmeca", whatif: "what-if" }[word] ?? word;
  const { keys, extras } = survey(rows);
  const has = (/** @type {string} */ key) => keys.has(key);
  const byDeviation = has("deviation") && !has("parameter") ? ["parameter", "guideword"] : [];
  const texts =
    method === "vulnerability"
      ? ["asset", "event", "cause"]
      : (catalogue.columns[method] ?? catalogue.columns.hazop);
  const silMethod = inWords(sheet.data?.sil_method) || "none";
  const detection = { type: /** @type {const} */ ("term"), short: "D", width: 2.3 };
  return [
    ...catalogue.textColumns.map((key) =>
      plain(key, {
        usual: texts.includes(key) && !byDeviation.includes(key),
        ...(key in TERMS && { width: widthFor(key, rows) }),
      }),
    ),
    ...ratings([], rows, scales, true),
    written(["detection"], { ...detection, usual: method === "fmeca" }),
    computed("risk", {
      width: 5.4,
      usual: !scales || scales.scored || scales.levels.length > 0,
      read: (row) => row.shown.risk ?? row.shown.score ?? "",
    }),
    computed("rpn", { width: 3.4, usual: method === "fmeca" }),
    listed("safeguards"),
    computed("barriers", { short: "B", width: 2.3, usual: silMethod === "barrier-matrix" }),
    plain("harm", { usual: silMethod === "consequence" }),
    written(["sil"], { type: "choice", title: "SIL judged", width: 6, usual: silMethod === "judgement" }),
    plain("reason", { usual: silMethod === "judgement" }),
    computed("sil", { usual: !["none", "judgement"].includes(silMethod) }),
    written(["sif"], { type: "reference", width: 5.5 }),
    listed("actions"),
    ...ratings(["after"], rows, scales, false),
    written(["after", "detection"], { ...detection, title: "Detection after" }),
    computed("after", { title: "Risk after", width: 5.4, read: (row) => row.after?.[2] ?? "" }),
    plain("cause_kind"),
    plain("knowledge"),
    plain("status"),
    plain("notes"),
    ...[...extras].map((name) => written(["extra", name], { title: name, width: 8, grows: true })),
  ];
}

/**
 * The usual ones and those that hold something, but as the user has chosen.
 * @param {Item} sheet
 * @param {Item[]} rows
 * @param {Column[]} possible
 */
export function shownColumns(sheet, rows, possible) {
  /** @type {Record<string, boolean>} */
  const chosen = preference(`columns ${sheet.id}`, {});
  const { keys } = survey(rows);
  const holds = (/** @type {Column} */ { key, path }) =>
    keys.has(key) || (path.at(-2) === "severity" && keys.has(path.slice(0, -1).join("/")));
  return possible.filter((column) => chosen[column.key] ?? (column.usual || holds(column)));
}

/**
 * @param {string} sheet
 * @param {string} key
 * @param {boolean} isShown
 */
export function chooseColumn(sheet, key, isShown) {
  prefer(`columns ${sheet}`, { ...preference(`columns ${sheet}`, {}), [key]: isShown });
}
