// Try other inputs, or take protection out of service, without changing the study.

import { dig, numberFrom, numberText, put } from "../core/data.js";
import { afterDrawing, button, h, redraw, signButton } from "../core/dom.js";
import { change, dataOf, together } from "../core/edits.js";
import { computed, nameOf, study } from "../core/study.js";
import { entryInput } from "../forms/entry.js";
import { itemOptions, linkOptions } from "../forms/options.js";
import { changeOptions } from "../forms/suggestions.js";
import { blocks, whenComputed } from "../ui/blocks.js";
import { tell } from "../ui/dialog.js";
import { panel } from "../ui/heading.js";

/** @import {Path, Raw} from "../core/types.js" */

const OUT_OF_SERVICE = ["equipment", "safeguard", "sif", "event"];

/** @type {Map<string, string>} */
const changes = new Map();
/** @type {Set<string>} */
const without = new Set();

/**
 * The item, the field and its value now.
 * @param {string} written Such as "SIF-1/groups/valve/test_interval".
 */
function resolve(written) {
  const [id, ...steps] = written.split("/");
  /** @type {Path} */
  const path = [];
  let value = dataOf(id);
  // A parameter may be written as its value alone.
  if (typeof value === "string" && `${steps}` === "value") return { id, path, value };
  for (const step of steps) {
    path.push(Array.isArray(value) ? Number(step) : step);
    value = dig(value, path.slice(-1));
  }
  return { id, path, value };
}

export function whatIfPage() {
  const given = [...changes].filter(([, text]) => text);
  const asked = {
    changes: given.map(([path, text]) => [path, numberFrom(null, text)]),
    without: [...without],
  };
  const remote = (given.length > 0 || without.size > 0) && computed("what-if", {}, asked);
  const canKeep = remote && remote.data && !remote.isOld && given.length > 0;
  const tools = [
    remote && button("Clear", () => (changes.clear(), without.clear())),
    button("Make these changes in the study", keep, { disabled: !canKeep }),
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
      h(
        "td",
        null,
        path.replaceAll("/", " › "),
        h("small", null, `now ${numberText(resolve(path).value) || "not given"}`),
      ),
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

/** The old source and uncertainty do not describe a new value, and the what-if left them out too. */
function keep() {
  together(() => {
    for (const [written, text] of [...changes].filter(([, each]) => each)) {
      const { id, path, value } = resolve(written);
      /** @type {Raw} */
      const rest =
        typeof value === "object" ? put(put(value, ["source"], null), ["uncertainty"], null) : null;
      change(id, put(dataOf(id), path, numberFrom(rest, text)));
      changes.delete(written);
    }
  });
  tell("The study has these inputs now. Ctrl+Z takes them back.");
}
