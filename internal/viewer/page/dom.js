// Text from a model reaches the page only through this module, and so only as text.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} content
 */
export function create(tag, className, ...content) {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...content.map((item) => (typeof item === "string" ? visible(item) : item)));
  return made;
}

/**
 * Spells as escapes the characters that cannot be seen, or would reorder the text around them.
 * @param {string} text
 */
export function visible(text) {
  return text.replace(/(?![\t\n\r])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"));
}

/** @param {string} colour In CSS. */
export function swatch(colour) {
  const made = create("span", "swatch");
  made.style.background = colour;
  return made;
}

/** @param {number} colour As 0xRRGGBB. */
export function inCSS(colour) {
  return "#" + colour.toString(16).padStart(6, "0");
}
