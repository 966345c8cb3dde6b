// A trip is first noted in a worksheet as a safeguard, and only later found to be a safety function.

import { dig, fieldsOf, inWords, isEmpty, listOf, namesIn, putOrClear } from "../core/data.js";
import { h } from "../core/dom.js";
import { add, change, dataOf, remove, together } from "../core/edits.js";
import { itemsOf } from "../core/study.js";
import { labelOf } from "../core/words.js";
import { openDialog, question, tell } from "./dialog.js";

const KEPT = ["name", "uses", "notes", "source", "unresolved", "extra"];

/**
 * The function has the safeguard's id, so all that named the one names the other.
 * @param {string} id
 * @param {string} [chooser] A LOPA that takes it as its function in the same step.
 */
export function turnIntoFunction(id, chooser) {
  const data = dataOf(id);
  const written = namesIn(data).filter((key) => !isEmpty(dig(data, [key])));
  const lost = written.filter((key) => !KEPT.includes(key));
  const lopas = itemsOf("lopa").filter((each) => each.id === chooser || each.data?.sif === id);
  const widened = lopas.flatMap((lopa) => causesWithout(lopa.id, id).map((name) => `${lopa.id}: ${name}`));
  const act = () => {
    together(() => {
      remove(id);
      add("sif", id, fieldsOf(written.filter((key) => KEPT.includes(key)).map((key) => [key, data[key]])));
      for (const lopa of lopas) takeAsFunction(lopa.id, id);
    });
    tell(`${id} is a safety function now. Ctrl+Z makes it a safeguard again.`);
  };
  if (!lost.length && !widened.length) return act();
  const body = [
    warning(
      "A LOPA's function is credited against all its causes, and these do not have it as a layer. " +
        "If it does not stop one of them, give that cause a LOPA of its own.",
      widened,
    ),
    warning(
      "A function's PFD comes from its design or its target, so it will not have these:",
      lost.map((key) => `${labelOf(key)}: ${inWords(dig(data, [key]))}`),
    ),
  ];
  openDialog(`Make ${id} a safety function?`, () => question(body, "Make it a function", act));
}

/**
 * @param {string} text
 * @param {string[]} lines
 */
const warning = (text, lines) =>
  lines.length > 0 && [
    h("p", null, text),
    h(
      "ul",
      null,
      lines.map((line) => h("li", null, line)),
    ),
  ];

/**
 * The causes of a LOPA that a safeguard is not credited against.
 * @param {string} lopa
 * @param {string} id
 */
function causesWithout(lopa, id) {
  const data = dataOf(lopa);
  const isIn = (/** @type {string[]} */ path) => listOf(dig(data, path)).includes(id);
  if (isIn(["layers"]) || isIn(["mitigation"])) return [];
  return namesIn(data.causes).filter((name) => !isIn(["causes", name, "layers"]));
}

/**
 * A LOPA's function is not also one of its layers.
 * @param {string} lopa
 * @param {string} id
 */
function takeAsFunction(lopa, id) {
  let data = putOrClear(dataOf(lopa), ["sif"], id);
  const causes = namesIn(data.causes).map((name) => ["causes", name, "layers"]);
  for (const path of [["layers"], ["mitigation"], ...causes]) {
    const layers = listOf(dig(data, path));
    const rest = layers.filter((layer) => layer !== id);
    if (rest.length < layers.length) data = putOrClear(data, path, rest);
  }
  change(lopa, data);
}
