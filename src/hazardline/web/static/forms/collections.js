// The editors of lists, and of mappings whose names the user gives.

import { objectionToName, scaleAt } from "../core/classes.js";
import { dig, isFields, listOf, namesIn, put, withKeyRenamed } from "../core/data.js";
import { afterDrawing, button, h, signButton } from "../core/dom.js";
import { followName } from "../core/references.js";
import { followClass } from "../core/renaming.js";
import { keyword, labelOf } from "../core/words.js";
import { tell } from "../ui/dialog.js";
import * as controls from "./controls.js";
import { entryInput } from "./entry.js";
import { focusSlot } from "./focus.js";
import { editor, field } from "./form.js";
import { suggestionsFor } from "./suggestions.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Editor} from "./form.js" */
/** @import {Slot} from "./slot.js" */
/** @import {Shape} from "../core/types.js" */

/** What a mapping holds. @type {Record<string, string>} */
const ENTRIES = {
  scenarios: "a scenario",
  people: "a place with people",
  periods: "a period, such as day",
  weather: "a weather class",
  options: "an option",
  set: "an input to change, such as SIF-1/test_interval",
  severity: "a category",
  parameters: "a parameter",
  modifiers: "a modifier",
  factors: "a factor",
  alternatives: "an alternative",
  revisions: "a revision",
  drawings: "a drawing",
  recorded: "a result",
};

/**
 * The name of an entry in a mapping, which can be changed in place.
 * @param {Slot} slot
 * @param {string} name
 */
export function nameInput(slot, name) {
  const save = (/** @type {string} */ text) => {
    if (!text) return;
    const [id, which] = [slot.id ?? "", scaleAt(slot.id, slot.path)];
    const isTaken = namesIn(slot.value).some((each) => each !== name && keyword(each) === keyword(text));
    const objection = isTaken
      ? `There is a '${text}' here already.`
      : which && objectionToName(id, which, name, text);
    if (objection) return tell(objection);
    slot.set(withKeyRenamed(slot.value, name, text));
    if (which) followClass(id, { which, old: name, name: text });
    else if (id) followName(id, slot.path, name, text);
  };
  return entryInput({
    key: `${slot.at(name).key}name`,
    value: name,
    save,
    props: { class: "name", title: name, "aria-label": `Name of ${name}` },
  });
}

/**
 * The input that adds an entry to a mapping.
 * @param {Slot} slot
 * @param {string} placeholder
 * @param {import("../core/types.js").Raw} [value]
 */
export function nameAdder(slot, placeholder, value = "") {
  const save = (/** @type {string} */ name) => {
    if (dig(slot.value, [name]) === undefined) slot.set(put(slot.value, [name], value));
    afterDrawing(() => focusSlot(slot.id, [...slot.path, name]));
  };
  const props = {
    placeholder,
    class: "add",
    "aria-label": placeholder.replace("…", ""),
    "data-slot": `${slot.key}+`,
  };
  return entryInput({ key: `${slot.key}+`, value: "", save, options: suggestionsFor(slot.at("+")), props });
}

/**
 * @param {Slot} slot
 * @param {string} name
 * @param {Shape} shape
 */
export function namedEntry(slot, name, shape) {
  const tools = signButton("×", `Remove ${name}`, () => slot.at(name).set(null), { class: "remove" });
  return field(slot.entry(name), nameInput(slot, name), { shape, tools });
}

/**
 * @param {Slot} slot
 * @param {Shape} shape Of its entries.
 * @returns {Child}
 */
export function mapping(slot, shape) {
  const names = namesIn(slot.value);
  const clear = !names.length && isFields(slot.value) && signButton("×", "Clear", () => slot.set(null));
  return h(
    ".fields",
    null,
    names.map((name) => namedEntry(slot, name, shape)),
    h(".adding", null, nameAdder(slot, `Add ${ENTRIES[`${slot.path.at(-1)}`] ?? "a name"}…`), clear),
  );
}

/**
 * @param {Slot} given
 * @param {Shape} shape Of its entries.
 * @returns {Editor}
 */
export function list(given, shape) {
  const options = shape.options?.map((option) => given.resolve(option)) ?? [shape];
  const reference = options.find((option) => option.type === "ref");
  const slot = given.asList();
  const values = listOf(given.value);
  const freeText = options.some((option) => option.fields?.some(({ key }) => key === "text"));
  if (given.path.at(-1) === "files") {
    return {
      inline: [
        controls.chipsControl(given, {}),
        controls.uploadButton(given, (name) => [...listOf(given.value), name]),
      ],
    };
  }
  const isShort = (/** @type {any} */ value) =>
    !isFields(value) || (freeText && `${namesIn(value)}` === "text");
  if ((reference || ["choice", "word"].includes(shape.type)) && values.every(isShort)) {
    return {
      inline: controls.chipsControl(given, { kinds: reference?.kinds, choices: shape.choices, freeText }),
    };
  }
  const entries = values.map((_, at) => {
    const swap = () =>
      slot.set(values.map((value, to) => (to === at ? values[at - 1] : to === at - 1 ? values[at] : value)));
    const tools = [
      signButton("↑", "Move up", swap, { class: "remove", disabled: !at }),
      signButton("×", `Remove entry ${at + 1}`, () => slot.at(at).set(null), { class: "remove" }),
    ];
    return field(slot.entry(at), `${at + 1}`, { shape, tools, edit: sideBySide(slot.entry(at), shape) });
  });
  const append = () => {
    slot.append(shape.fields ? {} : null);
    afterDrawing(() => focusSlot(slot.id, [...slot.path, values.length]));
  };
  const adding = button("Add", append, { class: "more" });
  return values.length
    ? { below: h(".fields.numbered", null, entries, h(".more-fields", null, adding)) }
    : { inline: adding };
}

/**
 * An entry with two or three simple fields, such as a wind's direction and share, takes one line.
 * @param {Slot} slot
 * @param {Shape} shape
 * @returns {Editor | undefined}
 */
function sideBySide(slot, { fields = [] }) {
  const isKnown = namesIn(slot.value).every((name) => fields.some(({ key }) => key === name));
  if (!fields.length || fields.length > 3 || !isFields(slot.value ?? {}) || !isKnown) return undefined;
  const parts = fields.map((each) => ({ key: each.key, ...editor(slot.at(each.key), each) }));
  if (parts.some(({ below }) => below)) return undefined;
  return {
    inline: parts.map(({ key, inline }) =>
      h("span.beside", null, h("span.muted", null, labelOf(key)), inline),
    ),
  };
}
