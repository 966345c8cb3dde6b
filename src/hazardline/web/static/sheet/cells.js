// What a worksheet's cells show.

import { dig, isFields, listOf } from "../core/data.js";
import { h } from "../core/dom.js";
import { addressOf } from "../core/routes.js";
import { nameOf, study } from "../core/study.js";
import { figure } from "../ui/working.js";
import { lineOf } from "./lists.js";
import { lopasByRow } from "./lopa.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Column} from "./columns.js" */
/** @import {Item} from "../core/types.js" */

/**
 * The findings at a column's field.
 * @param {Item} row
 * @param {Column} column
 */
export function findingsAt({ findings = [] }, { type, path }) {
  if (type === "computed") return [];
  const agrees = (/** @type {import("../core/types.js").Path} */ at) =>
    at.length > 0 && at.every((step, depth) => depth >= path.length || step === "" || step === path[depth]);
  return findings.filter((found) => agrees(found.path));
}

/**
 * @param {Item} row
 * @param {Column} column
 */
export const fillOf = (row, { key }) =>
  (key === "=risk" ? row.now : key === "=after" ? row.after : undefined)?.[3];

/**
 * @param {Item} row
 * @param {Column} column
 * @returns {Child}
 */
export function content(row, column) {
  if (column.type === "list") return listed(row, column);
  const text = column.read(row);
  if (column.type === "computed") {
    const result = column.path[0] in row.shown ? `${row.id}/${column.path[0]}` : row.id;
    const opener = text && figure(text, { path: result });
    if (opener) opener.props.tabindex = -1;
    return [
      opener,
      column.key === "=risk" && row.shown.risk && row.shown.score && h("small", null, row.shown.score),
    ];
  }
  if (column.path.at(-1) !== "likelihood") return text;
  const rated = column.path.length > 1 ? row.after?.[0] : row.shown.likelihood;
  return rated && text && rated !== text && !row.pending ? [rated, h("small", { title: text }, text)] : text;
}

/**
 * @param {Item} row
 * @param {Column} column
 */
function listed(row, { key }) {
  const lines = listOf(dig(row.data, [key])).map((entry, at) => {
    const item = typeof entry === "string" ? study.items.get(entry) : undefined;
    const action = key === "actions" && (item?.data ?? (isFields(entry) ? entry : {}));
    const standing = action
      ? [action.owner, action.due, action.status].filter((each) => typeof each === "string").join(" · ")
      : "";
    const why = key === "safeguards" && item && !row.pending && row.uncounted?.[at];
    const link = item && h("a", { href: addressOf(item.id), tabindex: -1 }, item.id);
    return h(
      "li",
      { class: why && "uncounted" },
      link ? [link, " ", nameOf(item)] : lineOf(entry),
      (why || standing) && h("small", null, why ? `Not counted: ${why}` : standing),
    );
  });
  const lopa = key === "safeguards" && lopasByRow().get(row.id);
  return [
    h("ul", null, lines),
    lopa &&
      h(
        "a.tag",
        { href: addressOf(lopa), tabindex: -1, title: "Its LOPA" },
        /lopa/i.test(lopa) ? lopa : `LOPA ${lopa}`,
      ),
  ];
}
