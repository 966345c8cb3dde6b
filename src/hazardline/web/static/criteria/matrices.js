// The criteria's matrices, whose cells are chosen in place.

import { rankOf } from "../core/classes.js";
import { dig, fieldsOf, namesIn, put } from "../core/data.js";
import { h, select } from "../core/dom.js";
import { change, dataOf } from "../core/edits.js";
import { study } from "../core/study.js";
import { labelOf } from "../core/words.js";
import { SILS } from "../forms/options.js";
import { panel } from "../ui/heading.js";
import { matrixTable } from "../ui/matrix.js";
import { ownersOfCriteria, slotAt, withPreset } from "./cells.js";

/** @import {Matrix, Raw, Scales} from "../core/types.js" */

/**
 * @param {Scales} scales
 * @param {Matrix} shown
 */
export function matrix(scales, shown) {
  const { path, cells } = shown;
  const choices = path[0] === "matrix" ? scales.levels.map(({ name }) => name) : SILS;
  const cell = (/** @type {number} */ down, /** @type {number} */ across) => {
    const { id } = scales.likelihood[down];
    const pending = dig(dataOf("criteria"), [...path, id]);
    const row = study.items.get("criteria")?.pending && Array.isArray(pending) ? pending : cells[down];
    const choose = (/** @type {string} */ word) => {
      // A matrix that follows from scores has no rows to lay one over, so it is written out whole.
      const whole = rowsOf(scales, cells);
      const data = withPreset(scales);
      change(
        "criteria",
        put(dig(data, path) ? data : put(data, path, whole), [...path, id], put(row, [across], word)),
      );
    };
    const label = `${titleOf(path)}: likelihood ${id}, severity ${scales.severity[across].id}`;
    return select(row[across], choices, choose, {
      "aria-label": label,
      class: row[across] === "none" && "blank",
    });
  };
  return h(
    "div",
    { "data-slot": slotAt(path).key },
    panel(
      titleOf(path),
      path[0] === "matrix" && "Click a cell to change it",
      matrixTable(scales, shown, cell),
    ),
  );
}

/**
 * A matrix as it is written, with the most frequent class first.
 * @param {Scales} scales
 * @param {string[][]} cells
 */
export const rowsOf = ({ likelihood }, cells) =>
  fieldsOf(likelihood.map(({ id }, at) => /** @type {[string, Raw]} */ ([id, cells[at]])).reverse());

/** @param {string[]} path */
function titleOf([name, step]) {
  if (name === "barrier_matrix") return `SIL with ${step} ${step === "1" ? "barrier" : "barriers"}`;
  return name === "escalation_matrix"
    ? `SIL at an escalation of up to ${step}`
    : name === "matrix"
      ? "Risk matrix"
      : labelOf(name);
}

/**
 * Make every matrix that is written fit a scale that has gained or lost a class.
 * @param {"likelihood" | "severity"} which
 * @param {(list: any[]) => any[]} resized Does to a list what was done to the scale.
 * @param {string[]} ids Of its classes now.
 */
export function resizeMatrices(which, resized, ids) {
  for (const owner of ownersOfCriteria()) {
    const { likelihood = [], matrices = [] } = owner.item?.scales ?? {};
    for (const { path, cells } of matrices) {
      const slot = path.reduce((outer, key) => outer.at(key), owner);
      // A worksheet may give only the rows in which it differs.
      const given = namesIn(slot.value).map((key) => rankOf(likelihood, key));
      const rows = cells.map((row, at) => given.includes(at) && (which === "severity" ? resized(row) : row));
      const [keys, now] =
        which === "severity" ? [likelihood.map(({ id }) => id), rows] : [ids, resized(rows)];
      const pairs = keys
        .map((id, at) => /** @type {[string, Raw]} */ ([id, now[at]]))
        .filter(([, row]) => row);
      if (given.length) slot.set(pairs.length ? fieldsOf(pairs.reverse()) : null);
    }
  }
}
