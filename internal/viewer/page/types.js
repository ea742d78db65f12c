// The types of the page's data, which the Go code beside this folder writes. An element is known by its place in the list, and -1 is none.

/** @typedef {[number, number, number]} Vector */
/** @typedef {{min: Vector, max: Vector}} Box */

/**
 * @typedef {object} Item An element, or a part of the spatial tree.
 * @property {number} model
 * @property {number} parent
 * @property {number} storey
 * @property {string} entity
 * @property {string} name
 * @property {string} globalId
 * @property {"thing" | "space" | "storey" | "structure" | "removed"} kind
 * @property {number} [level] The height of a storey, in metres.
 * @property {boolean} [isClosed]
 * @property {number[]} groups
 */

/** @typedef {{name: string, isSet?: boolean, rows: [name: string, value: string, unit: string][]}} Group */
/** @typedef {{element: number, message: string}} Finding */
/** @typedef {{model: number, id: string, title: string, explanation: string, severity: "error" | "warning", findings: Finding[], omitted: number}} Check */
/** @typedef {"added" | "removed" | "changed"} Verb */
/** @typedef {{verb: Verb, element: number, label: string, details: [what: string, from: string, to: string][]}} Change */

/**
 * @typedef {object} Lists
 * @property {{name: string, release: string}[]} models
 * @property {Item[]} elements
 * @property {Group[]} groups
 * @property {Check[]} checks
 * @property {boolean} isChecked
 * @property {{earlier: string, changes: Change[]} | null} comparison
 */

/**
 * @typedef {object} Mesh
 * @property {Float32Array} points Around its middle.
 * @property {Uint32Array} triangles
 * @property {Uint32Array} edges
 * @property {Vector} reach How far it goes from its middle.
 */

/**
 * @typedef {object} Part A mesh in a place.
 * @property {number} element
 * @property {Mesh} mesh
 * @property {number} colour As 0xRRGGBBAA, or -1.
 * @property {[Vector, Vector, Vector]} axes
 * @property {Vector} middle In the world, in metres.
 */

/** @typedef {{axis: number, place: number, keepsLower: boolean}} Section */
/** @typedef {{colour: number, label: string, count: number}} Key A line of the legend. The colour is 0xRRGGBB. */
/** @typedef {{keys: Key[], keyOf: Int8Array, showsThrough: boolean}} Colouring An element whose key is -1 is faint, and the others may show through it. */

export {};
