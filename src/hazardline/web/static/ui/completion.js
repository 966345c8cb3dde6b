// The one list of suggestions, which stands under whichever input has the focus.

import { h, redraw } from "../core/dom.js";

/**
 * @typedef {object} Option
 * @property {string} text What it puts in the input.
 * @property {string} [label]
 * @property {string} [note]
 * @property {() => void} [prepare] Run when it is picked, such as to make the item that it names.
 */

const MOST_OPTIONS = 40;

/** @type {{anchor: HTMLElement, options: Option[], at: number, pick: (option: Option) => void} | null} */
let offered = null;

/**
 * @param {HTMLElement} anchor
 * @param {Option[]} options
 * @param {number} at The one that Enter or Tab takes, or -1 for none.
 * @param {(option: Option) => void} pick
 */
export function offer(anchor, options, at, pick) {
  const makers = options.slice(MOST_OPTIONS).filter((option) => option.prepare);
  const listed = [...options.slice(0, MOST_OPTIONS), ...makers];
  offered = listed.length ? { anchor, options: listed, at: at < MOST_OPTIONS ? at : -1, pick } : null;
  redraw();
}

export function withdraw() {
  offered = null;
  redraw();
}

export const highlighted = () => offered?.options[offered.at];

/**
 * Whether the list took the key.
 * @param {KeyboardEvent} event
 */
export function steer(event) {
  if (!offered || !["ArrowDown", "ArrowUp"].includes(event.key) || event.altKey) return false;
  if (offered.at < 0 && event.key === "ArrowUp") return false;
  event.preventDefault();
  offered.at = Math.min(offered.at + (event.key === "ArrowDown" ? 1 : -1), offered.options.length - 1);
  redraw();
  return true;
}

/** @param {HTMLElement} list */
function position(list) {
  if (!offered) return;
  const box = offered.anchor.getBoundingClientRect();
  const [below, above] = [innerHeight - box.bottom - 8, box.top - 8];
  const opensUp = below < Math.min(list.scrollHeight, 240) && above > below;
  list.style.fontSize = getComputedStyle(offered.anchor).fontSize;
  list.style.minWidth = `${Math.min(box.width, 420)}px`;
  list.style.maxHeight = `${Math.min(opensUp ? above : below, 380)}px`;
  list.style.left = `${Math.max(4, Math.min(box.left, innerWidth - list.offsetWidth - 8))}px`;
  list.style.top = `${opensUp ? box.top - list.offsetHeight - 2 : box.bottom + 2}px`;
  list.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
}

export function completionList() {
  if (!offered?.anchor.isConnected) return null;
  const { options, at, pick } = offered;
  return h(
    "ul.completion",
    { role: "listbox", drawn: position, onmousedown: (/** @type {Event} */ event) => event.preventDefault() },
    options.map((option, index) =>
      h(
        "li",
        {
          role: "option",
          class: option.prepare && "makes",
          "aria-selected": `${index === at}`,
          onclick: () => pick(option),
        },
        h("b", null, option.label ?? option.text),
        h("span", null, option.note),
      ),
    ),
  );
}

function followScrolling() {
  const list = document.querySelector(".completion");
  if (list instanceof HTMLElement) position(list);
}

addEventListener("scroll", ({ target }) => target instanceof HTMLUListElement || followScrolling(), true);
