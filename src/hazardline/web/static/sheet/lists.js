// A row's safeguards and actions as lines of text. A line that starts with an id is a link to that item.

import { inWords, isFields, listOf, putOrClear, same } from "../core/data.js";
import { add, setField } from "../core/edits.js";
import { itemsOf, nameOf, study } from "../core/study.js";
import { fold } from "../core/words.js";
import { tell } from "../ui/dialog.js";
import { idsFor, objectionTo } from "../ui/items.js";

/** @import {Raw} from "../core/types.js" */
/** @typedef {"safeguards" | "actions"} Key */

export const LINKED = { safeguards: ["safeguard", "sif"], actions: ["action"] };

/** Such as PSV-101, LAH20A or 21-PSV-101, and not CO2 or H2S. */
const TAG = String.raw`(?:\d+-)?\p{Lu}{2,}(?:[-_.]\d|\d{2})(?:[_.-]?[\p{Lu}\d])*`;
const TAGGED = new RegExp(String.raw`^(${TAG})(?:\.|(?:[:,]|\s+[-–—])?\s+(.*))?$`, "su");
/** What follows the first tag in "PSV-1 and PSV-2" or "PSV-1, PSV-2". */
const SEVERAL = new RegExp(String.raw`^(?:(?:and|or|AND|OR)\b|[&/+]|${TAG})`, "u");

/** @param {string} text */
const flat = (text) => text.replace(/\s*\n\s*/g, " ").trim();

/** @param {Raw} entry */
export function lineOf(entry) {
  if (typeof entry !== "string") return flat(inWords(entry?.text ?? entry));
  const name = nameOf(study.items.get(entry));
  return flat(name ? `${entry}: ${name}` : entry);
}

/**
 * @param {Raw} data
 * @param {Key} key
 */
export const linesOf = (data, key) => listOf(data?.[key]).map(lineOf);

/**
 * @param {string} line
 * @param {Key} key
 */
function linkIn(line, key) {
  const ends = [line.length, ...[...line.matchAll(/:/g)].map((colon) => colon.index)];
  const ids = ends.map((end) => line.slice(0, end).trim());
  return ids.find((id) => LINKED[key].includes(study.items.get(id)?.kind ?? ""));
}

/**
 * A line such as "PSV-101 Relief valve" is that safeguard, which is made if it is new, and then has no data
 * and earns no credit. One that says something else of a known tag, as in "PSV-1 is too small", stays text,
 * as does one about several.
 * @param {string} line
 * @returns {Raw}
 */
function safeguardIn(line) {
  const [, tag, name = ""] = TAGGED.exec(line) ?? [];
  if (!tag || SEVERAL.test(name)) return { text: line };
  if (!objectionTo(tag)) add("safeguard", tag, name ? { name } : {});
  const item = study.items.get(tag);
  const isIt = item && LINKED.safeguards.includes(item.kind) && fold(name) === fold(flat(nameOf(item)));
  return isIt ? tag : { text: line };
}

/**
 * The action that has these words, or else a new one. The same words with another owner, date or status are
 * another action, and words alone never name one that is closed.
 * @param {string} text
 * @param {Record<string, string>} details
 */
function actionSaying(text, details) {
  const agrees = (/** @type {Raw} */ task) =>
    Object.entries({ text, ...details }).every(
      ([key, value]) => fold(inWords(task?.[key] ?? (key === "status" ? "open" : ""))) === fold(value),
    );
  const known = itemsOf("action").find(({ data }) => agrees(data) && (details.status || isOpenTask(data)));
  if (known) return known.id;
  const id = idsFor("action")();
  add("action", id, { text, ...details });
  return id;
}

/** @param {string} text A cell's. */
export const splitLines = (text) =>
  text
    .split("\n")
    .map((line) => line.replace(/^\s*([•▪·*-]\s+)?/, "").trim())
    .filter(Boolean);

/** @param {Raw} task */
export const isOpenTask = (task) =>
  !["done", "rejected", "closed", "completed", "cancelled"].includes(fold(inWords(task?.status)));

/**
 * A safeguard with no tag stays free text. New actions become items, to get an owner and a date.
 * @param {Raw} data
 * @param {Key} key
 * @param {string} text
 * @param {boolean} typed Only then does a changed line reword the action that it names.
 * @param {(line: number) => Record<string, string>} [detailsOf] The owner, date and status of each action.
 */
export function writeLines(data, key, text, typed, detailsOf = () => ({})) {
  const lines = splitLines(text);
  const unused = [...listOf(data?.[key])];
  const take = (/** @type {(entry: Raw) => boolean} */ fits) =>
    unused.some(fits) && unused.splice(unused.findIndex(fits), 1)[0];
  const kept = lines.map((line) => take((entry) => lineOf(entry) === line));
  const entries = lines.map((line, at) => {
    if (kept[at]) return kept[at];
    const id = linkIn(line, key);
    const said = id ? line.slice(id.length).replace(/^\s*:/, "").trim() : "";
    const isReworded = id && said && said !== flat(nameOf(study.items.get(id)));
    if (isReworded && typed && take((entry) => entry === id))
      setField(id, key === "actions" ? "text" : "name", said);
    // In a paste, "A1: …" with other words is some other list's A1.
    if (id && (typed || !isReworded)) return id;
    if (key === "safeguards") return safeguardIn(line);
    const inline = typed && take(isFields);
    if (inline) return { ...inline, text: line };
    return actionSaying(line, detailsOf(at));
  });
  const distinct = entries.filter((entry, at) => entries.indexOf(entry) === at);
  if (key === "actions")
    tellOfOrphans(
      data,
      unused.filter((entry) => study.items.has(entry) && !distinct.includes(entry)),
    );
  return same(distinct, listOf(data?.[key])) ? data : putOrClear(data, [key], distinct);
}

/**
 * @param {Raw} data The row's fields.
 * @param {string[]} dropped The actions that it no longer has.
 */
function tellOfOrphans(data, dropped) {
  const orphans = dropped.filter(
    (id) => !itemsOf("row").some((row) => row.data !== data && listOf(row.data?.actions).includes(id)),
  );
  if (orphans.length)
    tell(`No row has ${orphans.join(", ")} now. Paste it into another, or delete it under Actions.`);
}
