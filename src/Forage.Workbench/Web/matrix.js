// The matrix of predators against prey.
import { fill, make, paragraph } from "./dom.js";
import { editAsPlanned } from "./draft.js";
import { ENTRY_KINDS } from "./entries.js";
import { askAboutLink } from "./linking.js";
import { displayNameOf } from "./names.js";
import { addressOf } from "./routes.js";

const INTRODUCTION =
  "Begin with a stock, which has catch at age and may both eat and be eaten. " +
  "A biomass predator needs only its biomass, and an other prey is the rest of a predator's food. " +
  "The predators of a biomass stock, which has no ages, are set on its own page.";

const HELP = "Tick where the predator of a row eats the prey of a column. Unticking keeps its numbers and tables.";

/** With more prey than this, their names are written upwards, so that the matrix fits the page. */
const MOST_LEVEL_NAMES = 7;

/**
 * The web as it was last shown. The boxes may be older, if nothing that they show has changed.
 * @type {FoodWeb}
 */
let latest;

/**
 * Makes or breaks a link in one step that can be undone.
 * @param {string} predatorName
 * @param {WebPrey} prey
 * @param {HTMLInputElement} box
 */
async function toggle(predatorName, prey, box) {
  const current = () => /** @type {WebPredator} */ (latest.predators.find(({ name }) => name === predatorName));
  const eats = box.checked;
  const answers = eats ? await askAboutLink(latest, current(), prey) : {};
  if (!answers) {
    box.checked = false;
    return;
  }

  // The page is built again before the server has described the new web.
  const predator = current();
  const others = predator.eats.filter((name) => name !== prey.name);
  predator.eats = eats ? [...others, prey.name] : others;
  const request = { predator: predator.name, prey: prey.name, eats, ...answers };
  await editAsPlanned("plan-link", request, { rebuildsForms: true });
}

/**
 * @param {WebPredator} predator
 * @param {WebPrey} prey
 * @returns {HTMLElement}
 */
function cell(predator, prey) {
  const box = make("input", {
    type: "checkbox",
    id: `eats:${predator.name}:${prey.name}`,
    checked: predator.eats.includes(prey.name),
    disabled: predator.hasStomachs,
    "aria-label": `${displayNameOf(predator.name)} eats ${displayNameOf(prey.name)}`,
  });
  box.onchange = () => toggle(predator.name, prey, box);
  const mark =
    predator.eatsInStatistical.includes(prey.name) && make("sup", { title: "In the statistical model" }, "S");
  return make("td", {}, make("label", {}, box, mark));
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
 * @param {FoodWeb} web
 * @param {WebPredator} predator
 * @returns {HTMLElement}
 */
function row(web, predator) {
  const cells = web.prey.map((prey) => cell(predator, prey));
  return make("tr", {}, nameCell(predator, "row"), cells);
}

/**
 * @param {FoodWeb} web
 * @returns {Child[]} What the marks and the locked rows mean.
 */
function footnotes({ predators }) {
  const hasMarks = predators.some((predator) => predator.eatsInStatistical.length > 0);
  const locked = predators.filter((predator) => predator.hasStomachs).map(({ name }) => displayNameOf(name));
  return [
    hasMarks && paragraph("help", "S marks the links of the statistical model, which are set on the predator's page."),
    locked.length > 0 && paragraph("help", `The prey of ${locked.join(", ")} are those found in the stomachs.`),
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
  const corner = make("th", { scope: "col" }, "Predator ↓ eats prey →");
  const preyNames = web.prey.map((prey) => nameCell(prey, "col"));
  const rows = web.predators.map((predator) => row(web, predator));
  const table = make("table", {}, make("thead", {}, make("tr", {}, corner, preyNames)), make("tbody", {}, rows));
  const frame = make("div", { className: "web-table", role: "group", "aria-label": "Predators and prey" }, table);
  table.classList.toggle("upright", web.prey.length > MOST_LEVEL_NAMES);
  return [paragraph("help", HELP), frame, ...footnotes(web)];
}

/** @returns {{element: HTMLElement, show: (web: FoodWeb) => void}} */
export function matrixSection() {
  const element = make("div", { className: "matrix" });
  let shown = "";

  /** @param {FoodWeb} web */
  function show(web) {
    latest = web;

    // It is left alone unless it has changed, so that no box is replaced under a click.
    const state = JSON.stringify([web.predators.map((predator) => ({ ...predator, grids: [] })), web.prey]);
    if (state !== shown) {
      shown = state;
      fill(element, contents(web));
    }
  }
  return { element, show };
}
