// Measures between two points, each of which snaps to a corner near it.
import { byId } from "./dom.js";
import { distance, minus, placed } from "./vector.js";

/** @import { Stage } from "./stage.js" */
/** @import { Vector } from "./types.js" */

const snapPixels = 10;

export class Ruler {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    /** @type {Vector[]} */
    this.points = [];
    stage.followers.push(() => this.draw());
    stage.state.watch(["isMeasuring"], () => {
      stage.canvas.classList.toggle("measuring", stage.state.now.isMeasuring);
      this.setPoints([]);
    });
  }

  /** @param {{element: number, point: Vector}} hit */
  add({ element, point }) {
    this.setPoints([...(this.points.length === 1 ? this.points : []), this.cornerNear(element, point)]);
  }

  /**
   * @param {number} element
   * @param {Vector} point
   */
  cornerNear(element, point) {
    const { camera, scene } = this.stage;
    let [nearest, least] = [point, snapPixels * camera.metresPerPixel(camera.depthOf(point))];
    for (const { middle, axes, mesh } of scene.partsOf.get(element) ?? []) {
      for (const end of mesh.edges) {
        const corner = placed(middle, axes, mesh.points.subarray(3 * end, 3 * end + 3));
        if (distance(corner, point) < least) [nearest, least] = [corner, distance(corner, point)];
      }
    }
    return nearest;
  }

  /** @param {Vector[]} points */
  setPoints(points) {
    this.points = points;
    const readout = byId("distance", HTMLElement);
    readout.hidden = !this.stage.state.now.isMeasuring;
    readout.textContent = points.length === 2 ? wordsFor(points[0], points[1]) : `Choose the ${points.length === 0 ? "first" : "second"} point`;
    this.draw();
  }

  draw() {
    const [from, to] = this.points.map((point) => this.stage.camera.project(point));
    place("ruler-from", from ? { cx: from.x, cy: from.y } : null);
    place("ruler-to", to ? { cx: to.x, cy: to.y } : null);
    place("ruler-line", from && to ? { x1: from.x, y1: from.y, x2: to.x, y2: to.y } : null);
  }
}

/**
 * @param {Vector} from
 * @param {Vector} to
 */
function wordsFor(from, to) {
  const [x, y, z] = minus(to, from).map((along) => Math.abs(along).toFixed(3));
  return `${distance(from, to).toFixed(3)} m  (X ${x}, Y ${y}, Z ${z})`;
}

/**
 * @param {string} id
 * @param {Record<string, number> | null} attributes Or null to hide it.
 */
function place(id, attributes) {
  const mark = byId(id, SVGElement);
  mark.toggleAttribute("hidden", attributes === null);
  for (const [name, value] of Object.entries(attributes ?? {})) mark.setAttribute(name, String(value));
}
