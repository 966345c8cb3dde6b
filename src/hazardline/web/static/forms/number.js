// The editor of a number, with its source, its uncertainty and its other forms.

import { inWords, isBlank, isFields, isNumber, listOf, namesIn } from "../core/data.js";
import { button, checkbox, h, signButton } from "../core/dom.js";
import { capital, keyword } from "../core/words.js";
import { tell } from "../ui/dialog.js";
import { fieldsNamedBy, spoken } from "../ui/messages.js";
import { list, mapping } from "./collections.js";
import * as controls from "./controls.js";
import { fields } from "./form.js";
import { scalesOf, suggestionsFor } from "./suggestions.js";

/** @import {Editor} from "./form.js" */
/** @import {Slot} from "./slot.js" */
/** @import {Field, Shape} from "../core/types.js" */

/** @type {Shape} */
export const UNCERTAINTY = {
  type: "fields",
  fields: [
    { key: "error_factor", type: "word", description: "such as 3" },
    { key: "uniform", type: "pair" },
    { key: "log_uniform", type: "pair" },
    { key: "triangular", type: "list", of: { type: "word" } },
  ],
};

/** Numbers whose details the user has opened, or has closed though they say something. */
const toggled = new Set();

/**
 * @param {Slot} slot
 * @param {Shape} shape
 * @returns {Editor}
 */
export function number(slot, shape) {
  const value = slot.value;
  if (Array.isArray(value)) return list(slot, { type: "pair" });
  if (isFields(value) && !isNumber(value)) {
    return { below: mapping(slot, { type: "number" }) };
  }
  const [key, detailed] = [`${slot.key}details`, slot.asFields("value")];
  const ticks = slot.path.at(-2) === "modifiers" && categoryTicks(detailed.at("applies_to"));
  const skip = ["value", "from", "outcome", ...(ticks ? ["applies_to"] : [])];
  const said = namesIn(value).filter((name) => ![...skip, "result"].includes(name));
  const needsResult = slot.findings(true).some((found) => fieldsNamedBy(found).includes("result"));
  const isOpen = toggled.has(key) !== (said.length > 0 || needsResult);
  const toggle = () => toggled.delete(key) || toggled.add(key);
  // A severity is a class, which has no source or uncertainty.
  const hasMore = !slot.path.includes("severity") || (isBlank(value) && slot.path.at(-1) === "severity");
  const inline = [
    controls.numberControl(slot, { placeholder: controls.hintOf(shape), options: suggestionsFor(slot) }),
    hasMore &&
      signButton("⋯", "Source, uncertainty and other forms", toggle, { "aria-expanded": `${isOpen}` }),
  ];
  if (!isOpen || !hasMore) return { inline, note: ticks };
  /** @type {Field[]} */
  const details = [
    { key: "source", type: "text" },
    { key: "uncertainty", ...UNCERTAINTY },
  ];
  const forms = isBlank(value) && [
    button("One for each name", () => slot.set({}), { class: "more" }),
    shape.lists && button("A table", () => slot.set([[null, null]]), { class: "more" }),
  ];
  if (value?.from) details.splice(1, 1, { key: "result", type: "word", description: "its main result" });
  // These parts are typed in the number's own field.
  const problems = ["value", "from", "outcome"]
    .flatMap((part) => slot.at(part).findings(true))
    .map((found) => h("p.problem", { class: found.severity }, spoken(found.message)));
  return {
    inline,
    note: [ticks, problems],
    below: [
      fields(detailed, { type: "fields", fields: details }, { skip, show: ["source", "result"] }),
      forms && h(".more-fields", null, forms),
    ],
  };
}

/**
 * The categories of harm that a LOPA's modifier applies to. Where it has several, none is ticked unasked:
 * what spares people may not spare the plant.
 * @param {Slot} slot
 */
function categoryTicks(slot) {
  const written = listOf(slot.value).map(inWords);
  const { severity, tolerable } = slot.item?.data ?? {};
  const isByHarm = ["harm", "deaths"].some((key) => namesIn(tolerable).includes(key));
  const limited = isByHarm ? ["health"] : isNumber(tolerable) ? [] : namesIn(tolerable);
  const known = scalesOf(slot.item)?.categories ?? [];
  const spelt = (/** @type {string} */ name) => known.find((each) => keyword(each) === keyword(name)) ?? name;
  const [ticked, rated] = [written.map(spelt), [...namesIn(severity), ...limited].map(spelt)];
  const all = [...new Set([...rated, ...ticked])];
  const box = (/** @type {string} */ name) => {
    const toggle = (/** @type {boolean} */ on) => {
      const wanted = all.filter((each) => (each === name ? on : ticked.includes(each)));
      // With one category, a modifier that names none would apply to it.
      if (wanted.length || new Set(rated).size > 1) slot.set(wanted.length ? wanted : null);
      else tell("A modifier must apply to something. Remove it instead.");
    };
    return checkbox(capital(name), ticked.includes(name), toggle, {
      "aria-label": `${slot.path.at(-2)} applies to ${name}`,
    });
  };
  return (
    (all.length > 1 || written.length > 0) &&
    h(".ticks", null, h("span.muted", null, "Applies to"), all.map(box))
  );
}
