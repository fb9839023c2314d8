// The pages that edit the project: its settings, its entries, and the text of forage.toml.
import { foodWebPreview } from "./charts.js";
import { coverageChart } from "./coverage.js";
import { button, heading, make, paragraph } from "./dom.js";
import { isSet, namesAt, project, PROJECT_FILE, resultStateOf, typeIntoText, valueAt } from "./draft.js";
import { copyEntry, ENTRY_KINDS, removeEntry } from "./entries.js";
import { field, fieldsOf } from "./fields.js";
import { entryKeyOf } from "./keys.js";
import { ageStructuredModels, outlineOf } from "./models.js";
import { displayNameOf } from "./names.js";
import { renameSpecies } from "./rename.js";
import { addressOf } from "./routes.js";
import { downloadDraft, runAnalyses } from "./session.js";
import { tabBar, tabsAmong } from "./tabs.js";

/**
 * @param {string} kind
 * @param {string} name
 * @returns {HTMLElement[]}
 */
function entryButtons(kind, name) {
  return [button("Copy…", () => copyEntry(kind, name)), button("Remove…", () => removeEntry(kind, name))];
}

/**
 * A form in which each table among the keys gets a tab.
 * @param {Key} key
 * @param {string[]} path
 * @param {string | undefined} wantedKey The key that is to be shown.
 * @param {() => Child} overview Makes what the first tab ends with.
 * @returns {Child[]}
 */
function tabbedForm(key, path, wantedKey, overview) {
  const tabs = tabsAmong(key.children ?? [], path);
  const shownTab = tabs.find((tab) => tab.name === wantedKey);
  const bar = tabs.length > 0 ? tabBar(path, tabs, shownTab) : null;
  if (shownTab) {
    return [bar, field(shownTab, [...path, shownTab.name])];
  }
  const fields = fieldsOf(key, path, { only: (child) => !tabs.includes(child) });
  return [bar, make("div", {}, fields, overview())];
}

/** @returns {Child} */
function projectOverview() {
  if (namesAt(["species"]).length > 0) {
    return make("div", {}, coverageChart([]), foodWebPreview());
  }
  if (namesAt(["biomass_stocks"]).length > 0) {
    return coverageChart([]);
  }
  return paragraph("prose", "Begin by adding a stock on the left, or import one.");
}

/**
 * The project's own settings, without its entries and its format.
 * @param {string | undefined} wantedKey
 * @returns {Child[]}
 */
function projectPage(wantedKey) {
  const title = valueAt(["title"]) ?? project.name;
  const settings = project.schema.children?.filter((key) => !(key.name in ENTRY_KINDS) && key.name !== "format");
  const form = tabbedForm({ ...project.schema, children: settings }, [], wantedKey, projectOverview);
  return [heading(make("h1", {}, title)), ...form];
}

/**
 * An analysis shows the keys of its model and of the models that it builds on.
 * @param {string} name
 * @returns {Child[]}
 */
function analysisPage(name) {
  const path = ["analyses", name];
  const { model, baseModel, projection, inherited } = outlineOf(name);

  // One that extends no historical model is run on a model with ages.
  const choices = [model ?? "", baseModel ?? ageStructuredModels()[0], projection ?? ""];
  const fields = fieldsOf(entryKeyOf("analyses"), path, { choices, inherited });

  const runButton = button("Run", () => runAnalyses([name]), { id: "run-this", className: "primary" });
  const hasResults = resultStateOf(name) !== "not run";
  const resultsLink = hasResults ? make("a", { href: addressOf(["results", name]) }, "Results") : null;
  return [
    heading(make("h1", {}, name), runButton, resultsLink, entryButtons("analyses", name)),
    make("div", { "data-path": JSON.stringify(path) }, make("div", { className: "faults" }), fields),
  ];
}

/**
 * The page that holds a key.
 * @param {string[]} path
 * @returns {Child[]}
 */
export function editorPage(path) {
  const [topKey, name, wantedKey] = path;
  const isEntry = topKey in ENTRY_KINDS && isSet([topKey, name]);
  if (!isEntry) {
    return projectPage(topKey);
  }
  if (topKey === "analyses") {
    return analysisPage(name);
  }
  const form = tabbedForm(entryKeyOf(topKey), [topKey, name], wantedKey, () => coverageChart([topKey, name]));
  const displayName = displayNameOf(name, topKey);
  const title = make("h1", {}, displayName, displayName !== name && make("small", {}, ` ${name}`));
  const renameButton = button("Rename…", () => renameSpecies(topKey, name), { id: "rename" });
  const checklistLink = make("a", { href: addressOf(["web", "needs"]) }, "Checklist");
  return [heading(title, checklistLink, renameButton, entryButtons(topKey, name)), ...form];
}

/** @returns {Child[]} */
export function textPage() {
  const area = make("textarea", {
    id: "toml",
    className: "source",
    value: project.current.toml,
    spellcheck: false,
    "aria-label": PROJECT_FILE,
  });
  area.oninput = () => typeIntoText(area.value);
  const help = paragraph("help", "The same settings as text.");
  return [heading(make("h1", {}, PROJECT_FILE), help, button("Download my edits", downloadDraft)), area];
}
