// What a worksheet's cells show.

import { dig, isFields, listOf } from "../core/data.js";
import { h } from "../core/dom.js";
import { addressOf } from "../core/routes.js";
import { nameOf, study } from "../core/study.js";
import { worstOf } from "../ui/findings.js";
import { figure } from "../ui/working.js";
import { lineOf } from "./lists.js";
import { lopasByRow } from "./lopa.js";

/** @import {Child, Spec} from "../core/dom.js" */
/** @import {Column} from "./columns.js" */
/** @import {Item} from "../core/types.js" */

/** @type {WeakMap<Item, Map<string, {facts: unknown[], spec: Spec}>>} */
const drawn = new WeakMap();

/**
 * A cell is described anew only when something that it shows has changed, and is otherwise not patched.
 * @param {Item} row
 * @param {Column} column
 * @param {{isCursor: boolean, isSelected: boolean, rows: number}} state
 */
export function cellOf(row, column, { isCursor, isSelected, rows }) {
  const { key, type, width } = column;
  const linked =
    type === "list"
      ? [lopasByRow().get(row.id), ...listOf(row.data?.[key]).map((id) => study.items.get(id))]
      : [];
  const [facts, cells] = [[isCursor, isSelected, rows, width, ...linked], drawn.get(row) ?? new Map()];
  const last = cells.get(key);
  if (last && facts.every((fact, at) => fact === last.facts[at])) return last.spec;
  const props = {
    key,
    id: isCursor && "cursor",
    role: "gridcell",
    rowspan: rows > 1 && rows,
    class: [type, width < 4 && "narrow", isSelected && "selected", worstOf(findingsAt(row, column))],
    "data-column": key,
    style: { "background-color": fillOf(row, column) },
  };
  const spec = h("td", props, h("div", null, content(row, column)));
  drawn.set(row, cells.set(key, { facts, spec }));
  return spec;
}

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
const fillOf = (row, { key }) => (key === "=risk" ? row.now : key === "=after" ? row.after : undefined)?.[3];

/**
 * @param {Item} row
 * @param {Column} column
 * @returns {Child}
 */
function content(row, column) {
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
  return rated && text && rated !== text && !row.pending
    ? [rated, h("small", { title: text }, (column.path.length === 1 && row.shown.frequency) || text)]
    : text;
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
      ? [action.owner, action.due, action.status]
          .filter((each) => typeof each === "string")
          .join(" · ")
          .replace(/(?<=\d)-(?=\d)/g, "‑")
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
