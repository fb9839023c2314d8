// Explores the saved results of an analysis, alone or under another's.
import { api } from "./api.js";
import { bulletList, button, captioned, fill, make, paragraph, select } from "./dom.js";
import { analysesWithResults, resultStateOf } from "./draft.js";
import { latestOnly, listenWhileShown } from "./events.js";
import { figure } from "./figures.js";
import { runAnalyses } from "./session.js";
import { counted, labelOf } from "./words.js";

/**
 * A view of the server's catalogue, or a section of the report, which has no id.
 * @typedef {{id?: number, family: string, title: string}} View
 */

/**
 * @typedef {object} Result
 * @property {boolean} converged
 * @property {string} message How the run ended.
 * @property {string[]} warnings
 * @property {string | null} raisedChecks Which checks warn or fail; null if all pass.
 * @property {boolean} checkFails
 * @property {View[]} views
 * @property {string[]} sections The titles of its report's sections.
 * @property {string | null} openingSection The section that holds what it was run for, if one does.
 */

/**
 * @typedef {object} ViewDetails
 * @property {{column: string, options: string[], value: string}[]} selectors
 * @property {boolean} hasSeasons
 * @property {string[]} lacking The analyses that have no table for the view.
 */

/** The family under which the report's sections are listed. */
const REPORT = "Report";

/** @type {Choice[]} */
const SCALES = ["linear", "log", ["relative", "relative to the mean"], ["panels", "a panel for each"]];

/** What is being looked at. It carries over from one analysis to the next. */
const shown = {
  family: "",
  view: "",
  overlay: "",
  seasonal: false,
  form: "",
  scale: "linear",
  tab: "Chart",
  /** @type {Record<string, string>} */
  choices: {},
};

let lastAnalysis = "";

/** @returns {string} The analysis that was last looked at; empty if none was. */
export function lastExplored() {
  return lastAnalysis;
}

/**
 * What a reader must know before the numbers: that they are stale, are no solution, or came with doubts or warnings.
 * @param {string} analysis
 * @param {Result} result
 * @param {() => unknown} showChecks
 * @returns {HTMLElement[]}
 */
function bannersOf(analysis, result, showChecks) {
  const banners = [];
  const stale = [...new Set([analysis, shown.overlay])].filter((name) => resultStateOf(name) === "stale");
  if (stale.length > 0) {
    const cause = `The inputs of ${stale.join(" and ")} have changed since these results were made. `;
    const rerun = button("Run again", () => runAnalyses(stale));
    banners.push(make("p", { className: "banner stale", role: "status" }, make("b", {}, "Stale. "), cause, rerun));
  }
  if (!result.converged) {
    const verdict = make("b", {}, "Did not converge: these numbers are not a solution. ");
    banners.push(make("p", { className: "banner bad" }, verdict, result.message));
  } else if (result.raisedChecks) {
    const verdict = make("b", {}, result.checkFails ? "Not fit for advice. " : "Converged, with doubts. ");
    const className = result.checkFails ? "banner bad" : "banner";
    banners.push(make("p", { className }, verdict, `${result.raisedChecks}. `, button("Read the checks", showChecks)));
  }
  if (result.warnings.length > 0) {
    const summary = make("summary", {}, counted(result.warnings.length, "warning"));
    banners.push(make("details", { className: "banner" }, summary, bulletList(result.warnings)));
  }
  return banners;
}

/**
 * Bars need a zero, which a log scale lacks, and values that are relative to their means do not add up.
 * @param {string} scale
 * @returns {string[]} The forms of chart that suit a scale.
 */
function formsOn(scale) {
  switch (scale) {
    case "log":
      return ["line"];
    case "relative":
      return ["line", "bar"];
    default:
      return ["line", "bar", "stacked"];
  }
}

/**
 * Changes what is being looked at to the nearest that a result has.
 * @param {View[]} views
 * @param {string[]} overlays The analyses that may be laid over it.
 * @returns {View}
 */
function settleOnView(views, overlays) {
  if (!views.some((view) => view.family === shown.family)) {
    shown.family = views[0].family;
  }
  const family = views.filter((view) => view.family === shown.family);
  const chosen = family.find((view) => view.title === shown.view) ?? family[0];
  shown.view = chosen.title;
  if (!overlays.includes(shown.overlay)) {
    shown.overlay = "";
  }
  if (!formsOn(shown.scale).includes(shown.form)) {
    shown.form = "";
  }
  return chosen;
}

/**
 * The lists that choose a view and how it is drawn. A section of the report is drawn in one way only.
 * @param {View[]} views
 * @param {string[]} overlays
 * @param {() => unknown} refresh
 * @returns {HTMLElement[]}
 */
function viewChoosers(views, overlays, refresh) {
  /**
   * @param {string} caption
   * @param {"family" | "view" | "overlay" | "form" | "scale"} setting
   * @param {Choice[]} choices
   */
  function chooser(caption, setting, choices) {
    const control = select(choices, shown[setting], (value) => {
      // Another view starts in its usual form.
      if (setting === "family" || setting === "view") {
        shown.form = "";
      }
      shown[setting] = value;
      return refresh();
    });
    return captioned(caption, control);
  }

  const families = [...new Set(views.map((view) => view.family))];
  const titles = views.filter((view) => view.family === shown.family).map((view) => view.title);
  const choosers = [chooser("Family", "family", families), chooser("View", "view", titles)];
  if (shown.family !== REPORT) {
    choosers.push(
      chooser("Overlay", "overlay", [["", "none"], ...overlays]),
      chooser("Form", "form", [["", "usual"], ...formsOn(shown.scale)]),
      chooser("Scale", "scale", SCALES),
    );
  }
  return choosers;
}

/**
 * The lists that choose a view's time step, stock, age and the like.
 * @param {ViewDetails} details
 * @param {() => unknown} refresh
 * @returns {HTMLElement[]}
 */
function dataChoosers(details, refresh) {
  const choosers = [];
  if (details.hasSeasons) {
    const control = select(["annual", "seasonal"], shown.seasonal ? "seasonal" : "annual", (step) => {
      shown.seasonal = step === "seasonal";
      return refresh();
    });
    choosers.push(captioned("Time step", control));
  }
  for (const { column, options, value } of details.selectors) {
    const control = select(options, value, (option) => {
      shown.choices[column] = option;
      return refresh();
    });
    choosers.push(captioned(labelOf(column), control));
  }
  return choosers;
}

/**
 * Fetches and draws a view, or a section of the report.
 * @param {string} analysis
 * @param {View} view
 * @param {() => unknown} refresh
 * @returns {Promise<{choosers: Child[], figures: Child[]}>}
 */
async function loadView(analysis, view, refresh) {
  if (view.id === undefined) {
    /** @type {Block[]} */
    const blocks = await api("section", { analysis, title: view.title });
    return { choosers: [], figures: blocks.map((block) => figure(block)) };
  }
  const analyses = shown.overlay ? [analysis, shown.overlay] : [analysis];
  /** @type {Block & ViewDetails} */
  const reply = await api("view", { ...shown, view: view.id, analyses });
  const [lacking] = reply.lacking;
  const note = lacking ? paragraph("fault mild", `${lacking} has no such table, so it is not drawn.`) : null;
  return { choosers: dataChoosers(reply, refresh), figures: [note, figure(reply, shown)] };
}

/**
 * Fills an element with an analysis's results, and the controls that explore them.
 * @param {string} analysis
 * @param {HTMLElement} container
 */
export async function explore(analysis, container) {
  /** @type {Result} */
  const result = await api("result", { analysis });
  const views = [...result.views, ...result.sections.map((title) => ({ family: REPORT, title }))];
  if (analysis !== lastAnalysis && result.openingSection) {
    shown.family = REPORT;
    shown.view = result.openingSection;
  }
  lastAnalysis = analysis;

  const banners = make("div");
  const viewBar = make("div", { className: "toolbar" });
  const dataBar = make("div", { className: "toolbar" });
  const body = make("div", { id: "view" });
  fill(container, banners, viewBar, dataBar, body);
  function showChecks() {
    shown.family = REPORT;
    shown.view = "Checks";
    return refresh();
  }
  const showBanners = () => fill(banners, bannersOf(analysis, result, showChecks));
  listenWhileShown(banners, "checked", showBanners);

  /** @type {() => Promise<void>} */
  const refresh = latestOnly(async () => {
    const overlays = analysesWithResults().filter((name) => name !== analysis);
    const view = settleOnView(views, overlays);
    fill(viewBar, viewChoosers(views, overlays, refresh));
    showBanners();
    const { choosers, figures } = await loadView(analysis, view, refresh);
    fill(dataBar, choosers);
    fill(body, figures);
  });
  await refresh();
}
