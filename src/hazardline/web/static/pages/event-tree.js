// An event tree, edited on its drawing. A branch is known by its positions from the root, such as "0/1".

import { inWords, isFields, listOf, numberText, put } from "../core/data.js";
import { afterDrawing, button, h } from "../core/dom.js";
import { followName } from "../core/references.js";
import { textControl } from "../forms/controls.js";
import { focusSlot } from "../forms/focus.js";
import { field, fields } from "../forms/form.js";
import { fitting, outcomesOf, wordOptions } from "../forms/options.js";
import { Slot } from "../forms/slot.js";
import { findingList, findingsOf, worstOf } from "../ui/findings.js";
import { canvas, choose, viewOf } from "./tree-canvas.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Item, Raw} from "../core/types.js" */

/**
 * @param {Item} tree
 * @param {string} id
 */
function slotOf(tree, id) {
  const positions = id ? id.split("/").map(Number) : [];
  return positions.reduce((slot, at) => slot.at("branches").entry(at), new Slot(tree.id));
}

/**
 * @param {Item} tree
 * @param {import("../core/api.js").Remote} remote
 * @param {Child} results
 */
export function eventTreeEditor(tree, remote, results) {
  const view = viewOf(tree.id);
  const id = view.chosen && slotOf(tree, view.chosen).value !== undefined ? view.chosen : "";
  const severityOf = (/** @type {string} */ each) => {
    const slot = slotOf(tree, each);
    return worstOf(slot.findings(true).filter(({ path }) => path.length <= slot.path.length + 1));
  };
  /** @type {(data: Raw, own: string) => Child} */
  const outline = (data, own) =>
    h(
      "li",
      null,
      h(
        "button",
        { type: "button", "data-id": own, class: [own === id && "chosen", severityOf(own)] },
        inWords(data?.name) || (own ? "Unnamed" : tree.id),
        h("small", null, numberText(data?.probability ?? data?.frequency)),
      ),
      data?.outcome && h("span.muted", null, `→ ${inWords(data.outcome)}`),
      h(
        "ul",
        null,
        listOf(data?.branches).map((branch, at) => outline(branch, own ? `${own}/${at}` : `${at}`)),
      ),
    );
  const instead = remote.data && !tree.keptIn && h("ul.outline", null, outline(tree.data, ""));
  const drawing = canvas(tree.id, remote.data?.drawings ?? [], { severityOf, instead, isOld: remote.isOld });
  return h(
    ".page-body.tree-page",
    null,
    h(".tree-editor", null, drawing, !tree.keptIn && h("aside.details", { key: id }, branchPanel(tree, id))),
    h(".narrow-page", null, results),
  );
}

/**
 * @param {Item} tree
 * @param {string} id
 */
function branchPanel(tree, id) {
  const slot = slotOf(tree, id);
  const data = isFields(slot.value) ? slot.value : {};
  const branches = listOf(data.branches);
  const goTo = (/** @type {number} */ at) => {
    const child = id ? `${id}/${at}` : `${at}`;
    choose(tree.id, child);
    afterDrawing(() => {
      focusSlot(tree.id, [...slotOf(tree, child).path, "name"]);
      if (document.activeElement instanceof HTMLTextAreaElement) document.activeElement.select();
    });
  };
  const split = () => {
    // Both ways out of a new question lead to the old outcome, until one is given its own.
    const fresh = (branches.length ? ["Other"] : ["Yes", "No"]).map((name) => ({
      name,
      ...(data.outcome && { outcome: data.outcome }),
    }));
    slot.set(put(put(data, ["outcome"], null), ["branches"], [...branches, ...fresh]));
    goTo(branches.length);
  };
  const [parent, at] = [id.split("/").slice(0, -1).join("/"), Number(id.split("/").at(-1))];
  const siblings = slotOf(tree, parent).at("branches");
  const moveUp = () => {
    const all = listOf(siblings.value);
    siblings.set(put(put(all, [at], all[at - 1]), [at - 1], all[at]));
    choose(tree.id, id.replace(/\d+$/, `${at - 1}`));
  };
  const removeBranch = () => {
    siblings.at(at).set(null);
    choose(tree.id, parent);
  };
  const show = id ? ["name", "probability"] : ["name"];
  return [
    h("header", null, h("h2", null, id ? "Branch" : "Initiating event")),
    h(
      "p.note",
      null,
      id
        ? "One branch of each question may leave its probability out, and takes the rest."
        : "Click a branch on the drawing to edit it.",
    ),
    findingList(findingsOf(tree).slice(0, 4), tree.id),
    h(
      ".fields",
      null,
      show.map((key) => field(slot.at(key))),
      id && (!branches.length || data.outcome) && outcomeField(tree, slot.at("outcome")),
      fields(slot, undefined, { show: [], skip: [...show, "branches", "outcome"] }),
    ),
    h(
      ".buttons",
      { "data-slot": slot.at("branches").key },
      button(branches.length ? "+ Branch" : "+ Question", split, { class: "primary" }),
      id && at > 0 && button("Move up", moveUp),
      id && button("Remove", removeBranch),
    ),
  ];
}

/**
 * When an outcome's only branch gives it a new name, what is taken from that outcome follows.
 * @param {Item} tree
 * @param {Slot} slot
 */
function outcomeField(tree, slot) {
  const outcomes = outcomesOf(tree);
  const save = (/** @type {string} */ text, /** @type {Raw} */ seen) => {
    const old = inWords(slot.value);
    slot.set(text, seen);
    if (text && !outcomes.includes(text) && outcomes.filter((each) => each === old).length === 1)
      followName(tree.id, ["outcomes"], old, text);
  };
  return field(slot, "Outcome", {
    edit: { inline: textControl(slot, { save, options: (typed) => fitting(wordOptions(outcomes), typed) }) },
  });
}
