// Pages are functions that describe their elements. The document is then patched to match, so that focus,
// selection and scrolling survive. Text only ever becomes text nodes, never markup.

/**
 * @typedef {object} Spec
 * @property {string} tag
 * @property {Record<string, any>} props
 * @property {Child[]} children
 * @typedef {Spec | string | number | null | undefined | false | Children} Child
 * @typedef {Child[]} Children
 * @typedef {{node: Element | Text, spec: Spec | string, inner: Map<string, Drawn>}} Drawn
 */

const LIVE = new Set(["value", "checked"]);
const OURS = new Set(["key", "created", "drawn"]);

/**
 * Props are attributes, but for `on…` handlers, `style` (an object), `key`, and the hooks `created` and
 * `drawn`, which get the element once the document is patched.
 * @param {string} selector Such as "td.number.bad".
 * @param {Record<string, any> | null} [props]
 * @param {...Child} children
 * @returns {Spec}
 */
export function h(selector, props, ...children) {
  const [tag, ...names] = selector.split(".");
  const all = [...names, props?.class].flat().filter(Boolean).join(" ");
  return { tag: tag || "div", props: { ...props, class: all || null }, children };
}

/** @type {(() => void)[]} */
let hooks = [];
/** @type {Map<string, Drawn>} */
let top = new Map();
/** @type {(() => Child) | null} */
let view = null;
let scheduled = false;

/** @param {() => Child} whole */
export function show(whole) {
  view = whole;
  redraw();
}

/** Draws before the next event is handled, so that fast typing never meets an old page. */
export function redraw() {
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => {
    scheduled = false;
    const root = document.getElementById("root");
    if (!view || !root) return;
    top = patchChildren(root, top, [view()]);
    const waiting = hooks;
    hooks = [];
    for (const hook of waiting) hook();
  });
}

/** @param {() => void} hook */
export function afterDrawing(hook) {
  hooks.push(hook);
  redraw();
}

/**
 * A child with no key is known by its position, in which absent children count too.
 * @param {Child[]} children
 * @param {string} prefix
 * @param {Map<string, Spec | string>} found
 */
function flatten(children, prefix, found) {
  children.forEach((child, at) => {
    if (Array.isArray(child)) flatten(child, `${prefix}${at}.`, found);
    else if (typeof child === "number" || (child && typeof child === "string"))
      found.set(prefix + at, `${child}`);
    else if (child && typeof child === "object") {
      const key = `${prefix}${child.props.key === undefined ? at : `=${child.props.key}`}:${child.tag}`;
      found.set(found.has(key) ? key + at : key, child);
    }
  });
  return found;
}

/**
 * @param {Element} parent
 * @param {Map<string, Drawn>} old
 * @param {Child[]} children
 */
function patchChildren(parent, old, children) {
  const wanted = flatten(children, "", new Map());
  for (const [key, drawn] of old) if (!wanted.has(key)) drawn.node.remove();
  /** @type {Map<string, Drawn>} */
  const now = new Map();
  let next = parent.firstChild;
  for (const [key, spec] of wanted) {
    const drawn = patch(old.get(key), spec);
    now.set(key, drawn);
    if (drawn.node === next) next = next.nextSibling;
    else parent.insertBefore(drawn.node, next);
  }
  return now;
}

/**
 * @param {Drawn | undefined} old
 * @param {Spec | string} spec
 * @returns {Drawn}
 */
function patch(old, spec) {
  if (old?.spec === spec) return old;
  if (typeof spec === "string") {
    const node = old?.node ?? document.createTextNode("");
    node.nodeValue = spec;
    return { node, spec, inner: old?.inner ?? new Map() };
  }
  const node = /** @type {HTMLElement} */ (old?.node ?? document.createElement(spec.tag));
  const before = typeof old?.spec === "object" ? old.spec.props : {};
  const inner = patchChildren(node, old?.inner ?? new Map(), spec.children);
  for (const name in before) if (!(name in spec.props)) setProp(node, name, null, before[name]);
  for (const name in spec.props) setProp(node, name, spec.props[name], before[name]);
  if (!old && spec.props.created) hooks.push(() => spec.props.created(node));
  if (spec.props.drawn) hooks.push(() => spec.props.drawn(node));
  return { node, spec, inner };
}

/**
 * @param {any} node
 * @param {string} name
 * @param {any} value
 * @param {any} was
 */
function setProp(node, name, value, was) {
  if (LIVE.has(name) && node.tagName !== "OPTION") {
    if (node[name] !== (value ?? "")) node[name] = value ?? "";
  } else if (value === was || OURS.has(name)) return;
  else if (name.startsWith("on")) node[name] = value;
  else if (name === "style") {
    for (const key in { ...was, ...value }) {
      if (value?.[key] !== was?.[key]) node.style.setProperty(key, value?.[key] ?? null);
    }
  } else if (value === null || value === undefined || value === false) node.removeAttribute(name);
  else node.setAttribute(name, value === true ? "" : value);
}

/**
 * A button that redraws the page once it has acted.
 * @param {Child} label
 * @param {(event: MouseEvent) => unknown} act
 * @param {Record<string, any>} [props]
 */
export function button(label, act, props = {}) {
  const onclick = (/** @type {MouseEvent} */ event) => {
    act(event);
    redraw();
  };
  return h("button", { type: "button", ...props, onclick }, label);
}

/**
 * A button that shows only a sign.
 * @param {string} sign
 * @param {string} title
 * @param {(event: MouseEvent) => unknown} act
 * @param {Record<string, any>} [props]
 */
export function signButton(sign, title, act, props = {}) {
  return button(sign, act, { ...props, class: ["sign", props.class], title, "aria-label": title });
}

/**
 * @param {string} value
 * @param {(string | [string, string])[]} options Each a value, or a value and its label.
 * @param {(value: string) => unknown} choose
 * @param {Record<string, any>} [props]
 */
export function select(value, options, choose, props = {}) {
  const pairs = options.map((option) => (Array.isArray(option) ? option : [option, option]));
  if (!pairs.some(([known]) => known === value)) pairs.unshift([value, value]);
  const onchange = (/** @type {any} */ event) => {
    choose(event.target.value);
    redraw();
  };
  const listed = pairs.map(([known, label]) => h("option", { value: known }, label));
  return h("select", { ...props, value, onchange }, listed);
}

/**
 * @param {Child} label
 * @param {boolean} checked
 * @param {(checked: boolean) => unknown} toggle
 * @param {Record<string, any>} [props]
 */
export function checkbox(label, checked, toggle, props = {}) {
  const onchange = (/** @type {any} */ event) => {
    toggle(event.target.checked);
    redraw();
  };
  return h("label.check", null, h("input", { ...props, type: "checkbox", checked, onchange }), label);
}

/**
 * An input for what is not part of the study, such as a filter.
 * @param {string} value
 * @param {(value: string) => unknown} type
 * @param {Record<string, any>} [props]
 */
export function textInput(value, type, props = {}) {
  const oninput = (/** @type {any} */ event) => {
    type(event.target.value);
    redraw();
  };
  return h("input", { autocomplete: "off", spellcheck: "false", ...props, value, oninput });
}

/** @param {HTMLElement} element */
export function takeFocus(element) {
  element.focus();
  if (element instanceof HTMLInputElement) element.select();
}
