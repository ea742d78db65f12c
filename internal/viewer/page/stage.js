// The picture: it is drawn again only when something has changed.
import { Camera, between, usualPose } from "./camera.js";
import { byId } from "./dom.js";
import { Look, looksOf } from "./looks.js";
import { Renderer } from "./renderer.js";
import { joined } from "./vector.js";

/** @import { Pose } from "./camera.js" */
/** @import { Scene } from "./scene.js" */
/** @import { State } from "./state.js" */
/** @import { Vector } from "./types.js" */

const flightMilliseconds = 350;

export class Stage {
  /**
   * @param {Scene} scene
   * @param {State} state
   */
  constructor(scene, state) {
    this.scene = scene;
    this.state = state;
    this.canvas = byId("canvas", HTMLCanvasElement);
    this.camera = new Camera(scene.box);
    this.looks = looksOf(scene, state.now);
    /** @type {{from: Pose, to: Pose, start: number} | null} */
    this.flight = null;
    this.isDrawingDue = false;
    /** @type {(() => void)[]} They are called after each picture. */
    this.followers = [];
    this.renderer = this.startRenderer();

    state.watch(["chosen", "emphasised", "hidden", "showsSpaces", "section", "floor", "colouring"], () => {
      this.looks = looksOf(scene, state.now);
      this.renderer?.setLooks(this.looks, joined([...(state.now.emphasised ?? [])].map((n) => scene.boxes[n])));
      this.redraw();
    });
    this.takeSize();
    this.camera.pose = this.poseForAll(usualPose);
    new ResizeObserver(() => this.takeSize()).observe(this.canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.redraw());
    this.canvas.addEventListener("webglcontextlost", (event) => {
      event.preventDefault(); // which asks for it back
      this.renderer = null;
      tell("The graphics card has dropped the picture. The lists still work.");
    });
    this.canvas.addEventListener("webglcontextrestored", () => {
      this.renderer = this.startRenderer();
      state.update({ hidden: state.now.hidden });
    });
  }

  /** Returns null after saying why there is no picture. */
  startRenderer() {
    if (this.scene.parts.length === 0) return tell("No element has a shape, so there is no picture. The lists still work.");
    const gl = this.canvas.getContext("webgl2", { alpha: false });
    if (!gl) return tell("This browser has no WebGL 2, so there is no picture. The lists still work.");
    try {
      tell("");
      return new Renderer(gl, this.scene);
    } catch (error) {
      return tell(`There is no picture: ${error instanceof Error ? error.message : error}. The lists still work.`);
    }
  }

  takeSize() {
    this.camera.width = Math.max(this.canvas.clientWidth, 1);
    this.camera.height = Math.max(this.canvas.clientHeight, 1);
    this.redraw();
  }

  redraw() {
    if (!this.isDrawingDue) requestAnimationFrame(() => this.draw());
    this.isDrawingDue = true;
  }

  draw() {
    this.isDrawingDue = false;
    this.fly();
    const density = Math.min(devicePixelRatio, 2);
    const [width, height] = [Math.round(this.camera.width * density), Math.round(this.camera.height * density)];
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    const paper = (getComputedStyle(document.body).backgroundColor.match(/\d+/g) ?? []).slice(0, 3).map((channel) => Number(channel) / 255);
    this.renderer?.draw(this.camera, this.state.now.section, /** @type {Vector} */ (paper));
    for (const follow of this.followers) follow();
  }

  fly() {
    if (!this.flight) return;
    const time = Math.min((performance.now() - this.flight.start) / flightMilliseconds, 1);
    this.camera.pose = time < 1 ? between(this.flight.from, this.flight.to, time * time * (3 - 2 * time)) : this.flight.to;
    if (time < 1) this.redraw();
    else this.flight = null;
  }

  /** @param {Pose} pose */
  flyTo(pose) {
    const isAtOnce = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.flight = { from: this.camera.pose, to: pose, start: isAtOnce ? -Infinity : performance.now() };
    this.redraw();
  }

  /** @param {(camera: Camera) => void} move */
  move(move) {
    this.flight = null;
    move(this.camera);
    this.redraw();
  }

  /** @param {number} element */
  isShown(element) {
    return (this.looks[4 * element + 3] & Look.hidden) === 0;
  }

  /** @param {Pose} pose */
  poseForAll(pose) {
    const boxes = this.scene.mainBoxes(this.scene.numbers.filter((n) => this.isShown(n)));
    return this.camera.fitted(pose, boxes.length > 0 ? boxes : [this.scene.box], 1.1);
  }

  /**
   * Flies to some elements, with enough around them to tell where they are.
   * @param {number[]} elements
   */
  frame(elements) {
    const boxes = elements.flatMap((n) => this.scene.boxes[n] ?? []);
    const box = joined(boxes);
    if (!box) return;
    const size = Math.max(...box.max.map((x, axis) => x - box.min[axis]), 0.001);
    const surroundings = 3; // metres
    this.flyTo(this.camera.fitted(this.camera.pose, boxes, 1.1 + Math.min(surroundings / size, 4)));
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  pick(x, y) {
    return this.renderer?.pick(this.camera, this.state.now.section, x, y) ?? null;
  }
}

/** @param {string} text Or "" for no notice. */
function tell(text) {
  const notice = byId("notice", HTMLElement);
  notice.textContent = text;
  notice.hidden = text === "";
  return null;
}
