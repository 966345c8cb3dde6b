// What is offered while a cell is typed in, and which of it Enter or Tab takes unasked.

import { catalogue, study } from "../core/study.js";
import { fold } from "../core/words.js";
import { classOptions, fitting, itemOptions, linkOptions, SILS, wordOptions } from "../forms/options.js";
import { choicesOf, usualParameters } from "./columns.js";
import { lineOf, LINKED } from "./lists.js";

/** @import {Column} from "./columns.js" */
/** @import {Sheet} from "./sheet.js" */
/** @import {Option} from "../ui/completion.js" */

const SHORTEST_PROSE = 3;

/**
 * @param {Sheet} sheet
 * @param {Column} column
 */
export function scaleFor({ scales }, { path }) {
  const category = path.at(-2) === "severity" ? `${path.at(-1)}` : undefined;
  return { scale: (path.includes("severity") ? scales?.severity : scales?.likelihood) ?? [], category };
}

/**
 * @param {Sheet} sheet
 * @param {Column} column
 * @param {string} text For a list, the line that the caret is in.
 * @param {boolean} isTyped False while the cell's old text stands untouched.
 * @returns {{options: Option[], at: number}}
 */
export function suggestions(sheet, column, text, isTyped) {
  const [typed, wanted] = [isTyped ? text : null, fold(text)];
  const exact = (/** @type {Option[]} */ options) =>
    options.findIndex((option) => !option.prepare && fold(option.text) === wanted);
  if (column.type === "rating") {
    if (text.startsWith("=")) return { options: linkOptions(text), at: -1 };
    const { scale, category } = scaleFor(sheet, column);
    const options = classOptions(scale, category);
    const named = /^\p{L}/u.test(wanted)
      ? scale.findIndex(({ id, name }) => [id, name ?? ""].some((each) => fold(each).startsWith(wanted)))
      : -1;
    return { options, at: exact(options) < 0 ? named : exact(options) };
  }
  if (column.type === "choice") {
    const options = fitting(wordOptions(choicesFor(sheet, column)), typed);
    return {
      options,
      at: isTyped && wanted && fold(options[0]?.text ?? "").startsWith(wanted) ? 0 : exact(options),
    };
  }
  if (column.type === "reference") {
    const options = itemOptions(["sif"], typed);
    return { options, at: exact(options) };
  }
  if (column.type === "list") return listSuggestions(column, text);
  if (column.type === "prose" && (!isTyped || wanted.length < SHORTEST_PROSE)) return { options: [], at: -1 };
  const usual = { parameter: usualParameters(), harm: sheet.scales?.harms }[column.key] ?? [];
  const known = wordOptions(
    [...sheet.all.map(column.read), ...usual].filter((each) => each && each !== text),
  );
  return { options: fitting(known, typed).slice(0, column.type === "prose" ? 6 : 20), at: -1 };
}

/**
 * The guidewords that have a meaning for the row's parameter come first.
 * @param {Sheet} sheet
 * @param {Column} column
 */
function choicesFor({ row }, { key }) {
  if (key === "sil") return SILS;
  const parameter = typeof row?.data?.parameter === "string" ? fold(row.data.parameter) : "";
  const apt =
    key === "guideword" && Object.hasOwn(catalogue.guidewords, parameter)
      ? catalogue.guidewords[parameter]
      : [];
  return [...apt, ...(choicesOf(key) ?? [])];
}

/**
 * Only an id typed in full is linked unasked: a link can earn credit, so it must be meant.
 * @param {Column} column
 * @param {string} line
 */
function listSuggestions({ key }, line) {
  if (study.items.has(line.split(":")[0].trim()) && line.includes(":")) return { options: [], at: -1 };
  const found = itemOptions(LINKED[key === "actions" ? "actions" : "safeguards"], line);
  const listed = key === "actions" ? found.filter((option) => line.trim() && !option.prepare) : found;
  const options = listed.map((option) => ({
    ...option,
    label: option.label ?? option.text,
    text: lineOf(option.text),
  }));
  return { options, at: listed.findIndex((option) => !option.prepare && fold(option.text) === fold(line)) };
}
