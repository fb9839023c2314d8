// Saving and running, and the bar that shows how they go.
import { api, post } from "./api.js";
import { ask, button, download, fill, h, part } from "./dom.js";
import { canRedo, canUndo, check, events, isDirty, open, project, save, settled, travel, valueAt } from "./draft.js";
import { go, route } from "./routes.js";

/** How far the run is; empty while there is none. */
let progress = "";

/** The last thing that happened. */
let notice = "";

export async function downloadDraft() {
  await settled();
  download("forage.toml", new Blob([project.now.toml]));
  for (const [file, table] of Object.entries(project.now.tables).filter(([, { rows }]) => rows.length > 0)) {
    download(
      file.split("/").pop() ?? file,
      await post("table-file", table).then(
        (reply) => reply.blob(),
        () => new Blob([table.rows.map((row) => row.join("\t")).join("\n")]),
      ),
    );
  }
}

/** @returns {Promise<boolean>} Whether all is saved. */
export async function saveAll() {
  events.dispatchEvent(new Event("commit"));
  const conflicts = await save();
  if (conflicts.length === 0) {
    return true;
  }
  const answer = await ask(
    "Changed on disk",
    [
      h("p", {}, `${conflicts.join(", ")} changed on disk since it was read here, so nothing was saved.`),
      h("p", {}, "Download your edits to merge them by hand, or discard them and load what is on disk."),
    ],
    ["Download my edits", "Discard and reload"],
  );
  await (answer === "Discard and reload" ? open() : answer && downloadDraft());
  return false;
}

/**
 * Follows the server's run to its end.
 * @returns {Promise<string>} Why it stopped early; empty if it did not.
 */
export async function follow() {
  for (;;) {
    const state = await api("progress").finally(() => {
      progress = "";
    });
    progress = state.running ? state.message : "";
    showBar();
    if (!state.running) {
      return state.message;
    }
    await new Promise((resolve) => setTimeout(resolve, 120));
  }
}

/**
 * Saves, runs and shows the results.
 * @param {string[]} analyses
 */
export async function run(analyses) {
  if (progress || !(await saveAll())) {
    return;
  }
  const from = location.hash;
  await api("run", { analyses });
  notice = await follow();
  await check();
  showBar();
  if (notice && !notice.startsWith("Cancelled")) {
    throw new Error(notice);
  }
  if (!notice && location.hash === from) {
    go(["results", analyses[0]]);
    events.dispatchEvent(new Event("shape"));
  }
}

/** The analyses that the Run button stands for: the one on the page, or else the project's default. */
function current() {
  const [page, kind, name] = route();
  const shown = page === "results" ? kind : kind === "analyses" ? name : undefined;
  return shown ? [shown] : [valueAt(["default"]) ?? Object.keys(valueAt(["analyses"]) ?? {}).slice(0, 1)].flat();
}

const status = h("span", { id: "status", role: "status" });
const controls = {
  cancel: button("Cancel run", () => api("cancel")),
  undo: button("Undo", () => travel(true)),
  redo: button("Redo", () => travel(false)),
  save: button("Save", saveAll, { title: "Ctrl-S" }),
  run: button("Run", () => run(current()), { id: "run", className: "primary", title: "Saves first (Ctrl-Enter)" }),
};
const spinner = h("progress", { "aria-label": "Running" });
const title = h("span", { className: "title" });

/** The buttons are kept and only updated, so that none is replaced under a click. */
export function showBar() {
  if (!title.isConnected) {
    fill(part("top"), h("b", { className: "brand" }, "Forage"), title, spinner, status, Object.values(controls));
  }
  notice = isDirty() || progress ? "" : notice;
  title.textContent = project.name;
  status.textContent =
    progress || notice || (project.hash === null ? "" : isDirty() ? "Unsaved changes" : "All changes saved");
  Object.values(controls).forEach((control) => {
    control.hidden = project.hash === null;
  });
  controls.cancel.hidden = spinner.hidden = !progress;
  [controls.undo.disabled, controls.redo.disabled, controls.run.disabled] = [
    !canUndo(),
    !canRedo(),
    progress !== "" || current().length === 0,
  ];
  controls.run.textContent = `Run ${current().join(", ")}`;
  document.title = `${isDirty() ? "• " : ""}${project.name} – Forage`;
}
