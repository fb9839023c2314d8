// Folds away the fields that are not essential. One that is set anywhere, has a problem or is linked to stays in sight.
import { defaultOf, followDefaults } from "./defaults.js";
import { button, make, paragraph } from "./dom.js";
import { isSet, project } from "./draft.js";
import { listenWhileShown } from "./events.js";
import { startsWith } from "./keys.js";
import { overridesOf } from "./overrides.js";
import { currentRoute } from "./routes.js";
import { counted, idOf } from "./words.js";

/**
 * A field that may be folded away.
 * @typedef {object} Extra
 * @property {Key} key
 * @property {string[]} path
 * @property {HTMLElement} element
 * @property {unknown} [inherited]
 */

/**
 * The dotted keys of the tables that the user has unfolded.
 * @type {Set<string>}
 */
const unfoldedIds = new Set();

/**
 * @param {string[]} path
 * @returns {boolean} Whether the address names this key, or one inside it.
 */
export function isLinked(path) {
  const [page, ...linkedPath] = currentRoute();
  return page === "edit" && startsWith(linkedPath, path);
}

/**
 * @param {string[]} path
 * @returns {boolean} Whether this key, or one inside it, has a problem.
 */
export function hasProblem(path) {
  return project.problems.some((problem) => startsWith(problem.path, path));
}

/**
 * @param {string[]} path
 * @returns {boolean}
 */
export function staysInSight(path) {
  const isOverridden = overridesOf(path).some(({ value }) => value !== undefined);
  return isSet(path) || hasProblem(path) || isLinked(path) || isOverridden;
}

/**
 * @param {Key} table
 * @param {string[]} path
 * @returns {string}
 */
function defaultsInside(table, path) {
  const defaults = (table.children ?? []).map((key) => [key.label, defaultOf(key, [...path, key.name])]);
  const stated = defaults.filter(([, value]) => value !== "").map((words) => words.join(" "));
  return stated.join(", ");
}

/**
 * @param {Extra[]} hidden
 * @returns {string} The values that hold for fields that are out of sight.
 */
function valuesInForce(hidden) {
  const stated = [];
  for (const { key, path, inherited } of hidden) {
    const isTableOfDefaults = key.isAlwaysInForce && inherited === undefined;
    const value = isTableOfDefaults ? defaultsInside(key, path) : defaultOf(key, path, inherited);
    if (value !== "") {
      stated.push(`${key.label}: ${value}`);
    }
  }
  return stated.length > 0 ? `In force. ${stated.join(" · ")}` : "";
}

/**
 * The further fields of a table, with the button that unfolds them. While it is unfolded, they keep their places.
 * @param {string[]} tablePath
 * @param {Extra[]} extras
 * @returns {HTMLElement | null} Null if there are none.
 */
export function fold(tablePath, extras) {
  if (extras.length === 0) {
    return null;
  }
  const id = idOf(tablePath);
  const toggle = button("", toggleFold, { id: `more:${id}`, className: "quiet" });
  const inForce = paragraph("help");
  const bar = make("div", { className: "fold-bar" }, toggle, inForce);
  const above = extras.filter((extra) => !unfoldedIds.has(id) && staysInSight(extra.path));
  const below = extras.filter((extra) => !above.includes(extra));
  const elementsOf = (/** @type {Extra[]} */ some) => some.map((extra) => extra.element);
  const element = make("div", { className: "fold" }, elementsOf(above), bar, elementsOf(below));
  let foldable = extras;

  function show() {
    const isUnfolded = unfoldedIds.has(id);
    foldable = foldable.filter((extra) => !staysInSight(extra.path));
    for (const extra of extras) {
      extra.element.hidden = !isUnfolded && foldable.includes(extra);
    }
    bar.hidden = foldable.length === 0;
    const more = foldable.length === 1 ? foldable[0].key.label : counted(foldable.length, "more setting");
    toggle.textContent = isUnfolded ? "Fewer settings" : more;
    toggle.ariaExpanded = String(isUnfolded);
    inForce.textContent = isUnfolded ? "" : valuesInForce(foldable);
  }

  function toggleFold() {
    if (!unfoldedIds.delete(id)) {
      unfoldedIds.add(id);
    }
    show();
  }

  followDefaults(element, tablePath, show);
  listenWhileShown(element, "checked", show);
  return element;
}
