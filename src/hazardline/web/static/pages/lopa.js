// A LOPA as the multiplication that it is, with the figure that each line gave beside it.

import { dig, freeName, inWords, isBlank, isFields, listOf, namesIn, put, same } from "../core/data.js";
import { afterDrawing, button, h } from "../core/dom.js";
import { together } from "../core/edits.js";
import { link } from "../core/routes.js";
import { nameOf, study } from "../core/study.js";
import { capital } from "../core/words.js";
import { adder, choiceControl, numberControl, textControl } from "../forms/controls.js";
import { focusSlot } from "../forms/focus.js";
import { nameAdder, nameInput } from "../forms/collections.js";
import { editor, field, fields } from "../forms/form.js";
import { classOptions } from "../forms/options.js";
import { shapeAt, Slot } from "../forms/slot.js";
import { scalesOf } from "../forms/suggestions.js";
import { turnIntoFunction } from "../ui/conversion.js";
import { spoken } from "../ui/messages.js";
import { panel } from "../ui/heading.js";
import { create, idAndName, idsFor } from "../ui/items.js";
import { figure } from "../ui/working.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Item, Path} from "../core/types.js" */
/** @typedef {{text: string, working: string} | null} Shown */
/** @typedef {{path: Path, figure: Shown, loss: string | null}} Claim */
/** @typedef {{name: string, frequency: Shown, demand: Shown, claims: Claim[]}} Credited */

const LAYERS = { kinds: ["safeguard", "sif"], freeText: true };

/**
 * @param {Item} item
 * @param {import("../core/api.js").Remote} remote
 */
export function lopaForm(item, remote) {
  const lopa = new Slot(item.id);
  /** @type {Credited[]} */
  const credited = remote.data?.causes ?? [];
  const causes = lopa.at("causes");
  const addCause = () => {
    const name = freeName(causes.value, "cause");
    causes.set(put(causes.value, [name], {}));
    afterDrawing(() => focusSlot(item.id, ["causes", name, "frequency"]));
  };
  const skip = ["consequence", "severity", "tolerable", "causes", "layers", "sif", "mitigation", "modifiers"];
  return h(
    ".lopa-form",
    { class: remote.isOld && "old-figures" },
    panel(
      "1 Consequence",
      "What must not happen, and how seldom",
      h(".fields", null, field(lopa.at("consequence")), severity(lopa.at("severity")), tolerable(lopa)),
    ),
    panel(
      "2 Causes",
      "How often each one happens, and what stops only that one",
      namesIn(causes.value).map((name) => cause(lopa, name, credited)),
      h(".more-fields", { "data-slot": causes.key }, button("Cause", addCause, { class: "more" })),
    ),
    panel(
      "3 Layers against every cause",
      "They act before the function",
      layers(lopa.at("layers"), credited),
    ),
    panel(
      "4 Safety function",
      "This LOPA sets its target. It must stop every cause",
      safetyFunction(lopa, credited),
    ),
    panel(
      "5 After the event",
      "What lessens the harm, and the chances that it follows",
      layers(lopa.at("mitigation"), credited, "Add a mitigation…"),
      modifiers(lopa.at("modifiers"), credited),
    ),
    panel("More", null, fields(lopa, undefined, { skip, show: [] })),
  );
}

/** @param {Slot} slot */
function severity(slot) {
  const scales = scalesOf(slot.item);
  if (
    !scales?.categories.length ||
    typeof slot.value === "string" ||
    namesIn(slot.value).some((name) => !scales.categories.includes(name))
  )
    return field(slot);
  const inline = scales.categories.map((category) =>
    h(
      "label.inline",
      null,
      capital(category),
      textControl(slot.at(category), {
        options: () => classOptions(scales.severity, category),
        props: { size: 3 },
      }),
    ),
  );
  return field(slot, "Severity", { edit: { inline } });
}

/** @param {Slot} lopa */
function tolerable(lopa) {
  const fromCriteria = isBlank(lopa.at("tolerable").value) && lopa.item?.shown.tolerable;
  const description = fromCriteria ? `${fromCriteria}, from the criteria` : "such as 1e-5 /yr";
  return field(lopa.at("tolerable"), "Tolerable", {
    shape: { ...shapeAt(lopa.at("tolerable")), description },
  });
}

/** @param {Shown | undefined} shown */
const result = (shown) => shown && figure(shown.text, { handle: shown.working });

/**
 * One line of the multiplication.
 * @param {string} sign
 * @param {Child} what
 * @param {Child} value
 * @param {string[]} [losses] Why it earns no credit.
 * @param {boolean} [isLost] Against any cause.
 */
function factor(sign, what, value, losses = [], isLost = losses.length > 0) {
  return h(
    ".factor",
    { class: sign === "=" && "total" },
    h("span.times", null, sign),
    what,
    h("span.gives", null, isLost ? [h("s", null, value), " → 1"] : value),
    losses.map((loss) => h("p.problem.gap", null, spoken(loss))),
  );
}

/**
 * What became of the claim at a slot, against the causes that it applies to.
 * @param {Slot} slot
 * @param {Credited[]} credited
 * @returns {[Child, string[], boolean]}
 */
function outcome(slot, credited) {
  const claims = credited.flatMap(({ name, claims: all }) =>
    all.filter(({ path }) => same(path, slot.path)).map((claim) => ({ name, ...claim })),
  );
  const lost = claims.filter((claim) => claim.loss);
  const isLost = lost.length > 0 && lost.length === claims.length;
  const losses = lost.map(({ name, loss }) => `No credit${isLost ? "" : ` against ${name}`}: ${loss}.`);
  return [result(claims[0]?.figure), [...new Set(losses)], isLost];
}

/**
 * @param {Slot} lopa
 * @param {string} name
 * @param {Credited[]} all
 */
function cause(lopa, name, all) {
  const [causes, slot] = [lopa.at("causes"), lopa.at("causes").entry(name)];
  const own = all.filter((each) => each.name === name);
  const row = study.items.get(dig(slot.value, ["row"]));
  const common = listOf(lopa.at("layers").value).map((layer, at) =>
    factor(
      "×",
      h("span.muted", null, `${inWords(layer?.text ?? layer)}, from step 3`),
      ...outcome(lopa.at("layers").at(at), own),
    ),
  );
  const shown = ["frequency", "enabling", "layers"];
  return h(
    ".box",
    { key: name, "data-slot": slot.key },
    h(
      "header",
      null,
      nameInput(causes, name),
      h("span.muted", null, row && [link(row.id), " ", nameOf(row)]),
      remover(name, () => causes.at(name).set(null)),
    ),
    factor("", field(slot.at("frequency")), result(own[0]?.frequency)),
    factor("×", field(slot.at("enabling"), "Enabling"), ...outcome(slot.at("enabling"), own)),
    layers(slot.at("layers"), own, "Add a layer against this cause…", common),
    factor("=", h("span", null, "Demands from this cause"), result(own[0]?.demand)),
    fields(slot, undefined, { skip: shown, show: ["kind", "uses"] }),
  );
}

/**
 * A safeguard's PFD is edited here, and holds wherever that safeguard is used.
 * @param {Slot} slot
 * @param {Credited[]} credited
 * @param {string} [placeholder]
 * @param {Child} [more]
 */
function layers(slot, credited, placeholder = "Add a layer…", more = null) {
  const list = slot.asList();
  const lines = listOf(slot.value).map((layer, at) => {
    const target = study.items.get(layer);
    const pfd = target?.kind === "safeguard" && new Slot(target.id).at("pfd");
    const kind = new Slot(layer).at("kind");
    const props = { class: "short", title: `The PFD of ${layer}, wherever it is used` };
    const what = h(
      ".layer",
      { "data-slot": list.at(at).key },
      h(
        "span",
        null,
        target ? [link(target.id), " ", nameOf(target)] : inWords(isFields(layer) ? layer.text : layer),
      ),
      pfd &&
        numberControl(pfd, { key: list.at(at).key, label: `PFD of ${layer}`, placeholder: "PFD", props }),
      pfd && choiceControl(kind, { ...shapeAt(kind), default: undefined }, `Kind of ${layer}`, "Kind…"),
      isFields(layer) && button("Make it a safeguard", () => promote(list.at(at)), { class: "quiet" }),
      remover(inWords(layer), () => list.at(at).set(null)),
    );
    const [value, losses, isLost] = outcome(list.at(at), credited);
    const errors = list
      .at(at)
      .findings(true)
      .filter((found) => found.severity === "error");
    const own = pfd ? new Slot(layer).findings(true) : [];
    return [
      factor("×", what, value, [...losses, ...errors.map((found) => found.message)], isLost),
      own.map((found) => h("p.problem.of-layer", { class: found.severity }, spoken(found.message))),
    ];
  });
  return [
    lines,
    more,
    factor("", adder(slot, { ...LAYERS, placeholder, label: placeholder.replace("…", "") }), null),
  ];
}

/**
 * The same words in this LOPA and in its causes' rows become the one safeguard.
 * @param {Slot} slot Free text.
 */
function promote(slot) {
  const [text, lopa] = [inWords(slot.value.text), new Slot(slot.id)];
  const [id, name] = idAndName("safeguard", text);
  const causes = namesIn(lopa.at("causes").value).map((each) => lopa.at("causes").entry(each));
  const rows = causes.map((each) => each.at("row").value).filter((row) => study.items.has(row));
  const lists = [
    lopa.at("layers"),
    lopa.at("mitigation"),
    ...causes.map((each) => each.at("layers")),
    ...rows.map((row) => new Slot(row).at("safeguards")),
  ];
  together(() => {
    create("safeguard", id, name);
    for (const list of lists.filter((each) => listOf(each.value).some((layer) => layer?.text === text))) {
      list.set(listOf(list.value).map((layer) => (layer?.text === text ? id : layer)));
    }
  });
  afterDrawing(() => focusSlot(slot.id, slot.path));
}

/**
 * A word and no cross, since a cross means "times" on this form.
 * @param {string} what
 * @param {() => void} act
 */
const remover = (what, act) =>
  button("Remove", act, { class: "quiet removal", "aria-label": `Remove ${what}` });

/**
 * @param {Slot} lopa
 * @param {Credited[]} credited
 */
function safetyFunction(lopa, credited) {
  const slot = lopa.at("sif");
  const design = () => {
    const id = idsFor("sif")();
    together(() => {
      create("sif", id, "");
      slot.set(id);
    });
  };
  const isSafeguard = study.items.get(slot.value)?.kind === "safeguard";
  const tools = isSafeguard
    ? button("Make it a safety function", () => turnIntoFunction(slot.value), { class: "primary" })
    : isBlank(slot.value) && button("New function", design);
  const trips =
    isBlank(slot.value) &&
    uncreditedLayers(lopa).map((id) =>
      button(id, () => turnIntoFunction(id, lopa.id ?? undefined), {
        class: "quiet",
        "aria-label": `Make ${id} the function`,
      }),
    );
  const offer =
    trips &&
    trips.length > 0 &&
    h("p.note", null, "If a layer above is this trip, make it the function: ", trips);
  const [value, losses, isLost] = outcome(slot, credited);
  const { sil, required_rrf: rrf } = lopa.item?.shown ?? {};
  const needs =
    sil &&
    h(
      "p.note",
      null,
      "This scenario needs: ",
      figure(sil, { path: `${lopa.id}/sil` }),
      rrf && [", a risk reduction of ", figure(rrf, { path: `${lopa.id}/required_rrf` })],
      ".",
    );
  return [factor("×", field(slot, "Function", { tools }), value, losses, isLost), offer, needs];
}

/**
 * The safeguards before the function that have no PFD, as a trip that came from a worksheet has none.
 * @param {Slot} lopa
 * @returns {string[]}
 */
function uncreditedLayers({ value }) {
  const lists = [...namesIn(value?.causes).map((name) => dig(value.causes, [name, "layers"])), value?.layers];
  return [...new Set(lists.flatMap(listOf))].filter((id) => {
    const layer = study.items.get(id);
    return layer?.kind === "safeguard" && isBlank(layer.data?.pfd);
  });
}

/**
 * @param {Slot} slot
 * @param {Credited[]} credited
 */
function modifiers(slot, credited) {
  const lines = namesIn(slot.value).map((name) => {
    const tools = remover(name, () => slot.at(name).set(null));
    const edit = editor(slot.entry(name), { type: "number", description: "such as 0.1" });
    return factor(
      "×",
      field(slot.entry(name), nameInput(slot, name), { tools, edit }),
      ...outcome(slot.at(name), credited),
    );
  });
  return [
    h(".modifiers", null, lines),
    factor("", nameAdder(slot, "Add a modifier, such as ignition…"), null),
  ];
}
