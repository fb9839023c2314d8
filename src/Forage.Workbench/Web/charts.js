// Draws charts, and keeps those beside the forms up to date.
import { api } from "./api.js";
import { make, paragraph } from "./dom.js";
import { currentDraft } from "./draft.js";
import { latestOnly, listenWhileShown } from "./events.js";

/** Vega's level at which only errors are logged. */
const LOG_ERRORS = 1;

/** @type {Map<HTMLElement, import("vega-embed").Result>} */
const drawnCharts = new Map();

/**
 * Draws a chart, and frees those that it replaces or that have left the page.
 * @param {HTMLElement} target
 * @param {ChartSpec} spec
 * @returns {Promise<import("vega").View>}
 */
export async function drawChart(target, spec) {
  for (const [element, chart] of drawnCharts) {
    if (element === target || !element.isConnected) {
      chart.finalize();
      drawnCharts.delete(element);
    }
  }

  // The page's security policy forbids generated code, so Vega interprets its expressions (ast).
  const chart = await vegaEmbed(target, spec, { renderer: "svg", ast: true, actions: false, logLevel: LOG_ERRORS });
  drawnCharts.set(target, chart);
  return chart.view;
}

/**
 * An element that follows the draft while its page is shown.
 * @param {string} className
 * @param {(target: HTMLElement) => Promise<void>} update
 * @returns {HTMLElement}
 */
function followingDraft(className, update) {
  const target = make("div", { className });
  const refresh = latestOnly(() => update(target));
  listenWhileShown(target, "change", refresh);
  refresh();
  return target;
}

/**
 * @param {string[]} path
 * @returns {boolean}
 */
function describesCurve(path) {
  const name = path[path.length - 1];
  const isOwnKeyOfStock = path.length === 3;
  const isGrowth = isOwnKeyOfStock && (name === "length" || name === "weight");
  return isGrowth || name === "size_preference" || name === "sizes";
}

/**
 * The curve of the keys at a path.
 * @param {string[]} path
 * @returns {HTMLElement | null} Null if they describe none.
 */
export function curvePreview(path) {
  if (!describesCurve(path)) {
    return null;
  }
  return followingDraft("curve", async (target) => {
    const spec = await api("curve", { draft: currentDraft(), path });
    if (spec) {
      await drawChart(target, spec);
    } else {
      target.replaceChildren();
    }
  });
}

/** @returns {HTMLElement} */
export function foodWebPreview() {
  return followingDraft("web", async (target) => {
    /** @type {Block | null} */
    const web = await api("web", { draft: currentDraft() }).catch(() => null);
    const caption = web?.caption ?? "It is drawn once a predator eats something and the project has no errors.";
    const chart = make("div", { className: "chart" });
    target.replaceChildren(make("h2", {}, "Food web"), paragraph("help", caption), chart);
    if (web) {
      await drawChart(chart, web.spec);
    }
  });
}
