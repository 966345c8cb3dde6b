// The worksheet's choices that need a dialog.

import { checkbox, h, takeFocus, textInput } from "../core/dom.js";
import { prefer, preference } from "../core/preferences.js";
import { study } from "../core/study.js";
import { counted, fold } from "../core/words.js";
import { openDialog, question } from "../ui/dialog.js";
import { chooseColumn, choicesOf, usualParameters } from "./columns.js";
import { addDeviations } from "./rows.js";

/** @import {Sheet} from "./sheet.js" */

/**
 * The deviations that the node has yet to consider start out ticked.
 * @param {Sheet} sheet
 */
export function askForDeviations(sheet) {
  const key = (/** @type {string[]} */ pair) => pair.map((word) => fold(`${word}`)).join("\n");
  const uncovered = study.items.get(sheet.id)?.uncovered ?? [];
  const ticked = new Set(uncovered.map(key));
  const covered = new Set(sheet.all.map(({ data }) => key([data?.parameter, data?.guideword])));
  const guidewords = choicesOf("guideword") ?? [];
  let own = "";
  openDialog(
    "Deviations from guidewords",
    () => {
      const names = [...uncovered.map(([parameter]) => parameter), ...usualParameters()];
      const parameters = [...new Map(names.reverse().map((name) => [fold(name), name])).values()];
      parameters.sort((one, other) => names.lastIndexOf(other) - names.lastIndexOf(one));
      const box = (/** @type {string} */ parameter, /** @type {string} */ word) => {
        const [pair, label] = [key([parameter, word]), `${word} ${parameter}`];
        if (covered.has(pair)) return h("span.good", { title: "The worksheet has it" }, "done");
        const toggle = (/** @type {boolean} */ on) => (on ? ticked.add(pair) : ticked.delete(pair));
        return checkbox(null, ticked.has(pair), toggle, { "aria-label": label, disabled: !parameter });
      };
      const line = (/** @type {import("../core/dom.js").Child} */ head, /** @type {string} */ parameter) =>
        h(
          "tr",
          null,
          h("th", null, head),
          guidewords.map((word) => h("td.centre", null, box(parameter, word))),
        );
      const pairs = [...new Set([...parameters, own.trim()])]
        .flatMap((parameter) => guidewords.map((word) => /** @type {[string, string]} */ ([parameter, word])))
        .filter((pair) => ticked.has(key(pair)) && !covered.has(key(pair)));
      const order = [...uncovered.map(key), ...pairs.map(key)];
      pairs.sort((one, other) => order.indexOf(key(one)) - order.indexOf(key(other)));
      const table = h(
        "table.data.deviations",
        null,
        h(
          "thead",
          null,
          h(
            "tr",
            null,
            h("th", null, "Parameter"),
            guidewords.map((word) => h("th.centre", null, word)),
          ),
        ),
        h(
          "tbody",
          null,
          parameters.map((parameter) => line(parameter, parameter)),
          line(
            textInput(own, (text) => (own = text), {
              placeholder: "Another…",
              "aria-label": "Another parameter",
            }),
            own.trim(),
          ),
        ),
      );
      const created = (/** @type {HTMLElement} */ holder) =>
        queueMicrotask(() => takeFocus(holder.querySelector("button") ?? holder));
      const form = question(table, `Add ${counted(pairs.length, "row")}`, () => addDeviations(sheet, pairs), {
        disabled: !pairs.length,
      });
      return h("div", { created }, form);
    },
    true,
  );
}

/** @param {Sheet} sheet */
export function askForColumns(sheet) {
  openDialog("Columns", () => [
    h(
      ".column-choices",
      null,
      sheet.possible.map((column) =>
        checkbox(column.title, sheet.columns.includes(column), (on) => {
          chooseColumn(sheet.id, column.key, on);
          sheet.update(true);
        }),
      ),
    ),
    checkbox(
      "Merge equal cells. An edit of a merged cell changes all its rows.",
      preference("merge", true),
      (on) => {
        prefer("merge", on);
        sheet.update(true);
      },
    ),
  ]);
}
