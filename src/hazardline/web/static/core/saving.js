// Edits wait here, and in the browser's storage, until the server has saved them. One request is under way
// at a time, so that answers come in order.

import { ask, Failure, messageOf } from "./api.js";
import { redraw } from "./dom.js";
import { receive, study } from "./study.js";

/** @import {Batch, Path, Raw} from "./types.js" */
/** @typedef {{position: number, sort: "changed" | "gone" | "taken", theirs: Raw, path: Path | null}} Conflict */

const POLL_MS = 1000;
/** Results fade only if new ones are slow to come, so that a quick edit does not flicker. */
const PATIENCE_MS = 350;
const RESTARTED =
  "Hazardline was started again, so this page's address is old. Open the new one that it printed.";

export const saving = {
  /** @type {Batch[]} */
  queue: [],
  /** Why the server cannot be reached, or cannot save. It is tried again. */
  trouble: "",
  /** @type {Conflict | null} What the first batch met. Nothing more is sent until the user has chosen. */
  conflict: null,
  /** Why the first batch can never be saved. */
  refusal: "",
  /** Whether the browser also holds the queue, so that it outlives this page. */
  isStored: true,
  /** Edits have waited a while, so any result on the page may be out of date. */
  isBehind: false,
};

const page = crypto.randomUUID();
const prefix = () => `unsaved ${study.key} `;
let isExchanging = false;
let lateness = 0;

const canSend = () => saving.queue.length > 0 && !saving.trouble && !saving.conflict && !saving.refusal;

/** @param {Batch} batch */
export function enqueue(batch) {
  saving.queue.push(batch);
  pump();
  noteQueue();
}

/** Go on, once the queue has been changed to settle a conflict or a refusal. */
export function resume() {
  Object.assign(saving, { conflict: null, refusal: "" });
  take({ revision: study.revision });
  pump();
}

/** Resolves when all that can be saved just now has been. */
export async function settled() {
  while (canSend()) {
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

function noteQueue() {
  if (saving.queue.length) {
    lateness ||= setTimeout(() => ((saving.isBehind = true), redraw()), PATIENCE_MS);
  } else {
    clearTimeout(lateness);
    [lateness, saving.isBehind] = [0, false];
  }
  try {
    if (saving.queue.length) localStorage.setItem(prefix() + page, JSON.stringify(saving.queue));
    else localStorage.removeItem(prefix() + page);
    saving.isStored = true;
  } catch {
    saving.isStored = false;
  }
}

/** Take over what earlier pages could not save. Sending an edit twice does no harm. */
function adopt() {
  try {
    for (const key of Object.keys(localStorage).filter((each) => each.startsWith(prefix()))) {
      saving.queue.push(...JSON.parse(localStorage.getItem(key) ?? "[]"));
      localStorage.removeItem(key);
    }
  } catch {
    saving.isStored = false;
  }
}

/** @param {any} changes */
function take(changes) {
  receive(
    changes,
    saving.queue.flatMap((batch) => batch.edits),
  );
  noteQueue();
  redraw();
}

async function exchange() {
  const batch = saving.conflict || saving.refusal ? undefined : saving.queue[0];
  try {
    const since = study.revision;
    const answer = await (batch ? ask("edits", {}, { ...batch, since }) : ask("study", { since }));
    if (answer.conflict) saving.conflict = answer.conflict;
    else if (batch) saving.queue = saving.queue.filter((other) => other !== batch);
    if (batch || answer.items) take(answer);
    if (saving.trouble) {
      saving.trouble = "";
      study.recoveries++;
      redraw();
    }
  } catch (error) {
    const status = error instanceof Failure ? error.status : 0;
    if (batch && [400, 413, 422].includes(status)) saving.refusal = messageOf(error);
    else saving.trouble = status === 403 ? RESTARTED : messageOf(error);
    redraw();
  }
}

async function pump() {
  if (isExchanging) return;
  isExchanging = true;
  do await exchange();
  while (canSend());
  isExchanging = false;
}

/** @param {any} first The whole study, from the server. */
export function keepInStep(first) {
  study.key = first.key;
  adopt();
  take(first);
  addEventListener("focus", pump);
  setInterval(pump, POLL_MS);
  if (canSend()) pump();
}
