// The input that all of a form's text goes through. What is typed is saved on Enter or on leaving it.

import { h, redraw } from "../core/dom.js";
import { dataOf, together } from "../core/edits.js";
import { highlighted, offer, steer, withdraw } from "../ui/completion.js";

/** @import {Option} from "../ui/completion.js" */
/** @import {Raw} from "../core/types.js" */

/**
 * @typedef {object} Entry
 * @property {string} key Tells it from every other on the page.
 * @property {string} value
 * @property {(text: string, seen: Raw) => void} save `seen` is the item's fields as they were when typing began.
 * @property {string | null} [item]
 * @property {(typed: string | null) => Option[]} [options] Null before anything is typed.
 * @property {boolean} [closed] Only the options are right, so the first that fits is taken.
 * @property {boolean} [prose] It grows with its text, and is also saved at each pause.
 * @property {Record<string, any>} [props]
 */

const PAUSE_MS = 1200;

/** @type {{entry: Entry, text: string, saved: string, seen: Raw} | null} */
let draft = null;
let timer = 0;

/**
 * A field that left the page while it was typed in may still have the draft.
 * @param {Entry} entry
 */
function draftOf(entry) {
  if (draft?.entry.key !== entry.key) finishDraft();
  return (draft ??= { entry, text: entry.value, saved: entry.value, seen: dataOf(entry.item ?? null) });
}

/** Save what is being typed, and go on typing. */
function saveDraft() {
  clearTimeout(timer);
  const typing = draft;
  if (!typing || typing.text.trim() === typing.saved.trim()) return;
  together(() => typing.entry.save(typing.text.trim(), typing.seen), typing);
  Object.assign(typing, { saved: typing.text, seen: dataOf(typing.entry.item ?? null) });
}

/** Save it, and let the field show what the study holds from now on. */
export function finishDraft() {
  saveDraft();
  draft = null;
}

export const isTyping = () => draft !== null;

/**
 * @param {Entry} entry
 * @param {Option} [option]
 */
function finish(entry, option) {
  if (option) {
    const typing = draftOf(entry);
    typing.text = option.text;
    together(() => option.prepare?.(), typing);
  }
  if (draft?.entry.key === entry.key) finishDraft();
  withdraw();
}

/**
 * @param {Entry} entry
 * @param {HTMLElement} input
 * @param {string | null} typed
 */
function suggest(entry, input, typed) {
  const options = entry.options?.(typed) ?? [];
  const wanted = (typed ?? "").trim().toLowerCase();
  const exact = options.findIndex((option) => !option.prepare && option.text.toLowerCase() === wanted);
  const near = entry.closed
    ? options.findIndex((option) => option.text.toLowerCase().startsWith(wanted))
    : -1;
  offer(input, options, wanted ? (exact < 0 ? near : exact) : -1, (option) => finish(entry, option));
}

/**
 * @param {Entry} entry
 * @param {KeyboardEvent & {target: HTMLTextAreaElement}} event
 */
function onKey(entry, event) {
  if (event.isComposing || steer(event)) return;
  if (event.key === "Enter" && entry.prose && (event.shiftKey || event.altKey)) {
    event.preventDefault();
    event.target.setRangeText("\n", event.target.selectionStart, event.target.selectionEnd, "end");
    event.target.dispatchEvent(new Event("input"));
  } else if (event.key === "Enter" || event.key === "Tab") {
    if (event.key === "Enter") event.preventDefault();
    finish(entry, highlighted());
  } else if (event.key === "Escape") {
    if (draft) event.stopPropagation();
    clearTimeout(timer);
    draft = null;
    withdraw();
  } else if (event.key === "ArrowDown" && entry.options && !entry.prose) suggest(entry, event.target, null);
}

/** @param {HTMLTextAreaElement} area */
function grow(area) {
  if (CSS.supports("field-sizing", "content")) return;
  area.style.height = "0";
  area.style.height = `${area.scrollHeight + 2}px`;
}

/** @param {Entry} entry */
export function entryInput(entry) {
  const typing = draft?.entry.key === entry.key ? Object.assign(draft, { entry }) : null;
  const isArea = entry.prose || entry.value.includes("\n");
  return h(isArea ? "textarea" : "input", {
    autocomplete: "off",
    spellcheck: `${Boolean(entry.prose)}`,
    ...(isArea && { rows: 1, drawn: grow }),
    ...entry.props,
    value: typing?.text ?? entry.value,
    oninput: (/** @type {any} */ { target }) => {
      draftOf(entry).text = target.value;
      suggest(entry, target, target.value);
      clearTimeout(timer);
      if (entry.prose) timer = setTimeout(saveDraft, PAUSE_MS);
      redraw();
    },
    onclick: (/** @type {any} */ { target }) => draft || suggest(entry, target, null),
    onfocus: (/** @type {any} */ { target }) => !entry.value && !draft && suggest(entry, target, null),
    onblur: () => finish(entry),
    onkeydown: (/** @type {any} */ event) => onKey(entry, event),
  });
}
