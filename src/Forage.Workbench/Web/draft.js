// The project as it is being edited. Every change goes through one queue, so that changes apply in the order made.
import { api } from "./api.js";
import { announce, latestOnly } from "./events.js";
import { isKeyTable } from "./words.js";

export const PROJECT_FILE = "forage.toml";

/** The pause in typing, in milliseconds, after which the draft is checked. */
const CHECK_DELAY = 200;

/**
 * @typedef {object} Project
 * @property {string} name The name of its folder.
 * @property {string | null} hash The hash of forage.toml as it was read; null if there is no such file yet.
 * @property {Key} schema Every key that it may hold.
 * @property {Model[]} models
 * @property {string[]} examples
 * @property {Snapshot} current
 * @property {Problem[]} problems
 * @property {Record<string, ResultState>} results The state of each analysis's results.
 */

/** @type {Project} */
export const project = {
  name: "",
  hash: null,
  // The server gives the schema before any page is built.
  schema: /** @type {any} */ (null),
  models: [],
  examples: [],
  current: { toml: "", tree: null, analyses: {}, tables: {} },
  problems: [],
  results: {},
};

/**
 * The hash of each table as this page last saved it.
 * @type {Map<string, string>}
 */
export const savedHashes = new Map();

let savedToml = "";

/** @type {Snapshot[]} */
let past = [];

/** @type {Snapshot[]} */
let future = [];

/** The key that is being typed into. Its keystrokes count as one change. */
let typedKey = "";

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let waitingSteps = 0;
let checkTimer = 0;

/** @returns {boolean} Whether the folder has a forage.toml. */
export function hasProject() {
  return project.hash !== null;
}

/**
 * @param {string[]} path
 * @param {Snapshot} [snapshot]
 * @returns {any} The value under a key; undefined if there is none.
 */
export function valueAt(path, snapshot = project.current) {
  /** @type {unknown} */
  let value = snapshot.tree;
  for (const name of path) {
    if (!isKeyTable(value) || !Object.hasOwn(value, name)) {
      return undefined;
    }
    value = value[name];
  }
  return value;
}

/**
 * @param {string[]} path
 * @returns {boolean} Whether a key is written in the draft.
 */
export function isSet(path) {
  return valueAt(path) !== undefined;
}

/**
 * @param {string[]} path
 * @returns {string[]} The names in the table under a key; none if it is no table.
 */
export function namesAt(path) {
  const table = valueAt(path);
  return isKeyTable(table) ? Object.keys(table) : [];
}

/**
 * @param {string} analysis
 * @returns {ResultState}
 */
export function resultStateOf(analysis) {
  return project.results[analysis] ?? "not run";
}

/** @returns {string[]} */
export function analysesWithResults() {
  return Object.keys(project.results).filter((analysis) => resultStateOf(analysis) !== "not run");
}

/** @returns {{toml: string, tables: Record<string, DraftTable>, hash: string | null}} The draft as it is sent. */
export function currentDraft() {
  return { toml: project.current.toml, tables: project.current.tables, hash: project.hash };
}

/** @returns {boolean} */
export function hasUnsavedChanges() {
  const hasEditedTables = Object.keys(project.current.tables).length > 0;
  return waitingSteps > 0 || project.current.toml !== savedToml || hasEditedTables;
}

/** @returns {boolean} */
export function canUndo() {
  return past.length > 0;
}

/** @returns {boolean} */
export function canRedo() {
  return future.length > 0;
}

/** @returns {Promise<unknown>} Resolves once all changes made so far have been applied. */
export function settled() {
  return queue;
}

/** Asks the server for the draft's problems. An answer about a draft that has changed since is dropped. */
export const checkDraft = latestOnly(async () => {
  const checked = project.current;
  const reply = hasProject() ? await api("check", { draft: currentDraft() }) : { problems: [], results: {} };
  if (checked === project.current) {
    project.problems = reply.problems;
    project.results = reply.results;
    announce("checked");
  }
});

/**
 * Runs a step after all earlier ones.
 * @template Result
 * @param {{rebuildsForms: boolean}} effect
 * @param {() => Result | Promise<Result>} step
 * @returns {Promise<Result>}
 */
function enqueue({ rebuildsForms }, step) {
  waitingSteps++;
  const done = queue.then(step).finally(() => {
    waitingSteps--;
    clearTimeout(checkTimer);
    checkTimer = window.setTimeout(checkDraft, CHECK_DELAY);
    announce("change");
    if (rebuildsForms) {
      announce("shape");
    }
  });

  // A step that fails tells its caller, and does not stop those after it.
  queue = done.catch(() => undefined);
  return done;
}

/**
 * Makes a change that can be undone.
 * @param {Partial<Snapshot>} change
 * @param {string} [key] The key that is being typed into, if any.
 */
function advance(change, key = "") {
  const continuesTyping = key !== "" && key === typedKey;
  if (!continuesTyping) {
    past.push(project.current);
  }
  project.current = { ...project.current, ...change };
  future = [];
  typedKey = key;
}

/**
 * Takes a snapshot as the one that is on disk, from which editing starts afresh.
 * @param {Snapshot} snapshot
 */
function startFrom(snapshot) {
  project.current = snapshot;
  savedToml = snapshot.toml;
  past = [];
  future = [];
  typedKey = "";
}

/**
 * Moves one step through the history, if there is one.
 * @param {Snapshot[]} from
 * @param {Snapshot[]} to
 */
function moveInHistory(from, to) {
  const next = from.pop();
  if (next) {
    to.push(project.current);
    project.current = next;
    typedKey = "";
  }
}

/**
 * Reads the project from disk, and drops any edits.
 * @returns {Promise<void>}
 */
export function openProject() {
  return enqueue({ rebuildsForms: true }, async () => {
    const reply = await api("open");
    project.name = reply.name;
    project.hash = reply.hash;
    project.schema = reply.schema;
    project.models = reply.models;
    project.examples = reply.examples;
    startFrom({ toml: reply.toml ?? "", tree: reply.tree ?? null, analyses: reply.analyses ?? {}, tables: {} });
  });
}

/**
 * Changes keys, and with them any tables, in one step. The forms are built again.
 * @param {Edit[]} edits
 * @param {Record<string, DraftTable>} [tables]
 * @returns {Promise<void>}
 */
export function edit(edits, tables = {}) {
  return enqueue({ rebuildsForms: true }, async () => {
    const edited = await api("edit", { toml: project.current.toml, edits });
    advance({ ...edited, tables: { ...project.current.tables, ...tables } });
  });
}

/**
 * Follows a field as it is typed into. Each keystroke starts from the text before the first, so emptying it on the way
 * loses no comment.
 * @param {Edit} change
 * @returns {Promise<void>}
 */
export function typeIntoKey(change) {
  return enqueue({ rebuildsForms: false }, async () => {
    const key = JSON.stringify(change.path);
    const before = key === typedKey ? past[past.length - 1] : project.current;

    // A quantity may have gained or lost its other keys since its form was built.
    const hasOtherKeys = change.kind === "numbers" && isKeyTable(valueAt(change.path, before));
    const path = hasOtherKeys ? [...change.path, "value"] : change.path;
    const edited = await api("edit", { toml: before.toml, edits: [{ ...change, path }] });
    advance(edited, key);
  });
}

/**
 * Follows the whole text of forage.toml as it is typed into.
 * @param {string} toml
 * @returns {Promise<void>}
 */
export function typeIntoText(toml) {
  return enqueue({ rebuildsForms: false }, async () => {
    const edited = await api("edit", { toml });
    advance(edited, PROJECT_FILE);
  });
}

/**
 * @param {string} file
 * @param {string[][]} rows
 * @param {() => Omit<DraftTable, "rows">} origin How the file was when it was last read or saved.
 * @returns {Promise<void>}
 */
export function setTable(file, rows, origin) {
  return enqueue({ rebuildsForms: false }, () => {
    const tables = project.current.tables;
    const before = tables[file] ?? origin();
    advance({ tables: { ...tables, [file]: { ...before, rows } } });
  });
}

/** @returns {Promise<void>} */
export function undo() {
  return enqueue({ rebuildsForms: true }, () => moveInHistory(past, future));
}

/** @returns {Promise<void>} */
export function redo() {
  return enqueue({ rebuildsForms: true }, () => moveInHistory(future, past));
}

/** @returns {Promise<string[]>} The files that changed on disk meanwhile. If there are any, nothing was saved. */
export function saveDraft() {
  return enqueue({ rebuildsForms: false }, async () => {
    /** @type {{conflicts: string[], hashes: Record<string, string>}} */
    const { conflicts, hashes } = await api("save", { draft: currentDraft() });
    if (conflicts.length === 0) {
      for (const [file, hash] of Object.entries(hashes)) {
        savedHashes.set(file, hash);
      }
      project.hash = hashes[PROJECT_FILE];
      startFrom({ ...project.current, tables: {} });
    }
    return conflicts;
  });
}
