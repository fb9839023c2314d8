// Says beside a field which analyses run on another value than the one that it shows.
import { make } from "./dom.js";
import { project } from "./draft.js";
import { describeValue, startsWith } from "./keys.js";
import { addressOf } from "./routes.js";
import { isKeyTable } from "./words.js";

/**
 * @typedef {object} Override
 * @property {string} analysis
 * @property {unknown} value Undefined if the analysis replaces a table around the key by one that lacks it.
 * @property {boolean} isWhole False if it changes only a key inside, such as the scale.
 */

/**
 * @param {{path: string[], value: unknown}} change One that is of the key, of a table around it, or of a key inside it.
 * @param {string[]} path
 * @returns {unknown} What it makes of the key.
 */
function valueUnder(change, path) {
  let { value } = change;
  for (const name of path.slice(change.path.length)) {
    value = isKeyTable(value) ? value[name] : undefined;
  }
  for (const name of change.path.slice(path.length).reverse()) {
    value = { [name]: value };
  }
  return value;
}

/**
 * @param {string[]} path
 * @returns {Override[]} What the analyses' own changes do to a key.
 */
export function overridesOf(path) {
  return Object.entries(project.current.analyses).flatMap(([analysis, { changes = [] }]) =>
    changes
      .filter((change) => startsWith(change.path, path) || startsWith(path, change.path))
      .map((change) => ({ analysis, value: valueUnder(change, path), isWhole: change.path.length <= path.length })),
  );
}

/**
 * @param {Key} key
 * @param {Override} override
 * @returns {string}
 */
function effectOf(key, { value, isWhole }) {
  if (value === undefined) {
    return "leaves this out";
  }
  const words = describeValue(key, value);
  return isWhole ? `uses ${words} instead` : `changes this: ${words}`;
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @returns {HTMLElement[]} A line for each analysis that changes the key.
 */
export function overrideNotes(key, path) {
  return overridesOf(path).map((override) => {
    const link = make("a", { href: addressOf(["edit", "analyses", override.analysis, "set"]) }, override.analysis);
    return make("p", { className: "inherited" }, "The analysis ", link, ` ${effectOf(key, override)}.`);
  });
}
