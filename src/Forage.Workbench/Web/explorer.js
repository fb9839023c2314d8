// One view of saved results with the controls that choose its stock, age and form; or one section of the report.
import { api } from "./api.js";
import { make, paragraph } from "./dom.js";
import { figure } from "./figures.js";
import { addressOfShown } from "./resultaddress.js";
import { chooser } from "./resultmenus.js";
import { correctAddress } from "./routes.js";

/** @typedef {import("./resultmenus.js").ResultPage} ResultPage */

/**
 * @typedef {object} ViewDetails
 * @property {{column: string, title: string, options: string[], labels: string[], value: string}[]} selectors
 * @property {boolean} hasSeasons
 * @property {string} form The form in which it was drawn.
 * @property {string[]} lacking The analyses that have no table for the view.
 * @property {string[]} empty The analyses that have the table, but no numbers for what is chosen.
 */

/** @type {[string, string][]} */
const STEPS = [
  ["", "Years"],
  ["seasonal", "Seasons"],
];

/** @type {[string, string][]} */
const SCALES = [
  ["", "Linear"],
  ["log", "Log"],
  ["relative", "Over its mean"],
  ["panels", "A panel each"],
];

/** @type {[string, string][]} */
const FORMS = [
  ["line", "Lines"],
  ["bar", "Bars"],
  ["stacked", "Stacked"],
];

/**
 * Bars need a zero, which a log scale lacks, and values that are relative to their means do not add up.
 * @param {string} scale
 * @returns {[string, string][]} The forms of chart that suit a scale.
 */
function formsOn(scale) {
  switch (scale) {
    case "log":
      return FORMS.filter(([form]) => form === "line");
    case "relative":
      return FORMS.filter(([form]) => form !== "stacked");
    default:
      return FORMS;
  }
}

/**
 * The controls that choose a view's stock, age and the like, and its time step.
 * @param {ResultPage} page
 * @param {ViewDetails} details
 * @returns {Child[]}
 */
function dataChoosers(page, details) {
  const choosers = details.selectors.map(({ column, title, options, labels, value }) => {
    /** @type {[string, string][]} */
    const choices = options.map((option, i) => [option, labels[i]]);
    /** @param {string} option */
    const choose = (option) => page.change({ choices: { ...page.shown.choices, [column]: option } });
    return chooser(title, choices, value, choose);
  });
  const steps = details.hasSeasons && chooser("Time step", STEPS, page.shown.step, (step) => page.change({ step }));
  return [...choosers, steps];
}

/**
 * The controls that choose how a view is drawn.
 * @param {ResultPage} page
 * @param {ViewDetails} details
 * @returns {HTMLElement[]}
 */
function styleChoosers(page, details) {
  return [
    chooser("Form", formsOn(page.shown.scale), details.form, (form) => page.change({ form })),
    chooser("Scale", SCALES, page.shown.scale, (scale) => page.change({ scale })),
  ];
}

/**
 * @param {ViewDetails} details
 * @returns {HTMLElement[]} Why some overlays are not drawn.
 */
function notesOnOverlays(details) {
  const notes = [
    ...details.lacking.map((name) => `${name} has no such table, so it is not drawn.`),
    ...details.empty.map((name) => `${name} has no numbers for this choice, so it is not drawn.`),
  ];
  return notes.map((note) => paragraph("fault mild", note));
}

/**
 * @param {ResultPage} page
 * @param {string} title
 * @returns {Promise<Child[]>}
 */
async function loadSection({ shown }, title) {
  /** @type {Block[]} */
  const blocks = await api("section", { analysis: shown.analysis, title });
  return blocks.map((block) => figure(block));
}

/**
 * Fetches and draws a view, or a section of the report.
 * @param {ResultPage} page
 * @param {import("./resultmenus.js").View} view
 * @returns {Promise<Child[]>}
 */
export async function loadView(page, view) {
  if (view.id === undefined) {
    return loadSection(page, view.title);
  }
  const { shown } = page;
  /** @type {Block & ViewDetails} */
  const reply = await api("view", {
    view: view.id,
    analyses: [shown.analysis, ...shown.overlays],
    choices: shown.choices,
    seasonal: shown.step === "seasonal",
    form: shown.form,
    scale: shown.scale,
  });

  /** @param {string} tab */
  function rememberTab(tab) {
    shown.tab = tab === "Data" ? tab : "";
    correctAddress(addressOfShown(shown));
  }
  return [
    make("div", { className: "toolbar" }, dataChoosers(page, reply)),
    ...notesOnOverlays(reply),
    figure(reply, { tab: shown.tab, onTab: rememberTab, savedTitle: `${view.family}: ${view.title}` }),
    make("div", { className: "toolbar" }, styleChoosers(page, reply)),
  ];
}
