// What the scripts of a report share. The report joins all its modules into one, so no two may declare the same name.

/**
 * The rows of a figure or table, under headings that give their units.
 * @typedef {object} Sheet
 * @property {string[]} headings
 * @property {(string | number | null)[][]} rows
 */

/**
 * All the elements that match a selector.
 * @param {string} selector
 * @param {ParentNode} [within]
 * @returns {HTMLElement[]}
 */
export function findAll(selector, within = document) {
  return /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
}

/**
 * An element that every report, or every figure or table, has.
 * @param {string} selector
 * @param {ParentNode} [within]
 * @returns {HTMLElement}
 */
export function findOne(selector, within = document) {
  return /** @type {HTMLElement} */ (within.querySelector(selector));
}

/**
 * A new element that holds plain text.
 * @param {string} tag
 * @param {string} className
 * @param {string} [text]
 * @returns {HTMLElement}
 */
export function element(tag, className, text = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  return made;
}

/**
 * The number of a figure or table, as "Figure 3".
 * @param {HTMLElement} block
 * @returns {string}
 */
export function labelOf(block) {
  return (findOne(".label", block).textContent ?? "").replace(/\.$/, "");
}

/**
 * The title of a figure or table, without its number.
 * @param {HTMLElement} block
 * @returns {string}
 */
export function titleOf(block) {
  return findOne(".title", block).textContent ?? "";
}

/**
 * The JSON that a figure carries.
 * @param {HTMLElement} figure
 * @param {"definition" | "data"} role
 * @returns {any}
 */
export function carriedBy(figure, role) {
  return JSON.parse(findOne(`script.${role}`, figure).textContent ?? "");
}
