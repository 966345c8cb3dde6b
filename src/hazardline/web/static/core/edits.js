// Every change to the study goes through here, so that it is shown at once, saved, and can be undone.

import { differences, dig, put, same } from "./data.js";
import { redraw } from "./dom.js";
import { enqueue } from "./saving.js";
import { apply, study, whole } from "./study.js";

/** @import {Edit, Raw} from "./types.js" */
/** @typedef {{edits: Edit[], batches: string[], group?: object, address: string}} Step */

const MOST_STEPS = 500;

export const history = { undo: /** @type {Step[]} */ ([]), redo: /** @type {Step[]} */ ([]) };

/** @type {{edits: Edit[], inverse: Edit[]} | null} */
let open = null;

/**
 * The edits made within `act` are saved as one and undone as one.
 * @param {() => void} act
 * @param {object} [group] Steps that follow each other with the same one are undone together.
 */
export function together(act, group) {
  const step = collect(act);
  if (!step) return;
  const last = history.undo.at(-1);
  if (group && last?.group === group) {
    last.edits.unshift(...step.edits);
    last.batches.push(...step.batches);
  } else history.undo = [...history.undo.slice(1 - MOST_STEPS), { ...step, group }];
  history.redo = [];
}

/**
 * @param {() => void} act
 * @returns {Step | null}
 */
function collect(act) {
  if (open) {
    act();
    return null;
  }
  /** @type {{edits: Edit[], inverse: Edit[]}} */
  const made = { edits: [], inverse: [] };
  const id = crypto.randomUUID();
  open = made;
  try {
    act();
  } finally {
    open = null;
    if (made.edits.length) enqueue({ id, edits: made.edits });
    redraw();
  }
  return made.edits.length ? { edits: made.inverse.reverse(), batches: [id], address: location.hash } : null;
}

/** For what names items and is no part of the study. Each is given paths, such as "SIF-1/groups/valve". */
export const renameListeners = /** @type {((old: string, name: string) => void)[]} */ ([]);

/** @type {(old: string, name: string) => void} */
export const announceRename = (old, name) => renameListeners.forEach((listener) => listener(old, name));

/** @param {Edit} edit */
export function make(edit) {
  if (edit.op === "rename") announceRename(edit.item ?? "", edit.value);
  together(() => {
    const inverse = apply(edit);
    open?.edits.push(edit);
    if (inverse) open?.inverse.push(inverse);
  });
}

/**
 * Give an item new fields. Null is the study's header.
 * @param {string | null} id
 * @param {Raw} data
 * @param {Raw} [seen] The fields as they were when the user began, if that was earlier.
 */
export function change(id, data, seen = dataOf(id)) {
  together(() => {
    for (const difference of differences(seen ?? {}, data ?? {})) {
      if (!same(dig(dataOf(id), difference.path), difference.value) || difference.value === "") {
        make({ op: "set", item: id, ...difference });
      }
    }
  });
}

/** @param {string | null} id */
export const dataOf = (id) => (id === null ? study.header : study.items.get(id)?.data);

/**
 * @param {string} id
 * @param {string} field
 * @param {Raw} value
 */
export const setField = (id, field, value) => change(id, put(dataOf(id), [field], value));

/**
 * @param {string} kind
 * @param {string} id
 * @param {Raw} value
 * @param {{parent?: string, before?: string}} [where]
 */
export const add = (kind, id, value, where = {}) => make({ op: "add", item: id, kind, value, ...where });

/** @param {string} id */
export const remove = (id) => make({ op: "remove", item: id, was: whole(id) });

/**
 * Returns the step that was taken back or made again.
 * @param {"undo" | "redo"} way
 */
export function travel(way) {
  const step = history[way].pop();
  const back = step && collect(() => step.edits.forEach(make));
  if (step && back) history[way === "undo" ? "redo" : "undo"].push({ ...back, address: step.address });
  return step;
}

/**
 * A batch that was never saved is not there to be undone.
 * @param {string} batch
 */
export function forget(batch) {
  history.undo = history.undo.filter((step) => !step.batches.includes(batch));
  history.redo = history.redo.filter((step) => !step.batches.includes(batch));
}
