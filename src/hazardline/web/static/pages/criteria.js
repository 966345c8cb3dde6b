// The criteria, edited where they are shown. What is changed is laid over the preset, entry by entry.

import { dig, fieldsOf, freeName, inWords, isBlank, namesIn, put, putOrClear, same } from "../core/data.js";
import { followClass, THRESHOLDS } from "../core/classes.js";
import { button, checkbox, h, select, signButton } from "../core/dom.js";
import { change, dataOf } from "../core/edits.js";
import { itemsOf, study, unwrittenSection } from "../core/study.js";
import { capital, fold, labelOf } from "../core/words.js";
import { choiceControl, textControl } from "../forms/controls.js";
import { nameInput } from "../forms/collections.js";
import { fields } from "../forms/form.js";
import { SILS } from "../forms/options.js";
import { shapeAt, Slot } from "../forms/slot.js";
import { callout } from "../ui/blocks.js";
import { tell } from "../ui/dialog.js";
import { findingList, findingsOf } from "../ui/findings.js";
import { page, panel } from "../ui/heading.js";
import { matrixTable } from "../ui/matrix.js";

/** @import {Matrix, Path, Raw, Scales} from "../core/types.js" */

/** Kept while the criteria have an error, so that it can be mended where it was made. @type {Scales | undefined} */
let lastSound;

const slotAt = (/** @type {Path} */ path) => path.reduce((slot, key) => slot.at(key), new Slot("criteria"));

/** Until an edit is answered, the scales are those from before it, and nothing may be built on them. */
const isUnsettled = () =>
  Boolean(study.items.get("criteria")?.pending) || !study.items.get("criteria")?.scales;

/**
 * Whether they still have the classes and levels that are written.
 * @param {Scales} scales
 * @param {Raw} data
 */
function describes(scales, data) {
  const [likelihood, severity] = [scales.likelihood, scales.severity].map((all) => all.map(({ id }) => id));
  const known = { likelihood, severity, levels: scales.levels.map(({ name }) => name) };
  return (
    (data?.preset ?? scales.preset) === scales.preset &&
    Object.entries(known).every(([key, ids]) => {
      const written = Array.isArray(data?.[key]) ? data[key] : namesIn(data?.[key]);
      return scales.preset === "none" ? same(written, ids) : written.every((id) => ids.includes(id));
    })
  );
}

export function criteriaPage() {
  const item = study.items.get("criteria") ?? unwrittenSection("criteria");
  lastSound = item?.scales ?? lastSound;
  const scales = item?.scales ?? (lastSound && describes(lastSound, item?.data) ? lastSound : undefined);
  const isOwn = scales?.preset === "none";
  const preset = slotAt(["preset"]);
  const tools = [
    h(
      "label.inline",
      null,
      "Preset",
      choiceControl(preset, {
        ...shapeAt(preset),
        default: isBlank(preset.value) ? scales?.preset : undefined,
      }),
    ),
    item?.scales &&
      !isOwn &&
      button("Make it our own", () => change("criteria", { ...dataOf("criteria"), ...scales?.writtenOut }), {
        title:
          "Write the preset out in the study, so that classes and levels can be renamed, added and removed",
      }),
  ];
  const inPlace = scales
    ? [
        "preset",
        "likelihood",
        "severity",
        "levels",
        "tolerable",
        ...scales.matrices.map(({ path }) => path[0]),
      ]
    : ["preset"];
  const isBroken = item?.findings?.some(({ severity }) => severity === "error");
  const [risk, ...others] = item?.scales?.matrices ?? [];
  const noMatrix = callout("muted", "No matrix", "It is shown again once the error above is mended.");
  return page(
    "Criteria",
    tools,
    item && findingList(findingsOf(item), "criteria"),
    scales && [
      h(
        ".two-columns.even",
        null,
        h("div", null, risk ? matrix(scales, risk) : !item?.scales && noMatrix),
        h("div", null, levels(scales, isOwn), scale(scales, "likelihood", isOwn)),
      ),
      scale(scales, "severity", isOwn),
      tolerable(scales),
      h(
        ".matrices",
        null,
        others.map((each) => matrix(scales, each)),
      ),
    ],
    h(
      ".narrow-page",
      null,
      panel(
        isBroken ? "As it is written" : "More",
        null,
        fields(new Slot("criteria"), undefined, {
          skip: isBroken ? [] : inPlace,
          show: itemsOf("site", "exposure").length ? ["risk_preset"] : [],
        }),
      ),
    ),
  );
}

/**
 * Classes of one's own start from nothing unless the preset is named, so it is named with the first change.
 * @param {Scales} scales
 * @param {Raw} [data]
 */
function withPreset({ preset }, data = dataOf("criteria")) {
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
function cellInput(scales, path, inEffect, label) {
  const slot = slotAt(path);
  const save = (/** @type {string} */ text) => {
    // A row may give its class by name. With none it falls back on the id.
    const [which, id, key] = path;
    if (key === "name" && inEffect && (which === "likelihood" || which === "severity")) {
      const isId = scales[which].some((each) => fold(each.id) === fold(inEffect));
      if (!isId) followClass("criteria", { which, old: inEffect, name: `${id}` });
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
 * @param {Scales} scales
 * @param {Matrix} shown
 */
function matrix(scales, shown) {
  const { path, cells } = shown;
  const choices = path[0] === "matrix" ? scales.levels.map(({ name }) => name) : SILS;
  const cell = (/** @type {number} */ down, /** @type {number} */ across) => {
    const { id } = scales.likelihood[down];
    const pending = dig(dataOf("criteria"), [...path, id]);
    const row = study.items.get("criteria")?.pending && Array.isArray(pending) ? pending : cells[down];
    const choose = (/** @type {string} */ word) => {
      // A matrix that follows from scores has no rows to lay one over, so it is written out whole.
      const whole = rowsOf(scales, cells);
      const data = withPreset(scales);
      change(
        "criteria",
        put(dig(data, path) ? data : put(data, path, whole), [...path, id], put(row, [across], word)),
      );
    };
    const label = `${titleOf(path)}: likelihood ${id}, severity ${scales.severity[across].id}`;
    return select(row[across], choices, choose, {
      "aria-label": label,
      class: row[across] === "none" && "blank",
    });
  };
  return h(
    "div",
    { "data-slot": slotAt(path).key },
    panel(
      titleOf(path),
      path[0] === "matrix" && "Click a cell to change it",
      matrixTable(scales, shown, cell),
    ),
  );
}

/**
 * A matrix as it is written, with the most frequent class first.
 * @param {Scales} scales
 * @param {string[][]} cells
 */
const rowsOf = ({ likelihood }, cells) =>
  fieldsOf(likelihood.map(({ id }, at) => /** @type {[string, Raw]} */ ([id, cells[at]])).reverse());

/** @param {string[]} path */
function titleOf([name, step]) {
  if (name === "barrier_matrix") return `SIL with ${step} ${step === "1" ? "barrier" : "barriers"}`;
  return name === "escalation_matrix"
    ? `SIL at an escalation of up to ${step}`
    : name === "matrix"
      ? "Risk matrix"
      : labelOf(name);
}

/**
 * @param {string[]} heads
 * @param {import("../core/dom.js").Child} lines
 */
const table = (heads, lines) =>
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

/**
 * @param {Scales} scales
 * @param {"likelihood" | "severity"} which
 * @param {boolean} isOwn
 */
function scale(scales, which, isOwn) {
  const categories = which === "severity" ? scales.categories : [];
  const keys = /** @type {("name" | "description" | "from" | "weight")[]} */ ([
    "name",
    ...(categories.length && !scales[which].some((each) => each.description) ? [] : ["description"]),
    ...(which === "likelihood" ? ["from"] : []),
    ...(scales.scored ? ["weight"] : []),
  ]);
  const lines = scales[which].map((each, at) =>
    h(
      "tr",
      { key: each.id },
      h("td.strong.class-id", null, isOwn ? nameInput(classes(scales, which), each.id) : each.id),
      keys.map((key) =>
        cellInput(scales, [which, each.id, key], each[key], `${labelOf(key)} of ${which} ${each.id}`),
      ),
      categories.map((name) =>
        cellInput(
          scales,
          [which, each.id, "descriptions", name],
          new Map(each.descriptions).get(name),
          `${name} at severity ${each.id}`,
        ),
      ),
      isOwn &&
        h(
          "td.end",
          null,
          signButton("×", `Remove ${which} ${each.id}`, () => resize(scales, which, at), {
            disabled: isUnsettled(),
          }),
        ),
    ),
  );
  const heads = ["Class", ...keys.map(labelOf), ...categories.map(capital), ...(isOwn ? [""] : [])];
  const adding =
    isOwn &&
    button("Add a class", () => resize(scales, which, null), { class: "quiet", disabled: isUnsettled() });
  return h("div", { "data-slot": slotAt([which]).key }, panel(capital(which), adding, table(heads, lines)));
}

/**
 * The classes of a scale, though they may be written as a list of ids.
 * @param {Scales} scales
 * @param {"likelihood" | "severity"} which
 */
function classes(scales, which) {
  return new Slot("criteria", [which], (data) => withPreset(scales, data)[which], slotAt([which]).write);
}

/**
 * Remove a class, or add a greatest one, whose cells start as its neighbour's.
 * @param {Scales} scales
 * @param {"likelihood" | "severity"} which
 * @param {number | null} gone
 */
function resize(scales, which, gone) {
  let data = withPreset(scales);
  const id = gone === null ? freeName(data[which], "") : scales[which][gone].id;
  /** @type {<T>(list: T[], last: T) => T[]} */
  const resized = (list, last) => (gone === null ? [...list, last] : list.filter((_, at) => at !== gone));
  data = put(data, [which, id], gone === null ? {} : null);
  for (const { path, cells } of scales.matrices.filter((each) => dig(data, each.path))) {
    /** @type {[string, Raw][]} */
    const rows = scales.likelihood.map((each, at) => [
      each.id,
      which === "severity" ? resized(cells[at], cells[at][cells[at].length - 1]) : cells[at],
    ]);
    data = put(
      data,
      path,
      fieldsOf((which === "likelihood" ? resized(rows, [id, cells.at(-1)]) : rows).reverse()),
    );
  }
  // A rule that held from this class on holds from the next, or else from what is now the greatest.
  if (gone !== null && data[THRESHOLDS[which]] === id)
    data = put(data, [THRESHOLDS[which]], (scales[which][gone + 1] ?? scales[which][gone - 1])?.id);
  if (which === "severity")
    for (const name of scales.categories)
      data = putOrClear(
        data,
        ["tolerable", name, id],
        gone === null ? dig(data, ["tolerable", name, id]) : null,
      );
  change("criteria", data);
}

/**
 * @param {Scales} scales
 * @param {boolean} isOwn
 */
function levels(scales, isOwn) {
  const set = (/** @type {Path} */ path, /** @type {Raw} */ value) =>
    change("criteria", put(withPreset(scales), ["levels", ...path], value));
  const byScore = scales.levels.some((level) => level.up_to) && !dataOf("criteria")?.matrix;
  const lines = scales.levels.map(({ name, fill, action, description, up_to: upTo }) => {
    const onchange = (/** @type {any} */ event) => set([name, "colour"], event.target.value);
    return h(
      "tr",
      { key: name },
      h(
        "td.nowrap.level",
        null,
        h("input", {
          type: "color",
          key: fill,
          created: (/** @type {HTMLInputElement} */ input) => (input.value = fill),
          onchange,
          "aria-label": `Colour of ${name}`,
        }),
        isOwn ? nameInput(slotAt(["levels"]), name) : name,
      ),
      h(
        "td.centre",
        null,
        checkbox(null, action, (on) => set([name, "action"], on ? "yes" : "no"), {
          "aria-label": `${name} demands action`,
        }),
      ),
      byScore && cellInput(scales, ["levels", name, "up_to"], upTo, `Highest score of ${name}`),
      cellInput(scales, ["levels", name, "description"], description, `Description of ${name}`),
      isOwn &&
        h(
          "td.end",
          null,
          signButton("×", `Remove level ${name}`, () => removeLevel(scales, name), {
            disabled: isUnsettled(),
          }),
        ),
    );
  });
  const heads = [
    "Level",
    "Demands action",
    ...(byScore ? ["Score up to"] : []),
    "Description",
    ...(isOwn ? [""] : []),
  ];
  const adding =
    isOwn && button("Add a level", () => addLevel(scales), { class: "quiet", disabled: isUnsettled() });
  return h("div", { "data-slot": slotAt(["levels"]).key }, panel("Risk levels", adding, table(heads, lines)));
}

/**
 * A highest one, which no cell has yet.
 * @param {Scales} scales
 */
function addLevel(scales) {
  const data = withPreset(scales);
  const name = freeName(data.levels, "level");
  const cells = scales.matrices.find(({ path }) => path[0] === "matrix")?.cells;
  const whole = rowsOf(scales, cells ?? scales.likelihood.map(() => scales.severity.map(() => name)));
  change(
    "criteria",
    put(data.matrix ? data : put(data, ["matrix"], whole), ["levels", name], { action: "yes" }),
  );
}

/**
 * @param {Scales} scales
 * @param {string} name
 */
function removeLevel(scales, name) {
  const cells = scales.matrices.find(({ path }) => path[0] === "matrix")?.cells ?? [];
  if (cells.flat().includes(name))
    return tell(`The risk matrix has cells that are ${name}. Give them another level first.`);
  change("criteria", put(dataOf("criteria"), ["levels", name], null));
}

/** @param {Scales} scales */
function tolerable(scales) {
  const categories = [...new Set([...scales.categories, ...namesIn(dataOf("criteria")?.tolerable)])];
  const inEffect = (/** @type {string} */ name, /** @type {string} */ id) =>
    scales.tolerable.find((each) => each[0] === name && each[1] === id)?.[2];
  const lines = categories.map((name) =>
    h(
      "tr",
      null,
      h("td.strong", null, capital(name)),
      scales.severity.map(({ id }) =>
        cellInput(
          scales,
          ["tolerable", name, id],
          inEffect(name, id),
          `Tolerable frequency for ${name} at severity ${id}`,
        ),
      ),
    ),
  );
  const heads = ["Category", ...scales.severity.map(({ id }) => `Severity ${id}`)];
  return (
    categories.length > 0 &&
    panel("Tolerable frequencies", "Such as 1e-5 /yr. A LOPA takes its own from here", table(heads, lines))
  );
}
