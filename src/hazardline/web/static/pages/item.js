// One item: its form on the left, and on the right what is computed from it.

import { textsIn } from "../core/data.js";
import { h } from "../core/dom.js";
import { link } from "../core/routes.js";
import { computed, kindOf, study, unwrittenSection } from "../core/study.js";
import { labelOf } from "../core/words.js";
import { field, fields } from "../forms/form.js";
import { Slot } from "../forms/slot.js";
import { worksheetPage } from "../sheet/page.js";
import { blocks, callout, figuresFirst, whenComputed } from "../ui/blocks.js";
import { findingList, findingsOf } from "../ui/findings.js";
import { itemHeading, page, panel } from "../ui/heading.js";
import { userList } from "../ui/items.js";
import { figure } from "../ui/working.js";
import { criteriaPage } from "../criteria/page.js";
import { eventTreeEditor } from "./event-tree.js";
import { faultTreeEditor } from "./fault-tree.js";
import { lopaForm } from "./lopa.js";
import { sifForm } from "./sif.js";
import { teamPage } from "./team.js";
import { choose } from "./tree-canvas.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Route} from "../core/routes.js" */
/** @import {Item, Path} from "../core/types.js" */

/**
 * On a tree, the node that holds a field must be chosen before the field can be shown.
 * @param {Item} item
 * @param {Path} path
 */
export function arriveAt(item, path) {
  if (item.kind === "gate" && item.parent) choose(item.parent, item.id);
  else if (item.kind === "fault_tree" && path.length) choose(item.id, null);
  else if (item.kind === "event_tree" && path.length)
    choose(item.id, path.filter((_, at) => path[at - 1] === "branches").join("/"));
}

/** @param {Route} asked */
export function itemPage(asked) {
  const named = study.items.get(asked.name) ?? unwrittenSection(asked.name);
  const item = (named?.keptIn ? named : study.items.get(named?.parent ?? "")) ?? named;
  if (!item)
    return page(
      asked.name,
      null,
      h(
        "p.empty",
        null,
        study.findings.some(({ severity }) => severity === "error")
          ? "It may be in the part that cannot be read."
          : "There is no such item. It may have been renamed or deleted.",
      ),
    );
  if (item.kind === "worksheet" && !item.keptIn) return worksheetPage(item, asked);
  if (item.kind === "criteria") return criteriaPage();
  if (item.kind === "project") return teamPage();
  const remote = computed("item", { id: item.id });
  const results = (/** @type {boolean} */ isWide) => {
    const found = isWide ? [] : [...errorsBehind(item), ...findingsOf(item)];
    const own = remote.data?.blocks ?? [];
    const all = ["sif", "site"].includes(item.kind) ? figuresFirst(own) : own;
    const verdicts = all.filter((/** @type {any} */ { type }) => type === "callout");
    const rest = all.filter((/** @type {any} */ block) => !verdicts.includes(block));
    return [
      findingList(
        found.filter(({ severity }) => severity === "error"),
        item.id,
      ),
      verdicts.length > 0 && whenComputed(remote, () => blocks(verdicts)),
      findingList(
        found.filter(({ severity }) => severity !== "error"),
        item.id,
      ),
      item.pending && !remote.data ? null : whenComputed(remote, (view) => computedPart(item, view, rest)),
      usedBy(item),
    ];
  };
  /** @type {Child} */
  let body;
  if (item.kind === "fault_tree") body = faultTreeEditor(item, remote, results(true));
  else if (item.kind === "event_tree") body = eventTreeEditor(item, remote, results(true));
  else
    body = h(
      ".halves",
      { class: item.kind },
      h(".form-half", null, form(item, remote)),
      h(".result-half", null, results(false)),
    );
  return h(".page", { key: item.id }, itemHeading(item), body);
}

/**
 * For an item that has no results, the errors of those that it names.
 * @param {Item} item
 */
function errorsBehind({ id, data, findings }) {
  if (!findings?.some(({ code }) => code === "not-evaluated")) return [];
  const named = new Set([...textsIn(data)].map(([, text]) => text).filter((text) => text !== id));
  return [...named]
    .flatMap((each) => study.items.get(each) ?? [])
    .flatMap(findingsOf)
    .filter(({ severity }) => severity === "error");
}

/**
 * @param {Item} item
 * @param {import("../core/api.js").Remote} remote
 */
function form(item, remote) {
  if (item.keptIn || !kindOf(item.kind))
    return callout("muted", `This is kept in ${item.keptIn}`, "It can be changed only there.");
  if (item.kind === "lopa") return lopaForm(item, remote);
  if (item.kind === "sif") return sifForm(item);
  // The currency is the whole study's, but this is where it is first missed.
  const currency = ["decision", "loss"].includes(item.kind) && new Slot(null).at("currency");
  return [
    fields(new Slot(item.id)),
    currency && h(".fields", null, field(currency, "The study's currency", { shape: { type: "word" } })),
  ];
}

/**
 * @param {Item} item
 * @param {any} view
 * @param {any[]} shown Of its blocks.
 */
function computedPart(item, view, shown) {
  const lines = view.figures.map((/** @type {string[]} */ [path, text]) =>
    h(
      "tr",
      null,
      h("td", null, path.split("/").map(labelOf).join(" › ")),
      h("td.right", null, figure(text, { path: `${item.id}/${path}` })),
    ),
  );
  const table = lines.length > 0 && h("table.data", null, h("tbody", null, lines));
  if (!view.blocks.length) return table && panel("Results", null, table);
  return [
    blocks(shown),
    table && h("details", null, h("summary", null, "Every result, with its working"), table),
  ];
}

/** @param {Item} item */
function usedBy(item) {
  /** @type {[string, unknown][]} */
  const users = computed("users", { of: item.id }, { ids: [item.id] }).data ?? [];
  return (
    users.length > 0 &&
    panel("Used by", null, userList(users.map(([id]) => id)), item.parent && link(item.parent))
  );
}
