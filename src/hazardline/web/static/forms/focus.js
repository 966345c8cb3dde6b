/** @import {Path} from "../core/types.js" */

/**
 * Put the cursor in a field, or in the nearest that holds it. Returns whether the page has one.
 * @param {string | null} id
 * @param {Path} path
 */
export function focusSlot(id, path) {
  for (let length = path.length; length > 0; length--) {
    const key = JSON.stringify([id, ...path.slice(0, length).map(String)]);
    const place = document.querySelector(`[data-slot="${CSS.escape(key)}"]`);
    if (!place) continue;
    const controls = "input:not(.name), textarea, select";
    const control = place.matches(controls)
      ? place
      : (place.querySelector(controls) ?? place.querySelector("button"));
    if (control instanceof HTMLElement) control.focus({ preventScroll: true });
    (control ?? place).scrollIntoView({ block: "center", inline: "nearest" });
    return true;
  }
  return false;
}
