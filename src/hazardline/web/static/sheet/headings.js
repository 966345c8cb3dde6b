// What the headings of pasted cells stand for.

import { fold } from "../core/words.js";
import { ONE_SEVERITY } from "./columns.js";

/** @import {Column} from "./columns.js" */
/** @import {Sheet} from "./sheet.js" */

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
export function actionFields(headings, columns) {
  const actions = columns.findIndex((column) => column?.key === "actions");
  const keys = headings.map((heading, at) => {
    const key = Object.keys(OF_ACTIONS).find((each) => OF_ACTIONS[each].test(fold(heading)));
    return actions >= 0 && (key !== "status" || at > actions) ? key : undefined;
  });
  return firsts(keys);
}

/**
 * Only the first of each. A second S and L are the rating after the actions, and must not take the place of
 * the rating as things stand.
 * @template T
 * @param {(T | undefined)[]} list
 */
const firsts = (list) => list.map((each, at) => (list.indexOf(each) === at ? each : undefined));

/**
 * The columns that a first line names, if it is a line of headings.
 * @param {Sheet} sheet
 * @param {string[]} line
 */
export function headed(sheet, line) {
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
  if (words < 2 || named.filter(Boolean).length * 3 < line.length) return null;
  // Beside one severity, a P is the probability and not the harm to property.
  const hasOne = named.some((column) => column?.key === "severity");
  const isCategory = (/** @type {Column | undefined} */ column) => column?.path.at(-2) === "severity";
  return firsts(
    named.map((column, at) => (hasOne && isCategory(column) && line[at].length < 3 ? undefined : column)),
  );
}
