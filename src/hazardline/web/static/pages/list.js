// All the items of one kind.

import { inWords, numberText, textsIn } from "../core/data.js";
import { button, h, textInput } from "../core/dom.js";
import { link } from "../core/routes.js";
import { computed, itemsOf, kindOf, nameOf } from "../core/study.js";
import { labelOf, matcher } from "../core/words.js";
import { mark } from "../ui/findings.js";
import { page, panel } from "../ui/heading.js";
import { askToCreate, labelOfKind } from "../ui/items.js";
import { paged } from "../ui/paging.js";
import { figure } from "../ui/working.js";
import { ABOUT, otherKinds, titleOfKind } from "./sections.js";

/** @import {Item} from "../core/types.js" */

/** Results, and with "." before them fields. Other kinds show their first few results. @type {Record<string, string[]>} */
const COLUMNS = {
  worksheet: [".method", "row_count"],
  lopa: ["frequency_without_sif", "tolerable", "required_rrf", "sil", ".sif"],
  sif: ["target", "pfd_avg", "pfh", "sil"],
  safeguard: [".kind", "pfd", ".uses"],
  equipment: ["lambda_du", "lambda_dd", "lambda_s", ".source"],
  parameter: ["value", ".source"],
  fault_tree: ["probability", "frequency", "cut_set_count"],
  risk_graph: ["demand", "sil", ".sif"],
};

/** @type {Record<string, string>} */
const filters = {};

/** @param {string} kind */
const newButton = (kind) =>
  button(`New ${labelOfKind(kind).replace("piece of ", "")}`, () => askToCreate(kind), { class: "primary" });

/** @param {import("../core/routes.js").Route} asked */
export function listPage({ name: kind }) {
  const [items, matches] = [itemsOf(kind), matcher(filters[kind] ?? "")];
  const found = filters[kind]
    ? items.filter((item) => matches([item.id, ...[...textsIn(item.data)].map(([, text]) => text)].join(" ")))
    : items;
  const tools = [
    items.length > 8 &&
      textInput(filters[kind] ?? "", (text) => (filters[kind] = text), {
        class: "filter",
        placeholder: "Filter",
        "aria-label": "Filter",
      }),
    kindOf(kind)?.section && newButton(kind),
  ];
  return page(
    titleOfKind(kind),
    tools,
    items.length ? table(kind, found) : h("p.empty", null, `None yet. ${ABOUT[kind] ?? ""}`),
  );
}

export function othersPage() {
  const panels = otherKinds().map(({ name }) => {
    const add = button("New…", () => askToCreate(name), {
      class: "quiet",
      "aria-label": `New ${labelOfKind(name)}`,
    });
    return panel(titleOfKind(name), add, itemsOf(name).length > 0 && table(name, itemsOf(name)));
  });
  return page("Other items", null, h(".narrow-page.others", null, panels));
}

/**
 * @param {string} kind
 * @param {Item[]} items
 */
function table(kind, items) {
  const text = (/** @type {Item} */ item, /** @type {string} */ key) =>
    key.startsWith(".") ? numberText(item.data?.[key.slice(1)]) : inWords(item.shown[key]);
  const results = [...new Set(items.flatMap((item) => Object.keys(item.shown)))];
  const keys = COLUMNS[kind] ?? results.filter((key) => !key.endsWith("_met")).slice(0, 4);
  const used = keys.filter((key) => items.some((item) => text(item, key)));
  const cell = (/** @type {Item} */ item, /** @type {string} */ key) => {
    const [said, isField] = [text(item, key), key.startsWith(".")];
    return h(
      "td",
      { class: !isField && "nowrap" },
      isField || !said ? said : figure(said, { path: `${item.id}/${key}` }),
    );
  };
  const judged = computed("verdicts");
  /** @type {Map<string, [text: string, tone: string | null][]>} */
  const verdicts = new Map(judged.data ?? []);
  const hasVerdicts = items.some(({ id }) => verdicts.has(id));
  const verdict = (/** @type {Item} */ { id }) =>
    h(
      "td.computed.strong",
      { class: judged.isOld && "old" },
      verdicts.get(id)?.map(([said, tone]) => h("div", { class: tone }, said)),
    );
  const line = (/** @type {Item} */ item) =>
    h(
      "tr",
      { key: item.id },
      h("td.strong.nowrap", null, link(item.id)),
      h("td", null, nameOf(item)),
      used.map((key) => cell(item, key)),
      hasVerdicts && verdict(item),
      h("td.right", null, mark(item.findings)),
    );
  const heads = [
    "Id",
    "Name",
    ...used.map((key) => labelOf(key.replace(".", ""))),
    hasVerdicts && "Verdict",
    "",
  ].map((title) => title !== false && h("th", null, title));
  return paged(kind, items, (some) =>
    h("table.data.listing", null, h("thead", null, h("tr", null, heads)), h("tbody", null, some.map(line))),
  );
}
