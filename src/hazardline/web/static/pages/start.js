// The page that is shown until a study is open.

import { ask, messageOf } from "../core/api.js";
import { button, h, redraw, select, takeFocus, textInput } from "../core/dom.js";
import { callout } from "../ui/blocks.js";
import { panel } from "../ui/heading.js";
import { importPage } from "./import.js";

/**
 * @typedef {object} Choices
 * @property {string} folder
 * @property {{name: string, title: string, about: string}[]} examples
 * @property {string[]} studies
 * @property {[string, string][]} presets
 * @property {string[]} imported The suffixes that can be imported.
 *
 * @typedef {object} Start
 * @property {any} understood What was made of the spreadsheet, if one was given.
 * @property {any} mapping The user's corrections.
 * @property {string} preset
 * @property {boolean} busy
 * @property {(route: string, query: Record<string, string>, body: object) => Promise<void>} send
 */

/**
 * @param {Choices} choices
 * @param {() => Promise<void>} opened
 */
export function startPage(choices, opened) {
  const fresh = { title: "", preset: choices.presets[0][0] };
  let [failure, isOver] = ["", false];
  /** @type {Start} */
  const start = { understood: null, mapping: {}, preset: "", busy: false, send };

  /** @type {Start["send"]} */
  async function send(route, query, body) {
    [start.busy, failure] = [true, ""];
    redraw();
    try {
      const answer = await ask(route, query, body);
      if (answer.file) start.understood = answer;
      else await opened();
    } catch (error) {
      failure = messageOf(error);
    }
    start.busy = false;
    redraw();
  }

  const upload = (/** @type {File | undefined} */ file) => {
    Object.assign(start, { mapping: {}, preset: "" });
    if (file) send("upload", { name: file.name }, file);
  };
  const dropping = {
    ondragover: (/** @type {Event} */ event) => (event.preventDefault(), (isOver = true), redraw()),
    ondragleave: () => ((isOver = false), redraw()),
    ondrop: (/** @type {DragEvent} */ event) => (
      event.preventDefault(),
      (isOver = false),
      upload(event.dataTransfer?.files[0])
    ),
  };
  const card = (
    /** @type {string} */ how,
    /** @type {string} */ name,
    /** @type {string} */ title,
    about = "",
  ) =>
    button([h("b", null, title), h("span", null, about)], () => send(`start/${how}`, {}, { name }), {
      class: "card",
      disabled: start.busy,
    });

  const newStudy = () =>
    h(
      "form",
      {
        onsubmit: (/** @type {Event} */ event) => (
          event.preventDefault(),
          send("start/new", {}, { name: fresh.title, preset: fresh.preset })
        ),
      },
      h(
        "label.stacked",
        null,
        "Title",
        textInput(fresh.title, (text) => (fresh.title = text), {
          placeholder: "e.g. Tank farm HAZOP",
          created: takeFocus,
        }),
      ),
      h(
        "label.stacked",
        null,
        "Risk criteria to start from",
        select(fresh.preset, choices.presets, (name) => (fresh.preset = name)),
      ),
      h(".buttons", null, h("button.primary", { type: "submit", disabled: start.busy }, "Create study")),
    );
  const drop = () =>
    h(
      "label.drop",
      { class: isOver && "over" },
      h("b", null, start.busy ? "Working…" : "Drop a file here, or click to choose one"),
      h(
        "span",
        null,
        "A HAZOP, FMEA or LOPA in Excel, CSV or Open PHA. You will see how it was understood before anything is saved.",
      ),
      h("input.unseen", {
        type: "file",
        accept: choices.imported.join(","),
        onchange: (/** @type {any} */ { target }) => (upload(target.files[0]), (target.value = "")),
      }),
    );

  return () => [
    h(
      ".start",
      dropping,
      h(
        "header.top",
        null,
        h("span.brand", null, "Hazardline"),
        h("span.title", null, `Studies are saved in ${choices.folder}`),
      ),
      h(
        "main",
        { class: start.understood && "wide" },
        failure && callout("bad", failure),
        start.understood
          ? importPage(start, choices.presets)
          : [
              h("h1", null, "Start a study"),
              h(
                ".two-columns.even",
                null,
                panel("A new study", null, newStudy()),
                panel("From a spreadsheet", null, drop()),
              ),
              choices.studies.length > 0 &&
                panel(
                  "In this folder",
                  null,
                  h(
                    ".cards",
                    null,
                    choices.studies.map((name) => card("open", name, name)),
                  ),
                ),
              panel(
                "Examples",
                "Each opens as a copy of your own",
                h(
                  ".cards",
                  null,
                  choices.examples.map(({ name, title, about }) => card("example", name, title, about)),
                ),
              ),
            ],
      ),
    ),
  ];
}
