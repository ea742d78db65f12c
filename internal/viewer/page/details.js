// What there is to say of the chosen element, finding or change.
import { capitalised, changeColours } from "./colours.js";
import { byId, create, inCSS } from "./dom.js";
import { counted, grouped } from "./lists.js";

/** @import { Scene } from "./scene.js" */
/** @import { State } from "./state.js" */
/** @import { Change, Check, Finding, Group } from "./types.js" */

/** What is longer is cut, or folded until it is asked for. */
const mostRows = 200;

/**
 * @param {Scene} scene
 * @param {State} state
 */
export function startDetails(scene, state) {
  const panel = byId("details", HTMLElement);
  const { checks, comparison } = scene.lists;
  const findingsOf = grouped(checks.flatMap((check) => check.findings.map((finding) => ({ check, finding }))), ({ finding }) => finding.element);
  const changeOf = new Map(comparison?.changes.map((change) => [change.element, change]));
  state.watch(["chosen", "topic"], () => {
    const { chosen, topic } = state.now;
    const cards = [];
    if (topic) cards.push("change" in topic ? changeCard(topic.change) : findingCard(topic.check, topic.finding));
    if (chosen < 0) {
      panel.replaceChildren(...(topic ? cards : help()));
      return;
    }
    const change = changeOf.get(chosen);
    if (change && !topic) cards.push(changeCard(change));
    const element = scene.elements[chosen];
    panel.replaceChildren(...cards, ...heading(scene, chosen));
    const findings = findingsOf.get(chosen) ?? [];
    if (findings.length > 0) panel.append(fold(counted(findings.length, "finding"), false, () => findings.slice(0, mostRows).map((f) => findingCard(f.check, f.finding))));
    let rows = 0;
    for (const group of element.groups.map((n) => scene.lists.groups[n])) panel.append(fold(group.name, (rows += group.rows.length) <= mostRows, () => [table(group.rows)]));
    panel.scrollTop = 0;
  });
}

function help() {
  /** @type {Group["rows"]} */
  const rows = [
    ["Choose", "Click, or tap", ""], ["Turn", "Drag, or arrow keys", ""], ["Move", "Right button, Shift, or two fingers", ""], ["Zoom", "Wheel, pinch, +\u00a0and\u00a0−", ""],
    ["Fit", "F, or double-click", ""], ["Hide, isolate, show all", "H, I, A", ""], ["Choose nothing", "Esc", ""],
  ];
  return [create("h2", "", "Nothing is chosen"), create("p", "soft", "Choose an element in the picture or in a list to see its values."), table(rows)];
}

/**
 * @param {Scene} scene
 * @param {number} chosen
 */
function heading(scene, chosen) {
  const { entity, globalId, storey, model } = scene.elements[chosen];
  const { models } = scene.lists;
  const where = [entity, storey >= 0 && storey !== chosen ? scene.label(storey) : "", models.length > 1 ? models[model].name : ""];
  return [create("h2", "", scene.label(chosen)), create("p", "soft", where.filter(Boolean).join(" · ")), create("p", "soft", create("code", "", globalId))];
}

/** @param {Group["rows"]} rows */
function table(rows) {
  const list = create("dl", "");
  for (const [name, value, unit] of rows) list.append(create("dt", "", ...breakable(name)), create("dd", "", value === "" ? "–" : `${value} ${unit}`.trim()));
  return list;
}

/**
 * Lets a name such as LoadBearing break between its words.
 * @param {string} name
 */
function breakable(name) {
  return name.split(/(?<=[a-z_])(?=[A-Z])/).flatMap((word) => [word, create("wbr", "")]);
}

/**
 * @param {string} title
 * @param {boolean} isOpen
 * @param {() => HTMLElement[]} content It is made when it is first shown.
 */
function fold(title, isOpen, content) {
  const made = create("details", "", create("summary", "", title));
  made.open = isOpen;
  if (isOpen) made.append(...content());
  else made.addEventListener("toggle", () => made.append(...content()), { once: true });
  return made;
}

/**
 * @param {Check} check
 * @param {Finding | null} finding
 */
function findingCard(check, finding) {
  const card = create("section", `card ${check.severity}`, create("p", "soft", `${capitalised(check.severity)} · ${check.id}`), create("h3", "", check.title));
  if (check.explanation) card.append(create("p", "", check.explanation));
  if (finding) card.append(create("p", "soft", finding.message));
  else if (check.omitted > 0) card.append(create("p", "soft", `${counted(check.omitted, "more finding")}, not in this page.`));
  return card;
}

/** @param {Change} change */
function changeCard({ verb, label, details }) {
  const card = create("section", "card", create("h3", "", `${capitalised(verb)}: ${label}`));
  card.style.setProperty("--tone", inCSS(changeColours[verb]));
  for (const [what, from, to] of details) {
    card.append(from === "" && to === "" ? create("p", "", capitalised(what)) : create("p", "", create("span", "soft", `${capitalised(what)}: `), `${from || "nothing"} → ${to || "nothing"}`));
  }
  return card;
}
