// A worksheet's page: its rows, its node's own fields, and its summary.

import { inWords } from "../core/data.js";
import { afterDrawing, button, h, redraw, select, textInput } from "../core/dom.js";
import { chordOf } from "../core/keys.js";
import { prefer, preference } from "../core/preferences.js";
import { addressOf, go } from "../core/routes.js";
import { computed, itemsOf, nameOf } from "../core/study.js";
import { counted, labelOf } from "../core/words.js";
import { focusSlot } from "../forms/focus.js";
import { fields } from "../forms/form.js";
import { describeClass } from "../forms/options.js";
import { Slot } from "../forms/slot.js";
import { blocks, whenComputed } from "../ui/blocks.js";
import { findingList, findingsOf, standingOf } from "../ui/findings.js";
import { spoken } from "../ui/messages.js";
import { itemButtons } from "../ui/heading.js";
import { askToRename } from "../ui/items.js";
import { findingsAt } from "./cells.js";
import { COMMANDS, keysOf } from "./commands.js";
import { finishEditing } from "./editor.js";
import { grid } from "./grid.js";
import { columnFor } from "./rows.js";
import { Sheet } from "./sheet.js";
import { scaleFor } from "./suggestions.js";

/** @import {Route} from "../core/routes.js" */
/** @import {Item, Path} from "../core/types.js" */

/** @type {Map<string, Sheet>} */
const sheets = new Map();

/** @param {string} id */
function sheetOf(id) {
  const sheet = sheets.get(id) ?? new Sheet(id);
  sheets.set(id, sheet);
  return sheet.update();
}

export const finishAllTyping = () => sheets.forEach((sheet) => finishEditing(sheet));
export const isTypingInSheet = () => [...sheets.values()].some((sheet) => sheet.editing);

/**
 * Put the cursor on a row's field. One that has no column is shown among the row's details.
 * @param {Item} row
 * @param {Path} path
 */
export function goToRow(row, path) {
  const sheet = sheetOf(row.parent ?? "");
  const column = sheet.columns.find(
    (each) => findingsAt({ ...row, findings: [/** @type {any} */ ({ path })] }, each).length,
  );
  sheet.goTo(row.id, column?.key);
  if (path.length && !column) prefer("details", true);
  afterDrawing(() => queueMicrotask(() => (column || !focusSlot(row.id, path)) && sheet.focus()));
}

/**
 * @param {Item} item
 * @param {Route} asked
 */
export function worksheetPage(item, asked) {
  const sheet = sheetOf(item.id);
  const tab = asked.tab || (asked.name === item.id && asked.at ? "node" : "rows");
  const tabs = [
    ["rows", "Rows"],
    ["node", "Node"],
    ["summary", "Summary"],
  ].map(([name, label]) =>
    h(
      "a",
      { href: addressOf(item.id, [], name === "rows" ? "" : name), "aria-current": name === tab && "page" },
      label,
    ),
  );
  const others = itemsOf("worksheet").map(
    (each) => /** @type {[string, string]} */ ([each.id, [each.id, nameOf(each)].filter(Boolean).join(": ")]),
  );
  const head = h(
    "header.page-head",
    null,
    h(
      "h1",
      null,
      select(item.id, others, (id) => go(addressOf(id)), { "aria-label": "Worksheet" }),
    ),
    h("span.kind", null, labelOf(inWords(item.data?.method))),
    h("span.intent", { title: inWords(item.data?.design_intent) }, inWords(item.data?.design_intent)),
    tab === "node" && itemButtons(item),
    h("nav.tabs", null, tabs),
  );
  if (tab === "rows")
    return h(
      ".page.worksheet",
      null,
      head,
      toolbar(sheet),
      h(".sheet-body", null, grid(sheet), details(sheet)),
      status(sheet, item),
    );
  const show = ["method", "title", "design_intent", "drawings", "parameters", "sil_method"];
  const body =
    tab === "node"
      ? [findingList(findingsOf(item), item.id), fields(new Slot(item.id), undefined, { show })]
      : whenComputed(computed("item", { id: item.id }), (view) => blocks(view.blocks));
  return h(".page", null, head, h(".page-body", { key: tab }, h(".narrow-page", null, body)));
}

/** @param {Sheet} sheet */
function toolbar(sheet) {
  /** @type {(name: keyof typeof COMMANDS, label: string, props?: object) => import("../core/dom.js").Child} */
  const tool = (name, label, props = {}) => {
    const command = COMMANDS[name];
    const run = () => {
      finishEditing(sheet);
      sheet.focus();
      command.run(sheet);
    };
    return button(label, run, { title: `${command.what} (${keysOf(command)})`, ...props });
  };
  const levels = /** @type {const} */ (["deviation", "cause", "consequence"]);
  const isHazop = sheet.columns.some(({ key }) => key === "guideword");
  const adders = levels
    .filter(
      (level, at) =>
        levels.findLastIndex((other) => columnFor(sheet, other) === columnFor(sheet, level)) === at,
    )
    .map((level) =>
      tool(
        level,
        `+ ${level === "deviation" && isHazop ? "Deviation" : sheet.columns[columnFor(sheet, level)].title}`,
      ),
    );
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (!["Enter", "Escape", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Escape") sheet.setFilter("");
    sheet.focus();
    redraw();
  };
  const pressed = (/** @type {string} */ name) => ({ "aria-pressed": `${preference(name, false)}` });
  return h(
    ".toolbar",
    null,
    h(".tools", null, adders, isHazop && tool("generate", "Guidewords…")),
    h(
      ".tools",
      null,
      tool("duplicate", "Duplicate"),
      tool("up", "↑", { "aria-label": "Move up" }),
      tool("down", "↓", { "aria-label": "Move down" }),
      tool("remove", "Delete"),
    ),
    h(".tools", null, tool("lopa", "LOPA")),
    textInput(sheet.filter, (text) => sheet.setFilter(text), {
      class: "filter",
      placeholder: "Filter",
      "aria-label": "Filter",
      onkeydown,
    }),
    h(
      ".tools",
      null,
      tool("columns", "Columns…"),
      tool("details", "Details", pressed("details")),
      tool("projector", "Projector", pressed("projector")),
      tool("help", "Keys"),
    ),
  );
}

/** @param {Sheet} sheet */
function details(sheet) {
  const row = sheet.row;
  if (!row || !preference("details", false)) return null;
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "Escape") sheet.focus();
    else if (COMMANDS.details.keys.includes(chordOf(event))) COMMANDS.details.run(sheet);
    else return;
    event.preventDefault();
    redraw();
  };
  return h(
    "aside.details",
    { key: row.id, onkeydown },
    h(
      "header",
      null,
      h("h2", null, `Row ${row.id}`),
      button("Rename…", () => askToRename(row), { class: "quiet" }),
    ),
    findingList(findingsOf(row), row.id),
    fields(new Slot(row.id), undefined, { show: ["cause_kind", "uses", "sif", "status", "notes"] }),
  );
}

/**
 * What is wrong with the cell or its row, or else what its rating means.
 * @param {Sheet} sheet
 * @param {Item} item
 */
function status(sheet, item) {
  const { row, column, rows, all } = sheet;
  const [own] = findingsOf(item).filter(
    (found) => found.severity === "error" && found.code !== "not-evaluated",
  );
  const open = row
    ? [...findingsAt(row, column), ...findingsOf(row)].filter((found) => found.accepted === undefined)
    : [];
  const found = own ?? open[0];
  const { scale, category } = scaleFor(sheet, column);
  const at = column.type === "rating" && row ? scale.findIndex(({ id }) => id === column.read(row)) : -1;
  const meaning =
    at >= 0 &&
    h(
      "span.meaning",
      null,
      h("b", null, `${column.title} ${scale[at].id}`),
      " ",
      describeClass(scale, at, category),
    );
  const message = own
    ? h("a", { href: addressOf(item.id, own.path, "node") }, spoken(own.message))
    : spoken(found?.message ?? "");
  const more =
    (row?.findings?.length ?? 0) > 1 && h("span.muted", null, ` (${row?.findings?.length} in all: Alt+I)`);
  const shared = row && column.merges ? sheet.sharing(sheet.cursor).length : 0;
  return h(
    "footer.status",
    null,
    meaning,
    h(
      "span.message",
      { title: found?.message },
      found && [h("span.badge", { class: standingOf(found) }, standingOf(found)), " ", message, more],
    ),
    shared > 1 && h("span.muted", null, `This cell is shared by ${counted(shared, "row")}`),
    h(
      "span.muted.count",
      null,
      rows.length < all.length
        ? `${rows.length} of ${counted(all.length, "row")}`
        : counted(all.length, "row"),
    ),
  );
}
