// The risk levels.

import { dig, freeName, namesIn, put } from "../core/data.js";
import { button, checkbox, h, signButton } from "../core/dom.js";
import { change, dataOf, together } from "../core/edits.js";
import { nameInput } from "../forms/collections.js";
import { tell } from "../ui/dialog.js";
import { panel } from "../ui/heading.js";
import { cellInput, isUnsettled, ownersOfCriteria, slotAt, table, withPreset } from "./cells.js";
import { rowsOf } from "./matrices.js";

/** @import {Path, Raw, Scales} from "../core/types.js" */

/**
 * @param {Scales} scales
 * @param {boolean} isOwn
 */
export function levels(scales, isOwn) {
  const set = (/** @type {Path} */ path, /** @type {Raw} */ value) =>
    change("criteria", put(withPreset(scales), ["levels", ...path], value));
  const byScore = scales.levels.some((level) => level.up_to) && !dataOf("criteria")?.matrix;
  const lines = scales.levels.map(({ name, fill, action, description, up_to: upTo }) => {
    const onchange = (/** @type {any} */ event) => set([name, "colour"], event.target.value);
    return h(
      "tr",
      { key: name },
      h(
        "td.nowrap.level",
        null,
        h("input", {
          type: "color",
          key: fill,
          created: (/** @type {HTMLInputElement} */ input) => (input.value = fill),
          onchange,
          "aria-label": `Colour of ${name}`,
        }),
        isOwn ? nameInput(slotAt(["levels"]), name) : name,
      ),
      h(
        "td.centre",
        null,
        checkbox(null, action, (on) => set([name, "action"], on ? "yes" : "no"), {
          "aria-label": `${name} demands action`,
        }),
      ),
      byScore && cellInput(scales, ["levels", name, "up_to"], upTo, `Highest score of ${name}`),
      cellInput(scales, ["levels", name, "description"], description, `Description of ${name}`),
      isOwn &&
        h(
          "td.end",
          null,
          signButton("×", `Remove level ${name}`, () => removeLevel(name), {
            disabled: isUnsettled(),
          }),
        ),
    );
  });
  const heads = [
    "Level",
    "Demands action",
    ...(byScore ? ["Score up to"] : []),
    "Description",
    ...(isOwn ? [""] : []),
  ];
  const adding =
    isOwn && button("Add a level", () => addLevel(scales), { class: "quiet", disabled: isUnsettled() });
  return h("div", { "data-slot": slotAt(["levels"]).key }, panel("Risk levels", adding, table(heads, lines)));
}

/**
 * A highest one, which no cell has yet.
 * @param {Scales} scales
 */
function addLevel(scales) {
  const data = withPreset(scales);
  const name = freeName(data.levels, "level");
  const cells = scales.matrices.find(({ path }) => path[0] === "matrix")?.cells;
  const whole = rowsOf(scales, cells ?? scales.likelihood.map(() => scales.severity.map(() => name)));
  const asksFurther = namesIn(data.levels).some((each) => dig(data.levels, [each, "further_analysis"]));
  const level = { action: "yes", ...(asksFurther && { further_analysis: "yes" }) };
  change("criteria", put(data.matrix ? data : put(data, ["matrix"], whole), ["levels", name], level));
}

/** @param {string} name */
function removeLevel(name) {
  const owners = ownersOfCriteria();
  const user = owners.find(({ item }) =>
    item?.scales?.matrices.some(({ path, cells }) => path[0] === "matrix" && cells.flat().includes(name)),
  );
  const whose = user?.id === "criteria" ? "" : ` of ${user?.id}`;
  if (user) return tell(`The risk matrix${whose} has cells that are ${name}. Give them another level first.`);
  together(() => owners.forEach((owner) => owner.at("levels").at(name).set(null)));
}
