// Every action, with its owner, date and status edited in place.

import { inWords, isFields, listOf } from "../core/data.js";
import { afterDrawing, button, h, select, signButton, textInput } from "../core/dom.js";
import { link } from "../core/routes.js";
import { derived, itemsOf, kindOf, study } from "../core/study.js";
import { matcher } from "../core/words.js";
import { choiceControl, textControl } from "../forms/controls.js";
import { focusSlot } from "../forms/focus.js";
import { fitting } from "../forms/options.js";
import { Slot } from "../forms/slot.js";
import { people } from "../forms/suggestions.js";
import { isOpenTask } from "../sheet/lists.js";
import { spoken } from "../ui/messages.js";
import { page } from "../ui/heading.js";
import { askToDelete, create, idsFor } from "../ui/items.js";
import { paged } from "../ui/paging.js";

/** @typedef {{slot: Slot, task: any, rows: string[]}} Action */

const asked = { filter: "", which: "all" };

/** Those in the `actions` section, and those that are written out in their rows. */
export const allActions = derived(() => {
  /** @type {Map<string, Action>} */
  const named = new Map(
    itemsOf("action").map(({ id, data }) => [
      id,
      { slot: new Slot(id), task: isFields(data) ? data : {}, rows: [] },
    ]),
  );
  /** @type {Action[]} */
  const inline = [];
  for (const { id, data } of itemsOf("row")) {
    listOf(data?.actions).forEach((task, at) => {
      if (isFields(task))
        inline.push({ slot: new Slot(id).at("actions").asList().entry(at), task, rows: [id] });
      else named.get(task)?.rows.push(id);
    });
  }
  return [...named.values(), ...inline];
});

/** @param {Action} action */
export const isOpen = ({ task }) => isOpenTask(task);

/** @param {Action} action */
export const isOverdue = ({ slot }) =>
  (slot.item?.findings ?? []).some(
    ({ code, path }) => code === "overdue" && slot.path.every((step, at) => step === path[at]),
  );

export function actionsPage() {
  const matches = matcher(asked.filter);
  const fits = { all: () => true, open: isOpen, overdue: isOverdue }[asked.which] ?? isOpen;
  const found = allActions().filter(
    (action) =>
      fits(action) && (!asked.filter || matches(`${action.slot.id} ${inWords(action.task)} ${action.rows}`)),
  );
  const addAction = () => {
    const id = idsFor("action")();
    Object.assign(asked, { filter: allActions().length < 100 ? "" : id, which: "all" });
    create("action", id, "");
    afterDrawing(() => focusSlot(id, ["text"]));
  };
  const tools = [
    textInput(asked.filter, (text) => (asked.filter = text), {
      class: "filter",
      placeholder: "Filter",
      "aria-label": "Filter",
    }),
    select(
      asked.which,
      [
        ["all", "All"],
        ["open", "Open"],
        ["overdue", "Overdue"],
      ],
      (which) => (asked.which = which),
      { "aria-label": "Which actions" },
    ),
    button("New action", addAction, { class: "primary" }),
  ];
  const heads = ["Id", "Action", "Owner", "Due", "Status", "From", ""].map((title) => h("th", null, title));
  const table = (/** @type {Action[]} */ some) =>
    h(
      "table.data.editable.actions",
      null,
      h("thead", null, h("tr", null, heads)),
      h("tbody", null, some.map(line)),
    );
  const none = allActions().length
    ? "No action matches."
    : "None yet. What is typed in a worksheet's Actions column is listed here.";
  return page("Actions", tools, found.length ? paged("actions", found, table) : h("p.empty", null, none));
}

/** @param {Action} action */
function line(action) {
  const { slot, rows } = action;
  const [id, isNamed] = [slot.id ?? "", !slot.path.length];
  const status = kindOf("action")?.shape.fields?.find(({ key }) => key === "status");
  const errors = slot.findings(true).filter(({ severity }) => severity === "error");
  const inRow = () => new Slot(id).at("actions").asList().at(slot.path[1]).set(null);
  return h(
    "tr",
    { key: slot.key, class: !isOpen(action) && "closed" },
    h("td.strong.nowrap", null, isNamed && link(id)),
    h(
      "td",
      null,
      textControl(slot.at("text"), { prose: true, label: `Text of ${id}` }),
      errors.map(({ message }) => h("p.problem.error", null, spoken(message))),
    ),
    h(
      "td",
      null,
      textControl(slot.at("owner"), {
        label: `Owner of ${id}`,
        options: (typed) => fitting(people(), typed),
      }),
    ),
    h(
      "td",
      null,
      textControl(slot.at("due"), {
        label: `Due date of ${id}`,
        placeholder: "YYYY-MM-DD",
        options: (typed) => (typed ? [] : dueDates()),
      }),
      isOverdue(action) && h("p.problem.gap", null, "Overdue"),
    ),
    h("td", null, choiceControl(slot.at("status"), status ?? { type: "choice" }, `Status of ${id}`)),
    h(
      "td",
      null,
      rows.slice(0, 6).map((row) => [link(row, row, ["actions"]), " "]),
      rows.length > 6 && "…",
      !rows.length && h("span.muted", null, "no row"),
    ),
    h(
      "td.end",
      null,
      signButton(
        "×",
        `Delete the action${isNamed ? ` ${id}` : ""}`,
        () => (isNamed ? askToDelete([id]) : inRow()),
        { class: "remove" },
      ),
    ),
  );
}

function dueDates() {
  return /** @type {[number, string][]} */ ([
    [7, "in a week"],
    [28, "in four weeks"],
    [91, "in three months"],
    [182, "in six months"],
  ]).map(([days, note]) => ({
    text: new Date(Date.parse(study.today) + days * 864e5).toISOString().slice(0, 10),
    note,
  }));
}
