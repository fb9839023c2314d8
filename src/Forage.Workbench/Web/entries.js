// Adds, copies and removes the project's entries: its stocks, predators, prey and analyses.
import { api } from "./api.js";
import { ask, askName } from "./dialogs.js";
import { bulletList, captioned, make, paragraph, select } from "./dom.js";
import { currentDraft, edit, editAsPlanned, namesAt, project, settled, valueAt } from "./draft.js";
import { labelOfSetting } from "./keys.js";
import { ageStructuredModels, suggestedModel } from "./models.js";
import { goTo } from "./routes.js";

/**
 * The kinds of entry, by their key at the top of forage.toml. Each entry has a page of its own.
 * @type {Record<string, {title: string, noun: string}>}
 */
export const ENTRY_KINDS = {
  species: { title: "Stocks", noun: "stock" },
  biomass_predators: { title: "Biomass predators", noun: "biomass predator" },
  other_prey: { title: "Other prey", noun: "other prey" },
  biomass_stocks: { title: "Biomass stocks", noun: "biomass stock" },
  analyses: { title: "Analyses", noun: "analysis" },
};

/** These meet in diets, so no two of them may share a name. */
const FOOD_WEB_KINDS = ["species", "biomass_predators", "other_prey"];

/**
 * Writes a new entry and goes to its page.
 * @param {string} kind
 * @param {string} name
 * @param {KeyTable} keys
 */
export async function createEntry(kind, name, keys) {
  await edit([{ path: [kind, name], section: true, value: keys }]);
  goTo(["edit", kind, name]);
}

async function addAnalysis() {
  const analyses = namesAt(["analyses"]);
  /** @type {Choice[]} */
  const models = project.models.map(({ name, title }) => [name, title]);
  const parent = select([["", "none"], ...analyses], analyses[0] ?? "");
  let isParentChosen = false;
  parent.addEventListener("change", () => (isParentChosen = true));

  /**
   * An assessment stands alone, unless the user says otherwise: it would inherit the keys of another model.
   * @param {string} name
   */
  function suggestParent(name) {
    if (!isParentChosen) {
      parent.value = ageStructuredModels().includes(name) ? "" : (analyses[0] ?? "");
    }
  }
  const model = select(models, suggestedModel(), suggestParent);
  const below = [captioned("Model", model), captioned("Builds on", parent)];
  const name = await askName("Add analysis", analyses, { below });
  if (name) {
    await createEntry("analyses", name, { model: model.value, extends: parent.value || null });
  }
}

/**
 * A biomass stock that both eats and is eaten is a biomass predator and an other prey of its own name.
 * @param {string} kind
 * @returns {string[]} The names that a new entry may not have.
 */
function takenNames(kind) {
  if (!FOOD_WEB_KINDS.includes(kind)) {
    return namesAt([kind]);
  }
  const shared = kind === "species" ? [] : namesAt(["biomass_stocks"]);
  const rivals = FOOD_WEB_KINDS.flatMap((rivalKind) => namesAt([rivalKind])).filter((name) => !shared.includes(name));
  return [...rivals, ...namesAt([kind]), ...namesAt(["species"])];
}

/**
 * @param {string} kind
 * @param {{stays?: boolean}} [options] Whether to stay on this page, rather than go to that of the new entry.
 */
export async function addEntry(kind, { stays = false } = {}) {
  if (kind === "analyses") {
    await addAnalysis();
    return;
  }
  const name = await askName(`Add ${ENTRY_KINDS[kind].noun}`, takenNames(kind));
  if (!name) {
    return;
  }

  // The server gives a stock its starting settings.
  if (kind === "species") {
    await editAsPlanned("plan-stock", { name }, { rebuildsForms: true });
  } else {
    await edit([{ path: [kind, name], section: true, value: {} }]);
  }
  if (!stays) {
    goTo(["edit", kind, name]);
  }
}

/**
 * @param {string} kind
 * @param {string} name
 */
export async function copyEntry(kind, name) {
  const sharingNote = "The copy reads the same table files, until you choose “Use a copy” in a table.";
  const below = kind === "analyses" ? [] : [paragraph("help", sharingNote)];
  const copyName = await askName(`Copy ${name}`, namesAt([kind]), { below, suggestion: `${name}-copy` });
  if (copyName) {
    await settled();
    await createEntry(kind, copyName, valueAt([kind, name]));
  }
}

/**
 * @param {string} kind
 * @param {string} name
 */
export async function removeEntry(kind, name) {
  await settled();
  /** @type {RemovalPlan} */
  const plan = await api("plan-removal", { draft: currentDraft(), kind, name }).catch(() => bareRemoval(kind, name));
  const body = [
    plan.mentions.length > 0 && make("p", {}, "It is also taken out of these settings:"),
    plan.mentions.length > 0 && bulletList([...new Set(plan.mentions.map(labelOfSetting))]),
    plan.files.length > 0 && make("p", {}, `You will have to take it out of ${plan.files.join(", ")} yourself.`),
    make("p", {}, "Its table files and results stay in the folder."),
  ];
  const answer = await ask(`Remove ${name}?`, body, ["Remove"]);
  if (answer) {
    await edit(plan.edits);
    goTo([]);
  }
}

/**
 * An entry can be removed even from a project that the server cannot read.
 * @param {string} kind
 * @param {string} name
 * @returns {RemovalPlan}
 */
function bareRemoval(kind, name) {
  return { edits: [{ path: [kind, name] }], mentions: [], files: [] };
}
