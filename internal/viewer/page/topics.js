// The entries of the lists of findings and of changes. Choosing one flies to its elements, and makes the rest faint.
import { capitalised, changeColours, verbs } from "./colours.js";
import { inCSS } from "./dom.js";
import { counted, grouped, inOrder } from "./lists.js";

/** @import { Entry } from "./outline.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Choices } from "./state.js" */
/** @import { Check, Finding } from "./types.js" */

/**
 * @param {Stage} stage
 * @param {Choices["topic"]} topic
 * @param {number[]} elements
 * @param {number} chosen
 */
function showTopic(stage, topic, elements, chosen) {
  const { scene, state } = stage;
  const inPicture = [...new Set(elements)].flatMap((n) => scene.inPicture(n)).filter((n) => scene.boxes[n]);
  state.setShown(inPicture, true);
  state.update({ topic, chosen, emphasised: inPicture.length > 0 ? new Set(inPicture) : null, section: null, floor: -Infinity });
  stage.frame(inPicture);
}

/**
 * @param {Stage} stage
 * @returns {Entry[]}
 */
export function findingEntries(stage) {
  const { scene } = stage;
  const { models, checks } = scene.lists;
  /** @type {(check: Check, findings: Finding[]) => () => void} */
  const showAll = (check, findings) => () => showTopic(stage, { check, finding: null }, findings.map((finding) => finding.element), -1);
  /** @param {Finding} finding */
  const storeyOf = ({ element }) => {
    if (element < 0) return "The model as a whole";
    return scene.elements[element].storey < 0 ? "On no storey" : scene.label(scene.elements[element].storey);
  };
  /** @type {(check: Check, finding: Finding) => Entry} */
  const entryOf = (check, finding) => ({
    label: finding.element < 0 ? finding.message : scene.label(finding.element),
    element: finding.element < 0 ? undefined : finding.element,
    choose: () => showTopic(stage, { check, finding }, [finding.element], finding.element),
  });
  return checks.map((check) => {
    const storeys = [...grouped(check.findings, storeyOf)].sort(([a], [b]) => inOrder(a, b));
    return {
      label: check.title.replace(/^Expected: /, "") + (models.length > 1 ? ` (${models[check.model].name})` : ""),
      note: String(check.findings.length + check.omitted), colour: `var(--${check.severity})`, choose: showAll(check, check.findings),
      children: storeys.map(([label, findings]) => ({
        label, note: String(findings.length), isOpen: storeys.length === 1, choose: showAll(check, findings), children: findings.map((finding) => entryOf(check, finding)),
      })),
    };
  });
}

/** @param {Check[]} checks */
export function findingsInWords(checks) {
  /** @param {Check["severity"]} severity */
  const total = (severity) => checks.reduce((sum, check) => sum + (check.severity === severity ? check.findings.length + check.omitted : 0), 0);
  return checks.length === 0 ? "No errors and no warnings." : `${counted(total("error"), "error")}, ${counted(total("warning"), "warning")}`;
}

/**
 * @param {Stage} stage
 * @returns {Entry[]}
 */
export function changeEntries(stage) {
  const byVerb = grouped(stage.scene.lists.comparison?.changes ?? [], (change) => change.verb);
  return verbs.filter((verb) => byVerb.has(verb)).map((verb) => {
    const changes = byVerb.get(verb) ?? [];
    const fewChanges = 12;
    return {
      label: capitalised(verb), note: String(changes.length), colour: inCSS(changeColours[verb]), isOpen: changes.length <= fewChanges,
      children: changes.map((change) => ({
        label: change.element < 0 ? change.label : stage.scene.label(change.element), note: change.element < 0 ? "" : stage.scene.shortClass(change.element),
        element: change.element < 0 ? undefined : change.element,
        choose: () => showTopic(stage, { change }, [change.element], change.element),
      })),
    };
  });
}
