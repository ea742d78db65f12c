// Turns, moves and zooms the picture by mouse, touch and keys.

/** @import { Stage } from "./stage.js" */
/** @import { Vector } from "./types.js" */

/** @typedef {{x: number, y: number}} Place */

const radiansPerPixel = 0.006;
const mostPixelsOfClick = 5;

/**
 * @param {Stage} stage
 * @param {(place: Place) => void} click
 */
export function control(stage, click) {
  followPointers(stage, click);
  followWheel(stage);
  followKeys(stage, click);
  stage.canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  stage.canvas.addEventListener("dblclick", () => {
    if (!stage.state.now.isMeasuring) stage.frame(stage.scene.inPicture(stage.state.now.chosen));
  });
}

/** @type {(event: MouseEvent) => Place} */
const placeOf = (event) => ({ x: event.offsetX, y: event.offsetY });

/**
 * Returns the point of the model at a place, or else one beside the target, and makes its depth that of the camera.
 * @param {Stage} stage
 * @param {Place} place
 */
function grab(stage, { x, y }) {
  const point = stage.pick(x, y)?.point;
  if (point) stage.camera.focusOn(point);
  return { point: point ?? stage.camera.pointAt(x, y), isOnModel: point !== undefined };
}

/** @param {Map<number, Place>} pointers */
function middleAndSpread(pointers) {
  const [a, b = a] = pointers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.hypot(a.x - b.x, a.y - b.y) };
}

/**
 * @param {Stage} stage
 * @param {(place: Place) => void} click
 */
function followPointers(stage, click) {
  const { canvas } = stage;
  /** @type {Map<number, Place>} */
  const pointers = new Map();
  /** @type {Vector | null} It is found only once a drag starts. */
  let pivot = null;
  let start = { x: 0, y: 0 };

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    if (pointers.size === 0) [start, pivot] = [placeOf(event), null];
    pointers.set(event.pointerId, placeOf(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const isStill = Math.hypot(event.offsetX - start.x, event.offsetY - start.y) < mostPixelsOfClick;
    if (!pointers.has(event.pointerId) || (!pivot && isStill && pointers.size === 1)) return;
    const before = middleAndSpread(pointers);
    if (!pivot) {
      const grabbed = grab(stage, before);
      pivot = grabbed.isOnModel ? grabbed.point : stage.camera.pose.target;
    }
    pointers.set(event.pointerId, placeOf(event));
    const [after, centre] = [middleAndSpread(pointers), pivot];
    const isPlan = stage.state.now.floor > -Infinity;
    const pans = pointers.size > 1 || event.shiftKey || event.buttons > 1 || isPlan;
    stage.move((camera) => {
      if (pans) camera.pan(after.x - before.x, after.y - before.y);
      else camera.orbit(centre, (before.x - after.x) * radiansPerPixel, (after.y - before.y) * radiansPerPixel);
      if (before.spread > 0 && after.spread > 0) camera.zoom(camera.pointAt(after.x, after.y), before.spread / after.spread);
    });
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.has(event.pointerId) && pointers.size === 1 && !pivot && event.button === 0) click(placeOf(event));
    pointers.delete(event.pointerId);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
}

/** @param {Stage} stage */
function followWheel(stage) {
  const pauseMilliseconds = 200;
  let lastTurn = -Infinity;
  stage.canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const place = placeOf(event);
    if (event.timeStamp - lastTurn > pauseMilliseconds) grab(stage, place);
    lastTurn = event.timeStamp;
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 33 * event.deltaY;
    const perPixel = event.ctrlKey ? 0.01 : 0.0015; // a touchpad's pinch comes with that key
    stage.move((camera) => camera.zoom(camera.pointAt(place.x, place.y), Math.exp(Math.min(Math.max(pixels * perPixel, -0.5), 0.5))));
  }, { passive: false });
}

/**
 * @param {Stage} stage
 * @param {(place: Place) => void} click
 */
function followKeys(stage, click) {
  const step = 30; // pixels
  /** @type {Record<string, [number, number] | undefined>} */
  const arrows = { ArrowLeft: [-step, 0], ArrowRight: [step, 0], ArrowUp: [0, -step], ArrowDown: [0, step] };
  /** @type {Record<string, number | undefined>} */
  const zooms = { "+": 0.8, "=": 0.8, "-": 1.25 };
  stage.canvas.addEventListener("keydown", (event) => {
    const [arrow, zoom] = [arrows[event.key], zooms[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) stage.move((camera) => camera.pan(...arrow));
    else if (arrow) stage.move((camera) => camera.orbit(camera.pose.target, -arrow[0] * radiansPerPixel, arrow[1] * radiansPerPixel));
    else if (zoom) stage.move((camera) => camera.zoom(camera.pose.target, zoom));
    else if (event.key === "Enter") click({ x: stage.camera.width / 2, y: stage.camera.height / 2 });
    else return;
    event.preventDefault();
  });
}
