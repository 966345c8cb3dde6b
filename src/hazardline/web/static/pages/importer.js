// A spreadsheet on its way in: the file, the user's corrections, and what the server makes of them.

import { ask, messageOf } from "../core/api.js";
import { h, redraw } from "../core/dom.js";
import { catalogue } from "../core/study.js";

export class Importer {
  /** @type {any} What was made of the file, once one is given. */ understood = null;
  /** @type {Record<string, any>} The corrections, by sheet. */ mapping = {};
  preset = "";
  failure = "";
  #upload = "";
  #waiting = 0;
  #turn = 0;
  #isOver = false;

  /**
   * @param {boolean} adds To the open study, or else it becomes a study of its own.
   * @param {(answer: any) => void} done
   */
  constructor(adds, done) {
    this.adds = adds;
    this.done = done;
  }

  get isBusy() {
    return this.#waiting > 0;
  }

  /** @param {() => Promise<unknown>} act */
  async #attempt(act) {
    this.#waiting++;
    this.failure = "";
    redraw();
    try {
      await act();
    } catch (error) {
      this.failure = messageOf(error);
    }
    this.#waiting--;
    redraw();
  }

  /** @param {string} step */
  #ask(step) {
    const asked = { upload: this.#upload, mapping: { sheets: this.mapping }, preset: this.preset || null };
    return ask(`import/${step}`, { adds: this.adds }, asked);
  }

  /** Of two corrections in quick turn, the answer to the first may come last. */
  understand() {
    const turn = ++this.#turn;
    return this.#attempt(async () => {
      const answer = await this.#ask("understand");
      if (turn === this.#turn) this.understood = answer;
    });
  }

  /**
   * @param {string} sheet
   * @param {Record<string, any>} correction
   */
  correct(sheet, correction) {
    const old = Object.hasOwn(this.mapping, sheet) ? this.mapping[sheet] : {};
    const merged = { ...old, ...correction, columns: { ...old.columns, ...correction.columns } };
    const given = Object.entries(merged).filter(([, value]) => value);
    this.mapping = { ...this.mapping, [sheet]: Object.fromEntries(given) };
    this.understand();
  }

  finish() {
    this.#attempt(async () => this.done(await this.#ask(this.adds ? "additions" : "new")));
  }

  /** @param {string} upload */
  begin(upload) {
    this.#upload = upload;
    Object.assign(this, { understood: null, mapping: {}, preset: "" });
    return this.understand();
  }

  /** @param {File | undefined} file */
  #take(file) {
    if (file)
      this.#attempt(async () => this.begin((await ask("import/upload", { name: file.name }, file)).upload));
  }

  /** The props of an element on which a file can be dropped. */
  dropping() {
    const hover = (/** @type {boolean} */ isOver) => (/** @type {DragEvent} */ event) => {
      event.preventDefault();
      this.#isOver = isOver;
      if (event.type === "drop") this.#take(event.dataTransfer?.files[0]);
      redraw();
    };
    return { ondragover: hover(true), ondragleave: hover(false), ondrop: hover(false) };
  }

  dropZone() {
    return h(
      "label.drop",
      { class: this.#isOver && "over" },
      h("b", null, this.isBusy ? "Working…" : "Drop a file here, or click to choose one"),
      h(
        "span",
        null,
        "A HAZOP, FMEA or LOPA in Excel, CSV or Open PHA. You will see how it was understood before anything is saved.",
      ),
      h("input.unseen", {
        type: "file",
        accept: catalogue.imported.join(","),
        onchange: (/** @type {any} */ { target }) => (this.#take(target.files[0]), (target.value = "")),
      }),
    );
  }
}
