// Loads the data, and starts each part of the page.
import { startAddress } from "./address.js";
import { control } from "./controls.js";
import { startDetails } from "./details.js";
import { byId } from "./dom.js";
import { counted } from "./lists.js";
import { tell, unpack } from "./load.js";
import { Ruler } from "./ruler.js";
import { Scene } from "./scene.js";
import { startSection } from "./section.js";
import { readParts } from "./shapes.js";
import { startSidebar } from "./sidebar.js";
import { Stage } from "./stage.js";
import { State } from "./state.js";
import { startToolbar } from "./toolbar.js";

async function load() {
  await tell("Reading the elements…", 0.1);
  /** @type {import("./types.js").Lists} */
  const lists = JSON.parse(new TextDecoder().decode(await unpack("lists")));
  await tell("Reading the shapes…", 0.35);
  const parts = readParts(await unpack("shapes"));
  await tell("Making the picture…", 0.7);
  return new Scene(lists, parts);
}

/** @param {Scene} scene */
function start(scene) {
  byId("loading", HTMLElement).hidden = true;
  byId("app", HTMLElement).hidden = false;
  const things = scene.elements.filter((element) => element.kind === "thing").length;
  byId("summary", HTMLElement).textContent = [...new Set(scene.lists.models.map((model) => model.release)), counted(things, "element")].join(" · ");

  const state = new State();
  const stage = new Stage(scene, state);
  const ruler = new Ruler(stage);
  const showDetails = startSidebar(stage);
  startDetails(scene, state);
  startAddress(stage);
  if (!stage.renderer) {
    byId("toolbar", HTMLElement).hidden = stage.canvas.hidden = true;
    return;
  }
  startToolbar(stage);
  startSection(stage);
  control(stage, ({ x, y }) => {
    const hit = stage.pick(x, y);
    if (!state.now.isMeasuring) {
      state.choose(hit?.element ?? -1);
      showDetails();
    } else if (hit) {
      ruler.add(hit);
    }
  });
}

load().then(start).catch((error) => {
  byId("app", HTMLElement).hidden = byId("progress", HTMLElement).hidden = true;
  byId("loading", HTMLElement).hidden = false;
  byId("loading-text", HTMLElement).textContent = `The page could not be shown: ${error}. It may be damaged, or the browser may be older than 2023.`;
  reportError(error);
});
