// Charts and tables of results, with their data tab and their downloads.
import { drawChart } from "./charts.js";
import { button, fill, heading, make, paragraph } from "./dom.js";
import { exportButtons } from "./exports.js";
import { numberTable } from "./numbertable.js";

/**
 * A block as the routes of results give it.
 * @typedef {object} FigureDetails
 * @property {TableData & {texts?: number}} [data] A chart's numbers, under headings that give their units.
 * @property {[string, string][]} [about] What it is of, as in ["Stock", "Herring"]. Its exports say so.
 * @property {string} [notes] What its exports say besides its caption.
 * @typedef {Block & FigureDetails} Figure
 */

/**
 * @typedef {object} FigureOptions
 * @property {string} [tab] "Data" to open on the numbers.
 * @property {(tab: string) => unknown} [onTab] Is told which tab the user chose.
 * @property {[string, string][]} [about] In place of the block's own.
 * @property {string} [savedTitle] That of its exports, where its own leans on the page around it.
 */

/** The name by which a chart knows points that are swapped. */
const POINTS = "points";

/**
 * @param {Figure} block
 * @returns {TableData & {texts?: number}}
 */
function dataOf(block) {
  return block.data ?? { headings: block.headings ?? [], rows: block.rows ?? [], texts: block.texts };
}

/**
 * To a screen reader a chart is one picture under its title, and not hundreds of marks. Its data tab has the numbers.
 * @param {Figure} block
 * @returns {ChartSpec}
 */
function describedSpec({ spec, title }) {
  const mark = { ...spec.config?.mark, aria: false };
  return { ...spec, description: title, config: { ...spec.config, mark } };
}

/**
 * @param {Figure} block
 * @param {FigureOptions} options
 * @returns {import("./exports.js").Exported}
 */
function exported(block, options) {
  return {
    title: (options.savedTitle ?? block.title ?? "").replace(/\.$/, ""),
    caption: [block.caption, block.notes].filter(Boolean).join(" "),
    about: options.about ?? block.about ?? [],
    data: dataOf(block),
    spec: block.spec,
  };
}

/**
 * The caption, tabs and downloads around a chart or a table.
 * @param {() => Figure} current Gives the block as it now is.
 * @param {HTMLElement} chartPane
 * @param {FigureOptions} options
 * @returns {{element: HTMLElement, showData: () => void}} With a way to show its numbers afresh.
 */
function frame(current, chartPane, options) {
  const { title = "", caption, spec } = current();
  const dataPane = make("div");
  const tabs = make("div", { className: "segments", role: "tablist" });
  let tab = !spec || options.tab === "Data" ? "Data" : "Chart";

  function showTab() {
    chartPane.hidden = tab !== "Chart";
    fill(dataPane, tab === "Data" && numberTable(title, dataOf(current())));
    for (const tabButton of tabs.children) {
      tabButton.setAttribute("aria-selected", String(tabButton.textContent === tab));
    }
  }

  /** @param {string} chosen */
  function chooseTab(chosen) {
    tab = chosen;
    showTab();
    options.onTab?.(chosen);
  }

  tabs.append(...["Chart", "Data"].map((name) => button(name, () => chooseTab(name), { role: "tab" })));
  showTab();
  const words = make("figcaption", {}, make("b", {}, title), " ", make("span", { className: "help" }, caption));
  const downloads = exportButtons(() => exported(current(), options));
  const element = make("figure", {}, heading(words, spec && tabs, downloads), chartPane, dataPane);
  return { element, showData: showTab };
}

/**
 * A paragraph, a table, or a chart with its data behind a tab.
 * @param {Figure} block
 * @param {FigureOptions} [options]
 * @returns {HTMLElement}
 */
export function figure(block, options = {}) {
  if (block.text !== undefined) {
    return paragraph("prose", block.text);
  }
  const chartPane = make("div", { className: "chart" });
  if (block.spec) {
    drawChart(chartPane, describedSpec(block));
  }
  const { element } = frame(() => block, chartPane, options);
  return block.folded ? make("details", {}, make("summary", {}, block.title), element) : element;
}

/**
 * A chart whose points and numbers can be swapped for others, which is much faster than drawing it again.
 * @param {Figure} first
 * @param {FigureOptions} options
 * @returns {{element: HTMLElement, swap: (block: Figure) => Promise<void>}}
 */
export function changingFigure(first, options) {
  let current = first;

  // Vega marks the points that it is given, so it gets fresh copies each time.
  const points = () => structuredClone(current.spec.data.values);
  const chartPane = make("div", { className: "chart" });
  const spec = { ...describedSpec(first), data: { name: POINTS }, datasets: { [POINTS]: points() } };
  const drawing = drawChart(chartPane, spec);
  const { element, showData } = frame(() => current, chartPane, options);

  /** @param {Figure} block */
  async function swap(block) {
    current = block;
    showData();
    const view = await drawing;
    await view.data(POINTS, points()).runAsync();
  }
  return { element, swap };
}
