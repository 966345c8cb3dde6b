// The study's names as people read them.

/** @type {Record<string, string>} */
const LABELS = {
  lambda_du: "λDU",
  lambda_dd: "λDD",
  lambda_s: "λS",
  lambda_d: "λD",
  beta: "β",
  beta_d: "βD",
  pfd_avg: "PFDavg",
  atleast: "At least",
  lambda: "λ",
  at: "Position",
  drawn_at: "Drawn at position",
  set: "What it changes",
  life: "Service life",
  like: "Same data as",
  uses: "Depends on",
};
const CAPITALS =
  /\b(sil|sif|pfd|pfh|rrf|rpn|lopa|mttr|mrt|mttf|bpcs|hazop|fmeca|pha|pll|far|alarp|teseo|npv|fn)\b/g;

/** @param {string | number} key */
export function labelOf(key) {
  if (typeof key === "number") return `${key + 1}`;
  if (Object.hasOwn(LABELS, key)) return LABELS[key];
  return capital(key.replaceAll("_", " ").replace(CAPITALS, (word) => word.toUpperCase()));
}

/**
 * The label of the last field in a path.
 * @param {(string | number)[]} path
 */
export function labelAt(path) {
  const key = path.findLast((step) => typeof step === "string") ?? "value";
  return key === "at" && path.includes("societal_risk") ? "At deaths" : labelOf(key);
}

/**
 * An item's id and then its fields. Names that the user gave have no underscores, and stay as they are.
 * @param {string} path Such as "SIF-1/groups/valve/test_interval".
 */
export function labelOfPath(path) {
  const [id, ...steps] = path.split("/");
  const isField = (/** @type {number} */ at) =>
    at === 0 || steps[at].includes("_") || Object.hasOwn(LABELS, steps[at]);
  return [id, ...steps.map((step, at) => (isField(at) ? labelOf(step) : step))].join(" › ");
}

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} text */
export const fold = (text) => text.trim().toLowerCase().replace(/\s+/g, " ");

/**
 * One spelling for what the study's reader takes as the same word.
 * @param {string} text
 */
export const keyword = (text) => fold(text).replace(/[\s_\-‐-―]+/g, "-");

/**
 * Whether every word that was typed is somewhere in the text.
 * @param {string} typed
 */
export function matcher(typed) {
  const words = fold(typed).split(" ");
  return (/** @type {string} */ text) => {
    const lower = text.toLowerCase();
    return words.every((word) => lower.includes(word));
  };
}
