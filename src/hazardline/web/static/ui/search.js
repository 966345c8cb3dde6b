// Search every id and every text in the study.

import { textsIn } from "../core/data.js";
import { h, redraw, textInput } from "../core/dom.js";
import { addressOf, go } from "../core/routes.js";
import { allItems, derived, nameOf } from "../core/study.js";
import { counted, fold, labelOf, matcher } from "../core/words.js";
import { closeDialog, openDialog } from "./dialog.js";
import { labelOfKind } from "./items.js";

/** @import {Item} from "../core/types.js" */

const MOST_SHOWN = 50;

const index = derived(() =>
  allItems().map((item) => ({
    item,
    text: [item.id, ...[...textsIn(item.data)].map(([, text]) => text)].join("\n"),
  })),
);

/** @param {string} typed */
function find(typed) {
  const matches = matcher(typed);
  const rank = (/** @type {Item} */ { id }) => (fold(id) === fold(typed) ? 0 : matches(id) ? 1 : 2);
  const found = typed.trim() ? index().filter(({ text }) => matches(text)) : [];
  return found.map(({ item }) => item).sort((one, other) => rank(one) - rank(other));
}

/**
 * The field that matches best, unless it is the id that does.
 * @param {Item} item
 * @param {string} typed
 */
function hitIn(item, typed) {
  const [all, first, texts] = [matcher(typed), matcher(typed.trim().split(/\s/)[0]), [...textsIn(item.data)]];
  const hit = !all(item.id) && (texts.find(([, text]) => all(text)) ?? texts.find(([, text]) => first(text)));
  return hit ? { path: hit[0], text: hit[1] } : { path: [], text: nameOf(item) };
}

export function openSearch() {
  let [typed, at] = ["", 0];
  openDialog("Search the study", () => {
    const found = find(typed);
    const hits = found.slice(0, MOST_SHOWN).map((item) => ({ item, ...hitIn(item, typed) }));
    const onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (event.key === "Enter" && hits[at]) {
        closeDialog();
        go(addressOf(hits[at].item.id, hits[at].path));
      } else if (event.key === "ArrowDown") at = Math.min(at + 1, hits.length - 1);
      else if (event.key === "ArrowUp") at = Math.max(at - 1, 0);
      else return;
      event.preventDefault();
      redraw();
    };
    const lines = hits.map(({ item, path, text }, position) =>
      h(
        "a",
        {
          href: addressOf(item.id, path),
          class: position === at && "chosen",
          drawn: (/** @type {HTMLElement} */ line) =>
            position === at && line.scrollIntoView({ block: "nearest" }),
        },
        h("b", null, item.id),
        h("span", null, text),
        h(
          "small",
          null,
          [labelOfKind(item.kind), path.length > 0 && labelOf(path[0])].filter(Boolean).join(" › "),
        ),
      ),
    );
    const props = { onkeydown, placeholder: "A tag, an id, or words from any field", "aria-label": "Search" };
    return h(
      ".search",
      null,
      textInput(typed, (text) => ([typed, at] = [text, 0]), props),
      h(".hits", null, lines),
      typed.trim() && h("p.note", null, `${counted(found.length, "item")} found.`),
    );
  });
}
