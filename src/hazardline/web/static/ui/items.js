// Making, renaming and deleting items of any kind.

import { ask, messageOf } from "../core/api.js";
import { put } from "../core/data.js";
import { checkbox, h, select, takeFocus, textInput } from "../core/dom.js";
import { add, change, dataOf, make, remove, together } from "../core/edits.js";
import { addressOf, go, link, route } from "../core/routes.js";
import { settled } from "../core/saving.js";
import {
  catalogue,
  childrenOf,
  idsLike,
  itemsOf,
  kindOf,
  nameOf,
  nextSibling,
  study,
} from "../core/study.js";
import { counted, labelOf } from "../core/words.js";
import { openDialog, question, tell } from "./dialog.js";

/** @import {Item, Raw} from "../core/types.js" */

/** @type {Record<string, string>} */
const FIRST_IDS = {
  worksheet: "NODE-1",
  row: "R1",
  action: "A1",
  safeguard: "SG-1",
  risk_graph: "RG-1",
  equipment: "TAG-1",
  fault_tree: "FT-1",
  event_tree: "ET-1",
  event: "E1",
  gate: "G1",
  parameter: "P1",
  common_cause: "CCF-1",
};

/** @param {string} kind */
export const labelOfKind = (kind) => kindOf(kind)?.label ?? kind.replaceAll("_", " ");

/**
 * Ids like those that the study has for the kind already.
 * @param {string} kind
 */
export function idsFor(kind) {
  const last = itemsOf(kind).at(-1)?.id ?? "";
  // A safeguard's or a device's id is its tag, and the next tag belongs to something else in the plant.
  const follows = /\d$/.test(last) && !["safeguard", "equipment"].includes(kind);
  return idsLike(follows ? last : (FIRST_IDS[kind] ?? `${kind.replaceAll("_", "-").toUpperCase()}-1`));
}

/** @param {string} id */
export function objectionTo(id) {
  if (!id) return "Give an id.";
  if (id.includes("/") || id.length > 150)
    return "An id cannot hold a '/', or be longer than 150 characters.";
  if (catalogue.kinds.some((kind) => kind.single && kind.section === id))
    return `'${id}' is the name of a section.`;
  const other = study.items.get(id);
  return other ? `${id} is the id of a ${labelOfKind(other.kind)} already.` : "";
}

/**
 * @param {string} kind
 * @param {string} id
 * @param {string} name
 * @param {Raw} [fields]
 */
export function create(kind, id, name, fields = {}) {
  const key = { worksheet: "title", action: "text", lopa: "consequence" }[kind] ?? "name";
  let data = { ...(name.trim() && { [key]: name.trim() }), ...fields };
  if (kind === "worksheet") data = put({ method: "hazop", ...data }, ["rows", idsLike("R1")()], {});
  if (kind === "fault_tree") {
    const top = idsFor("gate")();
    data = put({ ...data, top }, ["gates", top], { ...(name.trim() && { name: name.trim() }), or: [] });
  }
  add(kind, id, data);
}

/**
 * The id and the name in what was typed, such as "PSV-101 Relief valve".
 * @param {string} kind
 * @param {string} text
 */
export function idAndName(kind, text) {
  const [, tag, rest] =
    /^((?=\S*[\d-])[\p{Lu}\d][\p{Lu}\d_.-]*|\p{Lu}{2,}$)(?:[:,]?\s+(.*))?$/su.exec(text.trim()) ?? [];
  return tag && /\p{L}/u.test(tag) && !objectionTo(tag) ? [tag, rest ?? ""] : [idsFor(kind)(), text.trim()];
}

/** @param {string} kind */
export function askToCreate(kind) {
  const asked = { id: idsFor(kind)(), name: "", method: "hazop" };
  const act = () => {
    create(kind, asked.id.trim(), asked.name, kind === "worksheet" ? { method: asked.method } : {});
    go(addressOf(asked.id.trim()));
  };
  openDialog(`New ${labelOfKind(kind)}`, () => {
    const objection = objectionTo(asked.id.trim());
    const methods = Object.keys(catalogue.columns).map(
      (each) => /** @type {[string, string]} */ ([each, labelOf(each)]),
    );
    const body = [
      h(
        "label.stacked",
        null,
        "Id",
        textInput(asked.id, (text) => (asked.id = text), { created: takeFocus }),
      ),
      h("p.problem.error", null, objection),
      kind !== "model" &&
        h(
          "label.stacked",
          null,
          "Name",
          textInput(asked.name, (text) => (asked.name = text)),
        ),
      kind === "worksheet" &&
        h(
          "label.stacked",
          null,
          "Method",
          select(asked.method, methods, (word) => (asked.method = word)),
        ),
    ];
    return question(body, "Create", act, { disabled: Boolean(objection) });
  });
}

/** @param {Item} item */
export function askToRename({ id }) {
  let typed = id;
  const act = () => {
    make({ op: "rename", item: id, value: typed.trim() });
    if (route().name === id) go(addressOf(typed.trim()), true);
  };
  openDialog(`Rename ${id}`, () => {
    const objection = typed.trim() === id ? "" : objectionTo(typed.trim());
    const body = [
      h(
        "label.stacked",
        null,
        "New id",
        textInput(typed, (text) => (typed = text), { created: takeFocus }),
      ),
      h("p.problem.error", null, objection),
      h("p.note", null, "Everything that refers to it is updated."),
    ];
    return question(body, "Rename", act, { disabled: Boolean(objection) || typed.trim() === id });
  });
}

/** @param {Item} item */
export function duplicate(item) {
  const id = idsFor(item.kind)();
  add(item.kind, id, withoutJudgements(item.data), { before: nextSibling(item) });
  go(addressOf(id));
}

/**
 * What was recorded or accepted for one item does not hold for its copy.
 * @param {Raw} data
 */
export const withoutJudgements = (data) =>
  typeof data === "string" ? data : put(put(data, ["recorded"], null), ["accepted"], null);

/**
 * Delete at once what nothing uses. Otherwise say what does, and ask.
 * @param {string[]} ids
 * @param {() => void} [act] Deletes them.
 */
export async function askToDelete(ids, act = () => ids.forEach(remove)) {
  await settled();
  const what = ids.length === 1 ? ids[0] : counted(ids.length, "item");
  const inner = ids.flatMap(childrenOf);
  /** @type {[string, Raw][]} Each with its fields once these are taken out. */
  let users = [];
  let doubt = "";
  let drops = ["safeguard", "action", "row"].includes(study.items.get(ids[0])?.kind ?? "");
  try {
    users = await ask("users", {}, { ids: [...ids, ...inner.map((item) => item.id)] });
  } catch (error) {
    doubt = `What uses it cannot be checked just now. ${messageOf(error)}`;
  }
  const seen = new Map(users.map(([id]) => [id, dataOf(id)]));
  const proceed = () => {
    together(() => {
      if (drops) for (const [id, data] of users) change(id, data, seen.get(id));
      act();
    });
    tell(`Deleted ${what}. Ctrl+Z brings it back.`);
  };
  if (!users.length && !inner.length && !doubt) return proceed();
  const body = () => [
    inner.length > 0 &&
      h("p", null, `It holds ${counted(inner.length, labelOfKind(inner[0].kind))}, which go with it.`),
    h("p", null, doubt),
    users.length > 0 && h("p", null, `It is used by ${counted(users.length, "item")}:`),
    userList([...seen.keys()]),
    users.length > 0 &&
      checkbox(
        "Take it out of them too. Otherwise they have an error until they are mended.",
        drops,
        (on) => (drops = on),
      ),
  ];
  openDialog(`Delete ${what}?`, () => question(body(), "Delete", proceed, { danger: true }));
}

/** @param {string[]} users */
export function userList(users) {
  const listed = users.slice(0, 60).map((id) => {
    const item = study.items.get(id);
    return h(
      "li",
      null,
      link(id),
      h("span.muted", null, ` ${nameOf(item) || labelOfKind(item?.kind ?? "")}`),
    );
  });
  return h(
    "ul.users",
    null,
    listed,
    users.length > 60 && h("li.muted", null, `and ${users.length - 60} more`),
  );
}
