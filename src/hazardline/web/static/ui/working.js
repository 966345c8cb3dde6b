// The working behind a number, down to the fields that it came from.

import { ask, messageOf } from "../core/api.js";
import { button, h } from "../core/dom.js";
import { link } from "../core/routes.js";
import { nameOf, study } from "../core/study.js";
import { labelOf } from "../core/words.js";
import { openDialog, tell } from "./dialog.js";

/** @import {Child} from "../core/dom.js" */
/** @typedef {{path: string} | {handle: string}} Target A result as "ID/name", or a figure that the server named. */

/**
 * A computed value that opens its working.
 * @param {Child} text
 * @param {Target} target
 */
export const figure = (text, target) =>
  button(text, () => showWorking(target), { class: "figure", title: "Show the working" });

/** @param {Target} target */
export async function showWorking(target) {
  try {
    const found = await ask("working", target);
    openDialog(`Working: ${found.item}`, () => working(found), true);
  } catch (error) {
    tell(messageOf(error));
  }
}

/** @param {any} found */
function working({ results, parts }) {
  const answers = results
    .slice(0, 12)
    .map((/** @type {string[]} */ [name, text]) =>
      h("div", null, h("dt", null, name.split("/").map(labelOf).join(" › ")), h("dd", null, text)),
    );
  const none = h(
    "p.note",
    null,
    "This is taken as it is written, or read from the criteria. Nothing is calculated.",
  );
  return h(".working", null, h("dl.answers", null, answers), parts.length ? parts.map(part) : none);
}

/** @param {any} each */
function part({ item, variant, inputs, lines, reasons }) {
  const steps = lines.map((/** @type {any} */ line) =>
    row(
      line.label,
      [line.formula || line.numbers, line.formula && line.numbers && h("small", null, `= ${line.numbers}`)],
      line.result,
      line.note,
    ),
  );
  const givens = inputs.map((/** @type {any} */ input) => {
    const [id, ...path] = input.path?.split("/") ?? [];
    const origin = [id ? link(id, [id, ...path].join(" › "), path) : null, h("small", null, input.source)];
    return row(input.label, origin, input.value, input.uncertainty);
  });
  return h(
    "section",
    null,
    h("h3", null, link(item), " ", nameOf(study.items.get(item)), variant && ` (for ${variant})`),
    reasons.length > 0 &&
      h(
        "ul",
        null,
        reasons.map((/** @type {string} */ reason) => h("li", null, reason)),
      ),
    h("table.data", null, group("Inputs", givens), group("Steps", steps)),
  );
}

/**
 * @param {string} title
 * @param {Child[]} rows
 */
const group = (title, rows) =>
  rows.length > 0 && h("tbody", null, h("tr", null, h("th", { colspan: 3 }, title)), rows);

/**
 * @param {string} label
 * @param {Child} middle
 * @param {string} value
 * @param {string | null} note
 */
function row(label, middle, value, note) {
  return h(
    "tr",
    null,
    h("td", null, label, h("small", null, note)),
    h("td", null, middle),
    h("td.right.strong", null, value),
  );
}
