// Where the study stands, on one page.

import { inWords } from "../core/data.js";
import { button, h, select } from "../core/dom.js";
import { link } from "../core/routes.js";
import { allItems, childrenOf, computed, itemsOf, kindOf, nameOf, study } from "../core/study.js";
import { counted } from "../core/words.js";
import { blocks, callout, whenComputed } from "../ui/blocks.js";
import { allFindings, findingCounts, findingList, mark } from "../ui/findings.js";
import { page, panel } from "../ui/heading.js";
import { askToCreate } from "../ui/items.js";
import { matrixTable } from "../ui/matrix.js";
import { allActions, isOpen, isOverdue } from "./actions.js";

/** @import {Item} from "../core/types.js" */

const MOST_FINDINGS = 3;
const MOST_ACTIONS = 6;
const MOST_ROWS = 100;

const chosen = { stage: "now", sheet: "", cell: "" };

export function overviewPage() {
  if (!study.findings.length && allItems().every((item) => kindOf(item.kind)?.single && !item.findings))
    return page("Overview", null, welcome());
  const findings = allFindings().filter((found) => found.accepted === undefined);
  const all = (/** @type {string} */ address, /** @type {number} */ count) =>
    h("a", { href: address }, count > MOST_FINDINGS ? `See all ${count.toLocaleString("en")}` : "See all");
  const open = allActions().filter(isOpen);
  const verdicts = whenComputed(computed("overview"), (view) => blocks(view.blocks));
  const worst =
    findings.length > 0 &&
    panel("Findings", all("#/findings", findings.length), findingList(findings.slice(0, MOST_FINDINGS)));
  return page(
    "Overview",
    null,
    standing(),
    h(
      ".two-columns",
      null,
      h("div", null, findingCounts().error ? [worst, verdicts] : [verdicts, worst]),
      h(
        "div",
        null,
        matrixPanel(),
        open.length > 0 && panel("Open actions", all("#/actions", open.length), openActions(open)),
      ),
    ),
  );
}

function welcome() {
  const start = (/** @type {string} */ kind, /** @type {string} */ title, /** @type {string} */ text) =>
    button([h("b", null, title), h("span", null, text)], () => askToCreate(kind), { class: "card" });
  return h(
    ".narrow-page",
    null,
    h("h2", null, "This study is empty. Where do you want to begin?"),
    h(
      ".cards",
      null,
      start(
        "worksheet",
        "New worksheet",
        "Record a HAZOP node, or a PHA, what-if, checklist, FMECA or vulnerability analysis.",
      ),
      start("lopa", "New LOPA", "Find the risk reduction that one scenario needs."),
      start("sif", "New safety function", "Verify a design's PFD and SIL."),
      start("fault_tree", "New fault tree", "Find how a top event can happen, and how often."),
    ),
    h(
      "p.note",
      null,
      "Rows are rated on the study's ",
      h("a", { href: "#/criteria" }, "criteria"),
      ". Calibrate them to your company first.",
    ),
  );
}

function standing() {
  const { error, gap, warning, accepted } = findingCounts();
  const rest = [
    error && gap && counted(gap, "gap"),
    warning && counted(warning, "warning"),
    accepted && counted(accepted, "accepted finding"),
  ];
  const also = rest.some(Boolean) ? ` The study also has ${rest.filter(Boolean).join(", ")}.` : "";
  if (error)
    return callout(
      "bad",
      `${counted(error, "error")} to mend`,
      `The items concerned, and those that depend on them, have no results.${also}`,
    );
  return whenComputed(computed("overview"), (view) => blocks(view.standing));
}

/** Worksheets that share the study's criteria are counted together. One with its own stands alone. */
function matrixPanel() {
  const sheets = itemsOf("worksheet").filter((sheet) => sheet.scales);
  const common = sheets.filter((sheet) => !sheet.data?.criteria);
  const picked = sheets.find(({ id }) => id === chosen.sheet) ?? (common.length ? undefined : sheets[0]);
  const counting = picked ? [picked] : common;
  const scales = counting[0]?.scales;
  const matrix = scales?.matrices.find(({ path }) => path[0] === "matrix");
  if (!scales || !matrix) return null;
  const rows = counting.flatMap(({ id }) => childrenOf(id));
  /** @type {Map<string, Item[]>} */
  const cells = new Map();
  for (const row of rows) {
    const rating = (chosen.stage === "after" && row.after) || row.now;
    const key = rating ? `${rating[0]}\n${rating[1]}` : "";
    if (!cells.get(key)?.push(row)) cells.set(key, [row]);
  }
  const cell = (/** @type {number} */ down, /** @type {number} */ across) => {
    const [likelihood, severity, level] = [
      scales.likelihood[down].id,
      scales.severity[across].id,
      matrix.cells[down][across],
    ];
    const key = `${likelihood}\n${severity}`;
    const count = cells.get(key)?.length ?? 0;
    const label = `Likelihood ${likelihood}, severity ${severity}, ${level}: ${counted(count, "row")}`;
    const props = {
      disabled: !count,
      title: label,
      "aria-label": label,
      "aria-pressed": `${chosen.cell === key}`,
    };
    return button(
      [h("b", null, count || ""), h("small", null, level)],
      () => (chosen.cell = chosen.cell === key ? "" : key),
      props,
    );
  };
  /** @type {[string, string][]} */
  const scopes = [
    ...(common.length
      ? [
          /** @type {[string, string]} */ ([
            "",
            common.length < sheets.length ? "On the study's criteria" : "All worksheets",
          ]),
        ]
      : []),
    ...sheets.map(({ id }) => /** @type {[string, string]} */ ([id, id])),
  ];
  const tools = [
    sheets.length > 1 &&
      select(picked?.id ?? "", scopes, (id) => (chosen.sheet = id), { "aria-label": "Worksheets" }),
    select(
      chosen.stage,
      [
        ["now", "As things stand"],
        ["after", "After the actions"],
      ],
      (stage) => (chosen.stage = stage),
      { "aria-label": "Stage" },
    ),
  ];
  const unrated = cells.get("")?.length ?? 0;
  return panel(
    "Risk matrix",
    tools,
    matrixTable(scales, matrix, cell),
    unrated > 0 &&
      h("p.note", null, `${counted(unrated, "row")} of ${rows.length.toLocaleString("en")} not rated.`),
    chosen.cell && rowList(cells.get(chosen.cell) ?? []),
  );
}

/** @param {Item[]} rows */
function rowList(rows) {
  const lines = rows
    .slice(0, MOST_ROWS)
    .map((row) =>
      h(
        "tr",
        null,
        h("td.strong", null, link(row.id)),
        h(
          "td",
          null,
          nameOf(row),
          h("small", null, nameOf(row) !== row.data?.consequence && inWords(row.data?.consequence)),
        ),
        h("td.right", null, mark(row.findings)),
      ),
    );
  return [
    h("table.data.cell-rows", null, h("tbody", null, lines)),
    rows.length > MOST_ROWS && h("p.note", null, `And ${rows.length - MOST_ROWS} more.`),
  ];
}

/** @param {ReturnType<typeof allActions>} open */
function openActions(open) {
  const due = (/** @type {any} */ { task }) => inWords(task.due) || "9";
  const first = [...open].sort((one, other) => due(one).localeCompare(due(other))).slice(0, MOST_ACTIONS);
  const lines = first.map((action) =>
    h(
      "tr",
      null,
      h("td.strong", null, link(action.slot.id ?? "", undefined, action.slot.path)),
      h("td", null, inWords(action.task.text), h("small", null, inWords(action.task.owner) || "No owner")),
      h(
        "td.right.nowrap",
        { class: isOverdue(action) && "bad" },
        inWords(action.task.due),
        isOverdue(action) && h("small.bad", null, "overdue"),
      ),
    ),
  );
  return h("table.data", null, h("tbody", null, lines));
}
