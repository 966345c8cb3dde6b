// A safety function's design: its groups, their channels, and the devices' rates in place.

import { dig, freeName, inWords, isEmpty, listOf, namesIn, put } from "../core/data.js";
import { afterDrawing, button, h, select, signButton } from "../core/dom.js";
import { dataOf, setField } from "../core/edits.js";
import { link } from "../core/routes.js";
import { nameOf, study } from "../core/study.js";
import { labelOf } from "../core/words.js";
import { choiceControl, marks, numberControl } from "../forms/controls.js";
import { entryInput } from "../forms/entry.js";
import { focusSlot } from "../forms/focus.js";
import { nameInput } from "../forms/collections.js";
import { fields } from "../forms/form.js";
import { itemOptions } from "../forms/options.js";
import { shapeAt, Slot } from "../forms/slot.js";
import { tell } from "../ui/dialog.js";
import { spoken } from "../ui/messages.js";
import { panel } from "../ui/heading.js";
import { create, idAndName } from "../ui/items.js";

/** @import {Item, Raw} from "../core/types.js" */

const ROLES = { sensor: "Sensors", logic: "Logic solver", final: "Final elements" };
const RATES = ["lambda_du", "lambda_dd"];

/**
 * A group whose PFD or PFH is given needs no failure rates.
 * @param {Slot} slot
 */
const isCertified = (slot) => !isEmpty(slot.at("pfd").value) || !isEmpty(slot.at("pfh").value);

/** @param {Item} item */
export function sifForm(item) {
  const sif = new Slot(item.id);
  const groups = sif.at("groups");
  const adders = Object.entries(ROLES).map(([role, label]) => {
    const addGroup = () => {
      const stem = label.toLowerCase();
      const name = dig(groups.value, [stem]) === undefined ? stem : freeName(groups.value, stem);
      groups.set(put(groups.value, [name], { role }));
      afterDrawing(() => focusSlot(item.id, ["groups", name, "channels"]));
    };
    return button(label, addGroup, { class: "more" });
  });
  const show = ["name", "target", "mode", "test_interval", "mttr"];
  return [
    panel(
      "Function",
      "Its settings hold for every group that has none of its own",
      fields(sif, undefined, { show, skip: ["groups", "specification"] }),
    ),
    panel(
      "Design",
      "Groups are in series: the function fails if any one does",
      namesIn(groups.value).map((name) => group(groups, name)),
      h(".more-fields", { "data-slot": groups.key }, adders),
    ),
    panel(
      "Specification",
      "What the design does not already say",
      fields(sif.at("specification"), undefined, {
        show: ["safe_state", "trip_points", "response_time", "process_safety_time"],
      }),
    ),
  ];
}

/**
 * @param {Slot} groups
 * @param {string} name
 */
function group(groups, name) {
  const slot = groups.entry(name);
  /** @type {Raw[][]} */
  const channels = listOf(dig(slot.value, ["channels"])).map(listOf);
  const votings = channels.map((_, at) => `${at + 1}oo${channels.length}`);
  const voting = slot.at("voting");
  const problems = ["role", "voting", "channels"].flatMap((key) => slot.at(key).findings(true));
  return h(
    ".box",
    { key: name, "data-slot": slot.key },
    h(
      "header",
      null,
      nameInput(groups, name),
      h("span"),
      choiceControl(slot.at("role"), shapeAt(slot.at("role"))),
      channels.length > 0 &&
        !(isCertified(slot) && isEmpty(voting.value)) &&
        select(
          inWords(voting.value) || (channels.length > 1 ? "" : "1oo1"),
          votings,
          (word) => voting.set(word),
          marks(voting, `Voting of ${name}`),
        ),
      signButton("×", `Remove ${name}`, () => groups.at(name).set(null)),
    ),
    channelTable(slot, channels),
    problems.map((found) => h("p.problem", { class: found.severity }, spoken(found.message))),
    fields(slot, undefined, {
      skip: ["role", "voting", "channels"],
      show: isCertified(slot)
        ? [isEmpty(slot.at("pfh").value) ? "pfd" : "pfh", "sil_capability"]
        : channels.length > 1 && isEmpty(slot.item?.data?.beta)
          ? ["beta"]
          : slot.value?.role === "logic" && !channels.length
            ? ["pfd"]
            : [],
    }),
  );
}

/**
 * The voting follows the number of channels. How many must act stays as it was, if it can.
 * @param {Slot} slot
 * @param {Raw[][]} wanted
 */
function setChannels(slot, wanted) {
  const channels = wanted.filter((tags) => tags.length);
  const [written, count] = [inWords(slot.value?.voting), channels.length];
  const needed = Math.min(parseInt(written) || 1, count);
  const isSame = count === listOf(slot.value?.channels).length;
  const voting = isSame ? written || null : count > 1 && !isCertified(slot) ? `${needed}oo${count}` : null;
  const lists = channels.map((tags) => (tags.length > 1 ? tags : tags[0]));
  slot.set(put(put(slot.value, ["voting"], voting), ["channels"], count ? lists : null));
}

/**
 * A new device with its twin's letters, as PT-2 has PT-1's, is most often a second of the same make.
 * @param {string} id
 * @param {Raw} twin The device in its place in the first channel.
 */
function borrow(id, twin) {
  const letters = (/** @type {string} */ tag) => /\p{L}+/u.exec(tag)?.[0];
  const isNew = study.items.get(id)?.pending && namesIn(dataOf(id)).every((key) => key === "name");
  if (!isNew || study.items.get(twin)?.kind !== "equipment" || letters(id) !== letters(twin)) return;
  setField(id, "like", twin);
  tell(`${id} borrows the data of ${twin}. If it is of another make, unlink it and give its own.`);
}

/** Channels that are being given another device in series. */
const extending = new Set();

/**
 * @param {Slot} slot
 * @param {Raw[][]} channels
 */
function channelTable(slot, channels) {
  const changed = (/** @type {number} */ at, /** @type {Raw[]} */ tags) =>
    setChannels(slot, put(channels, [at], tags));
  const deviceInput = (/** @type {number} */ at, /** @type {Record<string, any>} */ props) =>
    entryInput({
      key: `${slot.key}device${at}`,
      value: "",
      options: (typed) => (typed ? itemOptions(["equipment"], typed, channels.flat()) : []),
      save: (text) => {
        const [id, name] = study.items.has(text) ? [text, ""] : idAndName("equipment", text);
        if (!study.items.has(id)) create("equipment", id, name);
        if (at > 0 && !isCertified(slot)) borrow(id, channels[0][channels[at]?.length ?? 0]);
        extending.delete(`${slot.key}${at}`);
        changed(at, [...(channels[at] ?? []), id]);
        if (!study.items.get(id)?.shown.lambda_du) afterDrawing(() => focusSlot(id, ["lambda_du"]));
      },
      props: { class: "add", ...props },
    });
  const lines = channels.map((tags, at) => [
    tags.map((tag, position) => {
      const device = study.items.get(tag);
      const rate = (/** @type {string} */ key) =>
        !isCertified(slot) &&
        device?.kind === "equipment" &&
        numberControl(new Slot(tag).at(key), {
          key: `${slot.key}${at}${tag}${key}`,
          label: `${labelOf(key)} of ${tag}`,
          placeholder: device.shown[key] ?? (key === RATES[0] ? "e.g. 5e-7 /h" : ""),
        });
      const errors = (device?.findings ?? []).filter((found) => found.severity === "error");
      return h(
        "tr",
        { key: inWords(tag) },
        h("td.muted", null, position ? "+" : at + 1),
        h(
          "td",
          null,
          device ? link(tag) : inWords(tag),
          " ",
          h("span.muted", null, nameOf(device)),
          typeof device?.data?.like === "string" &&
            h(
              "small.like",
              null,
              `Data from ${device.data.like}, unless typed here `,
              button("Unlink", () => setField(tag, "like", null), {
                class: "quiet",
                "aria-label": `Unlink ${tag}`,
              }),
            ),
          errors.map((found) => h("p.problem.error", null, spoken(found.message))),
        ),
        RATES.map((key) => h("td", null, rate(key))),
        h(
          "td.right.nowrap",
          null,
          signButton(
            "+",
            `Add a device in series with ${inWords(tag)}`,
            () => extending.add(`${slot.key}${at}`),
            { class: "remove" },
          ),
          signButton("×", `Remove ${inWords(tag)}`, () => changed(at, put(tags, [position], null)), {
            class: "remove",
          }),
        ),
      );
    }),
    extending.has(`${slot.key}${at}`) &&
      h(
        "tr",
        null,
        h("td.muted", null, "+"),
        h(
          "td",
          { colspan: 4 },
          deviceInput(at, {
            placeholder: "A device in series…",
            "aria-label": "Device in series",
            created: (/** @type {HTMLElement} */ input) => input.focus(),
          }),
        ),
      ),
  ]);
  const placeholder = channels.length ? "Add a redundant channel…" : "Add a channel: type the device's tag…";
  const label = `Add a channel to ${slot.path.at(-1)}`;
  return h(
    "table.channels",
    null,
    channels.length > 0 &&
      h(
        "thead",
        null,
        h(
          "tr",
          null,
          ["", "Device", ...RATES.map((key) => (isCertified(slot) ? "" : labelOf(key))), ""].map((title) =>
            h("th", null, title),
          ),
        ),
      ),
    h(
      "tbody",
      null,
      lines,
      h(
        "tr",
        { key: "+" },
        h(
          "td",
          { colspan: 5 },
          deviceInput(channels.length, {
            placeholder,
            "aria-label": label,
            "data-slot": slot.at("channels").key,
          }),
        ),
      ),
    ),
  );
}
