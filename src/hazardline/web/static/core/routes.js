// The page's address after its "#", such as #/item/SIF-1?at=groups/valve.

import { h } from "./dom.js";

/** @import {Child} from "./dom.js" */
/** @import {Path} from "./types.js" */

/** @typedef {{page: string, name: string, at: string[] | null, tab: string}} Route */

/** @returns {Route} */
export function route() {
  const [where, query] = location.hash.replace(/^#\/?/, "").split("?");
  const [page, name = ""] = where.split("/");
  const asked = new URLSearchParams(query);
  const at = asked.has("at") ? asked.getAll("at") : null;
  return { page: page || "overview", name: decoded(name), at, tab: asked.get("tab") ?? "" };
}

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * @param {string} id
 * @param {Path} [path] The field to go to.
 * @param {string} [tab]
 */
export function addressOf(id, path = [], tab = "") {
  const query = new URLSearchParams([
    ...path.map((step) => ["at", `${step}`]),
    ...(tab ? [["tab", tab]] : []),
  ]);
  return `#/item/${encodeURIComponent(id)}${query.size ? `?${query}` : ""}`;
}

/**
 * Unlike a change of `location.hash`, this takes effect before the next key is handled.
 * @param {string} address
 * @param {boolean} [replace]
 */
export function go(address, replace = false) {
  if (replace || address === location.hash) window.history.replaceState(null, "", address);
  else window.history.pushState(null, "", address);
  dispatchEvent(new Event("hashchange"));
}

/**
 * @param {string} id
 * @param {Child} [label]
 * @param {Path} [path]
 */
export const link = (id, label = id, path = []) => h("a", { href: addressOf(id, path) }, label);
