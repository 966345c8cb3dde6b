// What the criteria's tables share: cells that show the preset's value until they are given their own.

import { names, objectionToName, rankOf, sheetsOn } from "../core/classes.js";
import { dig, fieldsOf, inWords, isBlank, put, putOrClear } from "../core/data.js";
import { h } from "../core/dom.js";
import { change, dataOf } from "../core/edits.js";
import { followClass } from "../core/renaming.js";
import { study } from "../core/study.js";
import { textControl } from "../forms/controls.js";
import { Slot } from "../forms/slot.js";
import { tell } from "../ui/dialog.js";

/** @import {Path, Raw, Scales} from "../core/types.js" */

export const slotAt = (/** @type {Path} */ path) =>
  path.reduce((slot, key) => slot.at(key), new Slot("criteria"));

/** The study's criteria, and the changes that worksheets lay over them. */
export const ownersOfCriteria = () => [
  new Slot("criteria"),
  ...sheetsOn("criteria")
    .filter(({ data }) => data?.criteria)
    .map(({ id }) => new Slot(id).at("criteria")),
];

/** Until an edit is answered, the scales are those from before it, and nothing may be built on them. */
export const isUnsettled = () =>
  Boolean(study.items.get("criteria")?.pending) || !study.items.get("criteria")?.scales;

/**
 * Classes of one's own start from nothing unless the preset is named, so it is named with the first change.
 * @param {Scales} scales
 * @param {Raw} [data]
 */
export function withPreset({ preset }, data = dataOf("criteria")) {
  let named = isBlank(data?.preset) ? put(data, ["preset"], preset) : data;
  for (const key of ["likelihood", "severity"]) {
    if (Array.isArray(named[key])) named = put(named, [key], fieldsOf(named[key].map((id) => [id, {}])));
  }
  return named;
}

/**
 * @param {Scales} scales
 * @param {Path} path
 * @param {string | null | undefined} inEffect
 * @param {string} label
 */
export function cellInput(scales, path, inEffect, label) {
  const slot = slotAt(path);
  const save = (/** @type {string} */ text) => {
    const [which, id, key] = path.map(String);
    if (key === "name" && (which === "likelihood" || which === "severity")) {
      const objection = text && objectionToName("criteria", which, id, text);
      if (objection) return tell(objection);
      // A rating that gave the class by its old name gives it by its id from now on.
      const isOwnName = inEffect && scales[which][rankOf(scales[which], inEffect)]?.id === id;
      if (isOwnName && !names(id, inEffect))
        followClass("criteria", { which, old: inEffect, name: id, keepsId: true });
    }
    let data = withPreset(scales);
    const holder = path.slice(0, 2);
    const isClass = path[0] !== "tolerable" && dig(data, holder) !== undefined;
    if (typeof dig(data, holder) === "string" && isClass)
      data = put(data, holder, { name: dig(data, holder) });
    if (dig(data, [...path, "value"]) && text) return change("criteria", put(data, [...path, "value"], text));
    // A class that is left with nothing said about it is still a class.
    change(
      "criteria",
      isClass
        ? put(data, holder, putOrClear(dig(data, holder), path.slice(2), text) ?? {})
        : putOrClear(data, path, text),
    );
  };
  const own = inWords(slot.value?.value ?? slot.value);
  return h(
    "td",
    null,
    textControl(slot, {
      value: own || inEffect || "",
      save,
      label,
      placeholder: " ",
      prose: path.includes("descriptions") || path.includes("description"),
      props: { title: own ? "" : inEffect && "From the preset" },
    }),
  );
}

/**
 * @param {string[]} heads
 * @param {import("../core/dom.js").Child} lines
 */
export const table = (heads, lines) =>
  h(
    "table.data.editable",
    null,
    h(
      "thead",
      null,
      h(
        "tr",
        null,
        heads.map((title) => h("th", null, title)),
      ),
    ),
    h("tbody", null, lines),
  );
