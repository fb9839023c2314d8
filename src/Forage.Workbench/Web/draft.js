// The project as it is being edited. Every change goes through one queue, so that changes apply in the order made.
import { api } from "./api.js";
import { announce, latestOnly, signalOfLatest } from "./events.js";
import { formerFileOf, saved } from "./saved.js";
import { forgetSteps, leaveStep, stepBeforeTyping } from "./timeline.js";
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
 * @property {boolean} wasChecked Whether the server has yet said what problems and results it has.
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
  wasChecked: false,
  problems: [],
  results: {},
};

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let waitingSteps = 0;
let checkTimer = 0;
let latestCheck = 0;
let answeredCheck = 0;

/** Withdraws the checks of a draft that has changed since. */
const signalOfDraft = signalOfLatest();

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

/**
 * The draft as it is sent. A file that Undo has brought back goes with its bytes, as data.
 * @returns {{toml: string, data?: string, tables: Record<string, DraftTable>, hash: string | null}}
 */
export function currentDraft() {
  const { toml } = project.current;
  const tables = Object.entries(project.current.tables).map(([file, table]) => {
    return [file, { ...table, data: formerFileOf(table)?.data }];
  });
  return { toml, data: saved.formerTexts.get(toml), tables: Object.fromEntries(tables), hash: project.hash };
}

/** @returns {boolean} Whether any change is still to be applied. */
export function isChanging() {
  return waitingSteps > 0;
}

/** @returns {boolean} */
export function hasUnsavedChanges() {
  const hasEditedTables = Object.keys(project.current.tables).length > 0;
  return isChanging() || project.current.toml !== saved.toml || hasEditedTables;
}

/** @returns {Promise<unknown>} Resolves once all changes made so far have been applied. */
export function settled() {
  return queue;
}

/** Asks the server for the draft's problems. An answer that a change or a later question has overtaken is dropped. */
export async function checkNow() {
  const checked = project.current;
  const thisCheck = ++latestCheck;
  const signal = signalOfDraft(checked);
  let reply = { problems: [], results: {} };
  if (hasProject()) {
    const asked = api("check", { draft: currentDraft() }, signal);
    reply = await asked.catch((error) => (signal.aborted ? null : Promise.reject(error)));
  }
  if (reply && checked === project.current && thisCheck > answeredCheck) {
    answeredCheck = thisCheck;
    project.wasChecked = true;
    project.problems = reply.problems;
    project.results = reply.results;
    announce("checked");
  }
}

/** Checks the draft, but never twice at a time. */
export const checkDraft = latestOnly(checkNow);

/**
 * Runs a step after all earlier ones.
 * @template Result
 * @param {{rebuildsForms: boolean}} effect
 * @param {() => Result | Promise<Result>} step
 * @returns {Promise<Result>}
 */
export function enqueue({ rebuildsForms }, step) {
  waitingSteps++;
  const done = queue.then(step).finally(() => {
    waitingSteps--;
    signalOfDraft(project.current);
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
export function advance(change, key = "") {
  leaveStep(project.current, key);
  project.current = { ...project.current, ...change };
}

/**
 * Reads forage.toml from disk. It is for a step of the queue.
 * @returns {Promise<Omit<Snapshot, "tables">>}
 */
export async function readProjectFile() {
  const reply = await api("open");
  project.name = reply.name;
  project.hash = reply.hash;
  project.schema = reply.schema;
  project.models = reply.models;
  project.examples = reply.examples;
  saved.toml = reply.toml ?? "";
  saved.formerTexts.delete(saved.toml);
  saved.generation++;
  return { toml: saved.toml, tree: reply.tree ?? null, analyses: reply.analyses ?? {} };
}

/**
 * Reads the project from disk, and drops any edits.
 * @returns {Promise<void>}
 */
export function openProject() {
  return enqueue({ rebuildsForms: true }, async () => {
    project.current = { ...(await readProjectFile()), tables: {} };
    saved.hashes.clear();
    saved.readings.clear();
    forgetSteps();
  });
}

/**
 * Edits that change nothing make no step for Undo.
 * @param {Edit[]} edits
 * @param {Record<string, DraftTable>} tables
 */
async function applyEdits(edits, tables) {
  const edited = await api("edit", { toml: project.current.toml, edits });
  if (edited.toml !== project.current.toml || Object.keys(tables).length > 0) {
    advance({ ...edited, tables: { ...project.current.tables, ...tables } });
  }
}

/**
 * Changes keys, and with them any tables, in one step. The forms are built again.
 * @param {Edit[]} edits
 * @param {Record<string, DraftTable>} [tables]
 * @returns {Promise<void>}
 */
export function edit(edits, tables = {}) {
  return enqueue({ rebuildsForms: true }, () => applyEdits(edits, tables));
}

/**
 * Makes, in one step, the changes that a route of the server plans from the draft as it then is.
 * @param {string} route Its reply has `edits` and `tables`.
 * @param {object} request
 * @param {{rebuildsForms: boolean}} effect
 * @returns {Promise<void>}
 */
export function editAsPlanned(route, request, effect) {
  return enqueue(effect, async () => {
    const { edits, tables } = await api(route, { ...request, draft: currentDraft() });
    await applyEdits(edits, tables ?? {});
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
    const before = stepBeforeTyping(key) ?? project.current;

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
