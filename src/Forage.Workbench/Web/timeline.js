// The steps that Undo and Redo move through. A step holds the tables that differ from their files, so each is written
// anew whenever a file changes.
import { formerFileOf, haveSameCells } from "./saved.js";

/**
 * How a table's file has changed.
 * @typedef {object} FileEvent
 * @property {string | null} hash The hash that it now has.
 * @property {DraftTable} [written] What it now holds, if this page saved it.
 * @property {DraftTable} [former] What it held before, if this page wrote over it.
 */

/** @typedef {"Undo" | "Redo"} Direction */

/** @type {Snapshot[]} */
let past = [];

/** @type {Snapshot[]} */
let future = [];

/** The key that is being typed into. Its keystrokes count as one change. */
let typedKey = "";

/** @returns {boolean} */
export function canUndo() {
  return past.length > 0;
}

/** @returns {boolean} */
export function canRedo() {
  return future.length > 0;
}

/**
 * @param {string} key
 * @returns {Snapshot | undefined} The step before the first keystroke, if that key is being typed into.
 */
export function stepBeforeTyping(key) {
  return key !== "" && key === typedKey ? past.at(-1) : undefined;
}

/** Makes the next keystroke a step of its own. */
export function endTyping() {
  typedKey = "";
}

/**
 * Keeps the step that a change is about to leave.
 * @param {Snapshot} current
 * @param {string} [key] The key that is being typed into, if any.
 */
export function leaveStep(current, key = "") {
  if (!stepBeforeTyping(key)) {
    past.push(current);
  }
  future = [];
  typedKey = key;
}

export function forgetSteps() {
  past = [];
  future = [];
  endTyping();
}

/**
 * @param {Direction} direction
 * @returns {Snapshot | undefined} The step that it leads to.
 */
export function nextStep(direction) {
  return (direction === "Undo" ? past : future).at(-1);
}

/**
 * Takes the next step off its list.
 * @param {Direction} direction
 * @param {Snapshot} [current] The step that is left for it, unless it is only passed over.
 */
export function passStep(direction, current) {
  const [from, to] = direction === "Undo" ? [past, future] : [future, past];
  from.pop();
  if (current) {
    to.push(current);
  }
  endTyping();
}

/**
 * Changes that follow each other on disk are one, so that a text that was broken in between does not matter.
 * @param {Snapshot} step
 * @param {OutsideChange} change
 * @returns {Snapshot}
 */
export function withOutsideChange(step, change) {
  const earlier = step.outside ?? [];
  const last = earlier.at(-1);
  if (last?.after === change.before && !last.yields) {
    return { ...step, outside: [...earlier.slice(0, -1), { ...last, after: change.after }] };
  }
  return { ...step, outside: [...earlier, change] };
}

/**
 * Has all the steps but the current one keep what another program did to forage.toml.
 * @param {OutsideChange} change
 */
export function keepOutsideChange(change) {
  past = past.map((step) => withOutsideChange(step, change));
  future = future.map((step) => withOutsideChange(step, change));
}

/**
 * Has all the steps but the current one leave a table as another program wrote it.
 * @param {string} file
 */
export function keepOutsideTable(file) {
  /** @param {Snapshot} step */
  function withoutTable(step) {
    const tables = { ...step.tables };
    delete tables[file];
    return { ...step, tables };
  }
  past = past.map(withoutTable);
  future = future.map(withoutTable);
}

/**
 * @param {DraftTable} table
 * @param {FileEvent} event
 * @returns {boolean} Whether the file now holds just this table.
 */
function isOnDisk(table, { hash, written }) {
  const exactFile = formerFileOf(table);
  if (exactFile) {
    return exactFile.hash === hash;
  }
  return written !== undefined && table.separator === written.separator && haveSameCells(table.rows, written.rows);
}

/**
 * The same step, told from a file as it now is. A step that rested on the former file gets that as its edit.
 * @param {Snapshot} step
 * @param {string} file
 * @param {FileEvent} event
 * @returns {Snapshot}
 */
export function restated(step, file, event) {
  const table = step.tables[file] ?? event.former;
  if (!table) {
    return step;
  }
  const tables = { ...step.tables, [file]: { ...table, hash: event.hash } };
  if (isOnDisk(table, event)) {
    delete tables[file];
  }
  return { ...step, tables };
}

/**
 * Restates all the steps but the current one.
 * @param {string} file
 * @param {FileEvent} event
 */
export function restateSteps(file, event) {
  past = past.map((step) => restated(step, file, event));
  future = future.map((step) => restated(step, file, event));
}
