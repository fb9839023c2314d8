// Sliders that rerun the model and its forecast, against the run as it stands.
import { api } from "./api.js";
import { askName } from "./dialogs.js";
import { button, captioned, fill, heading, make, paragraph, select } from "./dom.js";
import { currentDraft, namesAt, valueAt } from "./draft.js";
import { createEntry } from "./entries.js";
import { latestOnly } from "./events.js";
import { changingFigure } from "./figures.js";
import { ageStructuredModels, outlineOf } from "./models.js";
import { correctAddress, currentChoices, recordAddress } from "./routes.js";
import { addressOfSettings, choicesOf, QUANTITIES, settingsByAddress, YEARS_AHEAD } from "./whatifaddress.js";
import { compare, comparisonData, yearTable } from "./whatifnumbers.js";
import { changesText, sliderGroups } from "./whatifsliders.js";

/**
 * @typedef {object} Run
 * @property {object[]} points Those of its chart.
 * @property {import("./whatifnumbers.js").RunFigure[]} figures
 * @property {string[]} notes Why it failed, or what saturated.
 */

/** @typedef {Record<"sliders" | "status" | "notes" | "numbers" | "chart" | "results", HTMLElement>} Panes */

const CAPTION = "Right of the grey line is the forecast, with median recruitment.";
const COLUMN_IDS = ["what-if-left", "what-if-right"];

/**
 * What is chosen on the page. It is kept while the user looks at others.
 * @type {import("./whatifaddress.js").WhatIfSettings}
 */
let settings;

function recordSettings() {
  recordAddress(addressOfSettings(settings));
}

/**
 * Says that the numbers on the page are being replaced, for as long as a task takes.
 * @param {Panes} panes
 * @param {() => Promise<unknown>} task
 */
async function whileWorking(panes, task) {
  panes.results.setAttribute("aria-busy", "true");
  fill(panes.status, make("progress", { "aria-label": "Running" }), " Running…");
  try {
    await task();
  } finally {
    panes.results.removeAttribute("aria-busy");
    fill(panes.status);
  }
}

/**
 * A run that fails has no numbers, and a note that says why.
 * @param {object} request
 * @returns {Promise<Run>}
 */
async function runChanged(request) {
  try {
    const reply = await api("what-if", request);
    return { points: reply.spec.data.values, figures: reply.figures, notes: reply.notes };
  } catch (error) {
    return { points: [], figures: [], notes: [/** @type {Error} */ (error).message] };
  }
}

/**
 * @param {string[]} ofBase
 * @param {string[]} ofChanged
 * @returns {string[]} Those of the changed run, and any that only the base run has.
 */
function notesOf(ofBase, ofChanged) {
  const ofBaseAlone = ofBase.filter((note) => !ofChanged.includes(note));
  return [...ofChanged, ...ofBaseAlone.map((note) => `In the base run: ${note}`)];
}

/**
 * Shows the numbers of the chosen year, or of the last.
 * @param {Panes} panes
 * @param {import("./whatifnumbers.js").Comparison[]} comparisons
 */
function showYear(panes, comparisons) {
  const years = [...new Set(comparisons.map((comparison) => comparison.year))].sort((a, b) => b - a);
  const year = years.find((candidate) => String(candidate) === settings.year) ?? years[0];
  /** @param {string} chosen */
  function choose(chosen) {
    settings.year = chosen;
    recordSettings();
    showYear(panes, comparisons);
  }
  const properties = { id: "what-if-year", "aria-label": "Year of the numbers" };
  const chooser = select(years.map(String), String(year), choose, properties);
  fill(panes.numbers, years.length > 0 && yearTable(comparisons, year, chooser));
}

/** @param {string} tab */
function rememberTab(tab) {
  settings.tab = tab === "Data" ? tab : "";
  correctAddress(addressOfSettings(settings));
}

/**
 * Makes the lists name what the columns show, where every stock has a stand-in for what was asked for.
 * @param {string[]} shown
 */
function showQuantities(shown) {
  for (const [column, id] of COLUMN_IDS.entries()) {
    const list = document.getElementById(id);
    if (list instanceof HTMLSelectElement && QUANTITIES.some(([name]) => name === shown[column])) {
      list.value = shown[column];
    }
  }
}

/**
 * Draws the base run, and then only swaps the data as the sliders move.
 * @param {Panes} panes
 */
async function loadBaseRun(panes) {
  const { analysis, years, quantities } = settings;
  const request = { draft: currentDraft(), analysis, years: Number(years), quantities: [...quantities] };
  fill(panes.sliders);
  const base = await api("what-if", request);
  const words = { title: "What if.", caption: CAPTION + base.standIns };
  showQuantities(base.quantities);
  const chart = changingFigure({ ...words, spec: base.spec }, { tab: settings.tab, onTab: rememberTab });
  fill(panes.chart, chart.element);

  async function showChangedRun() {
    const factors = { ...settings.factors };
    const isMoved = Object.values(factors).some((factor) => factor !== 1);
    const unchanged = { points: [], figures: base.figures, notes: base.notes };
    const asBase = { uneaten: base.uneaten, inSmallUnits: base.inSmallUnits };
    /** @type {Run} */
    const changed = isMoved ? await runChanged({ ...request, ...asBase, factors }) : unchanged;
    if (!chart.element.isConnected) {
      return;
    }
    const comparisons = compare(base.figures, changed.figures);
    const notes = notesOf(base.notes, changed.notes);
    const noteLines = notes.map((note) => paragraph("fault mild", note));
    fill(panes.notes, noteLines);
    showYear(panes, comparisons);
    await chart.swap({
      ...words,
      spec: { ...base.spec, data: { values: [...base.spec.data.values, ...changed.points] } },
      data: comparisonData(comparisons),
      about: [
        ["Base run", analysis],
        ["Changes", changesText(base.levers, factors)],
      ],
      notes: notes.join(" "),
    });
    panes.chart.dispatchEvent(new Event("redrawn", { bubbles: true }));
  }
  const rerun = latestOnly(() => whileWorking(panes, showChangedRun));
  fill(panes.sliders, sliderGroups(base.levers, settings.factors, rerun));
  await rerun();
}

/** @param {Panes} panes */
async function loadOrExplain(panes) {
  try {
    await whileWorking(panes, () => loadBaseRun(panes));
  } catch (error) {
    const reason = /** @type {Error} */ (error).message;
    fill(panes.chart);
    showYear(panes, []);
    fill(panes.notes, paragraph("fault", `This needs an analysis that runs.\n${reason}`));
  }
}

async function saveAsAnalysis() {
  const name = await askName("Save as an analysis", namesAt(["analyses"]), { suggestion: "what-if" });
  if (name) {
    const { analysis } = await api("what-if", { ...settings, years: Number(settings.years), draft: currentDraft() });
    await createEntry("analyses", name, analysis);
  }
}

/**
 * The controls above the chart. All but the last need the base run to be drawn again.
 * @param {string[]} baseRuns
 * @param {() => unknown} reload
 * @returns {HTMLElement[]}
 */
function pageControls(baseRuns, reload) {
  /** @param {Partial<import("./whatifaddress.js").WhatIfSettings>} changes */
  function change(changes) {
    Object.assign(settings, changes);
    recordSettings();
    return reload();
  }

  const baseRun = select(baseRuns, settings.analysis, (analysis) => change({ analysis }));
  const yearsAhead = select(YEARS_AHEAD, settings.years, (years) => change({ years }));
  const [left, right] = settings.quantities;
  const leftColumn = select(QUANTITIES, left, (name) => change({ quantities: [name, settings.quantities[1]] }));
  const rightColumn = select(QUANTITIES, right, (name) => change({ quantities: [settings.quantities[0], name] }));
  [leftColumn.id, rightColumn.id] = COLUMN_IDS;
  return [
    captioned("Base run", baseRun),
    captioned("Years ahead", yearsAhead),
    captioned("Left", leftColumn),
    captioned("Right", rightColumn),
    button("Reset", () => change({ factors: {} })),
    button("Save as analysis…", saveAsAnalysis),
  ];
}

/** @returns {Panes} */
function makePanes() {
  const notes = make("div", { role: "status" });
  const numbersProperties = { className: "scroll", tabIndex: 0, role: "group", "aria-label": "Numbers of one year" };
  const numbers = make("div", { id: "what-if-numbers", ...numbersProperties });
  const chart = make("div", { id: "what-if" });
  const results = make("div", { tabIndex: 0, role: "group", "aria-label": "Results" }, notes, numbers, chart);
  const sliders = make("div", { className: "sliders", onchange: recordSettings });
  const status = make("span", { id: "what-if-status", role: "status" });
  return { sliders, status, notes, numbers, chart, results };
}

/** @returns {Child[]} */
export function whatIfPage() {
  const title = make("h1", {}, "What if");
  const modelsWithAges = ageStructuredModels();
  const baseRuns = namesAt(["analyses"]).filter((name) => modelsWithAges.includes(outlineOf(name).model ?? ""));
  if (baseRuns.length === 0) {
    const reason =
      "The sliders need an analysis of stocks with ages: an MSVPA, a VPA, or a statistical or state-space fit. " +
      "This project has none.";
    return [title, paragraph("prose", reason)];
  }

  // An address that chooses nothing returns to what was last chosen.
  const returns = settings && currentChoices().size === 0;
  const defaults = [valueAt(["default"]) ?? []].flat().map(String);
  const usualFirst = [...defaults.filter((name) => baseRuns.includes(name)), ...baseRuns];
  settings = settingsByAddress(usualFirst, returns ? choicesOf(settings) : currentChoices());
  correctAddress(addressOfSettings(settings));

  const panes = makePanes();
  const reload = latestOnly(() => loadOrExplain(panes));
  reload();
  const body = make("div", { className: "what-if" }, panes.sliders, panes.results);
  return [heading(title, panes.status, pageControls(baseRuns, reload)), body];
}
