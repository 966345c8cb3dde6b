// A tree's drawing, on which nodes are chosen, with zoom and dragging.

import { button, h, redraw, signButton } from "../core/dom.js";
import { liveDrawing } from "../ui/drawing.js";

/** @import {Child} from "../core/dom.js" */
/** @typedef {{chosen: string | null, lit: string[], zoom: number | null, scale: number}} View With no zoom, it is fitted. */

/** @type {Map<string, View>} */
const views = new Map();
/** @type {WeakMap<Element, string>} */
const drawnIn = new WeakMap();
const [LEAST_ZOOM, LEAST_FITTED, MOST_ZOOM] = [0.1, 0.55, 3];

/**
 * @param {string} tree
 * @param {string | null} [chosen] The node to start on.
 */
export function viewOf(tree, chosen = null) {
  const view = views.get(tree) ?? { chosen, lit: [], zoom: null, scale: 1 };
  views.set(tree, view);
  return view;
}

/**
 * @param {string} tree
 * @param {string | null} node
 */
export function choose(tree, node) {
  viewOf(tree).chosen = node;
  redraw();
}

/**
 * @param {View} view
 * @param {number} factor
 */
function zoomBy(view, factor) {
  view.zoom = Math.max(LEAST_ZOOM, Math.min(view.scale * factor, MOST_ZOOM));
  redraw();
}

/**
 * @param {HTMLElement} holder
 * @param {View} view
 * @param {string[]} drawings
 * @param {(id: string) => string | undefined} severityOf
 */
function paint(holder, view, drawings, severityOf) {
  const hadFocus = holder.contains(document.activeElement);
  if (drawnIn.get(holder) !== drawings.join("")) holder.replaceChildren(...drawings.map(liveDrawing));
  drawnIn.set(holder, drawings.join(""));
  const [frame, pictures] = [holder.parentElement, [...holder.querySelectorAll("svg")]];
  if (!frame || !pictures.length) return;
  const width = Math.max(...pictures.map((svg) => svg.viewBox.baseVal.width));
  const fitted = Math.min(
    (frame.offsetWidth - 44) / width,
    (frame.offsetHeight - 44) / pictures[0].viewBox.baseVal.height,
  );
  const middle = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
  const before = holder.dataset.scale;
  view.scale = view.zoom ?? Math.max(LEAST_FITTED, Math.min(fitted, 1.15));
  for (const svg of pictures) {
    svg.setAttribute("width", `${svg.viewBox.baseVal.width * view.scale}`);
    svg.setAttribute("height", `${svg.viewBox.baseVal.height * view.scale}`);
  }
  if (before !== `${view.scale}`)
    frame.scrollLeft = (before ? middle : 0.5) * frame.scrollWidth - frame.clientWidth / 2;
  holder.dataset.scale = `${view.scale}`;
  for (const node of /** @type {NodeListOf<SVGElement>} */ (holder.querySelectorAll("[data-id]"))) {
    const id = node.dataset.id ?? "";
    node.setAttribute(
      "class",
      [id === view.chosen && "chosen", view.lit.includes(id) && "lit", severityOf(id)]
        .filter(Boolean)
        .join(" "),
    );
    node.setAttribute("tabindex", "0");
    if (node instanceof SVGGraphicsElement && !node.querySelector("rect")) node.prepend(backing(node));
    if (hadFocus && id === view.chosen && !holder.contains(document.activeElement)) node.focus();
  }
}

/**
 * A node that is only lines and text gets a box behind its text, which shows when it is chosen.
 * @param {SVGGraphicsElement} node
 */
function backing(node) {
  const { x, y, width, height } = (node.querySelector("text") ?? node).getBBox();
  const box = document.createElementNS("http://www.w3.org/2000/svg", "rect");
  const attributes = { x: x - 4, y: y - 2, width: width + 8, height: height + 3, rx: 3, fill: "transparent" };
  for (const [name, value] of Object.entries(attributes)) box.setAttribute(name, `${value}`);
  return box;
}

/**
 * @param {string} tree
 * @param {string[]} drawings
 * @param {{severityOf: (id: string) => string | undefined, instead: Child, isOld: boolean}} more `instead` stands in for a drawing that there is none of.
 */
export function canvas(tree, drawings, { severityOf, instead, isOld }) {
  const view = viewOf(tree);
  const pick = (/** @type {Event} */ { target }) =>
    choose(tree, /** @type {Element} */ (target).closest("[data-id]")?.getAttribute("data-id") ?? null);
  let dragged = 0;
  const frame = h(
    ".canvas-frame",
    {
      onmousedown: () => (dragged = 0),
      onclick: (/** @type {Event} */ event) => dragged < 4 && pick(event),
      onkeydown: (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && pick(event),
      onmousemove: (/** @type {any} */ { buttons, currentTarget, movementX, movementY }) => {
        if (buttons !== 1) return;
        dragged += Math.abs(movementX) + Math.abs(movementY);
        currentTarget.scrollBy(-movementX, -movementY);
      },
      onwheel: (/** @type {WheelEvent} */ event) => {
        if (!event.ctrlKey) return;
        event.preventDefault();
        zoomBy(view, event.deltaY < 0 ? 1.12 : 1 / 1.12);
      },
    },
    drawings.length
      ? h(".drawing.computed", {
          key: "drawing",
          class: isOld && "old",
          drawn: (/** @type {HTMLElement} */ holder) => paint(holder, view, drawings, severityOf),
        })
      : instead,
  );
  const zoom = h(
    ".tools.zoom",
    null,
    signButton("−", "Zoom out", () => zoomBy(view, 1 / 1.25)),
    button("Fit", () => (view.zoom = null)),
    signButton("+", "Zoom in", () => zoomBy(view, 1.25)),
  );
  return h(".canvas", null, frame, drawings.length > 0 && zoom);
}
