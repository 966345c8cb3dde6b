// The controls for single values.

import { ask, messageOf } from "../core/api.js";
import { inWords, isFields, listOf, numberFrom, numberText } from "../core/data.js";
import { button, h, select, signButton } from "../core/dom.js";
import { addressOf } from "../core/routes.js";
import { kindOf, nameOf, study } from "../core/study.js";
import { labelAt } from "../core/words.js";
import { tell } from "../ui/dialog.js";
import { worstOf } from "../ui/findings.js";
import { create, labelOfKind, objectionTo } from "../ui/items.js";
import { entryInput } from "./entry.js";
import { fitting, itemOptions, linkOptions, SILS, wordOptions } from "./options.js";

/** @import {Entry} from "./entry.js" */
/** @import {Slot} from "./slot.js" */
/** @import {Raw, Shape} from "../core/types.js" */

/**
 * What marks a control with its findings, and lets a finding lead to it.
 * @param {Slot} slot
 * @param {string} [label]
 */
export function marks(slot, label) {
  const worst = worstOf(slot.findings(true));
  return {
    "data-slot": slot.key,
    "aria-label": label ?? labelAt(slot.path),
    "aria-invalid": worst === "error" && "true",
    class: worst,
  };
}

/**
 * @param {Slot} slot
 * @param {Partial<Entry> & {label?: string, placeholder?: string}} [more]
 */
export function textControl(slot, { label, placeholder, ...more } = {}) {
  return entryInput({
    key: slot.key,
    item: slot.id,
    value: inWords(slot.value),
    save: (text, seen) => slot.set(text, seen),
    ...more,
    props: { ...marks(slot, label), placeholder, ...more.props },
  });
}

/** Where the example for the field's quantity would mislead. @type {Record<string, string>} */
const EXAMPLES = {
  response_time: "5 s",
  process_safety_time: "2 min",
  mttr: "8 h",
  mrt: "8 h",
  test_interval: "1 yr",
  mission_time: "15 yr",
  life: "20 yr",
  value_of_life: "2000000",
  test_coverage: "90%",
  beta: "10%",
  beta_d: "5%",
};

/**
 * An example of the value, or what holds when it is left out.
 * @param {Shape & {key?: string}} shape
 */
export function hintOf({ default: usual, description, key = "" }) {
  if (usual !== undefined) return `${usual} (default)`;
  if (Object.hasOwn(EXAMPLES, key)) return `e.g. ${EXAMPLES[key]}`;
  return description?.replace(/^.*?such as /i, "e.g. ");
}

/**
 * @param {Slot} slot
 * @param {Partial<Entry> & {label?: string, placeholder?: string}} [more]
 */
export function numberControl(slot, more = {}) {
  return textControl(slot, {
    value: numberText(slot.value),
    save: (text, seen) => slot.set(numberFrom(slot.read(seen), text), seen),
    ...more,
    options: (typed) => (typed?.startsWith("=") ? linkOptions(typed) : (more.options?.(typed) ?? [])),
    props: { title: "Type = to take it from another item", ...more.props },
  });
}

/**
 * @param {Slot} slot
 * @param {Shape} shape
 * @param {string} [label]
 * @param {string} [placeholder]
 */
export function choiceControl(slot, shape, label, placeholder = "") {
  const choices =
    shape.type === "flag" ? ["yes", "no"] : shape.type === "level" ? SILS : (shape.choices ?? []);
  const usual = typeof shape.default === "boolean" ? (shape.default ? "yes" : "no") : shape.default;
  const value = inWords(slot.value);
  const props = marks(slot, label);
  const blank = /** @type {[string, string]} */ ([
    "",
    usual === undefined ? placeholder : `${usual} (default)`,
  ]);
  return select(value, [blank, ...choices], (word) => slot.set(word), {
    ...props,
    class: [props.class, !value && "blank"],
  });
}

/**
 * @param {Slot} slot
 * @param {string[]} kinds
 */
export function referenceControl(slot, kinds) {
  const target = study.items.get(slot.value);
  return [
    textControl(slot, {
      options: (typed) => itemOptions(kinds, typed),
      placeholder: "Choose, or type a new id",
    }),
    target && h("a.open", { href: addressOf(target.id), title: nameOf(target) }, "Open"),
    creator(slot.value, kinds),
  ];
}

/**
 * For an id that was typed and names nothing yet.
 * @param {Raw} id
 * @param {string[]} [kinds]
 */
function creator(id, kinds = []) {
  const kind = kinds.find((each) => kindOf(each)?.section);
  if (!kind || typeof id !== "string" || objectionTo(id)) return null;
  const props = { class: "quiet", "aria-label": `Create ${id}`, title: `As a new ${labelOfKind(kind)}` };
  return button("Create", () => create(kind, id, ""), props);
}

/**
 * A list of ids or short words. With `freeText`, what names no item is kept as ``{text:}``.
 * @param {Slot} slot
 * @param {{kinds?: string[], choices?: string[], freeText?: boolean, label?: string}} what
 */
export function chipsControl(slot, what) {
  const list = slot.asList();
  const chips = listOf(slot.value).map((value, at) => {
    const target = what.kinds && study.items.get(value);
    const text = isFields(value) && typeof value.text === "string" ? value.text : inWords(value);
    return h(
      "span.chip",
      { class: [worstOf(list.at(at).findings(true)), isFields(value) && "free"], title: nameOf(target) },
      target ? h("a", { href: addressOf(target.id) }, text) : text,
      creator(value, what.kinds),
      signButton("×", `Remove ${text}`, () => list.at(at).set(null), { tabindex: -1 }),
    );
  });
  return h(".chips", null, chips, adder(slot, what));
}

/**
 * The input that adds to such a list. Backspace in it takes the last entry away.
 * @param {Slot} slot
 * @param {{kinds?: string[], choices?: string[], freeText?: boolean, label?: string, placeholder?: string}} what
 */
export function adder(slot, { kinds, choices = [], freeText, label, placeholder }) {
  const taken = listOf(slot.value);
  const isLosses = slot.path.at(-1) === "losses" && !taken.length;
  placeholder ??= isLosses ? "Add a loss, a site or an exposure…" : "Add…";
  const input = entryInput({
    key: `${slot.key}+`,
    value: "",
    closed: choices.length > 0,
    options: (typed) =>
      kinds
        ? itemOptions(kinds, typed, taken)
        : fitting(wordOptions(choices.filter((word) => !taken.includes(word))), typed),
    save: (text) => slot.append(freeText && !study.items.has(text) ? { text } : text),
    props: { ...marks(slot, label), placeholder },
  });
  const onkeydown = (/** @type {any} */ event) => {
    if (event.key === "Backspace" && !event.repeat && !event.target.value && taken.length)
      slot
        .asList()
        .at(taken.length - 1)
        .set(null);
  };
  return h("span.adder", { onkeydown }, input);
}

/** @param {Slot} slot */
export function pairControl(slot) {
  const part = (/** @type {number} */ at) =>
    textControl(slot.entry(at), {
      placeholder: ["at", "from", "to", "drawn_at", "area", "along", "polygon"].includes(
        `${slot.path.findLast((step) => typeof step === "string")}`,
      )
        ? ["east, m", "north, m"][at]
        : undefined,
      label: `${marks(slot)["aria-label"]} ${at + 1}`,
      save: (text, seen) => {
        const pair = [0, 1].map((each) =>
          each === at ? text || null : (listOf(slot.read(seen))[each] ?? null),
        );
        slot.set(pair.some(Boolean) ? pair : null, seen);
      },
    });
  return h(".pair", { "data-slot": slot.key }, part(0), part(1));
}

/**
 * Copies a file into the study's folder.
 * @param {Slot} slot
 * @param {(name: string) => Raw} named
 */
export function uploadButton(slot, named) {
  const onchange = async (/** @type {any} */ { target }) => {
    const [file] = target.files;
    try {
      if (file) slot.set(named((await ask("files", { item: slot.id ?? "", name: file.name }, file)).name));
    } catch (error) {
      tell(messageOf(error));
    }
    target.value = "";
  };
  return h("label.button", null, "Add file…", h("input.unseen", { type: "file", onchange }));
}
