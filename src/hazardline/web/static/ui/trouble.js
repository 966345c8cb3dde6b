// What the user is told when edits cannot be saved, and the choice that settles a conflict.

import { dig, inWords, put } from "../core/data.js";
import { button, h } from "../core/dom.js";
import { forget } from "../core/edits.js";
import { resume, saving } from "../core/saving.js";
import { departed, idsLike, study } from "../core/study.js";
import { counted, labelOf } from "../core/words.js";
import { closeDialog, modal, openDialog } from "./dialog.js";
import { spoken } from "./messages.js";

/** @import {Edit} from "../core/types.js" */
/** @import {Conflict} from "../core/saving.js" */

export function saveState() {
  const waiting = saving.queue.length;
  const isStuck = saving.trouble || saving.conflict || saving.refusal;
  const [tone, text] = isStuck
    ? ["stuck", waiting ? "Not saved" : "Not connected"]
    : waiting
      ? ["busy", "Saving…"]
      : ["saved", "Saved"];
  return h("span.save-state", { class: tone, role: "status", title: study.place }, text);
}

export function troubleBanner() {
  const broken = study.findings.find(({ severity }) => severity === "error");
  if (!saving.trouble && !broken) return null;
  if (!saving.trouble && broken) {
    const title = h("b", null, `Part of the study cannot be read, at ${broken.place}. `);
    return h(
      ".banner",
      { role: "alert" },
      h(
        "p",
        null,
        title,
        spoken(broken.message, true),
        " Nothing is lost: mend it in a text editor, and this page follows.",
      ),
    );
  }
  const waiting = saving.queue.length;
  const where = saving.isStored ? "in this browser" : "on this page, which must stay open,";
  const kept = waiting
    ? ` What you typed (${counted(waiting, "edit")}) is kept ${where} and will be saved as soon as it can be. Results are not up to date.`
    : " You can go on: what you type is kept until it can be saved.";
  const show = () => openDialog("Edits that are not saved", unsaved, true);
  return h(
    ".banner",
    { role: "alert" },
    h("p", null, h("b", null, saving.trouble), kept),
    waiting > 0 && button("Show them", show),
  );
}

function unsaved() {
  const discard = () => {
    saving.queue.splice(0).forEach((batch) => forget(batch.id));
    resume();
    closeDialog();
  };
  return [
    typed(saving.queue.flatMap((batch) => batch.edits)),
    h(
      ".buttons",
      null,
      button("Keep them", closeDialog, { class: "primary" }),
      button("Discard them", discard),
    ),
  ];
}

/** @param {Edit} edit */
const whereOf = ({ item, path = [] }) => [item ?? "Study", ...path.map(labelOf)].join(" › ");

/** @param {Edit} edit */
const whatOf = ({ op, value }) =>
  op === "set" || op === "add" ? inWords(value) || "(blank)" : `(${op}) ${inWords(value)}`;

/** @param {Edit[]} edits */
function typed(edits) {
  const value = edits.map((edit) => `${whereOf(edit)}: ${whatOf(edit)}`).join("\n");
  return h("textarea.typed", {
    readonly: true,
    "aria-label": "What you typed",
    rows: Math.min(14, edits.length + 2),
    value,
  });
}

function dropBatch() {
  forget(saving.queue.shift()?.id ?? "");
  resume();
}

export function blockingDialog() {
  const batch = saving.queue[0];
  if (batch && saving.refusal) {
    const buttons = h(
      ".buttons",
      null,
      button("Try again", resume, { class: "primary" }),
      button("Discard it", dropBatch),
    );
    return modal("This edit cannot be saved", [h("p", null, saving.refusal), typed(batch.edits), buttons]);
  }
  if (!batch || !saving.conflict) return null;
  const conflict = saving.conflict;
  const edit = batch.edits[conflict.position];
  const { said, theirs, mine, keep } = choices(conflict, edit);
  const side = (/** @type {string} */ title, /** @type {string} */ text) =>
    h("div", null, h("h3", null, title), h("p", null, text));
  return modal("Someone else changed this", [
    // The focus starts on the text, so that someone who is typing on does not choose by accident.
    h(
      "p",
      { tabindex: -1, autofocus: true },
      h("b", null, whereOf(edit)),
      ` ${said} Nothing has been overwritten.`,
    ),
    h(".sides", null, side("In the file now", theirs), side("Yours", whatOf(edit))),
    h(
      ".buttons",
      null,
      mine && button(mine.label, () => (mine.act(), resume())),
      button(keep, () => keepTheirs(conflict, edit)),
    ),
  ]);
}

/**
 * @param {Conflict} conflict
 * @param {Edit} edit
 */
function choices({ sort, theirs, position }, edit) {
  const edits = saving.queue[0].edits;
  const elsewhere = "in another tab or program";
  if (sort === "changed") {
    const act = () => (edits[position] = overriding(edit, theirs, conflictPath(edit)));
    const mine = { label: edit.op === "remove" ? "Delete it anyway" : "Use mine", act };
    return {
      said: `was changed ${elsewhere}.`,
      theirs: inWords(theirs) || "(blank)",
      mine,
      keep: "Keep theirs",
    };
  }
  if (sort === "taken") {
    const [old, id] = [edit.item ?? "", idsLike(edit.item ?? "")()];
    const mine = edit.op === "add" && { label: `Add mine as ${id}`, act: () => renumber(old, id) };
    return {
      said: `needs an id that was taken ${elsewhere}.`,
      theirs: "Another item with that id",
      mine,
      keep: "Discard mine",
    };
  }
  const last = departed.get(edit.item ?? "");
  /** @type {Edit | undefined} */
  const again = last && { op: "add", item: last.id, kind: last.kind, parent: last.parent, value: last.data };
  const mine = again &&
    (!again.parent || study.items.has(again.parent)) && {
      label: "Bring it back, with my edit",
      act: () => edits.splice(position, 0, again),
    };
  return { said: `was deleted or renamed ${elsewhere}.`, theirs: "(gone)", mine, keep: "Discard mine" };
}

/** The path at which the file differs: the field's own, or that of what should hold it and does not. */
const conflictPath = (/** @type {Edit} */ edit) => saving.conflict?.path ?? edit.path ?? [];

/**
 * @param {Edit} edit
 * @param {import("../core/types.js").Raw} theirs
 * @param {import("../core/types.js").Path} path
 * @returns {Edit}
 */
function overriding(edit, theirs, path) {
  if (edit.op !== "set") return { ...edit, was: theirs };
  return { ...edit, path, was: theirs, value: dig(put(null, edit.path ?? [], edit.value), path) ?? null };
}

/**
 * Give a new item another id, in every edit that waits.
 * @param {string} old
 * @param {string} id
 */
function renumber(old, id) {
  for (const batch of saving.queue) {
    forget(batch.id);
    const names = ["item", "parent", "before", "row", "sif", "top", "from"];
    batch.edits = JSON.parse(JSON.stringify(batch.edits), function (key, value) {
      const isReference =
        names.includes(key) || Array.isArray(this) || (key === "value" && names.includes(this.path?.at(-1)));
      return value === old && isReference ? id : value;
    });
  }
}

/**
 * The rest of a paste is still wanted. Later edits to an item that will never be there are not.
 * @param {Conflict} conflict
 * @param {Edit} edit
 */
function keepTheirs({ sort }, edit) {
  const isMoot = (/** @type {Edit} */ other) =>
    other === edit ||
    (other.item === edit.item &&
      (sort !== "changed" || (other.op === "set" && `${other.path}` === `${edit.path}`)));
  for (const batch of saving.queue.filter((each) => each.edits.some(isMoot))) {
    forget(batch.id);
    batch.edits = batch.edits.filter((other) => !isMoot(other));
  }
  saving.queue = saving.queue.filter((batch) => batch.edits.length);
  resume();
}
