// The choice of a section plane, and its slider.
import { byId } from "./dom.js";
import { middleOf } from "./vector.js";

/** @import { Stage } from "./stage.js" */

/** @param {Stage} stage */
export function startSection({ scene, state, camera }) {
  const choice = byId("section", HTMLSelectElement);
  const slider = byId("section-place", HTMLInputElement);
  const steps = Number(slider.max);
  const margin = 0.01; // metres, so that the ends leave all or nothing
  /** @param {number} axis */
  const spanOn = (axis) => ({ start: scene.box.min[axis] - margin, length: scene.box.max[axis] - scene.box.min[axis] + 2 * margin });

  choice.addEventListener("change", () => {
    const axis = Number(choice.value);
    const section = { axis, place: middleOf(scene.box)[axis], keepsLower: axis === 2 || camera.axes()[2][axis] < 0 };
    state.update({ section: choice.value === "" ? null : section, floor: -Infinity });
  });
  slider.addEventListener("input", () => {
    const { section, floor } = state.now;
    if (!section) return;
    const { start, length } = spanOn(section.axis);
    const place = start + (length * slider.valueAsNumber) / steps;
    state.update({ section: { ...section, place }, floor: Math.min(floor, place - 1) });
  });
  byId("flip", HTMLButtonElement).addEventListener("click", () => {
    const { section } = state.now;
    if (section) state.update({ section: { ...section, keepsLower: !section.keepsLower } });
  });
  state.watch(["section"], () => {
    const { section } = state.now;
    choice.value = section ? String(section.axis) : "";
    byId("slider", HTMLElement).hidden = !section;
    if (!section) return;
    const { start, length } = spanOn(section.axis);
    slider.valueAsNumber = Math.round(((section.place - start) / length) * steps);
    byId("section-value", HTMLOutputElement).value = slider.ariaValueText = `${section.place.toFixed(2)} m`;
  });
}
