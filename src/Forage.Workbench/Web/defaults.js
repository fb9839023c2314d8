// What holds for a key that is not written: what it inherits, its declared default, or what the server works out.
import { api } from "./api.js";
import { currentDraft } from "./draft.js";
import { latestOnly, listen } from "./events.js";
import { describeValue } from "./keys.js";

/**
 * Whose defaults are known: the name of an analysis, null for the project's data, and undefined for no one's.
 * @type {string | null | undefined}
 */
let subject;

/**
 * The values that were worked out, by their paths as JSON.
 * @type {Map<string, unknown>}
 */
let workedOut = new Map();

/**
 * The label of each parameter of the fit, by its name.
 * @type {Map<string, string>}
 */
let parameters = new Map();

/** @type {{element: Element, update: () => void}[]} */
let followers = [];

function forgetUnshown() {
  followers = followers.filter(({ element }) => element.isConnected);
}

const refresh = latestOnly(async () => {
  const asked = subject;
  /** @type {{values: {path: string[], value: unknown}[], parameters: string[], parameterLabels: string[]} | null} */
  const reply = await api("defaults", { draft: currentDraft(), analysis: asked }).catch(() => null);
  if (reply === null || asked !== subject) {
    return;
  }
  workedOut = new Map(reply.values.map(({ path, value }) => [JSON.stringify(path), value]));
  parameters = new Map(reply.parameters.map((name, i) => [name, reply.parameterLabels[i]]));
  forgetUnshown();
  followers.forEach(({ update }) => update());
});

listen("checked", () => {
  forgetUnshown();
  if (followers.length > 0) {
    refresh();
  } else {
    subject = undefined;
  }
});

/**
 * Updates an element now, and whenever the server has worked the defaults out again.
 * @param {Element} element
 * @param {string[]} path The key that it is about.
 * @param {() => void} update
 */
export function followDefaults(element, path, update) {
  const wanted = path[0] === "analyses" ? path[1] : null;
  if (wanted !== subject) {
    subject = wanted;
    workedOut = new Map();
    parameters = new Map();
    refresh();
  }
  followers.push({ element, update });
  update();
}

/** @returns {string[]} The names of the parameters of the fit that the page is about. */
export function parameterNames() {
  return [...parameters.keys()];
}

/**
 * @param {string} name
 * @returns {string} A parameter in words. A pattern, or a name that the fit lacks, comes back as it is.
 */
export function parameterLabel(name) {
  return parameters.get(name) ?? name;
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited]
 * @returns {string} What holds without it, in words; empty if nothing does.
 */
export function defaultOf(key, path, inherited) {
  const value = inherited ?? key.fallback ?? workedOut.get(JSON.stringify(path)) ?? null;
  return value === null ? (key.otherwise ?? "") : describeValue(key, value);
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited]
 * @returns {string} What its control says while it is empty, such as "5 (default)".
 */
export function unsetLabelOf(key, path, inherited) {
  const text = defaultOf(key, path, inherited);
  if (text === "") {
    return "";
  }
  return inherited === undefined ? `${text} (default)` : `${text} (inherited)`;
}
