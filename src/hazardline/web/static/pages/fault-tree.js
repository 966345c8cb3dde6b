// A fault tree, edited on its drawing.

import { inWords, isBlank, listOf, put, withKeyRenamed } from "../core/data.js";
import { afterDrawing, button, h, select } from "../core/dom.js";
import { add, change, remove, setField, together } from "../core/edits.js";
import { link } from "../core/routes.js";
import { childrenOf, itemsOf, nameOf, study } from "../core/study.js";
import { chipsControl } from "../forms/controls.js";
import { focusSlot } from "../forms/focus.js";
import { field, fields } from "../forms/form.js";
import { Slot } from "../forms/slot.js";
import { findingList, findingsOf, worstOf } from "../ui/findings.js";
import { panel } from "../ui/heading.js";
import { askToDelete, askToRename, idsFor, labelOfKind } from "../ui/items.js";
import { figure } from "../ui/working.js";
import { canvas, choose, viewOf } from "./tree-canvas.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Item} from "../core/types.js" */

/** Each sort of gate, by the field that holds its inputs. @type {[string, string][]} */
const SORTS = [
  ["or", "OR: any input"],
  ["and", "AND: all inputs"],
  ["of", "Vote: at least so many"],
  ["xor", "XOR: exactly one"],
  ["not", "NOT"],
];

/** @param {Item} gate */
const sortOf = ({ data }) => SORTS.find(([key]) => data?.[key] !== undefined)?.[0] ?? "or";

/** @param {Item} gate */
const inputsOf = (gate) => listOf(gate.data?.[sortOf(gate)]);

/**
 * The field stays when it is empty, since it also says what sort the gate is.
 * @param {Item} gate
 * @param {string[]} inputs
 */
const setInputs = (gate, inputs) => setField(gate.id, sortOf(gate), inputs);

/**
 * @param {Item} tree
 * @param {import("../core/api.js").Remote} remote
 * @param {Child} results
 */
export function faultTreeEditor(tree, remote, results) {
  const top = study.items.get(tree.data?.top);
  const view = viewOf(tree.id, top?.kind === "gate" && !inputsOf(top).length ? top.id : null);
  const node = study.items.get(view.chosen ?? "");
  const severityOf = (/** @type {string} */ id) =>
    worstOf(study.items.get(id)?.findings?.filter(({ code }) => code !== "not-evaluated"));
  const gates = childrenOf(tree.id).map(({ id }) => h("button", { type: "button", "data-id": id }, id));
  const instead = h(".outline", null, !remote.loading && gates);
  const drawing = canvas(tree.id, remote.data?.drawings ?? [], { severityOf, instead, isOld: remote.isOld });
  const side = node && node !== tree ? nodePanel(tree, node) : treePanel(tree);
  return h(
    ".page-body.tree-page",
    null,
    h(
      ".tree-editor",
      null,
      drawing,
      h("aside.details", { key: node?.id }, side, cutSets(tree, remote.data?.cutSets ?? [])),
    ),
    h(".narrow-page", null, results),
  );
}

/** @param {Item} tree */
function treePanel(tree) {
  const top = study.items.get(tree.data?.top);
  const problems = [tree, ...childrenOf(tree.id)].flatMap(findingsOf);
  const hint = h(
    "p.note",
    null,
    "Click a gate or an event on the drawing to edit it. ",
    top && button("Edit the top gate", () => choose(tree.id, top.id), { class: "quiet" }),
  );
  return [
    h("header", null, h("h2", null, "The tree")),
    hint,
    findingList(problems.slice(0, 6), tree.id),
    !tree.keptIn && fields(new Slot(tree.id)),
  ];
}

/**
 * @param {Item} tree
 * @param {Item} node
 */
function nodePanel(tree, node) {
  const results = ["probability", "frequency"]
    .filter((key) => node.shown[key])
    .map((key) => figure(node.shown[key], { path: `${node.id}/${key}` }));
  const isEditable = !node.keptIn && node.kind !== "fault_tree";
  const head = h("header", null, h("h2", null, node.id, h("small", null, labelOfKind(node.kind))), results);
  if (!isEditable) return [head, h("p", null, link(node.id, nameOf(node) || node.id))];
  const parents = childrenOf(tree.id).filter((gate) => inputsOf(gate).includes(node.id));
  const slot = new Slot(node.id);
  return [
    head,
    findingList([...findingsOf(node).filter(({ path }) => !path.length), ...rootErrors(tree, node)], node.id),
    node.kind === "gate"
      ? gateForm(tree, node)
      : fields(slot, undefined, { show: ["name", "probability", "frequency"] }),
    h(
      ".buttons",
      null,
      parents.length > 0 &&
        button("Take out", () => takeOut(tree, node, parents), { title: "Out of this tree" }),
      node.kind === "event" &&
        parents.length > 0 &&
        button("Develop", () => develop(tree, node, parents), { title: "Put a gate above it" }),
      button("Rename…", () => askToRename(node)),
      !parents.length && node.id !== tree.data?.top && button("Delete", () => askToDelete([node.id])),
      parents.length > 0 && button("↑ Parent", () => choose(tree.id, parents[0].id)),
    ),
  ];
}

/**
 * @param {Item} tree
 * @param {Item} gate
 */
function gateForm(tree, gate) {
  const [slot, sort] = [new Slot(gate.id), sortOf(gate)];
  const setSort = (/** @type {string} */ key) => {
    const data = withKeyRenamed(put(gate.data, [sort], inputsOf(gate)), sort, key);
    change(gate.id, put(data, ["atleast"], key === "of" ? (gate.data?.atleast ?? "2") : null));
  };
  const addInput = (/** @type {"event" | "gate"} */ kind) => {
    const id = idsFor(kind)();
    together(() => {
      add(kind, id, kind === "gate" ? { or: [] } : {}, kind === "gate" ? { parent: gate.parent } : {});
      setInputs(gate, [...inputsOf(gate), id]);
    });
    choose(tree.id, id);
    afterDrawing(() => focusSlot(id, ["name"]));
  };
  const inputs = slot.at(sort);
  const kept = new Slot(gate.id, inputs.path, inputs.read, (data, value) => inputs.write(data, value ?? []));
  return h(
    ".fields",
    null,
    field(slot.at("name")),
    h(
      ".field",
      null,
      h(".label", null, "Gate"),
      h(".control", null, select(sort, SORTS, setSort, { "aria-label": "Sort of gate" })),
    ),
    (sort === "of" || !isBlank(gate.data?.atleast)) && field(slot.at("atleast")),
    field(kept, "Inputs", {
      edit: { inline: chipsControl(kept, { kinds: ["event", "gate", "fault_tree"], label: "Inputs" }) },
    }),
    h(
      ".buttons",
      null,
      button("+ Event", () => addInput("event"), { class: "primary" }),
      button("+ Gate", () => addInput("gate"), { class: "primary" }),
    ),
    fields(slot, undefined, {
      show: [],
      skip: [
        "name",
        "atleast",
        ...SORTS.map(([key]) => key).filter((key) => key === sort || isBlank(gate.data?.[key])),
      ],
    }),
  );
}

/**
 * An event stays in the study, with its data. Gates that nothing else uses go.
 * @param {Item} tree
 * @param {Item} node
 * @param {Item[]} parents
 */
function takeOut(tree, node, parents) {
  const leaving = node.kind === "gate" && node.parent === tree.id ? [node] : [];
  const staying = () => itemsOf("gate").filter((gate) => !leaving.includes(gate));
  const isUsed = (/** @type {string} */ id) =>
    itemsOf("fault_tree").some(({ data }) => data?.top === id) ||
    staying().some((gate) => inputsOf(gate).includes(id) && !(id === node.id && parents.includes(gate)));
  if (leaving.length && isUsed(node.id)) leaving.pop();
  for (const gate of leaving) {
    leaving.push(
      ...childrenOf(tree.id).filter(
        (each) => inputsOf(gate).includes(each.id) && !leaving.includes(each) && !isUsed(each.id),
      ),
    );
  }
  together(() => {
    for (const gate of parents)
      setInputs(
        gate,
        inputsOf(gate).filter((id) => id !== node.id),
      );
    for (const gate of leaving) remove(gate.id);
  });
  choose(tree.id, parents[0].id);
}

/**
 * @param {Item} tree
 * @param {Item} event
 * @param {Item[]} parents
 */
function develop(tree, event, parents) {
  const id = idsFor("gate")();
  together(() => {
    add("gate", id, { or: [event.id] }, { parent: tree.id });
    for (const gate of parents)
      setInputs(
        gate,
        inputsOf(gate).map((input) => (input === event.id ? id : input)),
      );
  });
  choose(tree.id, id);
  afterDrawing(() => focusSlot(id, ["name"]));
}

/**
 * @param {Item} tree
 * @param {{events: string[], value: string}[]} cuts
 */
function cutSets(tree, cuts) {
  const view = viewOf(tree.id);
  if (!cuts.some(({ events }) => `${events}` === `${view.lit}`)) view.lit = [];
  const lines = cuts.map(({ events, value }) => {
    const isLit = `${events}` === `${view.lit}`;
    return button(
      [h("span", null, inWords(events)), h("b", null, value)],
      () => (view.lit = isLit ? [] : events),
      { "aria-pressed": `${isLit}` },
    );
  });
  return cuts.length > 0 && panel("Cut sets", "Click one to see it", h(".cut-sets", null, lines));
}

/**
 * Why the tree has no values, if that lies in another of its nodes.
 * @param {Item} tree
 * @param {Item} node
 */
function rootErrors(tree, node) {
  const ids = new Set([tree.id, ...childrenOf(tree.id).flatMap((gate) => [gate.id, ...inputsOf(gate)])]);
  const others = [...ids].flatMap((id) => (id !== node.id && study.items.get(id)) || []);
  return others
    .flatMap(findingsOf)
    .filter(({ severity, code }) => severity === "error" && code !== "not-evaluated")
    .slice(0, 3);
}
