// Saving and running, and the bar that shows how they go.
import { api, apiFile } from "./api.js";
import { ask } from "./dialogs.js";
import { button, byId, download, fill, make } from "./dom.js";
import {
  canRedo,
  canUndo,
  checkDraft,
  hasProject,
  hasUnsavedChanges,
  namesAt,
  openProject,
  project,
  PROJECT_FILE,
  redo,
  saveDraft,
  settled,
  undo,
  valueAt,
} from "./draft.js";
import { announce } from "./events.js";
import { currentRoute, goTo } from "./routes.js";

/**
 * @typedef {object} RunState
 * @property {boolean} running
 * @property {string} message Its progress while it runs. Afterwards why it stopped early; empty if it did not.
 * @property {boolean} cancelled
 */

/** How often, in milliseconds, the server is asked how far a run is. */
const POLL_INTERVAL = 120;

/** How far the run is; empty while there is none. */
let progress = "";

/** Why the last run stopped early; empty if it did not, and once the user has moved on. */
let stopReason = "";

// The parts of the bar are kept and only updated, so that no button is replaced under a click.
const projectName = make("span", { className: "title" });
const spinner = make("progress", { "aria-label": "Running" });
const status = make("span", { id: "status", role: "status" });
const buttons = {
  cancel: button("Cancel run", () => api("cancel")),
  undo: button("Undo", undo),
  redo: button("Redo", redo),
  save: button("Save", saveAll, { title: "Ctrl-S" }),
  run: button("Run", () => runAnalyses(analysesToRun()), {
    id: "run",
    className: "primary",
    title: "Saves first (Ctrl-Enter)",
  }),
};

/**
 * A table as it would be saved, or with tabs between its cells if the server is gone.
 * @param {DraftTable} table
 * @returns {Promise<Blob>}
 */
async function fileOf(table) {
  try {
    return await apiFile("table-file", table);
  } catch {
    const lines = table.rows.map((row) => row.join("\t"));
    return new Blob([lines.join("\n")]);
  }
}

/** Offers forage.toml and each edited table as downloads. */
export async function downloadDraft() {
  await settled();
  download(PROJECT_FILE, new Blob([project.current.toml]));
  for (const [file, table] of Object.entries(project.current.tables)) {
    if (table.rows.length > 0) {
      const name = file.slice(file.lastIndexOf("/") + 1);
      download(name, await fileOf(table));
    }
  }
}

/** @param {string[]} conflicts The files that changed on disk. */
async function resolveConflicts(conflicts) {
  const keepEdits = "Download my edits";
  const discardEdits = "Discard and reload";
  const explanation = [
    make("p", {}, `${conflicts.join(", ")} changed on disk since it was read here, so nothing was saved.`),
    make("p", {}, "Download your edits to merge them by hand, or discard them and load what is on disk."),
  ];
  const answer = await ask("Changed on disk", explanation, [keepEdits, discardEdits]);
  if (answer === keepEdits) {
    await downloadDraft();
  } else if (answer === discardEdits) {
    await openProject();
  }
}

/** @returns {Promise<boolean>} Whether all is saved. */
export async function saveAll() {
  announce("commit");
  const conflicts = await saveDraft();
  if (conflicts.length > 0) {
    await resolveConflicts(conflicts);
  }
  return conflicts.length === 0;
}

/**
 * Follows the server's run to its end.
 * @returns {Promise<RunState>} How it ended.
 */
export async function followRun() {
  /** @type {RunState} */
  let state;
  try {
    state = await api("progress");
    while (state.running) {
      progress = state.message;
      showBar();
      await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
      state = await api("progress");
    }
  } finally {
    progress = "";
  }
  showBar();
  return state;
}

/**
 * Saves and runs. It then shows the results, unless the user has gone to another page meanwhile.
 * @param {string[]} analyses
 */
export async function runAnalyses(analyses) {
  if (progress) {
    return;
  }
  const isSaved = await saveAll();
  if (!isSaved) {
    return;
  }
  const startingPage = location.hash;
  await api("run", { analyses });
  const { message, cancelled } = await followRun();
  stopReason = message;
  await checkDraft();
  showBar();
  if (stopReason && !cancelled) {
    throw new Error(stopReason);
  }
  if (!stopReason && location.hash === startingPage) {
    goTo(["results", analyses[0]]);
    announce("shape");
  }
}

/** @returns {string | undefined} The analysis whose results or settings are on the page. */
function analysisOnPage() {
  const [page, ...rest] = currentRoute();
  if (page === "results") {
    return rest[0];
  }
  return rest[0] === "analyses" ? rest[1] : undefined;
}

/** @returns {string[]} What the Run button stands for: the analysis on the page, or the default, or the first. */
function analysesToRun() {
  const chosen = analysisOnPage() ?? valueAt(["default"]) ?? namesAt(["analyses"]).slice(0, 1);
  return [chosen].flat();
}

/** @returns {string} */
function savingStatus() {
  if (!hasProject()) {
    return "";
  }
  return hasUnsavedChanges() ? "Unsaved changes" : "All changes saved";
}

function updateButtons() {
  const isRunning = progress !== "";
  const analyses = analysesToRun();
  for (const control of Object.values(buttons)) {
    control.hidden = !hasProject();
  }
  spinner.hidden = !isRunning;
  buttons.cancel.hidden = !isRunning;
  buttons.undo.disabled = !canUndo();
  buttons.redo.disabled = !canRedo();
  buttons.run.disabled = isRunning || analyses.length === 0;
  buttons.run.textContent = `Run ${analyses.join(", ")}`;
}

export function showBar() {
  if (!projectName.isConnected) {
    const brand = make("b", { className: "brand" }, "Forage");
    fill(byId("top"), brand, projectName, spinner, status, Object.values(buttons));
  }
  if (hasUnsavedChanges() || progress) {
    stopReason = "";
  }
  projectName.textContent = project.name;
  status.textContent = progress || stopReason || savingStatus();
  updateButtons();
  const unsavedMark = hasUnsavedChanges() ? "• " : "";
  document.title = `${unsavedMark}${project.name} – Forage`;
}
