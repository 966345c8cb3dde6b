// The classes of likelihood and severity, and the frequency that is tolerable at each severity.

import { THRESHOLDS } from "../core/classes.js";
import { dig, fieldsOf, freeName, namesIn, put, putOrClear } from "../core/data.js";
import { button, h, signButton } from "../core/dom.js";
import { change, dataOf } from "../core/edits.js";
import { capital, labelOf } from "../core/words.js";
import { nameInput } from "../forms/collections.js";
import { Slot } from "../forms/slot.js";
import { panel } from "../ui/heading.js";
import { cellInput, isUnsettled, slotAt, table, withPreset } from "./cells.js";

/** @import {Raw, Scales} from "../core/types.js" */

/**
 * @param {Scales} scales
 * @param {"likelihood" | "severity"} which
 * @param {boolean} isOwn
 */
export function scale(scales, which, isOwn) {
  const categories = which === "severity" ? scales.categories : [];
  const keys = /** @type {("name" | "description" | "from" | "weight")[]} */ ([
    "name",
    ...(categories.length && !scales[which].some((each) => each.description) ? [] : ["description"]),
    ...(which === "likelihood" ? ["from"] : []),
    ...(scales.scored ? ["weight"] : []),
  ]);
  const lines = scales[which].map((each, at) =>
    h(
      "tr",
      { key: each.id },
      h("td.strong.class-id", null, isOwn ? nameInput(classes(scales, which), each.id) : each.id),
      keys.map((key) =>
        cellInput(scales, [which, each.id, key], each[key], `${labelOf(key)} of ${which} ${each.id}`),
      ),
      categories.map((name) =>
        cellInput(
          scales,
          [which, each.id, "descriptions", name],
          new Map(each.descriptions).get(name),
          `${name} at severity ${each.id}`,
        ),
      ),
      isOwn &&
        h(
          "td.end",
          null,
          signButton("×", `Remove ${which} ${each.id}`, () => resize(scales, which, at), {
            disabled: isUnsettled(),
          }),
        ),
    ),
  );
  const heads = ["Class", ...keys.map(labelOf), ...categories.map(capital), ...(isOwn ? [""] : [])];
  const adding =
    isOwn &&
    button("Add a class", () => resize(scales, which, null), { class: "quiet", disabled: isUnsettled() });
  return h("div", { "data-slot": slotAt([which]).key }, panel(capital(which), adding, table(heads, lines)));
}

/**
 * The classes of a scale, though they may be written as a list of ids.
 * @param {Scales} scales
 * @param {"likelihood" | "severity"} which
 */
function classes(scales, which) {
  return new Slot("criteria", [which], (data) => withPreset(scales, data)[which], slotAt([which]).write);
}

/**
 * Remove a class, or add a greatest one, whose cells start as its neighbour's.
 * @param {Scales} scales
 * @param {"likelihood" | "severity"} which
 * @param {number | null} gone
 */
function resize(scales, which, gone) {
  let data = withPreset(scales);
  const id = gone === null ? freeName(data[which], "") : scales[which][gone].id;
  /** @type {<T>(list: T[], last: T) => T[]} */
  const resized = (list, last) => (gone === null ? [...list, last] : list.filter((_, at) => at !== gone));
  data = put(data, [which, id], gone === null ? {} : null);
  for (const { path, cells } of scales.matrices.filter((each) => dig(data, each.path))) {
    /** @type {[string, Raw][]} */
    const rows = scales.likelihood.map((each, at) => [
      each.id,
      which === "severity" ? resized(cells[at], cells[at][cells[at].length - 1]) : cells[at],
    ]);
    data = put(
      data,
      path,
      fieldsOf((which === "likelihood" ? resized(rows, [id, cells.at(-1)]) : rows).reverse()),
    );
  }
  // A rule that held from this class on holds from the next, or else from what is now the greatest.
  if (gone !== null && data[THRESHOLDS[which]] === id)
    data = put(data, [THRESHOLDS[which]], (scales[which][gone + 1] ?? scales[which][gone - 1])?.id);
  if (which === "severity")
    for (const name of scales.categories)
      data = putOrClear(
        data,
        ["tolerable", name, id],
        gone === null ? dig(data, ["tolerable", name, id]) : null,
      );
  change("criteria", data);
}

/** @param {Scales} scales */
export function tolerable(scales) {
  const categories = [...new Set([...scales.categories, ...namesIn(dataOf("criteria")?.tolerable)])];
  const inEffect = (/** @type {string} */ name, /** @type {string} */ id) =>
    scales.tolerable.find((each) => each[0] === name && each[1] === id)?.[2];
  const lines = categories.map((name) =>
    h(
      "tr",
      null,
      h("td.strong", null, capital(name)),
      scales.severity.map(({ id }) =>
        cellInput(
          scales,
          ["tolerable", name, id],
          inEffect(name, id),
          `Tolerable frequency for ${name} at severity ${id}`,
        ),
      ),
    ),
  );
  const heads = ["Category", ...scales.severity.map(({ id }) => `Severity ${id}`)];
  return (
    categories.length > 0 &&
    panel("Tolerable frequencies", "Such as 1e-5 /yr. A LOPA takes its own from here", table(heads, lines))
  );
}
