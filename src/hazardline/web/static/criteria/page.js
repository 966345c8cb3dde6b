// The criteria, edited where they are shown. What is changed is laid over the preset, entry by entry.

import { isBlank, namesIn, same } from "../core/data.js";
import { button, h } from "../core/dom.js";
import { change, dataOf } from "../core/edits.js";
import { itemsOf, study, unwrittenSection } from "../core/study.js";
import { choiceControl } from "../forms/controls.js";
import { fields } from "../forms/form.js";
import { shapeAt, Slot } from "../forms/slot.js";
import { callout } from "../ui/blocks.js";
import { findingList, findingsOf } from "../ui/findings.js";
import { page, panel } from "../ui/heading.js";
import { slotAt } from "./cells.js";
import { levels } from "./levels.js";
import { matrix } from "./matrices.js";
import { scale, tolerable } from "./scales.js";

/** @import {Raw, Scales} from "../core/types.js" */

const OF_PEOPLE = ["risk_preset", "individual_risk", "societal_risk"];

/** Kept while the criteria have an error, so that it can be mended where it was made. @type {Scales | undefined} */
let lastSound;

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
  const isBroken = item?.findings?.some(({ severity }) => severity === "error");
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
  const hasPeople = !isBroken && itemsOf("site", "exposure").length > 0;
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
  const whole = new Slot("criteria");
  const shape = shapeAt(whole);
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
      hasPeople &&
        panel(
          "Risk to people",
          "Limits for sites and exposures",
          fields(
            whole,
            { ...shape, fields: shape.fields?.filter(({ key }) => OF_PEOPLE.includes(key)) },
            {
              skip: namesIn(whole.value).filter((key) => !OF_PEOPLE.includes(key)),
              show: OF_PEOPLE,
            },
          ),
        ),
      panel(
        isBroken ? "As it is written" : "More",
        null,
        fields(whole, shape, {
          skip: isBroken ? [] : [...inPlace, ...(hasPeople ? OF_PEOPLE : [])],
          show: [],
        }),
      ),
    ),
  );
}
