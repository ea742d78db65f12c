// The arithmetic of points and boxes, in float64.

/** @import { Box, Vector } from "./types.js" */

/** @type {(a: Vector, factor: number, b: Vector) => Vector} a + factor · b */
export const plus = (a, factor, b) => [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];

/** @type {(a: Vector, b: Vector) => Vector} */
export const minus = (a, b) => plus(a, -1, b);

/** @type {(a: Vector, b: Vector) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vector, b: Vector) => number} */
export const distance = (a, b) => Math.hypot(...minus(a, b));

/** @type {(origin: Vector, axes: Vector[], local: ArrayLike<number>) => Vector} */
export const placed = (origin, axes, local) => axes.reduce((point, axis, n) => plus(point, local[n], axis), origin);

/** @type {(box: Box) => Vector} */
export const middleOf = (box) => plus(box.min, 0.5, minus(box.max, box.min));

/** @param {Iterable<Box | null>} boxes */
export function joined(boxes) {
  /** @type {Box} */
  const all = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (const box of boxes) {
    for (let axis = 0; box && axis < 3; axis++) {
      all.min[axis] = Math.min(all.min[axis], box.min[axis]);
      all.max[axis] = Math.max(all.max[axis], box.max[axis]);
    }
  }
  return all.min[0] === Infinity ? null : all;
}

/** @param {number[]} numbers At least one. */
export function median(numbers) {
  return Float64Array.from(numbers).sort()[numbers.length >> 1];
}
