import { h } from "../core/dom.js";
import { describeClass } from "../forms/options.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Matrix, RatingClass, Scales} from "../core/types.js" */

/** @type {Record<string, string>} */
const SIL_FILLS = {
  "below SIL 1": "#f3f5f8",
  "SIL 1": "#e6eff8",
  "SIL 2": "#c9dcf0",
  "SIL 3": "#a5c5e6",
  "SIL 4": "#84aedb",
  "more layers": "#e8847a",
};

/**
 * With the most frequent class at the top.
 * @param {Scales} scales
 * @param {Matrix} matrix
 * @param {(likelihood: number, severity: number) => Child} cell
 */
export function matrixTable({ likelihood, severity, levels }, { path, cells }, cell) {
  const fill = (/** @type {string} */ name) =>
    path[0] === "matrix" ? levels.find((level) => level.name === name)?.fill : SIL_FILLS[name];
  const head = (/** @type {RatingClass[]} */ scale, /** @type {number} */ at) =>
    h("th", { title: describeClass(scale, at) }, scale[at].id);
  const lines = likelihood.map((_, down) =>
    h(
      "tr",
      null,
      down === likelihood.length - 1 &&
        h("th.axis.upright", { rowspan: likelihood.length }, h("span", null, "Likelihood")),
      head(likelihood, down),
      severity.map((_each, across) =>
        h("td", { style: { background: fill(cells[down][across]) } }, cell(down, across)),
      ),
    ),
  );
  return h(
    "table.risk-matrix",
    null,
    h(
      "colgroup",
      null,
      h("col.axis"),
      h("col", {
        style: { width: `${1.4 + 0.5 * Math.min(14, Math.max(...likelihood.map(({ id }) => id.length)))}em` },
      }),
    ),
    h(
      "tbody",
      null,
      lines.reverse(),
      h(
        "tr",
        null,
        h("th", { colspan: 2 }),
        severity.map((_, across) => head(severity, across)),
      ),
      h("tr", null, h("th", { colspan: 2 }), h("th.axis", { colspan: severity.length }, "Severity")),
    ),
  );
}
