// Sorts the draft's problems and the server's suggestions into the items of the checklist.
import { isSet, project } from "./draft.js";
import { ENTRY_KINDS } from "./entries.js";
import { idOf } from "./words.js";

/**
 * @typedef {object} Need
 * @property {string[]} path The key that it is about.
 * @property {Key | null} key Null if it cannot be filled in place.
 * @property {Problem[]} problems
 * @property {SetupStep[]} steps
 */

/** A table of more keys than this is too long to show within a list. */
const MOST_KEYS_IN_PLACE = 6;

/** Beyond this many items, the rest only link to their fields, so that the page stays quick. */
const MOST_FIELDS = 40;

/** These have grids of their own on the page, which a second field would contradict. */
const KEYS_WITH_GRIDS = ["ranks", "overlap", "vulnerability"];

/**
 * The items by their dotted keys. One that is done stays, so that its field does not vanish while it is typed into.
 * @type {Map<string, Need>}
 */
const needs = new Map();

/**
 * @param {string[]} path
 * @param {string[]} outer
 * @returns {boolean}
 */
function isWithin(path, outer) {
  return outer.every((name, i) => path[i] === name);
}

/**
 * @param {Key} key
 * @returns {boolean} Whether all that lies inside it belongs in one field.
 */
function isOneField(key) {
  if (key.kind === "named") {
    return key.item?.kind === "quantity";
  }
  return key.kind !== "section";
}

/**
 * @param {Key} key
 * @returns {boolean} Whether it is a small table of keys, such as the sizes of a prey.
 */
function isSmallSection(key) {
  const children = (key.children ?? []).filter((child) => !child.isSource);
  return key.kind === "section" && key.name !== "" && children.length <= MOST_KEYS_IN_PLACE;
}

/**
 * The field in which a key is filled.
 * @param {string[]} path
 * @returns {{path: string[], key: Key | null}}
 */
function fieldOf(path) {
  let key = project.schema;
  for (const [depth, name] of path.entries()) {
    const child = key.kind === "named" ? key.item : key.children?.find((known) => known.name === name);
    if (!child) {
      break;
    }
    const isLast = depth === path.length - 1;
    if (isOneField(child) || (isSmallSection(child) && (isLast || depth > 1))) {
      return { path: path.slice(0, depth + 1), key: KEYS_WITH_GRIDS.includes(name) ? null : child };
    }
    key = child;
  }
  return { path, key: null };
}

/**
 * The item that a key belongs to. No two fields of the list overlap.
 * @param {string[]} keyPath
 * @returns {Need}
 */
function needOf(keyPath) {
  const { path, key } = fieldOf(keyPath);
  const withFields = [...needs.values()].filter((need) => need.key);
  const known = withFields.find((need) => isWithin(path, need.path)) ?? needs.get(idOf(path));
  if (known) {
    return known;
  }
  const hasRoom = withFields.length < MOST_FIELDS && !withFields.some((need) => isWithin(need.path, path));
  const need = { path, key: hasRoom ? key : null, problems: [], steps: [] };
  needs.set(idOf(path), need);
  return need;
}

/**
 * @param {Need} need
 * @returns {boolean}
 */
export function isDone(need) {
  return need.problems.length === 0 && need.steps.length === 0;
}

/**
 * @param {string[]} path
 * @returns {string[]} The stock, predator, prey or analysis that holds a key; empty for a key of the project.
 */
export function entryOf(path) {
  return path[0] in ENTRY_KINDS && path.length > 1 ? path.slice(0, 2) : [];
}

/**
 * @param {string[]} path
 * @returns {number} The place of a key among those of its entry, or of the project, as their forms list them.
 */
function positionOf(path) {
  const entry = entryOf(path);
  const entries = project.schema.children?.find((key) => key.name === entry[0]);
  const keys = (entries?.item ?? project.schema).children ?? [];
  return keys.findIndex((key) => key.name === path[entry.length]);
}

/** Drops the items that were done when the list was last brought up to date. */
export function forgetWhatIsDone() {
  for (const [id, need] of needs) {
    if (isDone(need)) {
      needs.delete(id);
    }
  }
}

/**
 * @param {SetupStep[]} steps Those that are about a key.
 * @returns {Need[]} The items as the draft now stands, in the order of their keys.
 */
export function currentNeeds(steps) {
  for (const need of needs.values()) {
    need.problems = [];
    need.steps = [];
  }
  for (const problem of project.problems) {
    needOf(problem.path).problems.push(problem);
  }
  for (const step of steps) {
    needOf(step.path).steps.push(step);
  }
  for (const [id, need] of needs) {
    const entry = entryOf(need.path);
    const isOrphan = entry.length > 0 && !isSet(entry);
    if (isOrphan || (isDone(need) && !need.key)) {
      needs.delete(id);
    }
  }
  return [...needs.values()].sort((first, second) => positionOf(first.path) - positionOf(second.path));
}
