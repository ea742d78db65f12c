// The buttons above the picture, their keys, and the legend.
import { usualPose } from "./camera.js";
import { schemesOf } from "./colours.js";
import { byId, create, inCSS, swatch, visible } from "./dom.js";
import { grouped } from "./lists.js";

/** @import { Stage } from "./stage.js" */

/** @param {Stage} stage */
export function startToolbar(stage) {
  startButtons(stage);
  startViews(stage);
  startColours(stage);
}

/** @param {Stage} stage */
function startButtons(stage) {
  const { scene, state } = stage;
  const chosenWithAllBelow = () => (state.now.chosen < 0 ? [] : scene.withAllBelow(state.now.chosen));
  /** @type {[id: string, key: string, act: () => void][]} */
  const actions = [
    ["fit", "f", () => {
      const chosen = scene.inPicture(state.now.chosen).filter((n) => stage.isShown(n));
      if (chosen.length > 0) stage.frame(chosen);
      else stage.flyTo(stage.poseForAll(stage.camera.pose));
    }],
    ["hide", "h", () => {
      state.setShown(scene.inPicture(state.now.chosen), false);
      state.choose(-1);
    }],
    ["isolate", "i", () => {
      const kept = new Set(chosenWithAllBelow());
      state.update({ hidden: new Set(scene.numbers.filter((n) => !kept.has(n))), emphasised: null });
      stage.frame([...kept]);
    }],
    ["show-all", "a", () => state.update({ hidden: new Set(), emphasised: null })],
    ["spaces", "s", () => state.update({ showsSpaces: !state.now.showsSpaces })],
    ["measure", "m", () => state.update({ isMeasuring: !state.now.isMeasuring })],
  ];
  /** @param {string} id */
  const button = (id) => byId(id, HTMLButtonElement);
  for (const [id, , act] of actions) button(id).addEventListener("click", act);
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof HTMLSelectElement || (event.target instanceof HTMLInputElement && event.target.type === "search");
    if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape") state.update(state.now.isMeasuring ? { isMeasuring: false } : { chosen: -1, topic: null, emphasised: null });
    for (const [id, key] of actions) {
      if (key === event.key.toLowerCase()) button(id).click();
    }
  });
  state.watch(["chosen", "showsSpaces", "isMeasuring"], () => {
    button("hide").disabled = button("isolate").disabled = state.now.chosen < 0;
    button("spaces").disabled = !scene.elements.some((element, n) => element.kind === "space" && scene.boxes[n]);
    button("spaces").ariaPressed = String(state.now.showsSpaces);
    button("measure").ariaPressed = String(state.now.isMeasuring);
  });
}

/** @param {Stage} stage */
function startViews(stage) {
  const { scene, state, camera } = stage;
  const quarter = Math.PI / 2;
  /** @type {(yaw: number, pitch: number) => import("./camera.js").Pose} */
  const parallel = (yaw, pitch) => ({ ...usualPose, yaw, pitch, isParallel: true });
  const poses = { "3D": usualPose, Top: parallel(quarter, quarter), Front: parallel(quarter, 0), Back: parallel(-quarter, 0), Left: parallel(0, 0), Right: parallel(2 * quarter, 0) };
  const views = Object.entries(poses).map(([label, pose]) => ({
    label,
    show: () => {
      if (state.now.floor > -Infinity) state.update({ section: null, floor: -Infinity });
      stage.flyTo(stage.poseForAll(pose));
    },
  }));
  const [eyeLevel, belowFloor] = [1.2, 1];
  const isOneModel = scene.lists.models.length === 1;
  for (const { storey, members, level } of scene.storeys()) {
    views.push({
      label: `Plan: ${scene.label(storey)}${isOneModel ? "" : ` (${scene.lists.models[scene.elements[storey].model].name})`}`,
      show: () => {
        state.update({ section: { axis: 2, place: level + eyeLevel, keepsLower: true }, floor: level - belowFloor });
        stage.flyTo(camera.fitted(poses.Top, scene.mainBoxes(members), 1.15));
      },
    });
  }
  const select = byId("view", HTMLSelectElement);
  select.append(new Option("View", ""));
  views.forEach(({ label }, n) => select.append(new Option(visible(label), String(n))));
  select.options[0].hidden = true;
  select.addEventListener("change", () => views[Number(select.value)].show());
  stage.canvas.addEventListener("pointerdown", () => (select.value = "")); // so that the same view can be chosen again
}

/** @param {Stage} stage */
function startColours({ scene, state }) {
  const schemes = schemesOf(scene);
  const select = byId("colour", HTMLSelectElement);
  select.append(new Option("Colours", ""));
  for (const [label, members] of grouped(schemes.keys(), (n) => schemes[n].group)) {
    const holder = label === "" ? select : select.appendChild(Object.assign(create("optgroup", ""), { label: visible(label) }));
    for (const n of members) holder.append(new Option(visible(schemes[n].label), String(n)));
  }
  const apply = () => state.update({ colouring: select.value === "" ? null : schemes[Number(select.value)].make() });
  select.addEventListener("change", apply);
  if (scene.lists.comparison) {
    select.value = "0";
    apply();
  }
  const legend = byId("legend", HTMLElement);
  state.watch(["colouring"], () => {
    const keys = state.now.colouring?.keys;
    legend.hidden = !keys;
    legend.replaceChildren(...(keys ?? []).map((key) => create("li", "", swatch(inCSS(key.colour)), create("span", "label", key.label), create("span", "note", String(key.count)))));
    if (keys?.length === 0) legend.append(create("li", "soft", "No element with a shape has a value"));
  });
}
