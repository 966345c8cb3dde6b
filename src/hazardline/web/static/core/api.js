import { redraw } from "./dom.js";

const BASE = new URL("../../api/", import.meta.url);
/** The key of this page's study. With none it is the first that was opened. */
const STUDY = new URLSearchParams(location.search).get("study") ?? "";

/** @param {string} key A study's. Any other word leads to the start page. */
export function studyAddress(key) {
  const query = new URLSearchParams(location.search);
  query.set("study", key);
  return `?${query}`;
}

/** @param {string} key */
export const openStudy = (key) => location.assign(studyAddress(key));

/** A request that failed. `status` is 0 if the server did not answer. */
export class Failure extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * A conflict is an answer, and anything else that is not a success throws a `Failure`.
 * @param {string} route
 * @param {Record<string, string | number | boolean>} [query]
 * @param {Blob | object} [body]
 * @returns {Promise<any>}
 */
export async function ask(route, query = {}, body = undefined) {
  const address = new URL(route, BASE);
  for (const [name, value] of Object.entries({ ...query, study: STUDY }))
    address.searchParams.set(name, `${value}`);
  const isFile = body instanceof Blob;
  const sent = body && {
    method: "POST",
    headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  };
  let response, text;
  try {
    response = await fetch(address, sent);
    text = await response.text();
  } catch {
    throw new Failure(0, "Hazardline does not answer. Is its window still open?");
  }
  const data = response.headers.get("Content-Type") === "application/json" ? JSON.parse(text) : null;
  if (response.ok || response.status === 409) return data;
  const unexplained = response.status >= 500 || data;
  throw new Failure(
    response.status,
    data?.message ?? (unexplained ? "Hazardline failed on this. Please report it." : text),
  );
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : `${error}`);

/** @typedef {{data: any, error: string | null, stamp: unknown, loading: boolean, isOld: boolean}} Remote */
/** @type {Map<string, Remote>} */
const remotes = new Map();
const MOST_REMOTES = 80;

/**
 * What the server last said. It is asked again, and the page redrawn, whenever `stamp` is new.
 * @param {unknown} stamp
 * @param {Parameters<typeof ask>} request
 * @returns {Remote}
 */
export function remote(stamp, ...request) {
  const key = JSON.stringify(request.slice(0, 2));
  const known = remotes.get(key) ?? {
    data: null,
    error: null,
    stamp: undefined,
    loading: false,
    isOld: true,
  };
  remotes.delete(key);
  remotes.set(key, known);
  if (remotes.size > MOST_REMOTES) remotes.delete([...remotes.keys()][0]);
  known.isOld = known.stamp !== stamp;
  if (known.isOld && !known.loading) {
    known.loading = true;
    ask(...request)
      .then((data) => Object.assign(known, { data, error: null }))
      .catch((error) => Object.assign(known, { data: null, error: messageOf(error) }))
      .finally(() => {
        Object.assign(known, { stamp, loading: false });
        redraw();
      });
  }
  return known;
}
