// The report's SVG figures. One that is only looked at is an image, in which nothing can run.

import { h } from "../core/dom.js";

const SHAPES = new Set([
  "svg",
  "g",
  "rect",
  "circle",
  "ellipse",
  "line",
  "polyline",
  "polygon",
  "path",
  "text",
  "tspan",
  "title",
]);
const NAMESPACE = "http://www.w3.org/2000/svg";

// The parsed document is inert, and only plain shapes are copied out of it.
const policy = /** @type {any} */ (window).trustedTypes?.createPolicy("drawing", {
  createHTML: (/** @type {string} */ text) => text,
});

/**
 * @param {string} svg
 * @param {string} alt
 */
export const picture = (svg, alt) => h("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt });

/**
 * A figure as elements that can be clicked.
 * @param {string} svg
 */
export function liveDrawing(svg) {
  const parsed = new DOMParser().parseFromString(policy?.createHTML(svg) ?? svg, "image/svg+xml");
  return /** @type {SVGSVGElement} */ (copy(parsed.documentElement));
}

/** @param {Element} source */
function copy(source) {
  const element = document.createElementNS(NAMESPACE, SHAPES.has(source.localName) ? source.localName : "g");
  for (const { name, value } of source.attributes) {
    if (!/^on|^style$|^xmlns|href$/i.test(name)) element.setAttribute(name, value);
  }
  for (const child of source.childNodes) {
    if (child instanceof Element) element.append(copy(child));
    else if (child.nodeType === Node.TEXT_NODE) element.append(child.nodeValue ?? "");
  }
  return element;
}
