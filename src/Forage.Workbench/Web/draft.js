// The project as it is being edited. Every change goes through one queue, so that changes apply in the order made.
import { api } from "./api.js";
import { latest } from "./dom.js";

/** Fires "change" after any change, "shape" when the forms must be built again, and "checked" with new problems. */
export const events = new EventTarget();

export const project = {
  name: "",
  /** @type {Key} */
  schema: /** @type {any} */ (null),
  /** @type {string[]} */
  examples: [],
  /** @type {Problem[]} */
  problems: [],
  /** @type {Record<string, string>} The state of each analysis's results. */
  results: {},
  /** @type {Snapshot} */
  now: { toml: "", tree: null, tables: {} },
  /** @type {string | null} The hash of forage.toml as it was read; null if there is none yet. */
  hash: null,
};

/** @type {Snapshot} */
let saved = project.now;
/** @type {Snapshot[]} */
let past = [];
/** @type {Snapshot[]} */
let future = [];
/** The key that is being typed into; its keystrokes count as one change. */
let typing = "";
let queue = Promise.resolve();
let waiting = 0;
let timer = 0;

/**
 * @param {string[]} path
 * @param {Snapshot} [snapshot]
 * @returns {any} The value under a key; undefined if there is none.
 */
export const valueAt = (path, snapshot = project.now) =>
  path.reduce((node, key) => (isTable(node) && Object.hasOwn(node, key) ? node[key] : undefined), snapshot.tree);

/** @param {unknown} value */
export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {string[]} path */
export const namesAt = (path) => (isTable(valueAt(path)) ? Object.keys(valueAt(path)) : []);

export const draft = () => ({ toml: project.now.toml, tables: project.now.tables, hash: project.hash });

export const isDirty = () =>
  waiting > 0 || project.now.toml !== saved.toml || Object.keys(project.now.tables).length > 0;

export const canUndo = () => past.length > 0;

export const canRedo = () => future.length > 0;

/** Resolves once all changes made so far have been applied. */
export const settled = () => queue;

export const check = latest(async () => {
  const asked = project.now;
  const reply = project.hash === null ? { problems: [], results: {} } : await api("check", { draft: draft() });
  if (asked === project.now) {
    Object.assign(project, reply);
    events.dispatchEvent(new Event("checked"));
  }
});

/**
 * @param {() => Promise<unknown>} step
 * @param {boolean} reshapes
 */
function enqueue(step, reshapes) {
  waiting++;
  const done = queue.then(step).finally(() => {
    waiting--;
    clearTimeout(timer);
    timer = window.setTimeout(check, 200);
    events.dispatchEvent(new Event("change"));
    if (reshapes) {
      events.dispatchEvent(new Event("shape"));
    }
  });
  queue = done.then(
    () => undefined,
    () => undefined,
  );
  return done;
}

/**
 * @param {Snapshot} next
 * @param {string} [key] The key that is being typed into, if any.
 */
function advance(next, key = "") {
  if (!key || key !== typing) {
    past.push(project.now);
  }
  [project.now, future, typing] = [next, [], key];
}

export const open = () =>
  enqueue(async () => {
    const { toml = "", tree = null, ...rest } = await api("open");
    Object.assign(project, rest, { now: { toml, tree, tables: {} } });
    [saved, past, future, typing] = [project.now, [], [], ""];
  }, true);

/**
 * Changes keys, and with them any tables, in one step. The forms are built again.
 * @param {Edit[]} edits
 * @param {Record<string, DraftTable>} [tables]
 */
export const edit = (edits, tables = {}) =>
  enqueue(async () => {
    advance({
      ...(await api("edit", { toml: project.now.toml, edits })),
      tables: { ...project.now.tables, ...tables },
    });
  }, true);

/**
 * Follows a field as it is typed into. Each keystroke starts from the text before the first, so emptying it on the way
 * loses no comment.
 * @param {Edit} change
 */
export const type = (change) =>
  enqueue(async () => {
    const key = JSON.stringify(change.path);
    const from = key === typing ? past[past.length - 1] : project.now;
    // A quantity may have gained or lost its other keys since its form was built.
    const path =
      change.kind === "numbers" && isTable(valueAt(change.path, from)) ? [...change.path, "value"] : change.path;
    advance({ ...project.now, ...(await api("edit", { toml: from.toml, edits: [{ ...change, path }] })) }, key);
  }, false);

/** @param {string} toml */
export const typeText = (toml) =>
  enqueue(async () => advance({ ...project.now, ...(await api("edit", { toml })) }, "toml"), false);

/**
 * @param {string} file
 * @param {string[][]} rows
 * @param {() => Omit<DraftTable, "rows">} origin How the file was when it was last read or saved.
 */
export const setTable = (file, rows, origin) =>
  enqueue(async () => {
    advance({
      ...project.now,
      tables: { ...project.now.tables, [file]: { ...(project.now.tables[file] ?? origin()), rows } },
    });
  }, false);

/** @param {boolean} backwards */
export const travel = (backwards) =>
  enqueue(async () => {
    const [from, to] = backwards ? [past, future] : [future, past];
    const next = from.pop();
    if (next) {
      to.push(project.now);
      [project.now, typing] = [next, ""];
    }
  }, true);

/** @type {Map<string, string>} The hash of each table as this page last saved it. */
export const savedHashes = new Map();

/** @returns {Promise<string[]>} The files that changed on disk meanwhile. If there are any, nothing was saved. */
export async function save() {
  /** @type {string[]} */
  let conflicts = [];
  await enqueue(async () => {
    const reply = await api("save", { draft: draft() });
    conflicts = reply.conflicts;
    if (conflicts.length === 0) {
      Object.entries(reply.hashes).forEach(([file, hash]) => savedHashes.set(file, hash));
      project.hash = reply.hashes["forage.toml"];
      saved = project.now = { ...project.now, tables: {} };
      [past, future, typing] = [[], [], ""];
    }
  }, false);
  return conflicts;
}
