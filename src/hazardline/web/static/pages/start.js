// The page on which a study is made or opened.

import { ask, messageOf, openStudy } from "../core/api.js";
import { button, h, redraw, select, takeFocus, textInput } from "../core/dom.js";
import { catalogue } from "../core/study.js";
import { callout } from "../ui/blocks.js";
import { panel } from "../ui/heading.js";
import { Importer } from "./importer.js";
import { understanding } from "./understanding.js";

/**
 * @typedef {object} Choices
 * @property {string} folder
 * @property {{name: string, title: string, about: string}[]} examples
 * @property {[key: string, title: string, place: string][]} open
 * @property {string[]} studies The others in the folder.
 * @property {string | null} upload A file to import at once.
 */

/** @param {Choices} choices */
export function startPage({ folder, examples, open, studies, upload }) {
  const fresh = { name: "", preset: catalogue.presets[0][0] };
  const importer = new Importer(false, ({ key }) => openStudy(key));
  if (upload) importer.begin(upload);
  let [failure, isBusy] = ["", false];

  /** @type {(how: string, asked: object) => Promise<void>} */
  async function start(how, asked) {
    [isBusy, failure] = [true, ""];
    redraw();
    try {
      openStudy((await ask(`start/${how}`, {}, asked)).key);
    } catch (error) {
      [isBusy, failure] = [false, messageOf(error)];
      redraw();
    }
  }
  // The browser's Back may bring this page back as it was left.
  addEventListener("pageshow", (event) => event.persisted && location.reload());

  /** @type {(title: string, about: string, act: () => unknown) => import("../core/dom.js").Child} */
  const card = (title, about, act) =>
    button([h("b", null, title), h("span", null, about)], act, { class: "card", disabled: isBusy });
  const onsubmit = (/** @type {Event} */ event) => (event.preventDefault(), start("new", fresh));
  const newStudy = () =>
    h(
      "form",
      { onsubmit },
      h(
        "label.stacked",
        null,
        "Title",
        textInput(fresh.name, (text) => (fresh.name = text), {
          placeholder: "e.g. Tank farm HAZOP",
          created: takeFocus,
        }),
      ),
      h(
        "label.stacked",
        null,
        "Risk criteria to start from",
        select(fresh.preset, catalogue.presets, (name) => (fresh.preset = name)),
      ),
      h(".buttons", null, h("button.primary", { type: "submit", disabled: isBusy }, "Create study")),
    );
  const choosing = () => [
    h("h1", null, "Studies"),
    open.length + studies.length > 0 &&
      panel(
        "Your studies",
        null,
        h(
          ".cards",
          null,
          open.map(([key, title, place]) => card(title, place, () => openStudy(key))),
          studies.map((name) => card(name, "", () => start("open", { name }))),
        ),
      ),
    h(
      ".two-columns.even",
      null,
      panel("A new study", null, newStudy()),
      panel("From a spreadsheet", null, importer.dropZone()),
    ),
    panel(
      "Examples",
      "Each opens as a copy of your own",
      h(
        ".cards",
        null,
        examples.map(({ name, title, about }) => card(title, about, () => start("example", { name }))),
      ),
    ),
  ];

  return () =>
    h(
      ".start",
      importer.dropping(),
      h(
        "header.top",
        null,
        h("span.brand", null, "Hazardline"),
        h("span.title", null, `New studies are saved in ${folder}`),
      ),
      h(
        "main",
        { class: importer.understood && "wide" },
        [failure, importer.failure].map((text) => text && callout("bad", text)),
        importer.understood ? understanding(importer) : choosing(),
      ),
    );
}
