// Colours the elements by their class, storey, model, change or any property.
import { grouped, inOrder } from "./lists.js";

/** @import { Scene } from "./scene.js" */
/** @import { Colouring, Verb } from "./types.js" */

/** @typedef {{group: string, label: string, make: () => Colouring}} Scheme */

/** These are Okabe and Ito's, which colour-blind people can tell apart, and then four more. */
const palette = [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xf0e442, 0x6f4c9b, 0x8c6d31, 0x99cc66, 0x882255];
const ramp = [0x3b2a7a, 0x3465a0, 0x21918c, 0x5ec962, 0xc2df23, 0xfde725];
const grey = 0x999999;

/** @type {Record<Verb, number>} They differ in lightness too. */
export const changeColours = { added: 0x0072b2, removed: 0xd55e00, changed: 0xf5d033 };

/** @type {Verb[]} */
export const verbs = ["added", "removed", "changed"];

/**
 * @param {Scene} scene
 * @returns {Scheme[]}
 */
export function schemesOf(scene) {
  const { elements, lists } = scene;
  /** @type {(label: string, valueOf: (element: number) => string) => Scheme} */
  const scheme = (label, valueOf) => ({ group: "", label, make: () => byValue(scene, valueOf) });
  const schemes = [scheme("By class", (n) => elements[n].entity), scheme("By storey", (n) => (elements[n].storey < 0 ? "" : scene.label(elements[n].storey)))];
  if (lists.models.length > 1) schemes.push(scheme("By model", (n) => lists.models[elements[n].model].name));
  if (lists.comparison) schemes.unshift({ group: "", label: "By change", make: () => byChange(scene) });
  const sets = grouped(lists.groups.filter((group) => group.isSet), (group) => group.name);
  for (const set of [...sets.keys()].sort(inOrder)) {
    const names = new Set(sets.get(set)?.flatMap((group) => group.rows.map(([name]) => name)));
    for (const name of [...names].sort(inOrder)) schemes.push({ group: set || "Without a name", label: name, make: () => byProperty(scene, set, name) });
  }
  return schemes;
}

/** @param {Scene} scene */
function byChange(scene) {
  const changes = scene.lists.comparison?.changes ?? [];
  const keyOf = new Int8Array(scene.elements.length).fill(-1);
  for (const { element, verb } of changes) {
    if (element >= 0) keyOf[element] = verbs.indexOf(verb);
  }
  const keys = verbs.map((verb) => ({ colour: changeColours[verb], label: capitalised(verb), count: changes.filter((change) => change.verb === verb).length }));
  return { keys, keyOf, showsThrough: true };
}

/** @param {string} word */
export function capitalised(word) {
  return word[0].toUpperCase() + word.slice(1);
}

/**
 * @param {Scene} scene
 * @param {string} set
 * @param {string} name
 */
function byProperty(scene, set, name) {
  const values = scene.lists.groups.map((group) => {
    const row = group.isSet && group.name === set ? group.rows.find(([itsName]) => itsName === name) : undefined;
    return row?.[1] ? `${row[1]} ${row[2]}`.trim() : "";
  });
  return byValue(scene, (n) => scene.elements[n].groups.map((group) => values[group]).find((value) => value !== "") ?? "");
}

/**
 * Of many values the commonest get colours, or if all are numbers in one unit, some ranges.
 * @param {Scene} scene
 * @param {(element: number) => string} valueOf It gives "" for none.
 * @returns {Colouring}
 */
function byValue(scene, valueOf) {
  const groups = grouped(scene.numbers.filter((n) => scene.boxes[n] && scene.elements[n].kind !== "removed"), valueOf);
  groups.delete("");
  const values = [...groups.keys()];
  const units = new Set(values.map((value) => /^-?\d[\d.]*(?:e[-+]?\d+)?( \D.*|)$/.exec(value)?.[1]));
  /** @type {(value: string) => number} */
  const countOf = (value) => groups.get(value)?.length ?? 0;
  const areNumbers = units.size === 1 && !units.has(undefined);
  const classes = areNumbers && values.length > palette.length ? ranges(values) : commonest(values, countOf);

  const keyOf = new Int8Array(scene.elements.length).fill(-1);
  const keys = classes.map(({ colour, label, members }, key) => {
    const elements = members.flatMap((value) => groups.get(value) ?? []);
    for (const element of elements) keyOf[element] = key;
    return { colour, label, count: elements.length };
  });
  return { keys, keyOf, showsThrough: false };
}

/**
 * @param {string[]} values
 * @param {(value: string) => number} countOf
 */
function commonest(values, countOf) {
  const byCount = values.toSorted((a, b) => countOf(b) - countOf(a));
  const classes = byCount.slice(0, palette.length).sort(inOrder).map((value, n) => ({ colour: palette[n], label: value, members: [value] }));
  const others = byCount.slice(palette.length);
  return others.length === 0 ? classes : [...classes, { colour: grey, label: `${others.length} others`, members: others }];
}

/** @param {string[]} values */
function ranges(values) {
  const rising = values.toSorted((a, b) => parseFloat(a) - parseFloat(b));
  /** @param {string} value */
  const short = (value) => value.replace(/^\S+/, (number) => String(Number(Number(number).toPrecision(4))));
  return ramp.map((colour, n) => {
    const members = rising.slice(Math.floor((n * rising.length) / ramp.length), Math.floor(((n + 1) * rising.length) / ramp.length));
    return { colour, label: `${parseFloat(short(members[0]))} to ${short(members[members.length - 1])}`, members };
  });
}
