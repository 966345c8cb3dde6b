// The engine's messages name fields as they are written in the file. The page names them as its forms do.

import { h } from "../core/dom.js";
import { catalogue } from "../core/study.js";
import { labelAt, labelOf } from "../core/words.js";

/** @import {Finding, Path} from "../core/types.js" */

const QUOTED = /`([^`]+)`/;

/** @type {Set<string> | undefined} */
let fieldNames;

/** @param {string} word */
function isField(word) {
  fieldNames ??= new Set(
    catalogue.kinds.flatMap(({ section, shape, models }) => [
      section ?? "",
      ...[shape, ...Object.values(models)].flatMap(({ fields = [] }) => fields.map(({ key }) => key)),
    ]),
  );
  return fieldNames.has(word);
}

/**
 * A message loses its leading path, since it is always shown at its field or with a link to it.
 * @param {string} message
 * @param {boolean} [isOfFile] It is mended in a text editor, where fields have their names and not their labels.
 */
export const spoken = (message, isOfFile = false) =>
  message
    .replace(/^[a-z_]+(\/[^:]{1,80})?: /, "")
    .split(QUOTED)
    .map((part, at) => (at % 2 ? (!isOfFile && labelled(part)) || h("code", null, part) : part));

/**
 * A field, or a field with its value.
 * @param {string} written
 */
function labelled(written) {
  const [, from] = /^[a-z_]+: \{from: ([^,}]+)\}$/.exec(written) ?? [];
  if (from) return h("code", null, `=${from}`);
  const [, key, rest] = /^([a-z_\d]+)(: [^{[]+)?$/.exec(written) ?? [];
  return isField(key) && h("i", null, labelOf(key), rest);
}

/** @param {string} text Of the report, which has a field's name in quotation marks. */
export const withLabels = (text) =>
  text.replace(/“([a-z]+_[a-z_]+)”/g, (whole, key) => (isField(key) ? `“${labelOf(key)}”` : whole));

/**
 * The fields that a finding tells the user to fill in or mend.
 * @param {Finding} found
 */
export const fieldsNamedBy = ({ message }) =>
  message.split(QUOTED).flatMap((part, at) => (at % 2 ? part.split(":")[0] : []));

/**
 * Such as ["Groups", "inlet valve", "β"]. Names that the user gave stay as they are.
 * @param {Path} path
 */
export const stepsOf = (path) =>
  path
    .map((step, at) =>
      typeof step === "number" ? labelOf(step) : !at || isField(step) ? labelAt(path.slice(0, at + 1)) : step,
    )
    .filter(Boolean);
