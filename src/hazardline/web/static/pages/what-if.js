// Try other inputs, or take protection out of service, without changing the study.

import { dig, numberFrom, numberText } from "../core/data.js";
import { afterDrawing, button, h, redraw, signButton } from "../core/dom.js";
import { change, dataOf, renameListeners, together } from "../core/edits.js";
import { saving } from "../core/saving.js";
import { computed, nameOf, study } from "../core/study.js";
import { labelOfPath } from "../core/words.js";
import { entryInput } from "../forms/entry.js";
import { itemOptions, linkOptions } from "../forms/options.js";
import { changeOptions } from "../forms/suggestions.js";
import { blocks, whenComputed } from "../ui/blocks.js";
import { tell } from "../ui/dialog.js";
import { panel } from "../ui/heading.js";

/** @import {Raw} from "../core/types.js" */

const OUT_OF_SERVICE = ["equipment", "safeguard", "sif", "event"];

/** @type {Map<string, string>} */
let changes = new Map();
/** @type {Set<string>} */
let without = new Set();

renameListeners.push((old, name) => {
  const follow = (/** @type {string} */ path) =>
    `${path}/`.startsWith(`${old}/`) ? name + path.slice(old.length) : path;
  const inLink = (/** @type {string} */ text) => (text[0] === "=" ? `=${follow(text.slice(1))}` : text);
  changes = new Map([...changes].map(([path, text]) => [follow(path), inLink(text)]));
  without = new Set([...without].map(follow));
});

/** @param {string} path Such as "SIF-1/groups/valve/test_interval". */
function valueAt(path) {
  const [id, ...steps] = path.split("/");
  const data = dataOf(id);
  // A parameter may be written as its value alone.
  return numberText(`${steps}` === "value" && dig(data, steps) === undefined ? data : dig(data, steps));
}

export function whatIfPage() {
  const given = [...changes].filter(([, text]) => text);
  const asked = {
    changes: given.map(([path, text]) => [path, numberFrom(null, text)]),
    without: [...without],
  };
  const remote = (given.length > 0 || without.size > 0) && computed("what-if", {}, asked);
  const canKeep = remote && remote.data && !remote.isOld && !saving.queue.length && given.length > 0;
  const tools = [
    remote && button("Clear", () => (changes.clear(), without.clear())),
    button("Make these changes in the study", () => remote && keep(remote.data.kept), { disabled: !canKeep }),
  ];
  return h(
    ".page",
    { key: "what-if" },
    h(
      "header.page-head",
      null,
      h("h1", null, "What if"),
      h("span.intent", null, "Nothing here is saved in the study"),
      tools,
    ),
    h(
      ".halves.what-if",
      null,
      h(
        ".form-half",
        null,
        panel("Changed inputs", null, changeTable()),
        panel("Out of service", "Bypassed, removed or failed", outages()),
      ),
      h(
        ".result-half",
        null,
        remote
          ? whenComputed(remote, (view) => blocks(view.blocks))
          : h("p.empty", null, "Change an input or take something out of service, to see what moves."),
      ),
    ),
  );
}

function changeTable() {
  const lines = [...changes].map(([path, text]) => {
    const save = (/** @type {string} */ typed) => (changes.set(path, typed), redraw());
    const props = { "aria-label": `New value of ${path}`, "data-change": path, placeholder: "New value" };
    return h(
      "tr",
      { key: path },
      h("td", null, labelOfPath(path), h("small", null, `now ${valueAt(path) || "not given"}`)),
      h("td", null, entryInput({ key: `what-if ${path}`, value: text, save, options: linkOptions, props })),
      h(
        "td.end",
        null,
        signButton("×", `Remove ${path}`, () => changes.delete(path)),
      ),
    );
  });
  const addChange = (/** @type {string} */ path) => {
    changes.set(path, changes.get(path) ?? "");
    afterDrawing(() =>
      /** @type {HTMLElement | null} */ (
        document.querySelector(`[data-change="${CSS.escape(path)}"]`)
      )?.focus(),
    );
  };
  const props = {
    class: "add",
    placeholder: "Choose an input, such as SIF-1/test_interval…",
    "aria-label": "Input to change",
  };
  return [
    h("table.data", null, h("tbody", null, lines)),
    h(
      ".adding",
      null,
      entryInput({ key: "what-if +", value: "", save: addChange, options: changeOptions, props }),
    ),
  ];
}

function outages() {
  const chips = [...without].map((id) =>
    h(
      "span.chip",
      { title: nameOf(study.items.get(id)) },
      id,
      signButton("×", `Put ${id} back`, () => without.delete(id)),
    ),
  );
  const input = entryInput({
    key: "what-if without",
    value: "",
    save: (id) => without.add(id),
    options: (typed) => itemOptions(OUT_OF_SERVICE, typed, [...without]).filter((option) => !option.prepare),
    props: { placeholder: "A device, safeguard or function…", "aria-label": "Out of service" },
  });
  return h(".chips", null, chips, h("span.adder", null, input));
}

/** @param {[string, Raw][]} kept The changed items' fields, just as the server evaluated them. */
function keep(kept) {
  together(() => kept.forEach(([id, data]) => change(id, data)));
  changes.clear();
  const rest = without.size ? " What is out of service is not saved." : "";
  tell(`The study has these inputs now. Ctrl+Z takes them back.${rest}`);
}
