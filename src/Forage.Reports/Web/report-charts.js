// Draws the figures: first those that come into view, and the rest while the browser has nothing else to do.
import { carriedBy, findAll, findOne, labelOf, titleOf } from "./report-page.js";
import { passes, stockAtStart, stockOf } from "./report-stocks.js";

/** A figure is drawn when it is this near to the window, so that it is ready when the reader gets there. */
const DRAWING_MARGIN = "600px";

/** In milliseconds: the longest wait for an idle moment. */
const LONGEST_PAUSE = 200;

/** The figures that are not drawn yet, or not for the stock that is chosen now. */
const undrawn = new Set(findAll("figure"));

/** @type {Map<HTMLElement, Promise<void>>} The latest drawing of each figure. */
const drawings = new Map();

/** @type {Map<HTMLElement, () => void>} What frees the chart that a figure shows. */
const finalizers = new Map();

/** @type {Map<HTMLElement, string[]>} */
const panelTitles = new Map();

const nearWindow = new IntersectionObserver(drawThoseInView, { rootMargin: DRAWING_MARGIN });
let isDrawingRest = false;

/**
 * The titles of the panels that each show one stock, in a figure of several stocks.
 * @param {HTMLElement} figure
 * @returns {string[]}
 */
export function stockPanelsOf(figure) {
  let titles = panelTitles.get(figure);
  if (titles === undefined) {
    /** @type {{panel?: string}[]} */
    const points = stockOf(figure) ? [] : (carriedBy(figure, "definition").data?.values ?? []);
    titles = [...new Set(points.map((point) => point.panel ?? ""))].filter((title) => stockAtStart(title));
    panelTitles.set(figure, titles);
  }
  return titles;
}

/**
 * A figure's Vega-Lite definition, without the panels of stocks that the filter hides.
 * @param {HTMLElement} figure
 * @returns {any}
 */
export function definitionOf(figure) {
  const definition = carriedBy(figure, "definition");
  const hidden = new Set(stockPanelsOf(figure).filter((title) => !passes([stockAtStart(title)])));
  if (hidden.size > 0) {
    /** @type {{panel: string}[]} */
    const points = definition.data.values;
    definition.data.values = points.filter((point) => !hidden.has(point.panel));
  }
  return definition;
}

/**
 * Draws a definition. Its expressions are interpreted, since the page may not make code from text.
 * @param {HTMLElement} target
 * @param {any} definition
 */
export function embedChart(target, definition) {
  return vegaEmbed(target, definition, { renderer: "svg", ast: true, actions: false });
}

/**
 * Draws a figure, or says why it cannot.
 * @param {HTMLElement} figure
 * @returns {Promise<void>}
 */
async function render(figure) {
  const target = findOne(".chart", figure);
  try {
    finalizers.get(figure)?.();
    const chart = await embedChart(target, definitionOf(figure));
    finalizers.set(figure, chart.finalize);

    // A screen reader gets one picture and its table of data, and not thousands of marks.
    findOne("svg", target).setAttribute("aria-hidden", "true");
    target.setAttribute("role", "img");
    target.setAttribute("aria-label", `${labelOf(figure)}. ${titleOf(figure)} Its data can be shown below.`);
    target.tabIndex = 0;
  } catch (error) {
    target.textContent = `This chart could not be drawn: ${error}`;
    target.classList.add("failed");
  }
}

/**
 * Draws a figure if it needs that, after any drawing of it that is under way.
 * @param {HTMLElement} figure
 * @returns {Promise<void>}
 */
async function draw(figure) {
  if (undrawn.delete(figure)) {
    nearWindow.unobserve(figure);
    const earlier = drawings.get(figure) ?? Promise.resolve();
    drawings.set(
      figure,
      earlier.then(() => render(figure)),
    );
  }
  await drawings.get(figure);
}

/** @param {IntersectionObserverEntry[]} entries */
function drawThoseInView(entries) {
  for (const entry of entries.filter((seen) => seen.isIntersecting)) {
    draw(/** @type {HTMLElement} */ (entry.target));
  }
}

/** @returns {Promise<unknown>} */
function idleMoment() {
  // Safari cannot say when it is idle.
  if (typeof requestIdleCallback === "undefined") {
    return new Promise((resume) => setTimeout(resume, LONGEST_PAUSE));
  }
  return new Promise((resume) => requestIdleCallback(resume, { timeout: LONGEST_PAUSE }));
}

/** Draws what is left one figure at a time, and then marks the page as drawn. */
async function drawRest() {
  if (isDrawingRest) {
    return;
  }
  isDrawingRest = true;
  for (const figure of undrawn) {
    await idleMoment();
    await draw(figure);
  }
  isDrawingRest = false;
  await Promise.all(drawings.values());
  document.body.classList.toggle("drawn", undrawn.size === 0);
}

/**
 * Has these figures drawn, or drawn again.
 * @param {HTMLElement[]} figures
 */
export function drawSoon(figures) {
  document.body.classList.remove("drawn");
  for (const figure of figures) {
    undrawn.add(figure);
    nearWindow.observe(figure);
  }
  drawRest();
}

/** Draws all that is left at once. Drawing waits for nothing, so it ends before a page is laid out for print. */
export function drawAllNow() {
  for (const figure of [...undrawn]) {
    draw(figure);
  }
}
