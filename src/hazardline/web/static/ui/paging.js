import { button, h } from "../core/dom.js";

/** @import {Child} from "../core/dom.js" */

const STEP = 150;
/** @type {Map<string, number>} */
const lengths = new Map();

/**
 * The first of a long list, and a button for more.
 * @template T
 * @param {string} name
 * @param {T[]} all
 * @param {(some: T[]) => Child} draw
 */
export function paged(name, all, draw) {
  const length = lengths.get(name) ?? STEP;
  const label = `Show more (${(all.length - length).toLocaleString("en")} left)`;
  return [
    draw(all.slice(0, length)),
    all.length > length &&
      h(
        "p",
        null,
        button(label, () => lengths.set(name, length + 2 * STEP)),
      ),
  ];
}
