// Packs all parts into a few ranges of one buffer, so that a model of any size takes few calls to draw.
//
// A vertex has its place in its mesh, and the number of its part. The meshes that are repeated
// most are there once, for parts that follow each other. All others are there for each part.
import { grouped } from "./lists.js";

/** @import { Scene } from "./scene.js" */
/** @import { Item, Mesh, Part } from "./types.js" */

/** @typedef {{first: number, count: number}} Range */
/** @typedef {{triangles: Range, edges: Range, instances: number, isGlass: boolean}} Batch */

const mostInstancedMeshes = 60;
const leastSavedIndices = 30000;

/** The texels of a part: three axes each with a coordinate of its middle, the rest of those with its element, and its colour. */
export const texelsOfPart = 5;

/** @type {[RegExp, number][]} The colours of what has none in the model. */
const usualColours = [
  [/Window|CurtainWall/, 0x9cc4dc99], [/Door|Furni/, 0xb9946aff], [/Roof/, 0xb0705aff], [/Slab|Footing|Pile/, 0xc2c0baff],
  [/Beam|Column|Member|Plate|Railing/, 0x9aa4b0ff], [/Site|Geographic|Earthworks/, 0xb4c49cff], [/Flow|Pipe|Duct|Cable/, 0x7fa8b8ff], [/./, 0xdedbd4ff],
];

/**
 * @param {Part} part
 * @param {Item} element
 */
function colourOf(part, element) {
  const leastOpacity = 0x38; // so that clear glass can be seen
  if (element.kind === "space") return 0x58a6d655;
  if (part.colour < 0) return usualColours.find(([pattern]) => pattern.test(element.entity))?.[1] ?? 0;
  return part.colour + Math.max(leastOpacity - (part.colour % 256), 0);
}

/** @param {Scene} scene */
export function batchesOf(scene) {
  const colours = new Map(scene.parts.map((part) => [part, colourOf(part, scene.elements[part.element])]));
  /** @param {Part} part */
  const isGlass = (part) => (colours.get(part) ?? 0) % 256 < 0xf8;
  const sets = [...grouped(scene.parts, isGlass).values()].flatMap((parts) => [...grouped(parts, (part) => part.mesh).values()]);
  /** @param {Part[]} parts */
  const saving = (parts) => (parts.length - 1) * parts[0].mesh.triangles.length;
  const instanced = sets.filter((parts) => saving(parts) >= leastSavedIndices).sort((a, b) => saving(b) - saving(a)).slice(0, mostInstancedMeshes);
  const singles = sets.filter((parts) => !instanced.includes(parts)).flat();

  const packer = new Packer([...instanced.map((parts) => parts[0]), ...singles].map((part) => part.mesh), scene.parts.length);
  /** @type {Batch[]} */
  const batches = [];
  /** @type {(parts: Part[], instances: number) => void} */
  const addBatch = (parts, instances) => {
    const [firstCorner, firstEnd] = [packer.cornerCount, packer.endCount];
    parts.forEach((part, n) => {
      if (n === 0 || instances === 1) packer.addMesh(part.mesh);
      packer.addPart(part, colours.get(part) ?? 0);
    });
    batches.push({
      triangles: { first: firstCorner, count: packer.cornerCount - firstCorner }, edges: { first: firstEnd, count: packer.endCount - firstEnd },
      instances, isGlass: isGlass(parts[0]),
    });
  };
  for (const parts of instanced) addBatch(parts, parts.length);
  for (const parts of grouped(singles, isGlass).values()) addBatch(parts, 1);
  return { batches, points: packer.points, owners: packer.owners, corners: packer.corners, ends: packer.ends, parts: packer.parts };
}

class Packer {
  /**
   * @param {Mesh[]} meshes
   * @param {number} partCount
   */
  constructor(meshes, partCount) {
    /** @param {"points" | "triangles" | "edges"} key */
    const total = (key) => meshes.reduce((sum, mesh) => sum + mesh[key].length, 0);
    this.points = new Float32Array(total("points"));
    this.owners = new Int32Array(this.points.length / 3);
    this.corners = new Uint32Array(total("triangles"));
    this.ends = new Uint32Array(total("edges"));
    this.parts = new Float32Array(4 * texelsOfPart * partCount);
    this.pointCount = this.cornerCount = this.endCount = this.partCount = 0;
  }

  /** @param {Mesh} mesh That of the next part. */
  addMesh(mesh) {
    const first = this.pointCount;
    this.pointCount += mesh.points.length / 3;
    this.points.set(mesh.points, 3 * first);
    this.owners.fill(this.partCount, first, this.pointCount);
    for (const index of mesh.triangles) this.corners[this.cornerCount++] = first + index;
    for (const index of mesh.edges) this.ends[this.endCount++] = first + index;
  }

  /**
   * The middle is split into two floats, since one cannot hold a map coordinate to the millimetre.
   * @param {Part} part
   * @param {number} colour
   */
  addPart({ axes, middle, element }, colour) {
    const channels = [colour >>> 24, (colour >>> 16) & 255, (colour >>> 8) & 255, colour & 255].map((channel) => channel / 255);
    const texels = [...axes[0], middle[0], ...axes[1], middle[1], ...axes[2], middle[2], ...middle.map((x) => x - Math.fround(x)), element, ...channels];
    this.parts.set(texels, texels.length * this.partCount++);
  }
}
