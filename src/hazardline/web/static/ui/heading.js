// The frame that pages share.

import { button, h } from "../core/dom.js";
import { go } from "../core/routes.js";
import { remove } from "../core/edits.js";
import { kindOf, nameOf } from "../core/study.js";
import { turnIntoFunction } from "./conversion.js";
import { askToDelete, askToRename, duplicate, labelOfKind } from "./items.js";
import { showWorking } from "./working.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Item} from "../core/types.js" */

/**
 * @param {string} title
 * @param {Child} tools
 * @param {...Child} body
 */
export function page(title, tools, ...body) {
  const head = h("header.page-head", null, h("h1", null, title), h("span.intent"), tools);
  return h(".page", { key: title }, head, h(".page-body", null, body));
}

/** @param {Item} item */
export function itemButtons(item) {
  const kind = kindOf(item.kind);
  if (item.keptIn || kind?.single) return null;
  const deleted = () => {
    remove(item.id);
    go(item.kind === "action" ? "#/actions" : `#/list/${item.kind}`);
  };
  return h(
    ".tools",
    null,
    item.kind === "safeguard" && button("Make it a safety function", () => turnIntoFunction(item.id)),
    button("Rename…", () => askToRename(item)),
    !kind?.nested && button("Duplicate", () => duplicate(item)),
    button("Delete", () => askToDelete([item.id], deleted)),
  );
}

/** @param {Item} item */
export function itemHeading(item) {
  return h(
    "header.page-head",
    null,
    h("h1", null, item.id),
    h("a.kind", { href: `#/list/${item.kind}` }, labelOfKind(item.kind)),
    h("span.intent", null, nameOf(item)),
    Object.keys(item.shown).length > 0 && button("Working", () => showWorking({ path: item.id })),
    itemButtons(item),
  );
}

/**
 * @param {Child} title
 * @param {Child} hint
 * @param {...Child} body
 */
export const panel = (title, hint, ...body) =>
  h("section.panel", null, h("h2", null, title, hint && h("small", null, hint)), body);
