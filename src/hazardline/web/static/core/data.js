// A study's raw data. It is never changed in place.

/** @import {Path, Raw} from "./types.js" */

/**
 * JavaScript sorts keys that are whole numbers, and order has meaning, so these carry a leading space.
 * @param {string | number} name
 */
export function keyOf(name) {
  const text = `${name}`.trim();
  return text < ":" && /^\d+$/.test(text) ? ` ${text}` : text;
}

/** @param {Raw} data */
export const isFields = (data) => typeof data === "object" && data !== null && !Array.isArray(data);

/** @param {Raw} data */
export const namesIn = (data) => (isFields(data) ? Object.keys(data).map((key) => key.trim()) : []);

/**
 * A list's brackets may be left out around its one entry.
 * @param {Raw} data
 * @returns {Raw[]}
 */
export const listOf = (data) => (Array.isArray(data) ? data : isBlank(data) ? [] : [data]);

/** @param {Raw} data */
export const isBlank = (data) => data === null || data === undefined || data === "";

/** @param {Raw} data */
export const isEmpty = (data) => isBlank(data) || (typeof data === "object" && !Object.keys(data).length);

/**
 * Undefined where nothing is written, and null for a field that is left blank.
 * @param {Raw} data
 * @param {Path} path
 * @returns {Raw}
 */
export function dig(data, path) {
  for (const step of path) {
    const key = Array.isArray(data) ? step : keyOf(step);
    if (typeof data !== "object" || data === null || !Object.hasOwn(data, key)) return undefined;
    data = data[key];
  }
  return data;
}

/**
 * A copy with `value` at `path`. Null removes the field, and "" leaves it blank.
 * @param {Raw} data
 * @param {Path} path
 * @param {Raw} value
 * @returns {Raw}
 */
export function put(data, path, value) {
  if (!path.length) return value === "" ? null : value;
  const [step, ...rest] = path;
  const removes = !rest.length && (value === null || value === undefined);
  if (Array.isArray(data) && typeof step === "number") {
    const middle = removes ? [] : [put(data[step], rest, value)];
    return [...data.slice(0, step), ...middle, ...data.slice(step + 1)];
  }
  const fields = { ...(isFields(data) ? data : {}), [keyOf(step)]: put(dig(data, [step]), rest, value) };
  if (removes) delete fields[keyOf(step)];
  return fields;
}

/**
 * As `put`, but a blank removes the field, and with it any mapping that is left empty.
 * @param {Raw} data
 * @param {Path} path
 * @param {Raw} value
 * @returns {Raw}
 */
export function putOrClear(data, [step, ...rest], value) {
  const inner = rest.length ? putOrClear(dig(data, [step]), rest, value) : value;
  return isEmpty(inner) && isEmpty(dig(data, [step]))
    ? data
    : put(data, [step], isEmpty(inner) ? null : inner);
}

/**
 * @param {Raw} one
 * @param {Raw} other
 */
export const same = (one, other) =>
  one === other || JSON.stringify(one ?? null) === JSON.stringify(other ?? null);

/**
 * The smallest changes that turn one value into another, so that edits to different fields never conflict.
 * @param {Raw} old
 * @param {Raw} now
 * @param {Path} [path]
 * @returns {{path: Path, value: Raw, was: Raw}[]}
 */
export function differences(old, now, path = []) {
  if (same(old, now) && (old === undefined) === (now === undefined)) return [];
  if (isFields(old) && isFields(now)) {
    const [before, after] = [namesIn(old), namesIn(now)];
    const names = [...new Set([...before, ...after])];
    const kept = names.filter((name) => after.includes(name));
    if (same(kept, after)) {
      return names.flatMap((name) => differences(dig(old, [name]), dig(now, [name]), [...path, name]));
    }
  }
  return [{ path, value: now === undefined ? null : (now ?? ""), was: old ?? null }];
}

/**
 * @param {Raw} fields
 * @param {string} old
 * @param {string} name
 */
export function withKeyRenamed(fields, old, name) {
  return fieldsOf(namesIn(fields).map((key) => [key === old ? name : key, dig(fields, [key])]));
}

/**
 * A name such as "cause 2" that a mapping does not have yet.
 * @param {Raw} fields
 * @param {string} stem
 */
export function freeName(fields, stem) {
  let number = namesIn(fields).length + 1;
  while (dig(fields, [`${stem} ${number}`]) !== undefined) number++;
  return `${stem} ${number}`.trim();
}

/** @param {[string, Raw][]} pairs */
export const fieldsOf = (pairs) => Object.fromEntries(pairs.map(([name, value]) => [keyOf(name), value]));

/**
 * Any value on one line, for reading.
 * @param {Raw} data
 * @returns {string}
 */
export function inWords(data) {
  if (Array.isArray(data)) return data.map(inWords).join(", ");
  if (!isFields(data)) return data ?? "";
  const filled = namesIn(data).filter((name) => !isEmpty(dig(data, [name])));
  return filled.map((name) => `${name}: ${inWords(dig(data, [name]))}`).join("; ");
}

/**
 * Every text in `data`, with its path.
 * @param {Raw} data
 * @param {Path} [path]
 * @returns {Generator<[Path, string]>}
 */
export function* textsIn(data, path = []) {
  if (typeof data === "string") yield [path, data];
  else if (Array.isArray(data))
    for (const [at, inner] of data.entries()) yield* textsIn(inner, [...path, at]);
  else for (const name of namesIn(data)) yield* textsIn(dig(data, [name]), [...path, name]);
}

/**
 * Whether a mapping is one number with what is said about it, which may be written before its value is.
 * @param {Raw} data
 */
export const isNumber = (data) =>
  isFields(data) && ["value", "from", "source", "uncertainty", "applies_to"].some((key) => key in data);

/**
 * A number as it is typed: its value, or "=ID" for one that is taken from another item.
 * @param {Raw} data
 * @returns {string}
 */
export function numberText(data) {
  if (!isFields(data)) return inWords(data);
  if (isBlank(data.from)) return inWords(isNumber(data) ? data.value : data);
  return `=${[data.from, data.outcome && "outcomes", data.outcome ?? data.result].filter(Boolean).join("/")}`;
}

/**
 * What typing `text` over a number makes of it. Its source and the like stay.
 * @param {Raw} old
 * @param {string} text
 * @returns {Raw}
 */
export function numberFrom(old, text) {
  if (text === numberText(old)) return old;
  const rest = ["value", "from", "result", "outcome"].reduce(
    (all, key) => put(all, [key], null),
    isNumber(old) ? old : {},
  );
  if (!/^=\s*\S/.test(text)) return !text ? null : isEmpty(rest) ? text : { value: text, ...rest };
  const [from, ...result] = text.slice(1).trim().split("/");
  return {
    from,
    ...(result.length ? { result: result.join("/") } : {}),
    ...put(rest, ["uncertainty"], null),
  };
}
