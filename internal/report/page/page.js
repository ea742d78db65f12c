// Filtering and searching. Without this script the page still has every finding.
"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const filters = byId("filters"), search = byId("search"), severity = byId("severity"), rule = byId("rule");
  const shownAtFirst = Number(document.querySelector("main").dataset.shownAtFirst);
  const counted = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

  // A Group is the findings of one rule in one file. It shows those that match: the
  // first few in one list, and the rest in a list that is folded away.
  class Group {
    constructor(article) {
      this.article = article;
      this.overviewRow = byId(article.id + "-row");
      [this.firstList, this.restList] = article.querySelectorAll(".findings");
      this.fold = article.querySelector(".rest");
      this.rows = [...article.querySelectorAll("li")];
      this.matches = this.rows;
      this.restIsStale = false;
      this.fold?.addEventListener("toggle", () => this.fillRest());
    }

    // Each word must be in a finding, in its rule's id or title, or in its file's name.
    find(words) {
      if (rule.value && rule.value !== this.article.dataset.rule) return [];
      this.heading ??= [this.article.dataset.rule, this.article.querySelector("h3").textContent, this.fileName()].join(" ").toLowerCase();
      const wanted = words.filter((word) => !this.heading.includes(word));
      if (wanted.length > 0) this.texts ??= this.rows.map((row) => row.textContent.toLowerCase());
      return this.rows.filter((row, i) =>
        (!severity.value || severity.value === row.dataset.severity) && wanted.every((word) => this.texts[i].includes(word)));
    }

    // The name of the only file would match every finding.
    fileName() {
      return files.length > 1 ? this.article.parentElement.dataset.name : "";
    }

    show(matches) {
      if (matches.length === this.matches.length && matches.every((row, i) => row === this.matches[i])) return;
      this.matches = matches;
      this.article.hidden = matches.length === 0;
      if (this.overviewRow) this.overviewRow.hidden = this.article.hidden;
      if (this.article.hidden) return;
      this.firstList.replaceChildren(...matches.slice(0, shownAtFirst));
      if (!this.fold) return;
      this.fold.hidden = matches.length <= shownAtFirst;
      this.fold.firstElementChild.textContent = counted(matches.length - shownAtFirst, "more finding");
      this.restIsStale = true;
      this.fillRest();
    }

    // Moving thousands of rows at each key is slow, so it waits until they can be seen.
    fillRest() {
      if (!this.restIsStale || !this.fold.open) return;
      this.restList.replaceChildren(...this.matches.slice(shownAtFirst));
      this.restIsStale = false;
    }
  }

  const files = [...document.querySelectorAll(".file")];
  const groups = filters ? [...document.querySelectorAll(".group")].map((article) => new Group(article)) : [];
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
    for (const passed of document.querySelectorAll(".passed")) passed.hidden = active;
    const listed = counted(sum((group) => group.rows.length), "finding");
    filters.classList.toggle("active", active);
    byId("status").textContent = active ? `${sum((group) => group.matches.length)} of ${listed} match: ${description}` : `${listed} listed`;
  }

  function clearFilters() {
    for (const field of [search, severity, rule]) field.value = "";
    applyFilters();
  }

  // Paper cannot be unfolded.
  let openedForPrint = [];
  addEventListener("beforeprint", () => {
    openedForPrint = [...document.querySelectorAll("details:not([open])")];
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
    if (event.target.hash && byId(event.target.hash.slice(1)).hidden) clearFilters();
  });
  addEventListener("pageshow", applyFilters); // by then a browser has restored the fields
  applyFilters();
})();
