import { button, h, redraw, signButton } from "../core/dom.js";

/** @import {Child} from "../core/dom.js" */

/** @type {{title: string, body: () => Child, wide: boolean} | null} */
let current = null;
let notice = "";
let noticeTimer = 0;

/**
 * @param {string} title
 * @param {() => Child} body
 * @param {boolean} [wide]
 */
export function openDialog(title, body, wide = false) {
  current = { title, body, wide };
  redraw();
}

export function closeDialog() {
  // Closing it first lets the browser give the focus back to where it was.
  /** @type {HTMLDialogElement | null} */ (document.querySelector("dialog.asked"))?.close();
  current = null;
  redraw();
}

/**
 * @param {string} title
 * @param {Child} body
 * @param {{close?: () => void, class?: unknown}} [options] Without `close`, one of its buttons must be chosen.
 */
export function modal(title, body, { close, class: names } = {}) {
  return h(
    "dialog",
    {
      key: title,
      class: names,
      "aria-label": title,
      drawn: (/** @type {HTMLDialogElement} */ dialog) =>
        dialog.isConnected && !dialog.open && dialog.showModal(),
      oncancel: (/** @type {Event} */ event) => {
        event.preventDefault();
        close?.();
      },
      onclose: redraw,
      onmousedown: (/** @type {Event} */ event) => event.target === event.currentTarget && close?.(),
    },
    h("h2", null, title),
    h(".content", null, body),
    close && signButton("×", "Close", close, { class: "close" }),
  );
}

export function dialogs() {
  return [
    current &&
      modal(current.title, current.body(), {
        close: closeDialog,
        class: `asked${current.wide ? " wide" : ""}`,
      }),
    h(".notice", { role: "status" }, notice),
  ];
}

/**
 * A dialog's form, which Enter submits.
 * @param {Child} body
 * @param {string} label Of the button that goes ahead.
 * @param {() => void} act
 * @param {{disabled?: boolean, danger?: boolean}} [options]
 */
export function question(body, label, act, { disabled = false, danger = false } = {}) {
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    if (disabled) return;
    closeDialog();
    act();
  };
  const ahead = h("button.primary", { type: "submit", disabled, class: danger && "danger" }, label);
  return h("form", { onsubmit }, body, h(".buttons", null, ahead, button("Cancel", closeDialog)));
}

/** @param {string} text Shown for a moment, and read out. */
export function tell(text) {
  notice = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => text && tell(""), 2500 + 40 * text.length);
  redraw();
}
