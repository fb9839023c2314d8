// Imports another program's files, as a new project or as stocks of this one.
import { api, encodeUpload } from "./api.js";
import { ask } from "./dialogs.js";
import { bulletList, captioned, make, paragraph } from "./dom.js";
import { currentDraft, edit, hasProject, namesAt, openProject, valueAt } from "./draft.js";
import { goTo } from "./routes.js";
import { isFileTaken, newTable } from "./tables.js";

/** @typedef {{tree: KeyTable, tables: Record<string, Sheet>}} Imported */

/** What an import may hold that is not added to a project that exists already. */
const KEYS_LEFT_OUT = ["years", "seasons", "biomass_predators", "other_prey"];

/** @returns {Promise<{name: string, files: object[], discards: boolean} | null>} The choice; null if cancelled. */
async function askForFiles() {
  const picker = make("input", { type: "file", multiple: true, required: true });
  const name = make("input", { placeholder: "stock" });
  const discards = make("input", { type: "checkbox" });
  const help = paragraph(
    "help",
    "Choose all of one stock's Lowestoft files with their index, or its SAM-named files with " +
      "their configuration, such as model.cfg; or an MSVPA_X2 dump or its CSV tables.",
  );
  const body = [
    help,
    captioned("Files", picker),
    captioned("Name of the stock", name),
    captioned("Add the discards to the landings", discards),
  ];
  const answer = await ask("Import", body, ["Import"]);
  if (!answer) {
    return null;
  }
  const files = await Promise.all([...(picker.files ?? [])].map(encodeUpload));
  return { name: name.value, files, discards: discards.checked };
}

/**
 * @param {Imported} imported
 * @returns {Promise<string[]>} Its stocks and files whose names the project has already.
 */
async function takenNames({ tree, tables }) {
  const stocks = namesAt(["species"]);
  const taken = Object.keys(tree.species).filter((name) => stocks.includes(name));
  for (const file of Object.keys(tables)) {
    if (await isFileTaken(file)) {
      taken.push(file);
    }
  }
  return taken;
}

/**
 * Adds an import's stocks to the draft, with their tables and assumptions.
 * @param {Imported} imported
 * @returns {Promise<string[]>} Notes on what was left out.
 */
async function addStocks(imported) {
  const taken = await takenNames(imported);
  if (taken.length > 0) {
    throw new Error(`The project already has ${taken.join(", ")}. Nothing was imported.`);
  }

  const { tree, tables } = imported;
  const stocks = Object.keys(tree.species);
  /** @type {Edit[]} */
  const edits = stocks.map((name) => ({ path: ["species", name], section: true, value: tree.species[name] }));

  // Among those of other stocks, each assumption must say whose it is.
  const added = [tree.assumptions ?? []].flat().map((sentence) => `For ${stocks.join(", ")}. ${sentence}`);
  const assumptions = [valueAt(["assumptions"]) ?? [], added].flat();
  edits.push({ path: ["assumptions"], value: assumptions });
  const newTables = Object.entries(tables).map(([file, sheet]) => [file, newTable(sheet)]);
  await edit(edits, Object.fromEntries(newTables));

  const leftOut = KEYS_LEFT_OUT.filter((key) => key in tree);
  return leftOut.map((key) => `Only the stocks were added to this project, not the import's ${key}.`);
}

/**
 * Shows that an import is under way, and keeps the page from being used until it ends.
 * @template Reply
 * @param {Promise<Reply>} work
 * @returns {Promise<Reply>}
 */
async function whileImporting(work) {
  const title = "Importing…";
  const text = make("p", { role: "status" }, "Forage is reading the files, and trying settings for a VPA of them.");
  const bar = make("progress", { "aria-label": title });
  const dialog = make("dialog", { "aria-label": title }, make("h2", {}, title), text, bar);
  dialog.oncancel = (event) => event.preventDefault();
  document.body.append(dialog);
  dialog.showModal();
  try {
    return await work;
  } finally {
    dialog.close();
    dialog.remove();
  }
}

/** @param {{stays?: boolean}} [options] Whether to stay on this page, rather than go to that of the new stock. */
export async function importFiles({ stays = false } = {}) {
  const chosen = await askForFiles();
  if (!chosen) {
    return;
  }
  const isNewProject = !hasProject();
  const reply = await whileImporting(api("import", { ...chosen, draft: isNewProject ? undefined : currentDraft() }));
  /** @type {string[]} */
  const notes = reply.notes;
  if (isNewProject) {
    await openProject();
  } else {
    const omissions = await addStocks(reply);
    notes.push(...omissions);
    if (!stays) {
      goTo(["edit", "species", Object.keys(reply.tree.species)[0]]);
    }
  }
  if (notes.length > 0) {
    await ask("Imported, with notes", bulletList(notes));
  }
}
