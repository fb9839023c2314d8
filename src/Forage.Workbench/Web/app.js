// The shell: which page is shown, the shortcuts, and starting up.
import { derivePage } from "./derive.js";
import { ask, isDialogOpen } from "./dialogs.js";
import { byId, fill, paragraph } from "./dom.js";
import { checkDraft, hasProject, hasUnsavedChanges, openProject, project, settled } from "./draft.js";
import { editorPage, textPage } from "./editor.js";
import { announce, listen } from "./events.js";
import { historyPage } from "./history.js";
import { showNavigation, showResultStates } from "./navigation.js";
import { showProblems } from "./problems.js";
import { resultsPage } from "./results.js";
import { currentRoute } from "./routes.js";
import { followRun, saveAll, showBar } from "./session.js";
import { webPage } from "./setup.js";
import { isKeyboardInGrid, releaseKeyboard } from "./spreadsheet.js";
import { startPage } from "./start.js";
import { redo, undo } from "./undo.js";
import { whatIfPage } from "./whatif.js";

/** @returns {Child[]} */
function pageContents() {
  // A project that is broken or gone is just what one wants to restore.
  const [page, ...rest] = currentRoute();
  if (page === "history") {
    return historyPage(rest);
  }

  if (!hasProject()) {
    return startPage();
  }

  // Text that is not TOML can be mended only as text.
  if (project.current.tree === null) {
    return textPage();
  }
  switch (page) {
    case "text":
      return textPage();
    case "results":
      return resultsPage(rest[0]);
    case "web":
      return webPage(rest);

    case "what-if":
      return whatIfPage();
    case "derive":
      return derivePage();
    default:
      return editorPage(rest);
  }
}

function showFindings() {
  showResultStates();
  showProblems();
}

/** Builds the page again, and keeps it scrolled to the same place. */
function showPage() {
  const page = byId("page");
  const scrollTop = page.scrollTop;
  releaseKeyboard();
  fill(page, pageContents());
  page.scrollTop = scrollTop;
  showNavigation();
  showFindings();
  showBar();
}

/** @returns {Element | undefined} The field that the address names, if it names one. */
function linkedField() {
  const path = currentRoute().slice(1);

  const fields = [...byId("page").querySelectorAll(".field")];
  return fields.find((field) => field.getAttribute("data-path") === JSON.stringify(path));
}

/** Shows the page of the address. A link to a key lands on its field, and a tab that was chosen keeps the focus. */
async function navigate() {
  announce("commit");
  await settled();
  showPage();
  byId("page").scrollTop = 0;

  const field = linkedField();
  field?.scrollIntoView({ block: "center" });
  const control = field?.querySelector("input, select, button, textarea");
  if (control instanceof HTMLElement) {
    control.focus({ preventScroll: true });
  } else if (!document.activeElement?.closest(".tabs, .heading")) {
    byId("page").focus({ preventScroll: true });
  }
}

/**
 * @param {KeyboardEvent} event A key that was pressed with Ctrl or Cmd.
 * @returns {(() => unknown) | null} Null if it is no shortcut.
 */
function actionOf(event) {
  const key = event.key.toLowerCase();
  if (key === "s") {
    return saveAll;
  }
  if (key === "enter") {
    return () => byId("run").click();
  }

  // Grids and text boxes undo their own typing.
  if (isKeyboardInGrid() || document.activeElement?.matches("input, textarea")) {
    return null;
  }
  if (key === "z") {
    return event.shiftKey ? redo : undo;
  }
  return key === "y" ? redo : null;
}

/** @param {KeyboardEvent} event */
function handleShortcut(event) {
  const hasModifier = event.ctrlKey || event.metaKey;
  if (!hasModifier || !hasProject() || isDialogOpen()) {
    return;
  }
  const action = actionOf(event);
  if (action) {
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}

/**
 * Any request that fails and is not dealt with where it was made ends here.
 * @param {PromiseRejectionEvent} event
 */
function showFailure({ reason }) {
  if (!isDialogOpen()) {
    ask("That did not work", paragraph("fault", reason?.message ?? String(reason)));
  }
}

/** @param {BeforeUnloadEvent} event */
function warnOfUnsavedChanges(event) {
  announce("commit");
  if (hasUnsavedChanges()) {
    event.preventDefault();
  }
}

window.addEventListener("unhandledrejection", showFailure);
window.addEventListener("beforeunload", warnOfUnsavedChanges);
window.addEventListener("keydown", handleShortcut, { capture: true });
window.addEventListener("hashchange", navigate);

listen("change", showBar);
listen("checked", showFindings);

await openProject();
if (currentRoute()[0] === "results") {
  // That page needs to know which analyses have results.
  await checkDraft();
}
listen("shape", showPage);
showPage();

// A run may be under way from before the page was loaded.
await followRun();
