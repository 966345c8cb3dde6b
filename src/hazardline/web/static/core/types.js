/**
 * The shapes of what the server sends.
 *
 * @typedef {any} Raw Text, a list, a mapping or null, as written in the study.
 * @typedef {(string | number)[]} Path
 *
 * @typedef {object} Finding
 * @property {string} code
 * @property {"error" | "gap" | "warning"} severity
 * @property {string} message
 * @property {Path} path
 * @property {string} [accepted] The reason.
 * @property {string} [figure] What an acceptance can be capped at.
 * @property {string} [place] For one that concerns a file and no item.
 *
 * @typedef {[likelihood: string, severity: string, level: string | null, fill: string | null]} Rating
 *
 * @typedef {object} Item
 * @property {string} id
 * @property {string} kind
 * @property {Raw} data
 * @property {Record<string, string>} shown Its results in words.
 * @property {string} [parent]
 * @property {string} [keptIn] The file of an item that cannot be edited here.
 * @property {Finding[]} [findings]
 * @property {boolean} [pending] It has edits that are not saved yet, so its results are old.
 * @property {Scales} [scales]
 * @property {[string, string][]} [uncovered]
 * @property {Rating} [now]
 * @property {Rating} [after]
 * @property {(string | null)[]} [uncounted] For each safeguard, why it is no barrier.
 *
 * @typedef {object} RatingClass
 * @property {string} id
 * @property {string | null} name
 * @property {string | null} description
 * @property {string | null} from
 * @property {string | null} weight
 * @property {[string, string][]} descriptions
 *
 * @typedef {{name: string, fill: string, action: boolean, description: string | null, up_to: string | null}} Level
 * @typedef {{path: string[], cells: string[][]}} Matrix
 *
 * @typedef {object} Scales
 * @property {string} preset
 * @property {string[]} categories
 * @property {RatingClass[]} likelihood
 * @property {RatingClass[]} severity
 * @property {Level[]} levels
 * @property {Matrix[]} matrices
 * @property {boolean} scored
 * @property {string[]} harms
 * @property {[string, string, string][]} tolerable
 * @property {Raw} [writtenOut] The same criteria, needing no preset.
 *
 * @typedef {object} Shape
 * @property {string} type
 * @property {string} [description]
 * @property {string | number | boolean} [default]
 * @property {string} [name] Of a model.
 * @property {string[]} [choices]
 * @property {string[]} [kinds]
 * @property {Field[]} [fields]
 * @property {Shape} [of]
 * @property {Shape[]} [options]
 * @property {boolean} [lists]
 *
 * @typedef {Shape & {key: string, required?: boolean}} Field
 *
 * @typedef {object} Kind
 * @property {string} name
 * @property {string} label
 * @property {string | null} section
 * @property {boolean} single
 * @property {[field: string, kind: string] | null} nested
 * @property {boolean} gives Whether a number can be taken from it.
 * @property {Shape} shape
 * @property {Record<string, Shape>} models
 *
 * @typedef {object} Edit
 * @property {"set" | "add" | "remove" | "move" | "rename"} op
 * @property {string | null} item
 * @property {Path} [path]
 * @property {Raw} [value]
 * @property {Raw} [was]
 * @property {string} [kind]
 * @property {string} [parent]
 * @property {string} [before]
 *
 * @typedef {{id: string, edits: Edit[]}} Batch
 */
export {};
