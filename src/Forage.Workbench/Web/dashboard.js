// The first look at some results: the answer in brief, the checks, each stock over the years, and the food web.
import { api } from "./api.js";
import { button, heading, make, paragraph } from "./dom.js";
import { figure } from "./figures.js";
import { withCode } from "./messages.js";
import { chooser, REPORT, viewIndex, viewLink } from "./resultmenus.js";

/** @typedef {import("./resultmenus.js").ResultPage} ResultPage */

/**
 * @typedef {object} Dashboard
 * @property {Block[]} answer
 * @property {string | null} tally How many checks pass, warn and fail; null for results that have none.
 * @property {{fails: boolean, of: string, message: string}[]} raised The checks that do not pass.
 * @property {{name: string, label: string}[]} stocks
 * @property {string} stock The one that is drawn; empty if all are.
 * @property {string[]} notes What the bands are, or how to get some.
 * @property {Block[]} figures One for each stock that is drawn.
 * @property {Block | null} web
 * @property {Block | null} lead The chart of the analysis's own question, unless the figures of the stocks answer that.
 */

/** The lines that the card of checks has for their messages. */
const LINES_OF_CHECKS = 4;

/**
 * The answer in words, of which the first paragraph is the finding.
 * @param {ResultPage} page
 * @param {Block[]} paragraphs
 * @param {string | null} section The section of the report that gives the answer in full.
 * @returns {HTMLElement}
 */
function answerCard(page, paragraphs, section) {
  const [finding, ...rest] = paragraphs.map((block) => block.text);
  const more = section && viewLink(page, `More under “${section}”`, { family: REPORT, title: section });
  const properties = { className: "answer", "aria-label": "The answer in brief" };
  return make("section", properties, make("p", {}, finding), paragraph("help", rest.join(" "), " ", more));
}

/**
 * @param {ResultPage} page
 * @param {Dashboard} dashboard
 * @returns {HTMLElement}
 */
function checksCard(page, { tally, raised }) {
  const shown = raised.slice(0, LINES_OF_CHECKS);
  const items = shown.map((check) => {
    const status = make("b", { className: check.fails ? "fails" : "warns" }, check.fails ? "Fails" : "Warns");
    return make("li", { title: check.message }, status, check.of && ` for ${check.of}`, ". ", withCode(check.message));
  });
  const list = make("ul", { "aria-label": "Checks that warn or fail", hidden: shown.length === 0 }, items);
  list.style.setProperty("--lines", String(Math.floor(LINES_OF_CHECKS / Math.max(1, shown.length))));
  const link = tally && viewLink(page, "Read the checks", { family: REPORT, title: "Checks" });
  const summary = make("p", {}, tally ? `${tally}.` : "These results have no checks. Run the analysis again for them.");
  return make("section", { className: "checks" }, heading(make("h2", {}, "Checks"), link), summary, list);
}

/**
 * Adds the figures one at a time, so that the page answers while those of many stocks are drawn.
 * @param {HTMLElement} list
 * @param {Block[]} figures
 */
async function addInTurn(list, figures) {
  for (const block of figures) {
    list.append(figure(block));
    await new Promise((resolve) => setTimeout(resolve));
    if (!list.isConnected) {
      return;
    }
  }
}

/**
 * @param {ResultPage} page
 * @param {Dashboard} dashboard
 * @returns {HTMLElement | null} Null if there is only one stock.
 */
function stockChooser(page, { stocks, stock }) {
  if (stocks.length < 2) {
    return null;
  }
  /** @type {[string, string][]} */
  const choices = stocks.map(({ name, label }) => [name, label]);

  // The views then open at the same stock.
  /** @param {string} name */
  function choose(name) {
    const ofViews = name ? { species: name, prey: name } : {};
    return page.change({ stock: name, choices: Object.assign({}, page.shown.choices, ofViews) });
  }
  return chooser("Stock", [["", "All"], ...choices], stock, choose);
}

/**
 * Fetches and draws the dashboard.
 * @param {ResultPage} page
 * @param {string | null} section The section of the report that holds what the analysis was run for.
 * @returns {Promise<Child[]>}
 */
export async function loadDashboard(page, section) {
  const { analysis, overlays, stock } = page.shown;
  /** @type {Dashboard} */
  const dashboard = await api("dashboard", { analyses: [analysis, ...overlays], stock });
  const top = make("div", { className: "dashboard-top" });
  const paragraphs = dashboard.answer.filter((block) => block.text !== undefined);
  const tables = dashboard.answer.filter((block) => block.text === undefined).map((block) => figure(block));
  top.append(answerCard(page, paragraphs, section), checksCard(page, dashboard));

  // The first screen has room for the table or for a chart. Those who overlay runs have come for the charts.
  const table = make("div", { className: "answer-table" }, tables);
  const isCompared = overlays.length > 0;
  const lead = dashboard.lead && figure(dashboard.lead);
  const answer = [lead, table];

  const web = dashboard.web && figure(dashboard.web);
  const toWeb = web && button("Food web ↓", () => web.scrollIntoView(), { className: "quiet" });
  const notes = paragraph("help", dashboard.notes.join(" "));
  const stocks = make("div", { className: "stock-figures" });
  addInTurn(stocks, dashboard.figures);
  return [
    top,
    ...(isCompared ? [] : answer),
    make("div", { className: "stock-bar" }, stockChooser(page, dashboard), notes, toWeb),
    stocks,
    ...(isCompared ? answer : []),
    web,
    make("h2", {}, "Every view"),
    viewIndex(page),
  ];
}
