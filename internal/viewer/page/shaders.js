// One vertex shader serves every pass. It drops the parts that a pass does not draw, and works relative to the eye.
import { texelsOfPart } from "./batches.js";
import { Look } from "./looks.js";

export const Pass = { solid: 0, glass: 1, edges: 2, cuts: 3, hidden: 4, picking: 5, pickingInFront: 6 };

/** The width of the textures of parts and of looks. */
export const textureWidth = 2048;

/** @type {(prefix: string, names: Record<string, number>) => string} */
const constants = (prefix, names) => Object.entries(names).map(([name, value]) => `const int ${prefix}_${name} = ${value};`).join("\n");

const preamble = `#version 300 es
precision highp float;
precision highp int;
${constants("pass", Pass)}
${constants("look", Look)}
uniform int pass;
`;

export const vertexShader = `${preamble}
layout(location = 0) in vec3 point;
layout(location = 1) in int owner;
uniform highp sampler2D parts;
uniform highp usampler2D looks;
uniform vec3 eye, restOfEye, paper;
uniform mat3 turn;
uniform mat4 projection;
out vec3 fromEye;
flat out vec4 colour;
flat out int element;
flat out float contrast;

ivec2 texel(int n) { return ivec2(n % ${textureWidth}, n / ${textureWidth}); }
vec4 ofPart(int n) { return texelFetch(parts, texel((owner + gl_InstanceID) * ${texelsOfPart} + n), 0); }

void main() {
  vec4 x = ofPart(0), y = ofPart(1), z = ofPart(2), rest = ofPart(3);
  element = int(rest.w);
  uvec4 look = texelFetch(looks, texel(element), 0);
  int flags = int(look.a);
  colour = ofPart(4);
  bool isGlass = colour.a < 0.97, isChosen = (flags & look_chosen) != 0, isInFront = (flags & look_inFront) != 0;
  contrast = 1.0;
  if ((flags & look_coloured) != 0) colour = vec4(vec3(look.rgb) / 255.0, max(colour.a, 0.75));
  if (isChosen && !isInFront) colour = vec4(mix(colour.rgb, vec3(0.12, 0.45, 0.98), 0.8), max(colour.a, 0.7));
  if ((flags & look_faint) != 0 && !isChosen) {
    colour = vec4(mix(paper, vec3(0.62), 0.22), isGlass ? 0.2 : 1.0);
    contrast = 0.35;
  }
  bool isDrawn = (flags & look_hidden) == 0;
  if (pass == pass_cuts) isDrawn = isDrawn && (flags & look_cut) != 0 && !isGlass;
  if (pass == pass_hidden) isDrawn = isDrawn && (isChosen || isInFront);
  if (pass == pass_pickingInFront) isDrawn = isDrawn && isInFront;
  if (pass == pass_hidden) colour.a = isInFront ? 0.5 : 0.16;

  fromEye = (vec3(x.w, y.w, z.w) - eye) + (rest.xyz - restOfEye) + mat3(x.xyz, y.xyz, z.xyz) * point;
  gl_Position = isDrawn ? projection * vec4(fromEye * turn, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}`;

const fragmentPreamble = `${preamble}
in vec3 fromEye;
flat in vec4 colour;
flat in int element;
flat in float contrast;
uniform mat3 turn;
uniform vec4 section;
uniform float clearDepth;

// Of what is faint and before the emphasised elements, only the edges are drawn.
bool isInTheWay() { return contrast < 1.0 && dot(fromEye, turn[2]) < clearDepth; }
bool isCutAway() { return (isInTheWay() && pass != pass_edges) || dot(vec4(fromEye, 1.0), section) > 0.0; }
`;

export const paintingShader = `${fragmentPreamble}
uniform vec3 paper;
out vec4 painted;

void main() {
  vec3 across = cross(dFdx(fromEye), dFdy(fromEye));
  if (isCutAway()) discard;
  if (pass == pass_edges) {
    vec3 ink = contrast < 1.0 ? vec3(0.5) : colour.rgb * 0.25;
    painted = vec4(ink, isInTheWay() ? 0.08 : contrast < 1.0 ? 0.35 : 0.5);
  } else if (pass == pass_cuts) {
    painted = vec4(contrast < 1.0 ? mix(colour.rgb, vec3(0.5), 0.5) : colour.rgb * 0.42, 1.0);
  } else {
    vec3 normal = across / max(length(across), 1e-30);
    float light = 0.70 + 0.13 * normal.z + 0.25 * dot(normal * turn, vec3(-0.5, 0.45, -0.74));
    painted = vec4(mix(colour.rgb, vec3(1.0), 0.06) * mix(1.0, light, contrast), colour.a);
  }
}`;

export const pickingShader = `${fragmentPreamble}
out uvec4 picked;

void main() {
  if (isCutAway()) discard;
  picked = uvec4(uint(element + 1), floatBitsToUint(fromEye));
}`;
