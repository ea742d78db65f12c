// The entries of the lists of elements: the spatial tree, the classes, and what a search finds.
import { grouped, inOrder } from "./lists.js";

/** @import { Entry } from "./outline.js" */
/** @import { Stage } from "./stage.js" */

/**
 * @param {Stage} stage
 * @param {number} element
 * @param {() => number[]} members
 * @returns {Entry}
 */
function entryOf({ scene, state }, element, members) {
  return { label: scene.label(element), note: scene.shortClass(element), element, members, choose: () => state.choose(element) };
}

/** @param {Stage} stage */
function present({ scene }) {
  return scene.numbers.filter((n) => scene.elements[n].kind !== "removed");
}

/**
 * With several models, each is a root. The tree is open down to the storeys.
 * @param {Stage} stage
 * @returns {Entry[]}
 */
export function treeEntries(stage) {
  const { scene } = stage;
  const { elements, lists } = scene;
  const entries = scene.numbers.map((n) => entryOf(stage, n, () => scene.withAllBelow(n)));
  /** @param {number} n */
  const rank = (n) => ["structure", "storey", "space", "thing"].indexOf(elements[n].kind);
  /** @type {(a: number, b: number) => number} */
  const byKindAndName = (a, b) => rank(a) - rank(b) || (elements[a].level ?? 0) - (elements[b].level ?? 0) || inOrder(entries[a].label, entries[b].label);
  entries.forEach((entry, n) => {
    entry.children = scene.childrenOf.get(n)?.toSorted(byKindAndName).map((child) => entries[child]);
    entry.isOpen = elements[n].kind === "structure";
  });
  const byModel = grouped(present(stage), (n) => elements[n].model);
  const models = lists.models.map(({ name, release }, model) => {
    const members = byModel.get(model) ?? [];
    return { label: name, note: release, members: () => members, children: members.filter((n) => elements[n].parent < 0).map((n) => entries[n]) };
  });
  return models.length === 1 ? models[0].children : models;
}

/**
 * @param {Stage} stage
 * @returns {Entry[]}
 */
export function classEntries(stage) {
  const classes = grouped(present(stage), (n) => stage.scene.elements[n].entity);
  return [...classes].sort(([a], [b]) => inOrder(a, b)).map(([label, members]) => ({
    label, note: String(members.length), members: () => members,
    children: members.map((n) => ({ ...entryOf(stage, n, () => [n]), note: "" })).sort((a, b) => inOrder(a.label, b.label)),
  }));
}

/**
 * Finds the elements that have each word in their name, class or GlobalId. Choosing one flies to it.
 * @param {Stage} stage
 * @param {string} text
 * @returns {Entry[]}
 */
export function searchEntries(stage, text) {
  const { scene, state } = stage;
  const words = text.toLowerCase().split(/\s+/);
  const found = scene.numbers.filter((n) => {
    const { name, entity, globalId } = scene.elements[n];
    const searched = `${name} ${entity} ${globalId}`.toLowerCase();
    return words.every((word) => searched.includes(word));
  });
  return found.map((n) => ({
    ...entryOf(stage, n, () => scene.inPicture(n)),
    choose: () => {
      state.choose(n);
      stage.frame(scene.inPicture(n));
    },
  }));
}
