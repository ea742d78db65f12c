// The elements with their shapes, and what follows from those.
import { grouped } from "./lists.js";
import { boxOf } from "./shapes.js";
import { distance, joined, median, middleOf } from "./vector.js";

/** @import { Box, Lists, Part, Vector } from "./types.js" */

export class Scene {
  /**
   * @param {Lists} lists
   * @param {Part[]} parts
   */
  constructor(lists, parts) {
    this.lists = lists;
    this.elements = lists.elements;
    this.parts = parts;
    this.numbers = [...this.elements.keys()];
    this.partsOf = grouped(parts, (part) => part.element);
    this.childrenOf = grouped(this.numbers, (n) => this.elements[n].parent);
    this.boxes = this.numbers.map((n) => joined((this.partsOf.get(n) ?? []).map(boxOf)));
    /** @type {Box} */
    this.box = joined(this.mainBoxes(this.numbers)) ?? { min: [0, 0, 0], max: [1, 1, 1] };
  }

  /** @param {number} element */
  label(element) {
    return this.elements[element].name || this.elements[element].entity;
  }

  /** @param {number} element */
  shortClass(element) {
    return this.elements[element].entity.replace(/^Ifc(Building(?=.))?|StandardCase$/g, "");
  }

  /**
   * Returns an element and all that is under it.
   * @param {number} element
   */
  withAllBelow(element) {
    const all = [element];
    for (const found of all) {
      for (const child of this.childrenOf.get(found) ?? []) all.push(child);
    }
    return all;
  }

  /**
   * Returns what stands for an element in the picture: itself, or without a shape what is under it.
   * @param {number} element
   */
  inPicture(element) {
    if (element < 0) return [];
    return this.boxes[element] ? [element] : this.withAllBelow(element);
  }

  /**
   * Returns the boxes of some elements, less the few strays that lie far from the others.
   * @param {number[]} elements
   */
  mainBoxes(elements) {
    const boxes = elements.flatMap((n) => this.boxes[n] ?? []);
    if (boxes.length === 0) return boxes;
    const middles = boxes.map(middleOf);
    const centre = /** @type {Vector} */ ([0, 1, 2].map((axis) => median(middles.map((p) => p[axis]))));
    const distances = middles.map((p) => distance(p, centre));
    const farthest = Math.max(50 * median(distances), 500);
    return boxes.filter((_, n) => distances[n] <= farthest);
  }

  /** Returns the storeys that have shapes, from the bottom up, each with its floor's height and its elements. */
  storeys() {
    const withShapes = this.numbers.filter((n) => this.boxes[n] && this.elements[n].storey >= 0);
    return [...grouped(withShapes, (n) => this.elements[n].storey)]
      .map(([storey, members]) => {
        const floor = median(members.map((n) => this.boxes[n]?.min[2] ?? 0));
        const level = this.elements[storey].level ?? floor;
        const storeyHeight = 4; // some exporters place every storey at zero
        return { storey, members, level: Math.abs(level - floor) < storeyHeight ? level : floor };
      })
      .sort((a, b) => a.level - b.level);
  }
}
