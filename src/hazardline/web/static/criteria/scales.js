// The classes of likelihood and severity, and the frequency that is tolerable at each severity.

import { rankOf, THRESHOLDS } from "../core/classes.js";
import { namesIn, put } from "../core/data.js";
import { afterDrawing, button, h, signButton } from "../core/dom.js";
import { change, dataOf, together } from "../core/edits.js";
import { ratedAs } from "../core/renaming.js";
import { settled } from "../core/saving.js";
import { capital, labelOf } from "../core/words.js";
import { nameInput } from "../forms/collections.js";
import { focusSlot } from "../forms/focus.js";
import { Slot } from "../forms/slot.js";
import { openDialog, tell } from "../ui/dialog.js";
import { panel } from "../ui/heading.js";
import { userList } from "../ui/items.js";
import { cellInput, isUnsettled, ownersOfCriteria, slotAt, table, withPreset } from "./cells.js";
import { resizeMatrices } from "./matrices.js";

/** @import {Raw, Scales} from "../core/types.js" */

/**
 * @param {Scales} scales
 * @param {"likelihood" | "severity"} which
 * @param {boolean} isOwn
 */
export function scale(scales, which, isOwn) {
  const categories = which === "severity" ? scales.categories : [];
  const keys = /** @type {("name" | "description" | "from" | "weight")[]} */ ([
    "name",
    ...(categories.length && !scales[which].some((each) => each.description) ? [] : ["description"]),
    ...(which === "likelihood" ? ["from"] : []),
    ...(scales.scored || scales[which].some(({ id, weight }) => weight && weight !== id) ? ["weight"] : []),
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
          signButton("×", `Remove ${which} ${each.id}`, () => removeClass(scales, which, at), {
            disabled: isUnsettled(),
          }),
        ),
    ),
  );
  const heads = ["Class", ...keys.map(labelOf), ...categories.map(capital), ...(isOwn ? [""] : [])];
  const adding =
    isOwn &&
    button("Add a class", () => addClass(scales, which), { class: "quiet", disabled: isUnsettled() });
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
 * A greatest one, whose cells start as its neighbour's.
 * @param {Scales} scales
 * @param {"likelihood" | "severity"} which
 */
async function addClass(scales, which) {
  const [all, greatest] = [scales[which], scales[which].at(-1)];
  const weight = Math.floor(Number(greatest?.weight ?? all.length)) + 1;
  let id = weight;
  while (rankOf(all, `${id}`) >= 0) id++;
  let data = put(withPreset(scales), [which, `${id}`], {});
  // Its scores are higher than any so far, and the highest level takes them.
  const highest = scales.levels.at(-1);
  if (highest?.up_to) data = put(data, ["levels", highest.name, "up_to"], null);
  together(() => {
    change("criteria", data);
    resizeMatrices(which, (list) => [...list, list[list.length - 1]], [
      ...all.map((each) => each.id),
      `${id}`,
    ]);
  });
  const needsFrom = which === "likelihood" && greatest?.from;
  if (needsFrom) tell(`Say from which frequency class ${id} runs. Until then, no frequency can be rated.`);
  await settled();
  afterDrawing(() => focusSlot("criteria", [which, `${id}`, needsFrom ? "from" : "name"]));
}

/**
 * Only one that nothing has, since no other class would mean the same.
 * @param {Scales} scales
 * @param {"likelihood" | "severity"} which
 * @param {number} gone
 */
function removeClass(scales, which, gone) {
  const [all, { id }, rule] = [scales[which], scales[which][gone], THRESHOLDS[which]];
  const users = ratedAs(which, all[gone]);
  if (users.length)
    return openDialog(`${capital(which)} ${id} is in use`, () => [
      h("p", null, "Give these another class first."),
      userList(users),
    ]);
  const isRule = (/** @type {Raw} */ criteria) => rankOf(all, criteria?.[rule]) === gone;
  const [next, owners] = [all[gone + 1]?.id, ownersOfCriteria()];
  if (!next && owners.some((slot) => isRule(slot.value)))
    return tell(`${labelOf(rule)} is ${id}. Give that another class first, under More.`);
  const without = (/** @type {any[]} */ list) => list.filter((_, at) => at !== gone);
  together(() => {
    change("criteria", put(withPreset(scales), [which, id], null));
    resizeMatrices(which, without, without(all.map((each) => each.id)));
    for (const slot of owners) {
      if (isRule(slot.value)) slot.at(rule).set(next);
      const limits = slot.at("tolerable");
      for (const category of which === "severity" ? namesIn(limits.value) : [])
        for (const key of namesIn(limits.at(category).value))
          if (rankOf(all, key) === gone) limits.at(category).at(key).set(null);
    }
  });
}

/** @param {Scales} scales */
export function tolerable(scales) {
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
