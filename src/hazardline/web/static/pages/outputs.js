// Reports to download, and the bow-ties.

import { ask, messageOf } from "../core/api.js";
import { button, h, redraw, select } from "../core/dom.js";
import { link } from "../core/routes.js";
import { saving, settled } from "../core/saving.js";
import { computed, itemsOf, nameOf } from "../core/study.js";
import { counted } from "../core/words.js";
import { blocks, callout, whenComputed } from "../ui/blocks.js";
import { findingCounts } from "../ui/findings.js";
import { page, panel } from "../ui/heading.js";

/** @type {Record<string, string>} */
const USES = {
  ".docx": "To edit and send for comment",
  ".pdf": "To sign and file",
  ".xlsx": "Each table as a sheet",
  ".html": "One file, for any browser",
};

const state = { part: "", busy: "", failure: "", notes: /** @type {string[]} */ ([]), bowTie: "" };

/**
 * @param {string} name
 * @param {Record<string, string | boolean>} query
 */
async function download(name, query) {
  Object.assign(state, { busy: name, failure: "", notes: [] });
  try {
    await settled();
    if (saving.queue.length) throw new Error("Some edits are not saved yet, and the report would lack them.");
    const made = await ask("download", query);
    const bytes = Uint8Array.from(atob(made.data), (character) => character.charCodeAt(0));
    const address = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href: address, download: made.name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
    state.notes = made.notes;
  } catch (error) {
    state.failure = messageOf(error);
  }
  state.busy = "";
  redraw();
}

/**
 * @param {string} name
 * @param {string} use
 * @param {Record<string, string | boolean>} query
 */
function card(name, use, query) {
  const label = [h("b", null, name), h("span", null, state.busy === name ? "Writing…" : use)];
  return button(label, () => download(name, query), { class: "card", disabled: Boolean(state.busy) });
}

export function reportsPage() {
  const errors = findingCounts().error;
  const reports = (
    /** @type {{formats: [string, string][], parts: [string, string][]}} */ { formats, parts },
  ) => {
    const part = parts.some(([name]) => name === state.part) ? state.part : "";
    return [
      h(
        "label.inline",
        null,
        "Contents",
        select(part, [["", "The whole study"], ...parts], (name) => (state.part = name)),
      ),
      h(
        ".cards",
        null,
        formats.map(([name, suffix]) =>
          card(name, USES[suffix] ?? suffix, { suffix, ...(part && { part }) }),
        ),
      ),
    ];
  };
  const exports = [
    card("Workbook", "The worksheets and LOPAs, to work on in Excel", { suffix: ".xlsx", export: true }),
    itemsOf("fault_tree", "event_tree").length > 0 &&
      card("Open-PSA", "The trees, for other solvers", { suffix: ".xml", export: true }),
    itemsOf("site").length > 0 && [
      card("KML", "The sites' risk contours, for Google Earth", { suffix: ".kml", export: true }),
      card("GeoJSON", "The same, for a GIS", { suffix: ".geojson", export: true }),
    ],
  ];
  return page(
    "Reports",
    null,
    h(
      ".narrow-page",
      null,
      errors > 0 &&
        callout(
          "warn",
          `The study has ${counted(errors, "error")}`,
          "A report will say so, and lack the results concerned.",
        ),
      state.failure && callout("bad", "It could not be written", state.failure),
      state.notes.length > 0 && callout("warn", "It was written, with these remarks", state.notes.join("\n")),
      panel("Report", null, whenComputed(computed("reports"), reports)),
      panel("Export", null, h(".cards", null, exports)),
    ),
  );
}

export function bowTiesPage() {
  const items = itemsOf("lopa", "event_tree", "fault_tree");
  const item = items.find(({ id }) => id === state.bowTie) ?? items[0];
  const about =
    "A bow-tie is drawn from a LOPA, or from a fault tree and the event tree that takes its frequency.";
  if (!item) return page("Bow-ties", null, h("p.empty", null, about));
  const choices = items.map(
    (each) => /** @type {[string, string]} */ ([each.id, [each.id, nameOf(each)].filter(Boolean).join(": ")]),
  );
  const tools = [
    select(item.id, choices, (id) => (state.bowTie = id), { "aria-label": "Bow-tie" }),
    link(item.id, `Edit ${item.id}`),
  ];
  const none = h("p.empty", null, `${item.id} has none, or has an error. ${about}`);
  return page(
    "Bow-ties",
    tools,
    h(
      ".bow-tie",
      null,
      whenComputed(computed("bow-tie", { id: item.id }), (view) =>
        view.blocks.length ? blocks(view.blocks) : none,
      ),
    ),
  );
}
