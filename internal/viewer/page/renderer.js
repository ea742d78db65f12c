// Draws the scene with WebGL2, and tells what is at a place in the picture.
import { batchesOf } from "./batches.js";
import { Look } from "./looks.js";
import { Pass, paintingShader, pickingShader, textureWidth, vertexShader } from "./shaders.js";
import { plus } from "./vector.js";

/** @import { Camera } from "./camera.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Box, Section, Vector } from "./types.js" */

/**
 * @param {WebGL2RenderingContext} gl
 * @param {string} fragmentShader
 */
function link(gl, fragmentShader) {
  const program = gl.createProgram();
  for (const { type, source } of [{ type: gl.VERTEX_SHADER, source: vertexShader }, { type: gl.FRAGMENT_SHADER, source: fragmentShader }]) {
    const shader = gl.createShader(type);
    if (!shader) throw new Error("the graphics card has stopped");
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program) ?? "a shader does not compile");
  return program;
}

export class Renderer {
  /**
   * @param {WebGL2RenderingContext} gl
   * @param {Scene} scene
   */
  constructor(gl, scene) {
    /** @type {WebGL2RenderingContext} */
    this.gl = gl;
    this.painting = link(gl, paintingShader);
    this.picking = link(gl, pickingShader);
    this.program = this.painting;
    const packed = batchesOf(scene);
    this.batches = packed.batches;
    /** The flags that any element in sight has. */
    this.flagsInUse = 0;
    /** @type {Box | null} The one around the emphasised elements. */
    this.emphasised = null;

    this.fillBuffer(gl.ARRAY_BUFFER, packed.points);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
    this.fillBuffer(gl.ARRAY_BUFFER, packed.owners);
    gl.vertexAttribIPointer(1, 1, gl.INT, 0, 0);
    gl.enableVertexAttribArray(0);
    gl.enableVertexAttribArray(1);
    this.corners = this.fillBuffer(gl.ELEMENT_ARRAY_BUFFER, packed.corners);
    this.ends = this.fillBuffer(gl.ELEMENT_ARRAY_BUFFER, packed.ends);
    for (const unit of [gl.TEXTURE0, gl.TEXTURE1]) {
      gl.activeTexture(unit);
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    }
    this.fillTexture(packed.parts);
    this.onePixel = this.framebufferOfOnePixel();
    if (gl.getError() !== gl.NO_ERROR) throw new Error("the model is too large for the graphics card");
  }

  /**
   * @param {number} target
   * @param {ArrayBufferView} data
   * @returns {WebGLBuffer}
   */
  fillBuffer(target, data) {
    const buffer = this.gl.createBuffer();
    this.gl.bindBuffer(target, buffer);
    this.gl.bufferData(target, data, this.gl.STATIC_DRAW);
    return buffer;
  }

  /** @param {Float32Array | Uint8Array} data The parts, or else the looks. */
  fillTexture(data) {
    const gl = this.gl;
    const height = Math.ceil(data.length / 4 / textureWidth);
    const areParts = data instanceof Float32Array;
    const texels = new (areParts ? Float32Array : Uint8Array)(4 * textureWidth * height);
    texels.set(data);
    gl.activeTexture(areParts ? gl.TEXTURE0 : gl.TEXTURE1);
    if (areParts) gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, textureWidth, height, 0, gl.RGBA, gl.FLOAT, texels);
    else gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8UI, textureWidth, height, 0, gl.RGBA_INTEGER, gl.UNSIGNED_BYTE, texels);
  }

  framebufferOfOnePixel() {
    const gl = this.gl;
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    for (const [attachment, format] of [[gl.COLOR_ATTACHMENT0, gl.RGBA32UI], [gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24]]) {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, 1, 1);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
    }
    return framebuffer;
  }

  /**
   * @param {Uint8Array} looks
   * @param {Box | null} emphasised
   */
  setLooks(looks, emphasised) {
    this.emphasised = emphasised;
    this.fillTexture(looks);
    this.flagsInUse = 0;
    for (let n = 3; n < looks.length; n += 4) this.flagsInUse |= looks[n] & Look.hidden ? 0 : looks[n];
  }

  /** @param {string} name */
  uniform(name) {
    return this.gl.getUniformLocation(this.program, name);
  }

  /**
   * @param {WebGLProgram} program
   * @param {Camera} camera
   * @param {number[]} projection
   * @param {Section | null} section
   */
  start(program, camera, projection, section) {
    const gl = this.gl;
    const eye = camera.eye();
    gl.useProgram((this.program = program));
    gl.uniform1i(this.uniform("looks"), 1);
    gl.uniform3fv(this.uniform("eye"), eye);
    gl.uniform3fv(this.uniform("restOfEye"), eye.map((x) => x - Math.fround(x)));
    gl.uniformMatrix3fv(this.uniform("turn"), false, camera.axes().flat());
    gl.uniformMatrix4fv(this.uniform("projection"), false, projection);
    const plane = [0, 0, 0, 0];
    if (section) {
      plane[section.axis] = section.keepsLower ? 1 : -1;
      plane[3] = plane[section.axis] * (eye[section.axis] - section.place);
    }
    gl.uniform4fv(this.uniform("section"), plane);
    gl.uniform1f(this.uniform("clearDepth"), this.emphasised ? camera.leastDepthOf(this.emphasised) : -1e30);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.depthMask(true);
    gl.disable(gl.BLEND);
  }

  /** @param {number} pass */
  drawPass(pass) {
    const gl = this.gl;
    const isEdges = pass === Pass.edges;
    gl.uniform1i(this.uniform("pass"), pass);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, isEdges ? this.ends : this.corners);
    for (const batch of this.batches) {
      const range = isEdges ? batch.edges : batch.triangles;
      const isLeftOut = batch.isGlass ? pass === Pass.solid || pass === Pass.cuts : pass === Pass.glass;
      if (!isLeftOut && range.count > 0) gl.drawElementsInstanced(isEdges ? gl.LINES : gl.TRIANGLES, range.count, gl.UNSIGNED_INT, 4 * range.first, batch.instances);
    }
  }

  /**
   * @param {Camera} camera
   * @param {Section | null} section
   * @param {Vector} paper The colour of the background.
   */
  draw(camera, section, paper) {
    const gl = this.gl;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    this.start(this.painting, camera, camera.projection(), section);
    gl.uniform3fv(this.uniform("paper"), paper);
    gl.clearColor(...paper, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(0.6, 4); // so that edges win against their faces
    this.drawPass(Pass.solid);
    if (this.flagsInUse & Look.cut) this.drawCuts();

    gl.enable(gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    gl.depthMask(false);
    this.drawPass(Pass.glass);
    if (this.flagsInUse & (Look.chosen | Look.inFront)) this.drawWhatIsHidden();
    gl.disable(gl.POLYGON_OFFSET_FILL); // which a software renderer applies to lines, at random
    this.drawPass(Pass.edges);
  }

  /** The inside of a solid that the section opens stands for its cut face. */
  drawCuts() {
    const gl = this.gl;
    gl.enable(gl.CULL_FACE);
    gl.cullFace(gl.FRONT);
    gl.polygonOffset(0.6, 1); // so that it wins against the floor that it stands on
    this.drawPass(Pass.cuts);
    gl.polygonOffset(0.6, 4);
    gl.disable(gl.CULL_FACE);
  }

  drawWhatIsHidden() {
    const gl = this.gl;
    gl.depthFunc(gl.GREATER);
    this.drawPass(Pass.hidden);
    gl.depthFunc(gl.LEQUAL);
  }

  /**
   * @param {Camera} camera
   * @param {Section | null} section
   * @param {number} x In CSS pixels.
   * @param {number} y
   */
  pick(camera, section, x, y) {
    const gl = this.gl;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.onePixel);
    gl.viewport(0, 0, 1, 1);
    this.start(this.picking, camera, camera.projectionOfPixel(x, y), section);
    gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    this.drawPass(Pass.picking);
    if (this.flagsInUse & Look.inFront) {
      gl.clear(gl.DEPTH_BUFFER_BIT);
      this.drawPass(Pass.pickingInFront);
    }
    const picked = new Uint32Array(4);
    gl.readPixels(0, 0, 1, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, picked);
    const [, dx, dy, dz] = new Float32Array(picked.buffer);
    return picked[0] === 0 ? null : { element: picked[0] - 1, point: plus(camera.eye(), 1, [dx, dy, dz]) };
  }
}
