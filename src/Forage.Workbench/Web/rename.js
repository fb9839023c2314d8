// Renames a species in forage.toml and in its tables, as one step that can be undone.
import { api } from "./api.js";
import { ask } from "./dialogs.js";
import { bulletList, captioned, make, paragraph } from "./dom.js";
import { currentDraft, edit, settled } from "./draft.js";
import { announce } from "./events.js";
import { goTo } from "./routes.js";

/**
 * @typedef {object} RenamingPlan
 * @property {string | null} refusal Why it cannot be done; null if it can.
 * @property {Record<string, DraftTable>} tables The tables that change.
 * @property {string[]} unchanged The files that cannot be changed, each with the reason.
 */

const SCOPE =
  "The name changes in every setting, and in every CSV table that holds it. Files keep their names, and results " +
  "keep the old name until they are run again. To change only what charts and reports say, give a display name.";

const REMEDY = "“Copy to CSV to edit” in a workbook's table makes a copy that can be changed.";

/**
 * @param {RenamingPlan} plan
 * @returns {Child[]}
 */
function unchangedFiles({ unchanged }) {
  return unchanged.length > 0 ? [make("p", {}, "These files cannot be changed:"), bulletList(unchanged)] : [];
}

/**
 * @param {string} name
 * @param {string} suggestion
 * @param {RenamingPlan | null} refused The plan that the last try gave.
 * @returns {Promise<string>} Empty if it was cancelled.
 */
async function askNewName(name, suggestion, refused) {
  const input = make("input", { id: "new-name", required: true, autocomplete: "off", value: suggestion });
  input.onfocus = () => input.select();
  const body = [captioned("Name", input), paragraph("help", SCOPE)];
  if (refused) {
    const fault = make("p", { className: "fault", role: "alert" }, `Nothing was changed. ${refused.refusal}`);
    const remedy = refused.unchanged.length > 0 && paragraph("help", REMEDY);
    body.push(make("div", {}, fault, unchangedFiles(refused), remedy));
  }
  const answer = await ask(`Rename ${name}`, body, ["Rename"]);
  return answer ? input.value.trim() : "";
}

/**
 * @param {RenamingPlan} plan
 * @returns {Promise<boolean>} Whether to go on, although some files keep the old name.
 */
async function confirmUnchanged(plan) {
  if (plan.unchanged.length === 0) {
    return true;
  }
  const assurance = make("p", {}, "Every analysis would still read the same numbers.");
  return (await ask("Some files keep the old name", [...unchangedFiles(plan), assurance], ["Rename"])) !== "";
}

/**
 * @param {string} kind
 * @param {string} name
 */
export async function renameSpecies(kind, name) {
  announce("commit");
  let newName = await askNewName(name, name, null);
  while (newName !== "" && newName !== name) {
    await settled();
    /** @type {RenamingPlan} */
    const plan = await api("rename", { draft: currentDraft(), from: name, to: newName });
    if (plan.refusal === null) {
      if (await confirmUnchanged(plan)) {
        await edit([{ path: [kind, name], kind: "rename", typed: newName }], plan.tables);
        goTo(["edit", kind, newName]);
      }
      return;
    }
    newName = await askNewName(name, newName, plan);
  }
}
