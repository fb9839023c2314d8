// The dialog for files that changed on disk while they had unsaved edits, and the download of those edits.
import { api, apiFile } from "./api.js";
import { changedCells, keyLabel, listTable, someFiles, valueText } from "./changes.js";
import { ask } from "./dialogs.js";
import { download, make, paragraph } from "./dom.js";
import { currentDraft, project, PROJECT_FILE, settled } from "./draft.js";
import { formerFileOf, saved } from "./saved.js";
import { discardEdits, keepEdits } from "./saving.js";

/**
 * @typedef {object} DiskChanges
 * @property {import("./changes.js").KeyChange[] | null} keys Null if either text is not TOML.
 * @property {import("./changes.js").TableChange[]} tables How the files on disk differ from the edited ones.
 */

const KEEP = "Keep my edits";
const DISCARD = "Discard and reload";
const DOWNLOAD = "Download my edits";

/**
 * A table as it would be saved, or with tabs between its cells if the server is gone.
 * @param {DraftTable} table
 * @returns {Promise<Blob>}
 */
async function fileOf(table) {
  const data = formerFileOf(table)?.data;
  if (data !== undefined) {
    return new Blob([Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0))]);
  }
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
    if (table.rows.length > 0 || formerFileOf(table)) {
      const name = file.slice(file.lastIndexOf("/") + 1);
      download(name, await fileOf(table));
    }
  }
}

/**
 * @param {string[]} files
 * @returns {Promise<DiskChanges>} How they changed on disk since the page read them.
 */
export function diskChangesOf(files) {
  return api("disk-changes", { base: saved.toml, draft: currentDraft(), files });
}

/**
 * @param {DiskChanges["keys"]} keys
 * @returns {Child}
 */
function keysOnDisk(keys) {
  if (keys === null) {
    return paragraph("help", "It is missing or is not valid TOML, so your text would replace it as a whole.");
  }
  if (keys.length === 0) {
    return paragraph("help", "Only its comments or its layout changed.");
  }
  const conflictsFirst = [...keys.filter((key) => key.conflicts), ...keys.filter((key) => !key.conflicts)];
  const rows = conflictsFirst.map((key) => [
    keyLabel(key),
    valueText(key.before),
    valueText(key.after),
    key.conflicts ? make("b", {}, `${valueText(key.edited)} (conflicts)`) : "not edited, so that on disk stays",
  ]);
  return listTable("Keys that changed on disk", ["Setting", "Was", "On disk", "Yours"], rows);
}

/**
 * Shows what conflicts, and does what the user chooses. Nothing is written.
 * @param {import("./saving.js").Hashes} conflicts
 * @returns {Promise<"kept" | "discarded" | "open">} What became of the edits.
 */
export async function resolveConflicts(conflicts) {
  const files = Object.keys(conflicts);
  const { keys, tables } = await diskChangesOf(files);
  const explanation = make(
    "div",
    { className: "conflicts" },
    make("p", {}, `${someFiles(files)} changed on disk while you were editing, so your edits have not been saved.`),
    PROJECT_FILE in conflicts && [make("h3", {}, PROJECT_FILE), keysOnDisk(keys)],
    tables.flatMap((table) => [make("h3", {}, table.file), ...changedCells(table, ["On disk", "Yours"])]),
    paragraph(
      "help",
      `“${KEEP}” sets your keys in the file as it is on disk, and takes your tables whole; ` +
        "the history keeps what a save then writes over. Undo brings back edits that you discard.",
    ),
  );
  const answer = await ask("Changed on disk", explanation, [KEEP, DISCARD, DOWNLOAD]);
  switch (answer) {
    case KEEP:
      await keepEdits(conflicts);
      return "kept";
    case DISCARD:
      await discardEdits(conflicts);
      return "discarded";
    case DOWNLOAD:
      await downloadDraft();
      return "open";
    default:
      return "open";
  }
}
