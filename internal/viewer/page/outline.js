// A list of rows that fold, of which only those in sight are in the page.
import { create, swatch, visible } from "./dom.js";

/** @import { State } from "./state.js" */

/**
 * @typedef {object} Entry
 * @property {string} label
 * @property {string} [note]
 * @property {string} [colour] In CSS, for a swatch.
 * @property {number} [element] The one that it stands for.
 * @property {Entry[]} [children]
 * @property {boolean} [isOpen]
 * @property {() => number[]} [members] Those that its switch shows and hides. Without it there is no switch.
 * @property {() => void} [choose] Without it, choosing folds it.
 */

/** @typedef {{entry: Entry, depth: number}} Row */

const mostIndents = 8;

export class Outline {
  /**
   * @param {HTMLElement} frame
   * @param {State} state
   */
  constructor(frame, state) {
    this.frame = frame;
    this.state = state;
    this.sheet = frame.appendChild(create("div", ""));
    /** @type {Entry[]} */
    this.roots = [];
    /** @type {Row[]} */
    this.rows = [];
    /** @type {Entry | null} The one that the keys act on. */
    this.current = null;
    frame.addEventListener("scroll", () => this.draw());
    frame.addEventListener("keydown", (event) => this.takeKey(event));
    frame.addEventListener("focus", () => this.frame.matches(":focus-visible") && this.goTo(this.currentRow()));
    new ResizeObserver(() => this.draw()).observe(frame);
    state.watch(["hidden"], () => this.draw());
  }

  /** @param {Entry[]} roots */
  show(roots) {
    [this.roots, this.current, this.frame.scrollTop] = [roots, null, 0];
    this.unfold();
    this.reveal(this.state.now.chosen);
  }

  unfold() {
    this.rows = [];
    const waiting = this.roots.map((entry) => ({ entry, depth: 0 })).reverse();
    for (let row = waiting.pop(); row; row = waiting.pop()) {
      this.rows.push(row);
      for (const entry of (row.entry.isOpen && row.entry.children?.toReversed()) || []) waiting.push({ entry, depth: row.depth + 1 });
    }
    this.draw();
  }

  /**
   * Opens the way to an element's first entry, unless the current one is of that element.
   * @param {number} element
   */
  reveal(element) {
    /** @type {Map<Entry, Entry | null>} Each entry with the one above it. */
    const above = new Map(this.roots.map((root) => [root, null]));
    for (const entry of element < 0 || this.current?.element === element ? [] : above.keys()) {
      if (entry.element === element) {
        for (let parent = above.get(entry); parent; parent = above.get(parent)) parent.isOpen = true;
        this.unfold();
        this.goTo(this.rows.findIndex((row) => row.entry === entry));
        return;
      }
      for (const child of entry.children ?? []) above.set(child, entry);
    }
    this.draw();
  }

  rowHeight() {
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    return parseFloat(getComputedStyle(this.frame).getPropertyValue("--row")) * rem;
  }

  draw() {
    const height = this.rowHeight();
    this.sheet.style.height = `${this.rows.length * height}px`;
    const first = Math.floor(this.frame.scrollTop / height);
    const inSight = this.rows.slice(first, first + Math.ceil(this.frame.clientHeight / height) + 1);
    this.frame.removeAttribute("aria-activedescendant");
    this.sheet.replaceChildren(...inSight.map((row, n) => this.drawRow(row, first + n, height)));
  }

  /**
   * @param {Row} row
   * @param {number} number
   * @param {number} height
   */
  drawRow({ entry, depth }, number, height) {
    const twisty = create("span", "twisty");
    const line = create("div", "row", twisty);
    const isChosen = entry.element === undefined ? entry === this.current && this.state.now.topic !== null : entry.element === this.state.now.chosen;
    Object.assign(line, { id: `row-${number}`, role: "treeitem", ariaLevel: String(depth + 1), ariaSelected: String(isChosen), title: visible(entry.label) });
    Object.assign(line.style, { top: `${number * height}px`, paddingLeft: `${0.25 + 0.75 * Math.min(depth, mostIndents)}rem` });
    if (entry.children?.length) line.ariaExpanded = String(entry.isOpen ?? false);
    if (entry === this.current) {
      line.classList.add("current");
      this.frame.setAttribute("aria-activedescendant", line.id);
    }
    const toggle = entry.members && line.appendChild(this.switchOf(entry, entry.members()));
    if (entry.colour) line.append(swatch(entry.colour));
    line.append(create("span", "label", entry.label), create("span", "note", entry.note ?? ""));
    line.addEventListener("click", (event) => {
      this.current = entry;
      if (event.target === twisty) this.setOpen(entry, !entry.isOpen);
      else if (event.target === toggle) this.toggle(entry);
      else this.choose(entry);
      this.frame.focus({ preventScroll: true });
    });
    return line;
  }

  /**
   * @param {Entry} entry
   * @param {number[]} members
   */
  switchOf(entry, members) {
    const { hidden } = this.state.now;
    const shown = hidden.size === 0 ? members.length : members.filter((n) => !hidden.has(n)).length;
    return Object.assign(create("input", ""), {
      type: "checkbox", tabIndex: -1, ariaLabel: `Show ${visible(entry.label)}`, checked: shown === members.length, indeterminate: shown > 0 && shown < members.length,
    });
  }

  /** @param {Entry} entry */
  toggle(entry) {
    const members = entry.members?.() ?? [];
    this.state.setShown(members, members.some((n) => this.state.now.hidden.has(n)));
  }

  /** @param {Entry} entry */
  choose(entry) {
    entry.choose?.();
    this.setOpen(entry, entry.choose ? true : !entry.isOpen);
  }

  /**
   * @param {Entry} entry
   * @param {boolean} isOpen
   */
  setOpen(entry, isOpen) {
    entry.isOpen = isOpen;
    this.unfold();
  }

  currentRow() {
    return this.rows.findIndex((row) => row.entry === this.current);
  }

  /** @param {number} number */
  goTo(number) {
    const [within, height] = [Math.min(Math.max(number, 0), this.rows.length - 1), this.rowHeight()];
    this.current = this.rows[within]?.entry ?? null;
    this.frame.scrollTop = Math.min(Math.max(this.frame.scrollTop, (within + 1) * height - this.frame.clientHeight), within * height);
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  takeKey(event) {
    const [number, page] = [this.currentRow(), Math.floor(this.frame.clientHeight / this.rowHeight())];
    const row = this.rows[number];
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowDown: () => this.goTo(number + 1), ArrowUp: () => this.goTo(number - 1), PageDown: () => this.goTo(number + page), PageUp: () => this.goTo(number - page),
      Home: () => this.goTo(0), End: () => this.goTo(Infinity),
      ArrowRight: () => row && this.setOpen(row.entry, true),
      ArrowLeft: () => row && this.foldOrGoUp(row, number),
      Enter: () => row && this.choose(row.entry),
      " ": () => row && this.toggle(row.entry),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  /**
   * @param {Row} row
   * @param {number} number
   */
  foldOrGoUp({ entry, depth }, number) {
    if (entry.isOpen && entry.children?.length) this.setOpen(entry, false);
    else if (depth > 0) this.goTo(this.rows.findLastIndex((row, n) => n < number && row.depth < depth));
  }
}
