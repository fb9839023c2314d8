// The matrix of predators against prey.
import { fill, make, paragraph } from "./dom.js";
import { editAsPlanned } from "./draft.js";
import { ENTRY_KINDS } from "./entries.js";
import { askAboutLink, askAboutStatisticalLink } from "./linking.js";
import { displayNameOf } from "./names.js";
import { addressOf } from "./routes.js";

const INTRODUCTION =
  "Begin with a stock, which has catch at age and may both eat and be eaten. " +
  "A biomass predator needs only its biomass, and other prey are the rest of a predator's food. " +
  "The predators of a biomass stock, which has no ages, are set on its own page.";

const HELP = "Tick where the predator of a row eats the prey of a column. Unticking keeps its numbers and tables.";

const STATISTICAL_HELP =
  "These two models share their links, and count all but the stocks as other food. " +
  "The checklist asks for the size preference of a new link. Unticking removes that, and Undo brings it back.";

/** @typedef {"eats" | "eatsInStatistical"} Links Those of the MSVPA, or of the fitted models. */

/** With more prey than this, their names are written upwards, so that the matrix fits the page. */
const MOST_LEVEL_NAMES = 7;

/**
 * The web as it was last shown. The boxes may be older, if nothing that they show has changed.
 * @type {FoodWeb}
 */
let latest;

/**
 * Makes or breaks a link in one step that can be undone.
 * @param {Links} links
 * @param {string} predatorName
 * @param {WebPrey} prey
 * @param {HTMLInputElement} box
 */
async function toggle(links, predatorName, prey, box) {
  const current = () => /** @type {WebPredator} */ (latest.predators.find(({ name }) => name === predatorName));
  const eats = box.checked;
  const isStatistical = links === "eatsInStatistical";
  const askAbout = () =>
    isStatistical ? askAboutStatisticalLink(current(), prey) : askAboutLink(latest, current(), prey);
  const answers = eats ? await askAbout() : {};
  if (!answers) {
    box.checked = false;
    return;
  }

  // The page is built again before the server has described the new web.
  const predator = current();
  const others = predator[links].filter((name) => name !== prey.name);
  predator[links] = eats ? [...others, prey.name] : others;
  const request = { predator: predator.name, prey: prey.name, eats, isStatistical, ...answers };
  await editAsPlanned("plan-link", request, { rebuildsForms: true });
}

/**
 * @param {Links} links
 * @param {WebPredator} predator
 * @param {WebPrey} prey
 * @returns {HTMLElement}
 */
function cell(links, predator, prey) {
  const isStatistical = links === "eatsInStatistical";
  const where = isStatistical ? " in the statistical and state-space models" : "";
  const box = make("input", {
    type: "checkbox",
    id: `${links}:${predator.name}:${prey.name}`,
    checked: predator[links].includes(prey.name),
    disabled: predator.hasStomachs && !isStatistical,
    "aria-label": `${displayNameOf(predator.name)} eats ${displayNameOf(prey.name)}${where}`,
  });
  box.onchange = () => toggle(links, predator.name, prey, box);
  return make("td", {}, make("label", {}, box));
}

/**
 * @param {{name: string, kind: string}} member
 * @param {"row" | "col"} scope
 * @returns {HTMLElement}
 */
function nameCell({ name, kind }, scope) {
  const link = make("a", { href: addressOf(["edit", kind, name]) }, displayNameOf(name, kind));
  return make("th", { scope }, make("div", {}, link, make("small", {}, ENTRY_KINDS[kind].noun)));
}

/**
 * @param {Links} links
 * @param {WebPredator[]} predators
 * @param {WebPrey[]} allPrey
 * @param {string} label
 * @returns {HTMLElement}
 */
function matrix(links, predators, allPrey, label) {
  const corner = make("th", { scope: "col" }, "Predator ↓ eats prey →");
  const preyNames = allPrey.map((prey) => nameCell(prey, "col"));
  const rows = predators.map((predator) => {
    const cells = allPrey.map((prey) => cell(links, predator, prey));
    return make("tr", {}, nameCell(predator, "row"), cells);
  });
  const table = make("table", {}, make("thead", {}, make("tr", {}, corner, preyNames)), make("tbody", {}, rows));
  table.classList.toggle("upright", allPrey.length > MOST_LEVEL_NAMES);
  return make("div", { className: "web-table", role: "group", "aria-label": label }, table);
}

/**
 * @param {FoodWeb} web
 * @returns {Child[]} Nothing unless the project uses one of those models.
 */
function statisticalMatrix(web) {
  const stocks = web.prey.filter((prey) => prey.kind === "species");
  if (!web.hasStatistical || stocks.length === 0) {
    return [];
  }
  return [
    make("h2", {}, "In the statistical and state-space models"),
    paragraph("help", STATISTICAL_HELP),
    matrix("eatsInStatistical", web.predators, stocks, "Predators and prey in the statistical and state-space models"),
  ];
}

/**
 * @param {FoodWeb} web
 * @returns {Child[]}
 */
function contents(web) {
  if (web.predators.length === 0 || web.prey.length === 0) {
    return [paragraph("prose", INTRODUCTION)];
  }
  const locked = web.predators.filter((predator) => predator.hasStomachs).map(({ name }) => displayNameOf(name));
  return [
    web.hasStatistical && make("h2", {}, "In the MSVPA"),
    paragraph("help", HELP),
    matrix("eats", web.predators, web.prey, "Predators and prey"),
    locked.length > 0 && paragraph("help", `The prey of ${locked.join(", ")} are those found in the stomachs.`),
    ...statisticalMatrix(web),
  ];
}

/** @returns {{element: HTMLElement, show: (web: FoodWeb) => void}} */
export function matrixSection() {
  const element = make("div", { className: "matrix" });
  let shown = "";

  /** @param {FoodWeb} web */
  function show(web) {
    latest = web;

    // It is left alone unless it has changed, so that no box is replaced under a click.
    const predators = web.predators.map((predator) => ({ ...predator, grids: [] }));
    const state = JSON.stringify([predators, web.prey, web.hasStatistical]);
    if (state !== shown) {
      shown = state;
      fill(element, contents(web));
    }
  }
  return { element, show };
}
