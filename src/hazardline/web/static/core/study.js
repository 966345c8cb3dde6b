// The study as the page shows it: what the server last confirmed, with the unsaved edits laid over it.

import { remote } from "./api.js";
import { dig, fieldsOf, isFields, namesIn, put } from "./data.js";

/** @import {Edit, Finding, Item, Kind, Raw} from "./types.js" */

/** What is the same for every study, from the server. */
export const catalogue = {
  /** @type {Kind[]} */ kinds: [],
  /** @type {Record<string, string[]>} */ columns: {},
  /** @type {string[]} */ textColumns: [],
  /** @type {string[]} */ mergedColumns: [],
  /** @type {Record<string, string[]>} */ guidewords: {},
  /** @type {[string, string][]} */ presets: [],
  /** @type {string[]} The suffixes that can be imported. */ imported: [],
};

export const study = {
  key: "",
  title: "",
  place: "",
  today: "",
  revision: -1,
  /** Counts every change, saved or not. */
  version: 0,
  /** Counts the times that the server was reached again after a failure. */
  recoveries: 0,
  /** @type {Finding[]} */
  findings: [],
  /** @type {Raw} */
  header: {},
  /** @type {Map<string, Item>} */
  items: new Map(),
  /** @type {string[]} */
  order: [],
};

const confirmed = { items: new Map(study.items), order: study.order, header: study.header };

/** The last that was seen of items that someone deleted, so that they can be brought back. */
export const departed = /** @type {Map<string, Item>} */ (new Map());

/**
 * @param {any} changes From the server.
 * @param {Edit[]} unsaved
 */
export function receive(changes, unsaved) {
  study.revision = changes.revision;
  if (changes.items) {
    const { key, title, place, today, findings } = changes;
    Object.assign(study, { key, title, place, today, findings });
    if (changes.whole) confirmed.items.clear();
    for (const [id, item] of changes.items) {
      const last = confirmed.items.get(id);
      if (item) confirmed.items.set(id, { ...item, id });
      else if (last && confirmed.items.delete(id)) departed.set(id, last);
    }
    confirmed.order = changes.order ?? confirmed.order;
    confirmed.header = changes.header;
  }
  Object.assign(study, {
    items: new Map(confirmed.items),
    order: [...confirmed.order],
    header: confirmed.header,
  });
  study.version++;
  unsaved.forEach(apply);
}

/**
 * Show an edit at once, and return the one that would undo it.
 * @param {Edit} edit
 * @returns {Edit | null}
 */
export function apply(edit) {
  const { op, item: id, path = [], value } = edit;
  study.version++;
  if (op === "set") return set(id, path, value);
  if (id === null) return null;
  const item = study.items.get(id);
  if (op === "add") return item ? null : add(id, edit);
  if (!item) return null;
  if (op === "rename") {
    study.order[study.order.indexOf(id)] = value;
    study.items.delete(id);
    study.items.set(value, { ...item, id: value });
    for (const child of study.items.values()) {
      if (child.parent === id) study.items.set(child.id, { ...child, parent: value });
    }
    return { op, item: value, value: id };
  }
  const [before, was] = [nextSibling(item), whole(id)];
  const family = new Set([id, ...(op === "remove" ? nestedIn(item).map((child) => child.id) : [])]);
  study.order = study.order.filter((other) => !family.has(other));
  if (op === "move") {
    insert(id, edit.before);
    return { op, item: id, before };
  }
  family.forEach((member) => study.items.delete(member));
  return { op: "add", item: id, kind: item.kind, parent: item.parent, value: was, before };
}

/**
 * @param {string | null} id
 * @param {import("./types.js").Path} path
 * @param {Raw} value
 * @returns {Edit | null}
 */
function set(id, path, value) {
  const item = id === null ? null : (study.items.get(id) ?? unwrittenSection(id));
  if (item === undefined) return null;
  const old = dig(item ? item.data : study.header, path);
  if (item) study.items.set(item.id, { ...item, data: put(item.data, path, value), pending: true });
  else study.header = put(study.header, path, value);
  return { op: "set", item: id, path, value: old === undefined ? null : (old ?? ""), was: value };
}

/**
 * @param {string} id
 * @returns {Item | undefined}
 */
export function unwrittenSection(id) {
  const kind = catalogue.kinds.find((each) => each.single && each.section === id);
  return kind && { id, kind: kind.name, data: null, shown: {} };
}

/**
 * @param {string} id
 * @param {Edit} edit
 * @returns {Edit}
 */
function add(id, { kind = "", parent, value, before }) {
  const nested = kindOf(kind)?.nested;
  const data = nested ? put(value, [nested[0]], null) : value;
  study.items.set(id, { id, kind, parent, data, shown: {}, pending: true });
  insert(id, before);
  for (const child of nested ? namesIn(dig(value, [nested[0]])) : []) {
    add(child, {
      op: "add",
      item: child,
      kind: nested?.[1],
      parent: id,
      value: dig(value, [nested?.[0] ?? "", child]),
    });
  }
  return { op: "remove", item: id, was: value };
}

/**
 * @param {string} id
 * @param {string | undefined} before
 */
function insert(id, before) {
  const at = before === undefined ? -1 : study.order.indexOf(before);
  study.order.splice(at < 0 ? study.order.length : at, 0, id);
}

/** @param {Item} item */
export function nextSibling(item) {
  for (let at = study.order.indexOf(item.id) + 1; at < study.order.length; at++) {
    const other = study.items.get(study.order[at]);
    if (other?.kind === item.kind && other.parent === item.parent) return other.id;
  }
  return undefined;
}

/** @param {Item} item */
const nestedIn = (item) => (kindOf(item.kind)?.nested ? childrenOf(item.id) : []);

/**
 * An item's fields, with the items that are nested in it.
 * @param {string} id
 */
export function whole(id) {
  const item = study.items.get(id);
  const children = item ? nestedIn(item) : [];
  if (!item || !children.length) return item?.data;
  return put(
    item.data,
    [kindOf(item.kind)?.nested?.[0] ?? ""],
    fieldsOf(children.map((each) => [each.id, each.data])),
  );
}

/**
 * A function of the study that is computed once for each version of it, or for each saved revision.
 * @template T
 * @param {() => T} compute
 * @param {"version" | "revision"} [by]
 */
export function derived(compute, by = "version") {
  let version = -1;
  /** @type {T} */
  let value;
  return () => {
    if (version !== study[by]) [version, value] = [study[by], compute()];
    return value;
  };
}

export const allItems = derived(() =>
  study.order.map((id) => study.items.get(id)).filter((item) => item !== undefined),
);

/** @param {"kind" | "parent"} key */
function groupedBy(key) {
  return derived(() => {
    /** @type {Map<string | undefined, Item[]>} */
    const groups = new Map();
    for (const item of allItems()) {
      const group = groups.get(item[key]);
      if (group) group.push(item);
      else groups.set(item[key], [item]);
    }
    return groups;
  });
}

const [byKind, byParent] = [groupedBy("kind"), groupedBy("parent")];

/** @param {...string} kinds */
export const itemsOf = (...kinds) => kinds.flatMap((kind) => byKind().get(kind) ?? []);

/** @param {string} id */
export const childrenOf = (id) => byParent().get(id) ?? [];

/** @param {string} name */
export const kindOf = (name) => catalogue.kinds.find((kind) => kind.name === name);

/** @param {Item | undefined} item */
export function nameOf(item) {
  const data = isFields(item?.data) ? item?.data : {};
  const names = [
    data.title,
    data.name,
    data.text,
    item?.kind === "row" && data.cause,
    data.consequence,
    data.question,
  ];
  return /** @type {string} */ (names.find((name) => typeof name === "string" && name !== item?.id) ?? "");
}

/**
 * Ids that are not in use, counting on from the highest that is written like `model`, such as "R1".
 * @param {string} model
 */
export function idsLike(model) {
  const [, prefix, digits] = /^(.*?)(\d{0,9})$/s.exec(model) ?? [];
  let last = 0;
  for (const id of study.items.keys()) {
    if (id.startsWith(prefix) && /^\d{1,9}$/.test(id.slice(prefix.length))) {
      last = Math.max(last, Number(id.slice(prefix.length)));
    }
  }
  return () => prefix + `${++last}`.padStart(digits.startsWith("0") ? digits.length : 0, "0");
}

/**
 * What the server computes from the study as it was last saved.
 * @param {string} route
 * @param {Record<string, string>} [query]
 * @param {object} [body]
 */
export function computed(route, query = {}, body = undefined) {
  return remote(`${study.revision} ${study.recoveries} ${JSON.stringify(body)}`, route, query, body);
}
