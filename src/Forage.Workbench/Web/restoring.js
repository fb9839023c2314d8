// The files of one entry of the history, and putting them back.
import { apiFile } from "./api.js";
import { listTable, someFiles } from "./changes.js";
import { ask } from "./dialogs.js";
import { bulletList, button, download, make, paragraph } from "./dom.js";
import { hasUnsavedChanges, PROJECT_FILE } from "./draft.js";
import { showNotice } from "./notice.js";
import { restoreFiles } from "./saving.js";
import { saveAll } from "./session.js";

/**
 * @typedef {object} KeptFile
 * @property {string} file
 * @property {boolean} isAsNow Whether the project, with any unsaved edits, has the same bytes.
 * @property {boolean} isDamaged
 * @property {string | null} whyNotRestorable Why the workbench does not write it; null if it does.
 */

/**
 * @typedef {object} KeptFiles
 * @property {string} id The entry.
 * @property {string} time Its time as the page writes it.
 * @property {string[]} overrides What its run was given with --set.
 * @property {KeptFile[]} files
 */

/**
 * @param {KeptFile} kept
 * @returns {string | null} Why it cannot be put back; null if it can.
 */
function obstacleOf({ isDamaged, whyNotRestorable }) {
  return isDamaged ? "its copy in the history is missing or damaged" : whyNotRestorable;
}

/**
 * @param {KeptFiles} entry
 * @param {KeptFile[]} wanted
 * @returns {Child[]} What a restore will do, and what it will not.
 */
function explanationOf({ time, overrides }, wanted) {
  const possible = wanted.filter((kept) => !obstacleOf(kept)).map((kept) => kept.file);
  const omissions = wanted.filter(obstacleOf).map((kept) => `${kept.file} is not restored: ${obstacleOf(kept)}.`);
  if (overrides.length > 0 && possible.includes(PROJECT_FILE)) {
    omissions.push(`What the run was given with --set is not written into the project: ${overrides.join("; ")}.`);
  }
  const edits = hasUnsavedChanges() ? "Your unsaved edits are saved first. " : "";
  return [
    make("p", {}, `These files go back to how they were on ${time}:`),
    bulletList(possible),
    ...omissions.map((omission) => paragraph("fault mild", omission)),
    make("p", {}, `${edits}The history keeps the present files, and Undo brings them back.`),
  ];
}

/**
 * @param {KeptFiles} entry
 * @param {KeptFile[]} wanted
 */
async function restore(entry, wanted) {
  const answer = await ask("Restore from the history", explanationOf(entry, wanted), ["Restore"]);
  if (!answer || !(await saveAll())) {
    return;
  }
  const files = wanted.filter((kept) => !obstacleOf(kept)).map((kept) => kept.file);
  await restoreFiles(entry.id, files);
  showNotice("news", `Restored ${someFiles(files)} from ${entry.time}. Undo goes back.`);
}

/**
 * A button that puts back those of some files that differ from the present ones.
 * @param {string} label
 * @param {KeptFiles} entry
 * @param {KeptFile[]} files
 * @param {Properties} [properties]
 * @returns {HTMLElement | null} Null if it would have nothing to do.
 */
export function restoreButton(label, entry, files, properties = {}) {
  const differing = files.filter((kept) => !kept.isAsNow);
  const canRestore = differing.some((kept) => !obstacleOf(kept));
  return canRestore ? button(label, () => restore(entry, differing), properties) : null;
}

/**
 * @param {KeptFiles} entry
 * @param {KeptFile} kept
 * @returns {Content[]}
 */
function rowOf(entry, kept) {
  const { file, isAsNow, isDamaged } = kept;
  const obstacle = obstacleOf(kept);
  let state = isAsNow ? "The same as now" : "Differs from now";
  if (obstacle && (isDamaged || !isAsNow)) {
    state = `Cannot be restored: ${obstacle}`;
  }
  const save = async () => {
    download(file.slice(file.lastIndexOf("/") + 1), await apiFile("kept-file", { id: entry.id, file }));
  };
  const actions = [
    !isDamaged && button("Download", save, { className: "quiet", "aria-label": `Download ${file}` }),
    restoreButton("Restore…", entry, [kept], { className: "quiet", "aria-label": `Restore ${file}` }),
  ];
  return [file, state, actions];
}

/**
 * @param {KeptFiles} entry
 * @returns {HTMLElement} Its files, with those that differ from the present ones first.
 */
export function keptFilesTable(entry) {
  const differingFirst = [...entry.files].sort((first, second) => Number(first.isAsNow) - Number(second.isAsNow));
  const rows = differingFirst.map((kept) => rowOf(entry, kept));
  return listTable("Files that are kept", ["File", "State", "Actions"], rows);
}
