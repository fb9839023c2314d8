// Keeps the page in step with the files on disk. A changed file is taken up, unless it has unsaved edits.
import { api } from "./api.js";
import { keyPhrase, someFiles, someOf } from "./changes.js";
import { diskChangesOf, resolveConflicts } from "./conflicts.js";
import { button } from "./dom.js";
import { checkNow, enqueue, hasProject, isChanging, project, PROJECT_FILE, settled } from "./draft.js";
import { announce, latestOnly } from "./events.js";
import { clearNotice, isConflictShown, showNotice } from "./notice.js";
import { currentRoute } from "./routes.js";
import { saved } from "./saved.js";
import { takeUp } from "./saving.js";

/** @typedef {import("./saving.js").Hashes} Hashes */

/**
 * The files that are not as the page has them.
 * @typedef {object} Differences
 * @property {Hashes} unedited
 * @property {Hashes} conflicts Those that have unsaved edits.
 */

/** How often, in milliseconds, the files are looked at. */
const WATCH_INTERVAL = 1000;

/** A program may empty or remove a file for a moment as it saves. This long after, it is looked at again. */
const TIME_TO_FINISH_WRITING = 150;

/** The pages that show saved results, and are built again when those change. */
const RESULT_PAGES = ["results", "history"];

/**
 * The server's stamp of the saved results; null until the first look.
 * @type {string | null}
 */
let resultsStamp = null;

/** The differences that the notice has last told of, so that it tells of them only once. */
let toldOf = "";

/**
 * @param {Hashes} hashes
 * @returns {boolean}
 */
function isEmpty(hashes) {
  return Object.keys(hashes).length === 0;
}

/**
 * @param {{readsAll: boolean}} care Whether even large files that seem unchanged are read.
 * @returns {Promise<{hashes: Hashes, results: string}>}
 */
function look({ readsAll }) {
  return api("watch", { toml: project.current.toml, files: Object.keys(project.current.tables), readsAll });
}

/**
 * A file that the page has not met before is taken to be as the page shows it.
 * @param {Hashes} hashes
 * @returns {Differences}
 */
function differencesFrom(hashes) {
  /** @type {Differences} */
  const differences = { unedited: {}, conflicts: {} };
  for (const [file, hash] of Object.entries(hashes)) {
    if (file !== PROJECT_FILE && !saved.hashes.has(file)) {
      saved.hashes.set(file, hash);
    }
    if (hash !== shownHashOf(file)) {
      const group = isEdited(file) ? differences.conflicts : differences.unedited;
      group[file] = hash;
    }
  }
  return differences;
}

/**
 * @param {string} file
 * @returns {boolean}
 */
function isEdited(file) {
  return file === PROJECT_FILE ? project.current.toml !== saved.toml : Object.hasOwn(project.current.tables, file);
}

/**
 * @param {string} file
 * @returns {string | null | undefined} The hash of the version that the page shows, or on which its edits rest.
 */
function shownHashOf(file) {
  if (file === PROJECT_FILE) {
    return project.hash;
  }
  return isEdited(file) ? project.current.tables[file].hash : saved.hashes.get(file);
}

/** @returns {Hashes} The version of each file that the page shows. */
export function shownHashes() {
  return { ...Object.fromEntries(saved.hashes), [PROJECT_FILE]: project.hash };
}

/**
 * @param {Hashes} changed
 * @returns {Promise<string>} A sentence that says so, with the keys that changed.
 */
async function describeChange(changed) {
  const files = Object.entries(changed).map(([file, hash]) => (hash === null ? `${file} (now missing)` : file));
  const keys = PROJECT_FILE in changed ? (await diskChangesOf([])).keys : null;
  const detail = keys?.length ? ` The changes are: ${someOf(keys.map(keyPhrase))}.` : "";
  return `${someFiles(files)} changed on disk, and the page now shows that.${detail}`;
}

/**
 * Looks again within the queue, where no edit or save can come between the look and the change.
 * @returns {Promise<Hashes>} The conflicts.
 */
function takeUpChanges() {
  announce("commit");
  return enqueue({ rebuildsForms: true }, async () => {
    const { hashes } = await look({ readsAll: true });
    const { unedited, conflicts } = differencesFrom(hashes);
    if (!isEmpty(unedited)) {
      const news = hasProject() ? await describeChange(unedited) : "";
      await takeUp(unedited);
      if (news) {
        showNotice("news", news);
      }
    }
    return conflicts;
  });
}

/**
 * Takes up what has changed on disk, and asks what is to become of any edits that conflict with it.
 * @returns {Promise<boolean>} Whether the page is in step with the disk, and still has its edits.
 */
export async function catchUpWithDisk() {
  announce("commit");
  await settled();
  const { hashes } = await look({ readsAll: true });
  const differences = differencesFrom(hashes);
  const conflicts = isEmpty(differences.unedited) ? differences.conflicts : await takeUpChanges();
  if (isEmpty(conflicts)) {
    return true;
  }
  const outcome = await resolveConflicts(conflicts);
  if (outcome !== "open") {
    clearNotice();
  }
  return outcome === "kept";
}

/** @param {Hashes} conflicts */
async function tellOfConflicts(conflicts) {
  const files = Object.keys(conflicts);
  const keys = PROJECT_FILE in conflicts ? ((await diskChangesOf([])).keys ?? []) : [];
  const clashing = keys.filter((key) => key.conflicts).map((key) => key.label);
  let detail = "";
  if (clashing.length > 0) {
    detail = ` Both change ${someOf(clashing)}.`;
  } else if (keys.length > 0) {
    detail = ` The changes on disk are: ${someOf(keys.map(keyPhrase))}.`;
  }
  const canKeepBoth = files.length === 1 && keys.length > 0 && clashing.length === 0;
  const bearing = canKeepBoth
    ? ". Your unsaved edits are of other settings, so both can be kept"
    : ", which conflicts with your unsaved edits";
  const text = `${someFiles(files)} changed on disk${bearing}.${detail}`;
  showNotice("conflict", text, button("Resolve…", catchUpWithDisk));
}

/** @param {Differences} differences */
async function followFiles(differences) {
  const news = JSON.stringify(differences);
  const isNew = news !== toldOf;
  toldOf = news;
  if (isEmpty(differences.conflicts) && isConflictShown()) {
    clearNotice();
  }
  if (!isEmpty(differences.unedited)) {
    if (isNew) {
      await new Promise((resolve) => setTimeout(resolve, TIME_TO_FINISH_WRITING));
      await takeUpChanges().catch((error) => showNotice("warning", `A file changed on disk: ${error.message}`));
    }
  } else if (!isEmpty(differences.conflicts) && (isNew || !isConflictShown())) {
    await tellOfConflicts(differences.conflicts);
  }
}

/** @returns {boolean} Whether the page that is shown rests on saved results. */
export function showsResults() {
  return RESULT_PAGES.includes(currentRoute()[0]);
}

/** Takes the results as they now are for those that the page shows, because it has just made them. */
export async function noteOwnResults() {
  resultsStamp = (await look({ readsAll: false })).results;
}

/** @param {string} stamp */
async function followResults(stamp) {
  const hasChanged = resultsStamp !== null && stamp !== resultsStamp;
  resultsStamp = stamp;
  if (hasChanged) {
    await checkNow();
    if (showsResults()) {
      announce("shape");
    }
  }
}

/**
 * Starts to look at the files, for as long as the page is open.
 * @param {() => boolean} isRunning Whether the page is itself making results.
 */
export function watchDisk(isRunning) {
  const follow = latestOnly(async () => {
    const { generation } = saved;
    const wasRunning = isRunning();
    const { hashes, results } = await look({ readsAll: false });
    if (generation !== saved.generation || isChanging()) {
      return;
    }
    await followFiles(differencesFrom(hashes));
    if (!wasRunning && !isRunning()) {
      await followResults(results);
    }
  });

  // If the server has gone, the user is told when it is next needed.
  const followIfSeen = () => document.hidden || follow().catch(() => {});
  setInterval(followIfSeen, WATCH_INTERVAL);
  document.addEventListener("visibilitychange", followIfSeen);
  window.addEventListener("focus", followIfSeen);
  followIfSeen();
}
