// The report's blocks, on the page. Ids lead to their items, and figures open their working.

import { h } from "../core/dom.js";
import { link } from "../core/routes.js";
import { study } from "../core/study.js";
import { counted } from "../core/words.js";
import { openDialog } from "./dialog.js";
import { picture } from "./drawing.js";
import { withLabels } from "./messages.js";
import { figure } from "./working.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Remote} from "../core/api.js" */

/**
 * @param {any[]} list
 * @returns {Child}
 */
export function blocks(list, level = 2) {
  return list.map((block) => {
    switch (block.type) {
      case "section":
        return h(
          "section",
          null,
          h(`h${Math.min(level, 4)}`, null, block.title),
          blocks(block.blocks, level + 1),
        );
      case "table":
        return table(block);
      case "callout":
        return callout(block.tone, block.title, withLabels(block.text ?? ""));
      case "bullets":
        return h(
          "ul",
          null,
          block.items.map((/** @type {string} */ text) => h("li", null, withLabels(text))),
        );
      case "figure":
        return drawing(block);
      default:
        return block.text && h("p", { class: block.style }, withLabels(block.text));
    }
  });
}

/**
 * The drawings first, so that they are in sight while the item is edited.
 * @param {any[]} list
 */
export function figuresFirst(list) {
  /** @type {any[]} */
  const figures = [];
  /** @type {(some: any[]) => any[]} */
  const without = (some) => {
    figures.push(...some.filter(({ type }) => type === "figure"));
    const rest = some.filter(({ type }) => type !== "figure");
    return rest
      .map((block) => (block.blocks ? { ...block, blocks: without(block.blocks) } : block))
      .filter((block) => block.blocks?.length !== 0);
  };
  const rest = without(list);
  return [...figures, ...rest];
}

/**
 * @param {string} tone
 * @param {Child} title
 * @param {Child} [text]
 */
export const callout = (tone, title, text) =>
  h(".callout", { class: tone }, h("strong", null, title), text && h("p", null, text));

/** @param {{svg: string, caption: string}} block */
function drawing({ svg, caption }) {
  const onclick = () =>
    openDialog(caption.split(/[.:]\s/)[0], () => h(".enlarged", null, picture(svg, caption)), true);
  const image = h("button.picture", { type: "button", title: "Enlarge", onclick }, picture(svg, caption));
  return h("figure", null, image, h("figcaption", null, caption));
}

/** @param {any} block */
function table({ columns, rows, caption, style, more }) {
  const hasHead = !["facts", "grid"].includes(style);
  const heads = columns.map((/** @type {any} */ column) => h("th", { class: column.align }, column.title));
  const lines = rows.map((/** @type {any[]} */ row) =>
    h(
      "tr",
      null,
      row.map((each, at) => !each.covered && cell(each, columns[at].align)),
    ),
  );
  return h(
    ".scroll",
    null,
    h(
      "table.data",
      { class: style },
      caption && h("caption", null, caption),
      hasHead && h("thead", null, h("tr", null, heads)),
      h("tbody", null, lines),
    ),
    more > 0 && h("p.note", null, `The report has ${counted(more, "more row")}.`),
  );
}

/**
 * @param {any} each
 * @param {string} align
 */
function cell(each, align) {
  const text = each.struck ? h("s", null, each.text) : each.text;
  const leads = study.items.has(each.link) ? link(each.link, text) : text;
  return h(
    "td",
    {
      class: [
        align,
        each.tone,
        each.strong && "strong",
        align === "right" && !each.note && each.text?.length < 18 && "nowrap",
      ],
      rowspan: each.row_span,
      colspan: each.column_span,
      style: { background: each.fill },
    },
    each.working ? figure(text, { handle: each.working }) : leads,
    each.note && h("small", null, each.note),
  );
}

/**
 * What the server computed. It fades while it is older than the study.
 * @param {Remote} remote
 * @param {(data: any) => Child} draw
 */
export function whenComputed(remote, draw) {
  const body = remote.error
    ? callout("bad", remote.error)
    : remote.data
      ? draw(remote.data)
      : h("p.note.late", null, "Computing…");
  return h(
    ".computed",
    { class: remote.isOld && remote.data && "old", "aria-busy": `${remote.isOld}` },
    body,
  );
}
