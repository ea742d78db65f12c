// Where the model is seen from. It keeps its place in float64, so that map coordinates do not jitter.
import { distance, dot, joined, middleOf, minus, placed, plus } from "./vector.js";

/** @import { Box, Vector } from "./types.js" */

/**
 * @typedef {object} Pose
 * @property {Vector} target What is in the middle of the picture.
 * @property {number} yaw The direction of the view, anticlockwise from X.
 * @property {number} pitch How far it looks down.
 * @property {number} range The distance from the target.
 * @property {boolean} isParallel
 */

/** Half the height of the picture, at the depth 1. */
const halfHeight = Math.tan((20 * Math.PI) / 180);

/** @type {Pose} */
export const usualPose = { target: [0, 0, 0], yaw: (125 * Math.PI) / 180, pitch: (28 * Math.PI) / 180, range: 10, isParallel: false };

/**
 * Returns the directions to the right, up and ahead.
 * @param {Pose} pose
 * @returns {[Vector, Vector, Vector]}
 */
function axesOf({ yaw, pitch }) {
  const [sinYaw, cosYaw, sinPitch, cosPitch] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
  return [[sinYaw, -cosYaw, 0], [cosYaw * sinPitch, sinYaw * sinPitch, cosPitch], [cosYaw * cosPitch, sinYaw * cosPitch, -sinPitch]];
}

export class Camera {
  /** @param {Box} world What there is to see. */
  constructor(world) {
    this.world = world;
    this.pose = usualPose;
    /** The size of the picture, in CSS pixels. */
    this.width = this.height = 1;
  }

  axes() {
    return axesOf(this.pose);
  }

  eye() {
    return plus(this.pose.target, -this.pose.range, this.axes()[2]);
  }

  /** Returns the matrix from the camera's axes to the picture, column by column. */
  projection() {
    const { target, range, isParallel } = this.pose;
    const [x, y] = [this.height / this.width / halfHeight, 1 / halfHeight];
    if (isParallel) {
      const depth = distance(this.world.min, this.world.max) + distance(target, middleOf(this.world)) + range;
      return [x / range, 0, 0, 0, 0, y / range, 0, 0, 0, 0, 1 / depth, 0, 0, 0, -range / depth, 1];
    }
    const near = range / 100;
    return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, 1, 1, 0, 0, -2 * near, 0];
  }

  /**
   * Returns the projection that fills the picture with one of its pixels.
   * @param {number} x
   * @param {number} y
   */
  projectionOfPixel(x, y) {
    const matrix = this.projection();
    for (let column = 0; column < 16; column += 4) {
      matrix[column] = matrix[column] * this.width - matrix[column + 3] * (2 * x - this.width);
      matrix[column + 1] = matrix[column + 1] * this.height - matrix[column + 3] * (this.height - 2 * y);
    }
    return matrix;
  }

  /** @param {Vector} point */
  depthOf(point) {
    return this.pose.isParallel ? this.pose.range : dot(minus(point, this.eye()), this.axes()[2]);
  }

  /** @param {Box} box */
  leastDepthOf(box) {
    return -reach([box], this.eye(), minus([0, 0, 0], this.axes()[2]));
  }

  /** @param {number} depth */
  metresPerPixel(depth) {
    return (2 * halfHeight * depth) / this.height;
  }

  /**
   * Returns the place of a point in the picture, or null if it is behind the eye.
   * @param {Vector} point
   */
  project(point) {
    const [right, up] = this.axes();
    const [offset, scale] = [minus(point, this.pose.target), this.metresPerPixel(this.depthOf(point))];
    return scale > 0 ? { x: this.width / 2 + dot(offset, right) / scale, y: this.height / 2 - dot(offset, up) / scale } : null;
  }

  /**
   * Returns the point at a place in the picture that is as far away as the target.
   * @param {number} x
   * @param {number} y
   */
  pointAt(x, y) {
    const scale = this.metresPerPixel(this.pose.range);
    return placed(this.pose.target, this.axes(), [(x - this.width / 2) * scale, (this.height / 2 - y) * scale, 0]);
  }

  /**
   * Moves the target to the depth of a point, which does not change the picture.
   * @param {Vector} point
   */
  focusOn(point) {
    const range = Math.max(this.depthOf(point), 0.01);
    this.pose = { ...this.pose, range, target: plus(this.eye(), range, this.axes()[2]) };
  }

  /**
   * Turns about a point, which keeps its place in the picture.
   * @param {Vector} pivot
   * @param {number} sideways
   * @param {number} down
   */
  orbit(pivot, sideways, down) {
    const offset = this.axes().map((axis) => dot(minus(this.pose.target, pivot), axis));
    const pitch = Math.min(Math.max(this.pose.pitch + down, -Math.PI / 2), Math.PI / 2);
    const turned = { ...this.pose, yaw: this.pose.yaw + sideways, pitch };
    this.pose = { ...turned, target: placed(pivot, axesOf(turned), offset) };
  }

  /**
   * Moves the picture by some pixels.
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    this.pose = { ...this.pose, target: this.pointAt(this.width / 2 - right, this.height / 2 - down) };
  }

  /**
   * Goes towards a point, or with a factor above 1 away from it.
   * @param {Vector} point
   * @param {number} factor
   */
  zoom(point, factor) {
    const range = Math.min(Math.max(this.pose.range * factor, 0.01), 1e8);
    this.pose = { ...this.pose, range, target: plus(point, range / this.pose.range, minus(this.pose.target, point)) };
  }

  /**
   * Returns a pose, moved so that some boxes fill the picture.
   * @param {Pose} pose
   * @param {Box[]} boxes At least one.
   * @param {number} margin A factor.
   * @returns {Pose}
   */
  fitted(pose, boxes, margin) {
    const axes = axesOf(pose);
    const middle = middleOf(joined(boxes) ?? this.world);
    const slopes = [(halfHeight * this.width) / this.height / margin, halfHeight / margin];
    const [across, upwards] = slopes.map((slope, n) => {
      const widening = pose.isParallel ? 0 : slope;
      const high = reach(boxes, middle, plus(axes[n], -widening, axes[2]));
      const low = -reach(boxes, middle, plus(minus([0, 0, 0], axes[n]), -widening, axes[2]));
      return { shift: (high + low) / 2, range: (high - low) / 2 / slope };
    });
    return { ...pose, target: placed(middle, axes, [across.shift, upwards.shift, 0]), range: Math.max(across.range, upwards.range, 0.01) };
  }
}

/**
 * Returns how far some boxes go from a point in a direction.
 * @param {Box[]} boxes
 * @param {Vector} from
 * @param {Vector} direction
 */
function reach(boxes, from, direction) {
  /** @type {(box: Box, axis: number) => number} */
  const along = (box, axis) => ((direction[axis] > 0 ? box.max : box.min)[axis] - from[axis]) * direction[axis];
  return boxes.reduce((most, box) => Math.max(most, along(box, 0) + along(box, 1) + along(box, 2)), -Infinity);
}

/**
 * Returns a pose on the way between two.
 * @param {Pose} from
 * @param {Pose} to
 * @param {number} share
 * @returns {Pose}
 */
export function between(from, to, share) {
  const turn = Math.atan2(Math.sin(to.yaw - from.yaw), Math.cos(to.yaw - from.yaw));
  return {
    target: plus(from.target, share, minus(to.target, from.target)), yaw: from.yaw + share * turn, pitch: from.pitch + share * (to.pitch - from.pitch),
    range: from.range + share * (to.range - from.range), isParallel: to.isParallel,
  };
}
