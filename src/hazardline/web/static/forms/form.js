// A form for any value, made from its shape. What is written decides where a shape allows several forms,
// and a value that does not fit its shape is still shown, so that it can be mended.

import { fieldsOf, isBlank, isEmpty, isFields, listOf, namesIn } from "../core/data.js";
import { afterDrawing, button, h, signButton } from "../core/dom.js";
import { labelAt, labelOf } from "../core/words.js";
import { fieldsNamedBy, spoken } from "../ui/messages.js";
import { list, mapping, namedEntry } from "./collections.js";
import * as controls from "./controls.js";
import { focusSlot } from "./focus.js";
import { number, UNCERTAINTY } from "./number.js";
import { shapeAt } from "./slot.js";
import { changeHint, suggestionsFor } from "./suggestions.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Slot} from "./slot.js" */
/** @import {Field, Shape} from "../core/types.js" */
/** @typedef {{inline?: Child, note?: Child, below?: Child}} Editor What stands beside the label, and what stands under it. */

const RARE = ["notes", "source", "recorded", "accepted", "extra", "unresolved"];
const MOST_ALWAYS_SHOWN = 9;
const MOST_OFFERED = 4;
/** The fields to show while they are empty, by kind or by model, where the schema has many. @type {Record<string, string[]>} */
const USUAL = {
  equipment: [
    "name",
    "lambda_du",
    "lambda_dd",
    "lambda_s",
    "type",
    "systematic_capability",
    "control_system",
    "source",
  ],
  event: ["name", "kind", "probability", "frequency", "source"],
  parameter: ["name", "value", "source"],
  risk_graph: ["name", "demand", "health", "row", "sif"],
  site: ["name", "scenarios", "people"],
  decision: [
    "name",
    "losses",
    "options",
    "life",
    "discount_rate",
    "value_of_life",
    "disproportion",
    "chosen",
  ],
  Option: ["annual_cost", "investment", "set"],
  Scenario: ["frequency", "at", "effect"],
  EffectSpec: ["radius"],
  People: ["at", "count", "group"],
};
const ANY = { type: "any" };

/** Empty fields that the user has asked to see. */
const revealed = new Set();

/** @param {Slot} slot */
function reveal(slot) {
  revealed.add(slot.key);
  afterDrawing(() => focusSlot(slot.id, slot.path));
}

/**
 * @param {Slot} slot
 * @param {Shape} given
 * @returns {Editor}
 */
export function editor(slot, given) {
  const [shape, value] = [slot.resolve(given), slot.value];
  if (shape.type === "either") return either(slot, shape);
  if (shape.type === "number") return number(slot, shape);
  if (shape.type === "fields" && !Array.isArray(value)) return { below: fields(slot, shape) };
  if (shape.type === "list") return list(slot, slot.resolve(shape.of ?? ANY));
  if (shape.type === "pair" && !isFields(value) && listOf(value).length <= 2)
    return { inline: controls.pairControl(slot) };
  if (Array.isArray(value) && shape.type === "map")
    return { below: mapping(namesAsKeys(slot), shape.of ?? ANY) };
  if (Array.isArray(value)) return list(slot, ANY);
  if (isFields(value) || (shape.type === "map" && isBlank(value)))
    return { below: mapping(slot, shape.of ?? ANY) };
  return { inline: single(slot, shape) };
}

/**
 * Names with nothing said about them may be written as a list.
 * @param {Slot} slot
 */
function namesAsKeys(slot) {
  const read = (/** @type {any} */ data) =>
    fieldsOf(listOf(slot.read(data)).map((name) => [`${name}`, null]));
  return Object.assign(slot.asList(), { read });
}

/**
 * @param {Slot} slot
 * @param {Shape} shape
 * @returns {Child}
 */
function single(slot, shape) {
  const options = suggestionsFor(slot);
  switch (shape.type) {
    case "choice":
    case "flag":
    case "level":
      return controls.choiceControl(slot, shape);
    case "ref":
      return controls.referenceControl(slot, shape.kinds ?? []);
    case "date":
      return controls.textControl(slot, { placeholder: "YYYY-MM-DD", options });
    case "file":
      return [controls.textControl(slot), controls.uploadButton(slot, (name) => name)];
    case "any":
      return [
        controls.numberControl(slot, { options, placeholder: changeHint(slot) }),
        isBlank(slot.value) && signButton("{ }", "Give it named fields", () => slot.set({})),
        isBlank(slot.value) && signButton("[ ]", "Make it a list", () => slot.set([])),
      ];
    default:
      return controls.textControl(slot, {
        prose: shape.type === "text" && !options,
        options,
        placeholder: controls.hintOf(shape),
      });
  }
}

/**
 * @param {Slot} slot
 * @param {Shape} shape
 * @returns {Editor}
 */
function either(slot, shape) {
  const options = (shape.options ?? []).map((option) => slot.resolve(option));
  const names = namesIn(slot.value);
  const models = options.filter((option) => option.fields);
  const model = models.find((each) => each.fields?.some(({ key }) => names.includes(key)));
  if (model || (models.length && revealed.has(`${slot.key}fields`) && !names.length))
    return editor(slot, model ?? models[0]);
  const fits = (/** @type {Shape} */ { type }) =>
    (Array.isArray(slot.value) ? ["list", "pair"] : ["map"]).includes(type);
  const plain =
    (!isBlank(slot.value) && typeof slot.value === "object" && options.find(fits)) ||
    options.find((each) => !each.fields);
  const { inline, below } = editor(slot, {
    ...shape,
    ...(plain?.type === "any" ? { type: "number" } : (plain ?? models[0])),
  });
  const other = plain && isBlank(slot.value) && models[0];
  const switcher =
    other &&
    button(`${labelOf(other.name ?? "fields")}…`, () => revealed.add(`${slot.key}fields`), {
      class: "quiet",
    });
  return { inline: inline && [inline, switcher], below };
}

/**
 * A label and its editor, with the findings at that place.
 * @param {Slot} slot
 * @param {Child} [label]
 * @param {{shape?: Shape, tools?: Child, edit?: Editor}} [more]
 */
export function field(
  slot,
  label = labelOf(slot.path.at(-1) ?? ""),
  { shape = shapeAt(slot), tools, edit } = {},
) {
  const { inline, note, below } = edit ?? editor(slot, shape);
  const problems = slot
    .findings(!below)
    .map((found) => h("p.problem", { class: found.severity }, spoken(found.message)));
  return h(
    ".field",
    {
      key: slot.key,
      "data-slot": below && !inline && slot.key,
      class: [!inline && "group", `${slot.path.at(-1)}`.includes("/") && "long"],
    },
    h(".label", { title: shape.description }, label),
    h(".control", null, inline, tools),
    note,
    problems,
    below && h(".below", null, below),
  );
}

/**
 * The fields that are required or filled in, and buttons that bring out the others.
 * @param {Slot} given
 * @param {Shape} [shape]
 * @param {{show?: string[], skip?: string[]}} [options] Those to show though empty, and to leave out.
 * @returns {Child}
 */
export function fields(given, shape = shapeAt(given), { show: asked, skip = [] } = {}) {
  const show = asked ?? USUAL[(given.path.length ? shape.name : given.item?.kind) ?? ""];
  const all = shape.fields ?? [];
  const slot = given.asFields((all.find((each) => each.required) ?? all[0])?.key ?? "value");
  const order = (/** @type {Field} */ { key }) =>
    key === "name" ? -1 : show?.includes(key) ? show.indexOf(key) : RARE.includes(key) ? 200 : 100;
  const own = all.filter(({ key }) => !skip.includes(key)).sort((one, other) => order(one) - order(other));
  const isSmall =
    own.filter(({ key }) => !RARE.includes(key)).length <= (given.path.length ? 4 : MOST_ALWAYS_SHOWN);
  // The mend that a message names is in sight, and stays while the cursor is in it.
  const near = slot.findings(true).filter(({ path }) => path.length <= slot.path.length + 1);
  const isAskedFor = (/** @type {string} */ key) =>
    near.some((found) => fieldsNamedBy(found).includes(key)) ||
    document.activeElement?.getAttribute("data-slot") === slot.at(key).key;
  const isShown = (/** @type {Field} */ each) => {
    const inner = slot.at(each.key);
    const isSimple = !["fields", "map"].includes(slot.resolve(each).type) && shape !== UNCERTAINTY;
    // A large model that has nothing yet shows its first fields, to give a place to start.
    const isEarly = isEmpty(slot.value) && own.indexOf(each) < 3;
    const isUsual = show
      ? show.includes(each.key)
      : (isSmall || isEarly) && isSimple && !RARE.includes(each.key);
    if (isEarly && isUsual) revealed.add(inner.key);
    const isWritten = isFields(inner.value) || !isEmpty(inner.value);
    const isWanted = revealed.has(inner.key) || inner.findings(true).length > 0 || isAskedFor(each.key);
    return each.required || isUsual || isWritten || isWanted;
  };
  const [shown, hidden] = [own.filter(isShown), own.filter((each) => !isShown(each))];
  // A field that is cleared stays in sight, or it would vanish from under the cursor.
  for (const each of shown) if (!isEmpty(slot.at(each.key).value)) revealed.add(slot.at(each.key).key);
  const unknown = namesIn(slot.value).filter(
    (name) => !skip.includes(name) && !all.some(({ key }) => key === name),
  );
  return h(
    ".fields",
    null,
    shown.map((each) =>
      field(slot.at(each.key), labelAt([...slot.path, each.key]), {
        shape: each.key === "uncertainty" ? UNCERTAINTY : each,
      }),
    ),
    unknown.map((name) => namedEntry(slot, name, ANY)),
    moreFields(slot, hidden),
  );
}

/**
 * @param {Slot} slot
 * @param {Field[]} hidden
 */
function moreFields(slot, hidden) {
  const [key, offered] = [
    `${slot.key}more`,
    hidden.filter((each) => !["accepted", "unresolved"].includes(each.key)),
  ];
  const isCut = offered.length > MOST_OFFERED && !revealed.has(key);
  const buttons = (isCut ? offered.slice(0, MOST_OFFERED - 1) : offered).map((each) =>
    button(labelOf(each.key), () => reveal(slot.at(each.key)), { class: "more", key: each.key }),
  );
  const rest = offered.slice(MOST_OFFERED - 1).map((each) => labelOf(each.key));
  const all =
    isCut &&
    button(`${rest.length} more…`, () => revealed.add(key), { class: "more rest", title: rest.join(", ") });
  return offered.length > 0 && h(".more-fields", null, buttons, all);
}
