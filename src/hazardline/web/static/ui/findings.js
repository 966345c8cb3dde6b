// Findings, each of which leads to its field.

import { put } from "../core/data.js";
import { button, checkbox, h, textInput } from "../core/dom.js";
import { change, dataOf } from "../core/edits.js";
import { addressOf } from "../core/routes.js";
import { allItems, derived, study } from "../core/study.js";
import { openDialog, question } from "./dialog.js";
import { spoken, stepsOf } from "./messages.js";

/** @import {Finding, Item} from "../core/types.js" */
/** @typedef {Finding & {item: string | null}} Placed */

const ORDER = ["error", "gap", "warning", "accepted"];
/** @type {Record<string, number>} */
const WITHIN = { "target-missed": 0, "criterion-exceeded": 0, "not-evaluated": 2 };

/** @param {Finding} found */
export const standingOf = (found) => (found.accepted === undefined ? found.severity : "accepted");

/** @param {Finding} found */
const rank = (found) => ORDER.indexOf(standingOf(found)) * 3 + (WITHIN[found.code] ?? 1);

/** @param {Item} item */
export const findingsOf = (item) =>
  (item.findings ?? [])
    .map((found) => ({ ...found, item: item.id }))
    .sort((one, other) => rank(one) - rank(other));

/** The worst first. */
export const allFindings = derived(() => {
  /** @type {Placed[]} */
  const all = study.findings.map((found) => ({ ...found, item: null }));
  for (const item of allItems()) if (item.findings) all.push(...findingsOf(item));
  return all.sort((one, other) => rank(one) - rank(other));
});

export const findingCounts = derived(() => {
  /** @type {Record<string, number>} */
  const counts = { error: 0, gap: 0, warning: 0, accepted: 0 };
  const count = (/** @type {{findings?: Finding[]}} */ { findings }) =>
    findings?.forEach((found) => counts[standingOf(found)]++);
  count(study);
  study.items.forEach(count);
  return counts;
}, "revision");

/**
 * The severity of the worst that is still open.
 * @param {Finding[] | undefined} findings
 */
export const worstOf = (findings) =>
  ORDER.slice(0, 3).find((word) => findings?.some((found) => standingOf(found) === word));

/** @param {Finding[] | undefined} findings */
export function mark(findings) {
  const worst = worstOf(findings);
  return (
    worst &&
    h("span.badge", { class: worst, title: findings?.map((found) => found.message).join("\n") }, worst)
  );
}

/**
 * @param {Placed[]} findings
 * @param {string} [here] The item whose page this is, which needs no naming.
 */
export function findingList(findings, here) {
  return (
    findings.length > 0 &&
    h(
      "ul.findings",
      null,
      findings.map((found) => line(found, here)),
    )
  );
}

/**
 * @param {Placed} found
 * @param {string} [here]
 */
function line(found, here) {
  const { item, path, message, accepted, severity, code } = found;
  const where = [item !== here && item, ...stepsOf(path)].filter(Boolean).join(" › ");
  const text = [where && h("b", null, where, ": "), spoken(message)];
  const canAccept =
    item && severity !== "error" && !study.items.get(item)?.keptIn && code !== "acceptance-unused";
  return h(
    "li",
    null,
    h("span.badge", { class: standingOf(found), title: code }, standingOf(found)),
    h(
      "div",
      null,
      item
        ? h("a", { href: addressOf(item, path) }, text)
        : [h("b", null, found.place, ": "), spoken(message, true)],
      accepted !== undefined && h("small", null, `Accepted: ${accepted}`),
    ),
    canAccept &&
      (accepted === undefined
        ? button("Accept…", () => accept(item, found), { class: "quiet" })
        : button("Reopen", () => reopen(item, code), { class: "quiet" })),
  );
}

/**
 * @param {string} id
 * @param {string} code
 */
function reopen(id, code) {
  const data = put(dataOf(id), ["accepted", code], null);
  change(id, Object.keys(data.accepted).length ? data : put(data, ["accepted"], null));
}

/**
 * @param {string} id
 * @param {Finding} found
 */
function accept(id, { code, message, figure }) {
  const asked = { reason: "", by: "", caps: true };
  const save = () => {
    const written = { reason: asked.reason, ...(asked.by.trim() && { by: asked.by }), date: study.today };
    change(
      id,
      put(dataOf(id), ["accepted", code], figure && asked.caps ? { ...written, value: figure } : written),
    );
  };
  openDialog(`Accept this finding on ${id}`, () =>
    question(
      [
        h("p", null, spoken(message)),
        h(
          "label.stacked",
          null,
          "Reason",
          textInput(asked.reason, (text) => (asked.reason = text)),
        ),
        h(
          "label.stacked",
          null,
          "Accepted by",
          textInput(asked.by, (text) => (asked.by = text)),
        ),
        figure &&
          checkbox(
            "Let it lapse if the figure gets worse than it is now",
            asked.caps,
            (on) => (asked.caps = on),
          ),
        h("p.note", null, "It stays in the findings and in the report, with the reason."),
      ],
      "Accept",
      save,
      { disabled: !asked.reason.trim() },
    ),
  );
}
