// Saving and running, and the bar that shows how they go.
import { api } from "./api.js";
import { ask } from "./dialogs.js";
import { catchUpWithDisk, noteOwnResults, shownHashes, showsResults, watchDisk } from "./disk.js";
import { button, byId, fill, make, paragraph } from "./dom.js";
import { checkNow, currentDraft, hasProject, hasUnsavedChanges, namesAt, project, valueAt } from "./draft.js";
import { announce } from "./events.js";
import { noticeStrip, showNotice } from "./notice.js";
import { addressOf, currentRoute, goTo } from "./routes.js";
import { saveDraft } from "./saving.js";
import { canRedo, canUndo } from "./timeline.js";
import { holdsTypedText, watchTyping } from "./typing.js";
import { redo, undo } from "./undo.js";

export { downloadDraft } from "./conflicts.js";

/**
 * @typedef {object} RunState
 * @property {boolean} running
 * @property {string} message Its progress while it runs. Afterwards why it stopped early; empty if it did not.
 * @property {boolean} cancelled
 * @property {string[]} [warnings] What is to be said of the files around its results.
 */

/** How often, in milliseconds, the server is asked how far a run is. */
const POLL_INTERVAL = 120;

/** How far the run is; empty while there is none. */
let progress = "";

/** Whether Run has been pressed, and its results are not yet shown. */
let isRunWanted = false;

/** Why the last run stopped early; empty if it did not, and once the user has moved on. */
let stopReason = "";

// The parts of the bar are kept and only updated, so that no button is replaced under a click.
const projectName = make("span", { className: "title" });
const spinner = make("progress", { "aria-label": "Running" });
const status = make("span", { id: "status", role: "status" });
const buttons = {
  cancel: button("Cancel run", () => api("cancel")),
  undo: button("Undo", undo, { title: "Takes back your last change, and says which it was (Ctrl-Z)" }),
  redo: button("Redo", redo, { title: "Makes the change again that Undo took back (Ctrl-Y)" }),
  save: button("Save", saveAll, { title: "Ctrl-S" }),
  run: button("Run", () => runAnalyses(analysesToRun()), {
    id: "run",
    className: "primary",
    title: "Checks and saves first (Ctrl-Enter)",
  }),
};

async function writeDraft() {
  const wasMissing = !hasProject();
  const { conflicts, warning } = await saveDraft();
  if (conflicts.length > 0) {
    throw new Error(`${conflicts.join(", ")} changed on disk a moment ago, so nothing was saved. Save again.`);
  }
  if (warning) {
    showNotice("warning", warning);
  }
  if (wasMissing) {
    announce("shape");
  }
}

/** @returns {Promise<boolean>} Whether all is saved. */
export async function saveAll() {
  const isInStep = await catchUpWithDisk();
  if (isInStep && hasUnsavedChanges()) {
    await writeDraft();
  }
  return isInStep;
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
 * Sends a request that the server may refuse for the project's faults, and shows them if it does.
 * @param {"can-run" | "run"} route
 * @param {object} request
 * @param {string} consequence
 * @returns {Promise<boolean>} Whether it was accepted.
 */
async function isAccepted(route, request, consequence) {
  try {
    await api(route, request);
    return true;
  } catch (error) {
    const reason = paragraph("fault", /** @type {Error} */ (error).message);
    ask("The run cannot start", [reason, make("p", {}, consequence)]);
    return false;
  }
}

/**
 * Saves only a draft that can be run, and runs only the files that the page shows.
 * @param {string[]} analyses
 * @returns {Promise<RunState | null>} How it ended; null if it did not start.
 */
async function saveAndRun(analyses) {
  const isInStep = await catchUpWithDisk();
  if (!isInStep) {
    return null;
  }
  if (hasUnsavedChanges()) {
    const canRun = await isAccepted("can-run", { analyses, draft: currentDraft() }, "Nothing was saved or run.");
    if (!canRun) {
      return null;
    }
    await writeDraft();
  }
  const hasStarted = await isAccepted("run", { analyses, shown: shownHashes() }, "Earlier results are as they were.");
  if (!hasStarted) {
    return null;
  }
  const state = await followRun();
  stopReason = state.message;
  await noteOwnResults();
  await checkNow();
  return state;
}

/**
 * Saves and runs. It then shows the results, unless the user has gone to another page meanwhile.
 * @param {string[]} analyses
 * @param {{staysOnPage?: boolean}} [options] Whether the page is only built again.
 */
export async function runAnalyses(analyses, { staysOnPage = false } = {}) {
  if (progress || isRunWanted) {
    return;
  }
  const startingPage = addressOf(currentRoute());
  isRunWanted = true;
  const state = await saveAndRun(analyses).finally(() => {
    isRunWanted = false;
    showBar();
  });
  if (!state) {
    return;
  }
  if (state.warnings?.length) {
    showNotice("warning", state.warnings.join(" "));
  }

  // An analysis may have finished before the one that stopped the run.
  const opensResults = !state.message && !staysOnPage && addressOf(currentRoute()) === startingPage;
  if (opensResults) {
    goTo(["results", analyses[0]]);
  }
  if (showsResults()) {
    announce("shape");
  }
  if (state.message && !state.cancelled) {
    throw new Error(state.message);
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
  return hasUnsavedChanges() || holdsTypedText() ? "Unsaved changes" : "All changes saved";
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
    fill(byId("top"), brand, projectName, spinner, status, Object.values(buttons), noticeStrip);
    watchDisk(() => isRunWanted);
    watchTyping(showBar);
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
