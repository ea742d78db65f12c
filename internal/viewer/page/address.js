// Keeps the chosen element, the camera and the section in the address, so that a view can be passed on.

/** @import { Stage } from "./stage.js" */

/** @param {Stage} stage */
export function startAddress(stage) {
  const restMilliseconds = 250; // browsers limit how often an address may change
  let timer = 0;
  const writeSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, "", "#" + addressOf(stage)), restMilliseconds);
  };
  restore(stage);
  addEventListener("hashchange", () => restore(stage));
  stage.followers.push(writeSoon);
}

/** @param {Stage} stage */
function addressOf({ scene, state, camera }) {
  const { chosen, section, floor } = state.now;
  const { target, yaw, pitch, range, isParallel } = camera.pose;
  /** @param {number[]} numbers */
  const listed = (numbers) => numbers.map((x) => Number(x.toFixed(5))).join(",");
  const parts = [`camera=${listed([...target, yaw, pitch, range, Number(isParallel)])}`];
  if (chosen >= 0) parts.unshift(`element=${encodeURIComponent(scene.elements[chosen].globalId)}`, `number=${chosen}`);
  if (section) parts.push(`section=${listed([section.axis, section.place, Number(section.keepsLower), ...(floor > -Infinity ? [floor] : [])])}`);
  return parts.join("&");
}

/**
 * An element without a camera is flown to. What makes no sense in the address is passed over.
 * @param {Stage} stage
 */
function restore(stage) {
  const { scene, state } = stage;
  const given = new URLSearchParams(location.hash.slice(1));
  /** @param {string} key */
  const numbersOf = (key) => {
    const numbers = given.get(key)?.split(",").map(Number) ?? [];
    return numbers.every(Number.isFinite) ? numbers : [];
  };
  const [number] = numbersOf("number"); // which tells apart elements with one GlobalId
  const globalId = given.get("element");
  const chosen = scene.elements[number]?.globalId === globalId ? number : scene.elements.findIndex((element) => element.globalId === globalId);
  const [axis, place, keepsLower, floor = -Infinity] = numbersOf("section");
  state.choose(chosen);
  state.update({ section: [0, 1, 2].includes(axis) && keepsLower !== undefined ? { axis, place, keepsLower: keepsLower === 1 } : null, floor });

  const [x, y, z, yaw, pitch, range, isParallel] = numbersOf("camera");
  if (range > 0) stage.move((camera) => (camera.pose = { target: [x, y, z], yaw, pitch, range, isParallel: isParallel === 1 }));
  else stage.frame(scene.inPicture(chosen));
}
