// What a person has chosen and switched. Each part of the page shows it, and changes it only through update.

/** @import { Change, Check, Colouring, Finding, Section } from "./types.js" */

/**
 * @typedef {object} Choices
 * @property {number} chosen An element, or -1.
 * @property {{check: Check, finding: Finding | null} | {change: Change} | null} topic What is chosen among the findings or the changes.
 * @property {Set<number> | null} emphasised Beside these, all elements are faint.
 * @property {Set<number>} hidden
 * @property {boolean} showsSpaces
 * @property {Section | null} section
 * @property {number} floor What lies wholly below it is left out of a plan.
 * @property {Colouring | null} colouring
 * @property {boolean} isMeasuring
 */

export class State {
  constructor() {
    /** @type {Readonly<Choices>} */
    this.now = {
      chosen: -1, topic: null, emphasised: null, hidden: new Set(), showsSpaces: false, section: null, floor: -Infinity, colouring: null, isMeasuring: false,
    };
    /** @type {{keys: (keyof Choices)[], listener: () => void}[]} */
    this.listeners = [];
  }

  /**
   * Calls a listener now, and whenever one of some choices is made.
   * @param {(keyof Choices)[]} keys
   * @param {() => void} listener
   */
  watch(keys, listener) {
    this.listeners.push({ keys, listener });
    listener();
  }

  /** @param {Partial<Choices>} changes */
  update(changes) {
    this.now = { ...this.now, ...changes };
    for (const { keys, listener } of this.listeners) {
      if (keys.some((key) => key in changes)) listener();
    }
  }

  /** @param {number} element */
  choose(element) {
    const keepsEmphasis = this.now.emphasised?.has(element) ?? false;
    this.update(keepsEmphasis ? { chosen: element, topic: null } : { chosen: element, topic: null, emphasised: null });
  }

  /**
   * @param {number[]} elements
   * @param {boolean} areShown
   */
  setShown(elements, areShown) {
    const hidden = new Set(this.now.hidden);
    for (const element of elements) {
      if (areShown) hidden.delete(element);
      else hidden.add(element);
    }
    this.update({ hidden });
  }
}
