// Filtering and searching. Without this script the page still has every finding.
"use strict";
(() => {
  /** @param {string} id */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  /** @param {string} id */
  const fieldById = (id) => /** @type {HTMLInputElement | HTMLSelectElement} */ (byId(id));
  /** @param {ParentNode} parent @param {string} selector */
  const allIn = (parent, selector) => /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
  /** @param {number} n @param {string} noun */
  const counted = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

  const filters = byId("filters"), search = fieldById("search"), severity = fieldById("severity"), rule = fieldById("rule");
  const shownAtFirst = Number(allIn(document, "main")[0].dataset.shownAtFirst);

  // A Group is the findings of one rule in one file. It shows those that match: the
  // first few in one list, and the rest in a list that is folded away.
  class Group {
    /** @param {HTMLElement} article */
    constructor(article) {
      this.article = article;
      this.overviewRow = byId(article.id + "-row");
      const lists = allIn(article, ".findings");
      this.firstList = lists[0];
      this.restList = lists[1];
      this.fold = /** @type {HTMLDetailsElement | null} */ (article.querySelector(".rest"));
      this.rows = [...article.querySelectorAll("li")];
      this.matches = this.rows;
      this.restIsStale = false;
      /** @type {string | undefined} */
      this.heading = undefined;
      /** @type {string[] | undefined} */
      this.texts = undefined;
      this.fold?.addEventListener("toggle", () => this.fillRest());
    }

    /**
     * Each word must be in a finding, in its rule's id or title, or in its file's name.
     * @param {string[]} words
     */
    find(words) {
      if (rule.value && rule.value !== this.article.dataset.rule) return [];
      const heading = this.heading ??= [this.article.dataset.rule, allIn(this.article, "h3")[0].textContent, this.fileName()].join(" ").toLowerCase();
      const wanted = words.filter((word) => !heading.includes(word));
      if (wanted.length > 0) this.texts ??= this.rows.map((row) => row.textContent.toLowerCase());
      return this.rows.filter((row, i) =>
        (!severity.value || severity.value === row.dataset.severity) && wanted.every((word) => this.texts?.[i].includes(word)));
    }

    // The name of the only file would match every finding.
    fileName() {
      return files.length > 1 ? this.article.parentElement?.dataset.name : "";
    }

    /** @param {HTMLLIElement[]} matches */
    show(matches) {
      if (matches.length === this.matches.length && matches.every((row, i) => row === this.matches[i])) return;
      this.matches = matches;
      this.article.hidden = matches.length === 0;
      if (this.overviewRow) this.overviewRow.hidden = this.article.hidden;
      if (this.article.hidden) return;
      this.firstList.replaceChildren(...matches.slice(0, shownAtFirst));
      if (!this.fold) return;
      this.fold.hidden = matches.length <= shownAtFirst;
      this.fold.children[0].textContent = counted(matches.length - shownAtFirst, "more finding");
      this.restIsStale = true;
      this.fillRest();
    }

    // Moving thousands of rows at each key is slow, so it waits until they can be seen.
    fillRest() {
      if (!this.restIsStale || !this.fold?.open) return;
      this.restList.replaceChildren(...this.matches.slice(shownAtFirst));
      this.restIsStale = false;
    }
  }

  const files = allIn(document, ".file");
  const groups = filters ? allIn(document, ".group").map((article) => new Group(article)) : [];
  /** @param {(group: Group) => number} count */
  const sum = (count) => groups.reduce((total, group) => total + count(group), 0);

  function describeFilters() {
    const terms = [];
    if (search.value.trim()) terms.push(`“${search.value.trim()}”`);
    if (severity.value) terms.push(severity.value + "s");
    if (rule.value) terms.push(rule.value);
    return terms.join(", ");
  }

  function applyFilters() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const description = describeFilters(), active = description !== "";
    for (const group of groups) group.show(group.find(words));
    for (const file of files) file.hidden = active && !file.querySelector(".group:not([hidden])");
    for (const passed of allIn(document, ".passed")) passed.hidden = active;
    const listed = counted(sum((group) => group.rows.length), "finding");
    filters.classList.toggle("active", active);
    byId("status").textContent = active ? `${sum((group) => group.matches.length)} of ${listed} match: ${description}` : `${listed} listed`;
  }

  function clearFilters() {
    for (const field of [search, severity, rule]) field.value = "";
    applyFilters();
  }

  // Paper cannot be unfolded.
  /** @type {HTMLDetailsElement[]} */
  let openedForPrint = [];
  addEventListener("beforeprint", () => {
    openedForPrint = [...document.querySelectorAll("details")].filter((details) => !details.open);
    for (const details of openedForPrint) details.open = true;
    for (const group of groups) group.fillRest();
  });
  addEventListener("afterprint", () => {
    for (const details of openedForPrint) details.open = false;
  });

  if (!filters) return;
  filters.hidden = false;
  filters.addEventListener("input", applyFilters);
  filters.addEventListener("change", applyFilters);
  byId("clear").addEventListener("click", clearFilters);
  // A link must not lead to a file that the filters hide.
  document.querySelector(".files")?.addEventListener("click", (event) => {
    const link = event.target;
    if (link instanceof HTMLAnchorElement && link.hash && byId(link.hash.slice(1)).hidden) clearFilters();
  });
  addEventListener("pageshow", applyFilters); // by then a browser has restored the fields
  applyFilters();
})();
