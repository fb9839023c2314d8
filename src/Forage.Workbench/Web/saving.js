// The steps that move files between the draft and the disk. Undo goes back through those that the user made.
import { api } from "./api.js";
import { currentDraft, enqueue, project, PROJECT_FILE, readProjectFile } from "./draft.js";
import { saved, sheetsOf, tableOfFormerFile } from "./saved.js";
import {
  endTyping,
  keepOutsideChange,
  keepOutsideTable,
  leaveStep,
  restated,
  restateSteps,
  withOutsideChange,
} from "./timeline.js";

/**
 * The server's reply to a save or a restore.
 * @typedef {object} Writing
 * @property {string[]} conflicts The files that changed on disk meanwhile. If there are any, nothing was written.
 * @property {Record<string, string>} hashes The new hash of each file.
 * @property {Record<string, import("./saved.js").FormerFile>} replaced The files that were written over.
 * @property {string | null} warning Why the history could not keep those.
 */

/**
 * The hash that each of some files has on disk; null for one that does not exist.
 * @typedef {Record<string, string | null>} Hashes
 */

/**
 * @param {Hashes} hashes
 * @returns {[string, string | null][]} Those of the tables.
 */
function ofTables(hashes) {
  return Object.entries(hashes).filter(([file]) => file !== PROJECT_FILE);
}

/**
 * Notes that files have been written, so that the current step's tables are now those on disk.
 * @param {Writing} writing
 */
function noteWriting({ hashes, replaced }) {
  const tables = { ...project.current.tables };
  for (const [file, hash] of ofTables(hashes)) {
    const written = tables[file];
    const former = replaced[file] && tableOfFormerFile(replaced[file]);
    restateSteps(file, { hash, written, former });
    saved.hashes.set(file, hash);
    if (written) {
      saved.readings.set(file, { hash, sheets: sheetsOf(written) });
    }
    delete tables[file];
  }
  if (replaced[PROJECT_FILE]) {
    saved.formerTexts.set(saved.toml, replaced[PROJECT_FILE].data);
  }
  project.current = { ...project.current, tables };
  saved.generation++;
  endTyping();
}

/** @returns {Promise<Writing>} */
export function saveDraft() {
  return enqueue({ rebuildsForms: false }, async () => {
    /** @type {Writing} */
    const writing = await api("save", { draft: currentDraft() });
    if (writing.conflicts.length === 0) {
      noteWriting(writing);
      project.hash = writing.hashes[PROJECT_FILE];
      saved.toml = project.current.toml;
    }
    return writing;
  });
}

/**
 * Writes files of the history back. The draft must have been saved.
 * @param {string} id The entry.
 * @param {string[]} files
 * @returns {Promise<void>}
 */
export function restoreFiles(id, files) {
  return enqueue({ rebuildsForms: true }, async () => {
    /** @type {Writing} */
    const writing = await api("restore", { id, files });
    if (writing.conflicts.length > 0) {
      throw new Error(`${writing.conflicts.join(", ")} changed on disk meanwhile, so nothing was restored.`);
    }
    leaveStep(project.current);
    noteWriting(writing);
    if (files.includes(PROJECT_FILE)) {
      project.current = { ...project.current, ...(await readProjectFile()) };
    }
  });
}

/**
 * Notes that others have changed tables. The edits of every step then count as edits of the new files.
 * @param {Hashes} changed
 */
function noteChangedTables(changed) {
  for (const [file, hash] of ofTables(changed)) {
    restateSteps(file, { hash });
    project.current = restated(project.current, file, { hash });
    saved.hashes.set(file, hash);
  }
  saved.generation++;
}

/**
 * Shows files as they now are on disk. It is for a step of the queue, and the draft must have no edits of them.
 * @param {Hashes} changed
 */
export async function takeUp(changed) {
  if (PROJECT_FILE in changed) {
    const before = saved.toml;
    const onDisk = await readProjectFile();

    // A file that is gone or broken is the one change of others that Undo takes back.
    if (project.current.tree !== null && onDisk.tree === null) {
      leaveStep(project.current);
    }
    keepOutsideChange({ before, after: onDisk.toml });
    endTyping();
    project.current = { ...project.current, ...onDisk };
  }
  for (const [file, hash] of ofTables(changed)) {
    if (hash !== null) {
      keepOutsideTable(file);
    }
  }
  noteChangedTables(changed);
}

/**
 * Drops all edits, and shows the files as they are on disk.
 * @param {Hashes} changed
 * @returns {Promise<void>}
 */
export function discardEdits(changed) {
  return enqueue({ rebuildsForms: true }, async () => {
    const before = saved.toml;
    const onDisk = await readProjectFile();
    const change = { before, after: onDisk.toml };
    keepOutsideChange(change);
    leaveStep(withOutsideChange(project.current, { ...change, yields: true }));
    project.current = { ...onDisk, tables: {} };
    noteChangedTables(changed);
  });
}

/**
 * Lays the edits over files that have changed on disk: key by key in forage.toml, and a table as a whole.
 * @param {Hashes} changed
 * @returns {Promise<void>}
 */
export function keepEdits(changed) {
  return enqueue({ rebuildsForms: true }, async () => {
    if (PROJECT_FILE in changed) {
      const merged = await api("merge", { base: saved.toml, toml: project.current.toml });
      project.current = { ...project.current, ...(await api("edit", { toml: merged.toml })) };
      keepOutsideChange({ before: saved.toml, after: merged.savedToml });
      endTyping();
      project.hash = merged.hash;
      saved.toml = merged.savedToml;
      saved.formerTexts.delete(saved.toml);
    }
    noteChangedTables(changed);
  });
}
