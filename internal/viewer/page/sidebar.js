// The tabs and the search, which choose what the list shows.
import { byId, visible } from "./dom.js";
import { classEntries, searchEntries, treeEntries } from "./entries.js";
import { counted } from "./lists.js";
import { Outline } from "./outline.js";
import { changeEntries, findingEntries, findingsInWords } from "./topics.js";

/** @import { Entry } from "./outline.js" */
/** @import { Stage } from "./stage.js" */

/** @typedef {{button: HTMLButtonElement, make: (stage: Stage) => Entry[], note: string, entries?: Entry[]}} Tab */

/** @param {Stage} stage */
export function startSidebar(stage) {
  const { checks, isChecked, comparison } = stage.scene.lists;
  const outline = new Outline(byId("list", HTMLElement), stage.state);
  const [search, note] = [byId("search", HTMLInputElement), byId("list-note", HTMLElement)];
  /** @type {(name: string, make: Tab["make"], words?: string) => Tab} */
  const tabOf = (name, make, words = "") => ({ button: byId(`tab-${name}`, HTMLButtonElement), make, note: words });
  const tree = tabOf("tree", treeEntries);
  const findings = tabOf("findings", findingEntries, findingsInWords(checks));
  const changes = tabOf("changes", changeEntries, comparison ? `${counted(comparison.changes.length, "change")} since ${visible(comparison.earlier)}` : "");
  const details = tabOf("details", () => []); // which only a narrow page has
  const tabs = [tree, tabOf("classes", classEntries), findings, changes, details];
  findings.button.hidden = !isChecked && checks.length === 0;
  changes.button.hidden = !comparison;

  let open = isChecked ? findings : tree;
  /** @param {Tab | null} tab Or null for what the search finds. */
  const show = (tab) => {
    for (const { button } of tabs) button.ariaSelected = String(button === tab?.button);
    byId("app", HTMLElement).classList.toggle("with-details", tab === details);
    if (tab === details) return;
    const entries = tab ? (tab.entries ??= tab.make(stage)) : searchEntries(stage, search.value.trim());
    note.textContent = tab ? tab.note : `${counted(entries.length, "element")} found`;
    open = tab ?? open;
    outline.frame.classList.toggle("two-lines", tab === findings);
    outline.show(entries);
  };
  for (const tab of tabs) {
    tab.button.addEventListener("click", () => {
      search.value = "";
      show(tab);
    });
  }
  search.addEventListener("input", () => show(search.value.trim() === "" ? open : null));
  search.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && search.value.trim() !== "" && outline.roots.length > 0) outline.choose(outline.roots[0]);
  });
  show(comparison ? changes : open);
  stage.state.watch(["chosen", "topic"], () => outline.reveal(stage.state.now.chosen));

  /** Has a narrow page show the details of what was tapped in the picture. */
  return function showDetails() {
    if (details.button.offsetParent !== null) show(stage.state.now.chosen < 0 ? open : details);
  };
}
