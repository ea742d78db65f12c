// How each element is drawn, as four bytes: a colour in place of its own, and flags.

/** @import { Scene } from "./scene.js" */
/** @import { Choices } from "./state.js" */

export const Look = { hidden: 1, chosen: 2, faint: 4, coloured: 8, cut: 16, inFront: 32 };

/**
 * @param {Scene} scene
 * @param {Choices} choices
 */
export function looksOf(scene, choices) {
  const { colouring, emphasised, section } = choices;
  const looks = new Uint8Array(4 * scene.elements.length);
  const chosen = new Set(scene.inPicture(choices.chosen));
  scene.elements.forEach((element, n) => {
    const box = scene.boxes[n];
    const isAskedFor = n === choices.chosen || (emphasised?.has(n) ?? false);
    const key = colouring?.keys[colouring.keyOf[n]];
    const isUnwantedSpace = (element.kind === "space" || element.entity === "IfcSpace") && !choices.showsSpaces && !isAskedFor;
    const isUnwantedRemoved = element.kind === "removed" && !key && !isAskedFor;
    let flags = 0;
    if (!box || choices.hidden.has(n) || isUnwantedSpace || isUnwantedRemoved || box.max[2] < choices.floor) flags |= Look.hidden;
    if (chosen.has(n)) flags |= Look.chosen;
    if (emphasised ? !emphasised.has(n) && !chosen.has(n) : colouring && !key) flags |= Look.faint;
    if (emphasised?.has(n)) flags |= Look.inFront;
    if (section && box && element.isClosed && box.min[section.axis] < section.place && section.place < box.max[section.axis]) flags |= Look.cut;
    const colour = key?.colour ?? (emphasised?.has(n) ? emphasis : -1);
    if (colour >= 0) flags |= Look.coloured;
    if (key && colouring?.showsThrough && !emphasised) flags |= Look.inFront;
    looks.set([colour >> 16, colour >> 8, colour, flags], 4 * n);
  });
  return looks;
}

/** The colour of the elements that a finding is about. */
const emphasis = 0xe0442c;
