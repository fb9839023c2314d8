// The chart of which data exist in which years.
import { api } from "./api.js";
import { drawChart } from "./charts.js";
import { make, paragraph } from "./dom.js";
import { currentDraft } from "./draft.js";
import { latestOnly, listenWhileShown } from "./events.js";
import { idOf } from "./words.js";

/**
 * The height of each chart as it was last drawn, so that a page that is built again does not jump.
 * @type {Map<string, number>}
 */
const lastHeights = new Map();

/**
 * @param {HTMLElement} section
 * @param {Block | null} block
 */
async function show(section, block) {
  if (!block) {
    section.replaceChildren();
    return;
  }
  const chart = make("div", { className: "chart" });
  const label = `${block.title}. ${block.caption}`;
  const frame = make("div", { className: "coverage-frame", tabIndex: 0, role: "img", "aria-label": label }, chart);
  section.replaceChildren(make("h2", {}, block.title), paragraph("help", block.caption), frame);
  await drawChart(chart, block.spec);
}

/**
 * It follows the draft, and is empty while nothing is given by year.
 * @param {string[]} path A stock, a predator or a prey; empty for the whole project.
 * @returns {HTMLElement}
 */
export function coverageChart(path) {
  const id = idOf(path);
  const section = make("div", { className: "coverage" });
  section.style.minHeight = `${lastHeights.get(id) ?? 0}px`;
  let shown = "";

  const refresh = latestOnly(async () => {
    // The list of problems says why a draft cannot be read.
    const block = await api("coverage", { draft: currentDraft(), path }).catch(() => null);
    const reply = JSON.stringify(block);
    if (reply === shown || !section.isConnected) {
      return;
    }
    shown = reply;
    await show(section, block);
    section.style.minHeight = "";
    lastHeights.set(id, section.offsetHeight);
  });
  listenWhileShown(section, "checked", refresh);
  refresh();
  return section;
}
