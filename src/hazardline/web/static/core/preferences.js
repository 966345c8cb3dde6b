// How this browser shows the study. None of it is saved in the study.

import { study } from "./study.js";

/** @type {Map<string, any>} */
const known = new Map();

/**
 * @template T
 * @param {string} name
 * @param {T} usual
 * @returns {T}
 */
export function preference(name, usual) {
  if (!known.has(name)) {
    try {
      known.set(name, JSON.parse(localStorage.getItem(`view ${study.key} ${name}`) ?? "null"));
    } catch {
      known.set(name, null);
    }
  }
  return known.get(name) ?? usual;
}

/**
 * @param {string} name
 * @param {unknown} value
 */
export function prefer(name, value) {
  known.set(name, value);
  try {
    localStorage.setItem(`view ${study.key} ${name}`, JSON.stringify(value));
  } catch {
    // With storage turned off, the choice lasts as long as the page.
  }
}
