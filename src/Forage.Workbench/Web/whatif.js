// Sliders that rerun the model and its forecast, against the run as it stands.
import { api } from "./api.js";
import { drawChart } from "./charts.js";
import { askName } from "./dialogs.js";
import { button, captioned, fill, heading, make, paragraph, select } from "./dom.js";
import { currentDraft, namesAt } from "./draft.js";
import { createEntry } from "./entries.js";
import { latestOnly } from "./events.js";
import { ageStructuredModels, outlineOf } from "./models.js";

/**
 * One input that a slider multiplies.
 * @typedef {{id: string, group: string, name: string}} Lever
 */

/** @typedef {{sliders: HTMLElement, chart: HTMLElement, notes: HTMLElement}} Panes */

/** @type {Choice[]} */
const QUANTITIES = [
  ["biomass", "Biomass"],
  ["ssb", "SSB"],
  ["recruit_m2", "Recruit M2"],
  ["yield", "Yield"],
  ["recruits", "Recruits"],
  ["mean_f", "Mean F"],
];
const YEARS_AHEAD = ["5", "10", "20"];
const FACTOR_RANGE = { min: 0, max: 3, step: 0.05 };

/** What is chosen on the page. It is kept while the user looks at others. */
const settings = {
  analysis: "",
  years: 5,
  /** Those of the left and the right column of charts. */
  quantities: ["biomass", "recruit_m2"],
  /**
   * By the id of their lever. One that was never moved has none.
   * @type {Record<string, number>}
   */
  factors: {},
};

/**
 * @param {number} factor
 * @returns {string}
 */
function factorText(factor) {
  return `× ${factor.toFixed(2)}`;
}

/**
 * @param {Lever} lever
 * @param {() => unknown} onMove
 * @returns {HTMLElement}
 */
function slider(lever, onMove) {
  const factor = settings.factors[lever.id] ?? 1;
  const label = make("label", { htmlFor: lever.id, title: lever.name }, lever.name);
  const output = make("output", {}, factorText(factor));
  const input = make("input", {
    type: "range",
    id: lever.id,
    ...FACTOR_RANGE,
    value: factor,
    "aria-label": `${lever.group} of ${lever.name}`,
  });
  input.oninput = () => {
    settings.factors[lever.id] = input.valueAsNumber;
    output.textContent = factorText(input.valueAsNumber);
    onMove();
  };
  return make("div", { className: "slider" }, label, input, output);
}

/**
 * @param {Lever[]} levers
 * @param {() => unknown} onMove
 * @returns {HTMLElement[]}
 */
function sliderGroups(levers, onMove) {
  const groups = [...new Set(levers.map((lever) => lever.group))];
  return groups.map((group) => {
    const sliders = levers.filter((lever) => lever.group === group).map((lever) => slider(lever, onMove));
    return make("fieldset", {}, make("legend", {}, group), sliders);
  });
}

/**
 * Runs at the sliders' factors. A run that fails has no points, and a note that says why.
 * @param {object} request
 * @returns {Promise<{points: object[], notes: string[]}>}
 */
async function runAtFactors(request) {
  try {
    const reply = await api("what-if", { ...request, factors: settings.factors });
    return { points: reply.spec.data.values, notes: reply.notes };
  } catch (error) {
    return { points: [], notes: [/** @type {Error} */ (error).message] };
  }
}

/**
 * Draws the base run, and then only swaps the chart's data as the sliders move.
 * @param {Panes} panes
 */
async function loadBaseRun(panes) {
  const request = {
    draft: currentDraft(),
    analysis: settings.analysis,
    years: settings.years,
    quantities: [...settings.quantities],
  };
  const base = await api("what-if", request);

  // Vega marks the points that it is given, so it gets fresh copies each time.
  const basePoints = () => structuredClone(base.spec.data.values);
  const spec = { ...base.spec, data: { name: "points" }, datasets: { points: basePoints() } };
  const view = await drawChart(panes.chart, spec);
  const rerun = latestOnly(async () => {
    const changed = await runAtFactors({ ...request, uneaten: base.uneaten });
    await view.data("points", [...basePoints(), ...changed.points]).runAsync();
    const notes = changed.notes.map((note) => paragraph("fault mild", note));
    fill(panes.notes, notes);
    panes.chart.dispatchEvent(new Event("redrawn", { bubbles: true }));
  });
  fill(panes.sliders, sliderGroups(base.levers, rerun));
  await rerun();
}

/** @param {Panes} panes */
async function loadOrExplain(panes) {
  try {
    await loadBaseRun(panes);
  } catch (error) {
    const reason = /** @type {Error} */ (error).message;
    fill(panes.chart);
    fill(panes.notes, paragraph("fault", `This needs an analysis that runs.\n${reason}`));
  }
}

async function saveAsAnalysis() {
  const name = await askName("Save as an analysis", namesAt(["analyses"]), { suggestion: "what-if" });
  if (name) {
    const { analysis } = await api("what-if", { ...settings, draft: currentDraft() });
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
  const baseRun = select(baseRuns, settings.analysis, (analysis) => {
    settings.analysis = analysis;
    return reload();
  });
  const yearsAhead = select(YEARS_AHEAD, String(settings.years), (years) => {
    settings.years = Number(years);
    return reload();
  });
  const quantities = ["Left", "Right"].map((side, column) => {
    const control = select(QUANTITIES, settings.quantities[column], (quantity) => {
      settings.quantities[column] = quantity;
      return reload();
    });
    return captioned(side, control);
  });
  const reset = button("Reset", () => {
    settings.factors = {};
    return reload();
  });
  const save = button("Save as analysis…", saveAsAnalysis);
  return [captioned("Base run", baseRun), captioned("Years ahead", yearsAhead), ...quantities, reset, save];
}

/** @returns {Child[]} */
export function whatIfPage() {
  const title = make("h1", {}, "What if");
  const modelsWithAges = ageStructuredModels();
  const baseRuns = namesAt(["analyses"]).filter((name) => modelsWithAges.includes(outlineOf(name).model ?? ""));
  if (baseRuns.length === 0) {
    const reason =
      "The sliders need an analysis of stocks with ages: an MSVPA, a VPA or the statistical model. " +
      "This project has none.";
    return [title, paragraph("prose", reason)];
  }
  if (!baseRuns.includes(settings.analysis)) {
    settings.analysis = baseRuns[0];
  }

  const panes = {
    sliders: make("div", { className: "sliders" }),
    chart: make("div", { className: "chart", id: "what-if" }),
    notes: make("div", { role: "status" }),
  };
  const reload = latestOnly(() => loadOrExplain(panes));
  reload();
  const help = paragraph(
    "help",
    "Right of the grey line is the forecast, with median recruitment. " +
      "Future F acts only there; the other sliders change the history too.",
  );
  const results = make("div", {}, panes.notes, panes.chart, help);
  const body = make("div", { className: "what-if" }, panes.sliders, results);
  return [heading(title, pageControls(baseRuns, reload)), body];
}
