import { dig, isBlank, isEmpty, isFields, listOf, put } from "../core/data.js";
import { change, dataOf } from "../core/edits.js";
import { kindOf, study, unwrittenSection } from "../core/study.js";

/** @import {Path, Raw, Shape} from "../core/types.js" */

/** One place in an item's fields, which can be read and written. It always reads the study as it is now. */
export class Slot {
  /**
   * @param {string | null} id
   * @param {Path} path
   * @param {(data: Raw) => Raw} read From the item's fields.
   * @param {(data: Raw, value: Raw) => Raw} write Returns the item's new fields.
   */
  constructor(id, path = [], read = (data) => data, write = (_, value) => value ?? {}) {
    this.id = id;
    this.path = path;
    this.read = read;
    this.write = write;
  }

  get key() {
    return JSON.stringify([this.id, ...this.path.map(String)]);
  }

  get value() {
    return this.read(dataOf(this.id));
  }

  get item() {
    return this.id === null ? undefined : (study.items.get(this.id) ?? unwrittenSection(this.id));
  }

  /**
   * @param {Raw} value Null or "" clears it.
   * @param {Raw} [seen] The item's fields as they were when the user began to type.
   */
  set(value, seen = dataOf(this.id)) {
    change(this.id, this.write(seen, isBlank(value) ? null : value), seen);
  }

  /**
   * A field. Clearing the last one clears the mapping too.
   * @param {string | number} key
   * @returns {Slot}
   */
  at(key) {
    return new Slot(
      this.id,
      [...this.path, key],
      (data) => dig(this.read(data), [key]),
      (data, value) => {
        const outer = put(this.read(data), [key], value);
        return this.write(data, isEmpty(outer) ? null : outer);
      },
    );
  }

  /**
   * An entry of a list or of a mapping of names, which stays when it is cleared.
   * @param {string | number} key
   */
  entry(key) {
    const field = this.at(key);
    return new Slot(this.id, field.path, field.read, (data, value) => field.write(data, value ?? ""));
  }

  /** As a list, though its one entry may be written without brackets. */
  asList() {
    return new Slot(this.id, this.path, (data) => listOf(this.read(data)), this.write);
  }

  /**
   * As fields, though the one named `key` may be written alone.
   * @param {string} key
   */
  asFields(key) {
    const read = (/** @type {Raw} */ data) => {
      const value = this.read(data);
      return isFields(value) || isBlank(value) ? value : { [key]: value };
    };
    return new Slot(this.id, this.path, read, this.write);
  }

  /** @param {Raw} value */
  append(value) {
    this.set([...listOf(this.value), value]);
  }

  /**
   * The open findings at this place, and with `within` those under it.
   * @param {boolean} within
   */
  findings(within) {
    return (this.item?.findings ?? []).filter(
      ({ path, accepted }) =>
        accepted === undefined &&
        (within || path.length === this.path.length) &&
        this.path.every((step, at) => `${step}` === `${path[at]}`),
    );
  }

  /**
   * The shape itself, for one that only names a model.
   * @param {Shape} shape
   * @returns {Shape}
   */
  resolve(shape) {
    const model = shape.type === "model" && kindOf(this.item?.kind ?? "")?.models[shape.name ?? ""];
    return model ? { ...shape, ...model } : shape;
  }
}

/**
 * The shape of a field, found by its path through fields and into lists and mappings.
 * @param {Slot} slot
 * @returns {Shape}
 */
export function shapeAt(slot) {
  /** @type {Shape | undefined} */
  let shape = kindOf(slot.item?.kind ?? "")?.shape;
  for (const step of slot.path) {
    /** @type {Shape | undefined} */
    const outer = shape && slot.resolve(shape);
    shape = outer?.of ?? outer?.fields?.find((field) => field.key === step);
  }
  return shape ? slot.resolve(shape) : { type: "any" };
}
