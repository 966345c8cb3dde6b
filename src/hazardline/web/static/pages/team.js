// What the study says about itself, its team, and who attended each meeting.

import { dig, fieldsOf, freeName, listOf, namesIn, put, putOrClear } from "../core/data.js";
import { afterDrawing, button, checkbox, h, signButton } from "../core/dom.js";
import { study } from "../core/study.js";
import { textControl } from "../forms/controls.js";
import { focusSlot } from "../forms/focus.js";
import { nameAdder, nameInput } from "../forms/collections.js";
import { field, fields } from "../forms/form.js";
import { Slot } from "../forms/slot.js";
import { findingList, findingsOf } from "../ui/findings.js";
import { page, panel } from "../ui/heading.js";

/** @import {Raw} from "../core/types.js" */

export function teamPage() {
  const [header, project] = [new Slot(null), new Slot("project")];
  const own = ["title", "currency", "notes", "source"].map((key) =>
    field(header.at(key), undefined, { shape: { type: "text" } }),
  );
  const item = study.items.get("project");
  return page(
    "Project and team",
    null,
    item && findingList(findingsOf(item), "project"),
    panel(
      "Team and attendance",
      button("Add a meeting", () => addMeeting(project), { class: "quiet" }),
      attendance(project),
    ),
    h(
      ".two-columns.even",
      null,
      panel("Study", null, h(".fields", null, own)),
      panel(
        "Project",
        "For the report's cover and first pages",
        fields(project, undefined, {
          skip: ["team", "meetings"],
          show: ["company", "site", "document", "scope"],
        }),
      ),
    ),
  );
}

/** @param {Slot} project */
function addMeeting(project) {
  const name = freeName(dig(project.value, ["meetings"]), "");
  project.at("meetings").at(name).set({ date: study.today });
  afterDrawing(() => focusSlot("project", ["meetings", name, "subject"]));
}

/**
 * The team. When someone is renamed or removed, the meetings' lists follow.
 * @param {Slot} project
 */
function teamOf(project) {
  const team = project.at("team");
  return new Slot("project", team.path, team.read, (data, value) => {
    const [before, after] = [namesIn(team.read(data)), namesIn(value)];
    const follow = (/** @type {Raw} */ name) =>
      after.includes(name) || !before.includes(name)
        ? [name]
        : before.length === after.length
          ? [after[before.indexOf(name)]]
          : [];
    const meetings = namesIn(data?.meetings).map((name) => {
      const meeting = dig(data.meetings, [name]);
      return /** @type {[string, Raw]} */ ([
        name,
        putOrClear(meeting, ["attended"], listOf(meeting?.attended).flatMap(follow)),
      ]);
    });
    return team.write(meetings.length ? put(data, ["meetings"], fieldsOf(meetings)) : data, value);
  });
}

/** @param {Slot} project */
function attendance(project) {
  const [team, meetings] = [teamOf(project), project.at("meetings")];
  const heads = namesIn(meetings.value).map((name) =>
    h(
      "th.meeting",
      { key: name },
      h(
        "div",
        null,
        nameInput(meetings, name),
        signButton("×", `Remove meeting ${name}`, () => meetings.at(name).set(null), { class: "remove" }),
      ),
      textControl(meetings.entry(name).at("date"), {
        label: `Date of meeting ${name}`,
        placeholder: "YYYY-MM-DD",
      }),
      textControl(meetings.entry(name).at("subject"), {
        label: `Subject of meeting ${name}`,
        placeholder: "Subject",
        prose: true,
      }),
    ),
  );
  const present = (/** @type {string} */ person, /** @type {string} */ name) => {
    const slot = meetings.entry(name).at("attended");
    const others = listOf(slot.value).filter((each) => each !== person);
    const toggle = (/** @type {boolean} */ on) =>
      slot.set(on ? [...others, person] : others.length ? others : null);
    return h(
      "td.centre",
      null,
      checkbox(null, listOf(slot.value).includes(person), toggle, {
        "aria-label": `${person} attended meeting ${name}`,
      }),
    );
  };
  const lines = namesIn(team.value).map((person) =>
    h(
      "tr",
      { key: person, "data-slot": team.at(person).key },
      h("td", null, nameInput(team, person)),
      ["role", "company"].map((key) =>
        h("td", null, textControl(team.entry(person).at(key), { label: `${key} of ${person}` })),
      ),
      namesIn(meetings.value).map((name) => present(person, name)),
      h(
        "td.end",
        null,
        signButton("×", `Remove ${person}`, () => team.at(person).set(null), { class: "remove" }),
      ),
    ),
  );
  return h(
    ".scroll",
    null,
    h(
      "table.data.editable.attendance",
      null,
      h(
        "thead",
        null,
        h(
          "tr",
          null,
          ["Name", "Role", "Company"].map((title) => h("th", null, title)),
          heads,
          h("th"),
        ),
      ),
      h(
        "tbody",
        null,
        lines,
        h("tr", { key: "+" }, h("td", { colspan: 3 }, nameAdder(team, "Add a person…"))),
      ),
    ),
  );
}
