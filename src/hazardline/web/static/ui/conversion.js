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
 * @param {() => void} [also] Done in the same step.
 */
export function turnIntoFunction(id, also) {
  const data = dataOf(id);
  const written = namesIn(data).filter((key) => !isEmpty(dig(data, [key])));
  const lost = written.filter((key) => !KEPT.includes(key));
  const act = () => {
    together(() => {
      remove(id);
      add("sif", id, fieldsOf(written.filter((key) => KEPT.includes(key)).map((key) => [key, data[key]])));
      also?.();
      for (const lopa of itemsOf("lopa").filter((each) => each.data?.sif === id)) dropLayer(lopa.id, id);
    });
    tell(`${id} is a safety function now. Ctrl+Z makes it a safeguard again.`);
  };
  if (!lost.length) return act();
  const body = [
    h("p", null, "A function's PFD comes from its design or its target, so it will not have these:"),
    h(
      "ul",
      null,
      lost.map((key) => h("li", null, `${labelOf(key)}: ${inWords(dig(data, [key]))}`)),
    ),
  ];
  openDialog(`Make ${id} a safety function?`, () => question(body, "Make it a function", act));
}

/**
 * A LOPA's function is not also one of its layers.
 * @param {string} lopa
 * @param {string} id
 */
function dropLayer(lopa, id) {
  let data = dataOf(lopa);
  const causes = namesIn(data.causes).map((name) => ["causes", name, "layers"]);
  for (const path of [["layers"], ["mitigation"], ...causes]) {
    const layers = listOf(dig(data, path));
    const rest = layers.filter((layer) => layer !== id);
    if (rest.length < layers.length) data = putOrClear(data, path, rest);
  }
  change(lopa, data);
}
