// Reads the stream of shapes, whose form shapes.go gives.

/** @import { Box, Mesh, Part, Vector } from "./types.js" */

class Numbers {
  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.offset = 0;
  }

  next() {
    let value = 0;
    for (let weight = 1, byte = 0x80; byte >= 0x80; weight *= 0x80) {
      byte = this.bytes[this.offset++];
      value += (byte & 0x7f) * weight;
    }
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  /**
   * @param {number} unit
   * @returns {Vector}
   */
  vector(unit) {
    return [this.next() * unit, this.next() * unit, this.next() * unit];
  }

  /** @param {number} count */
  indices(count) {
    const indices = new Uint32Array(count);
    for (let n = 0, last = 0; n < count; n++) indices[n] = last += this.next();
    return indices;
  }
}

/**
 * @param {Numbers} numbers
 * @returns {Mesh}
 */
function readMesh(numbers) {
  const [pointCount, triangleCount, edgeCount] = numbers.vector(1);
  const step = 2 ** numbers.next();
  const points = new Float32Array(3 * pointCount);
  const last = [0, 0, 0];
  /** @type {Vector} */
  const reach = [0, 0, 0];
  for (let n = 0; n < points.length; n++) {
    last[n % 3] += numbers.next();
    points[n] = last[n % 3] * step;
    reach[n % 3] = Math.max(reach[n % 3], Math.abs(points[n]));
  }
  return { points, reach, triangles: numbers.indices(3 * triangleCount), edges: numbers.indices(2 * edgeCount) };
}

/**
 * @param {Uint8Array} bytes
 * @returns {Part[]}
 */
export function readParts(bytes) {
  const numbers = new Numbers(bytes);
  const meshes = Array.from({ length: numbers.next() }, () => readMesh(numbers));
  let element = 0;
  const place = [0, 0, 0];
  return Array.from({ length: numbers.next() }, () => {
    element += numbers.next();
    const mesh = meshes[numbers.next()];
    const colour = numbers.next();
    /** @type {Part["axes"]} */
    const axes = [numbers.vector(1e-7), numbers.vector(1e-7), numbers.vector(1e-7)];
    for (let axis = 0; axis < 3; axis++) place[axis] += numbers.next();
    return { element, mesh, colour, axes, middle: [place[0] / 1e5, place[1] / 1e5, place[2] / 1e5] };
  });
}

/**
 * Returns one around a part, which is not the least if the part is turned.
 * @param {Part} part
 * @returns {Box}
 */
export function boxOf({ axes, middle, mesh }) {
  const [x, y, z] = [0, 1, 2].map((world) => axes.reduce((sum, axis, own) => sum + Math.abs(axis[world]) * mesh.reach[own], 0));
  return { min: [middle[0] - x, middle[1] - y, middle[2] - z], max: [middle[0] + x, middle[1] + y, middle[2] + z] };
}
