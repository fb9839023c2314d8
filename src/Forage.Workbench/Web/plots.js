// The plots beside a grid. The server makes them from the draft, and knows which ones suit the table.
import { api } from "./api.js";
import { drawChart } from "./charts.js";
import { button, fill, make, paragraph } from "./dom.js";
import { currentDraft } from "./draft.js";
import { latestOnly, listenWhileShown } from "./events.js";
import { exportButtons } from "./exports.js";
import { idOf } from "./words.js";

/**
 * @typedef {object} Plots
 * @property {boolean} isPlottable Whether a table of this kind has plots.
 * @property {[string, string][]} about What they are of.
 * @property {(Block & {title: string, caption: string, data: TableData})[]} plots
 */

const NOTHING_TO_PLOT = "The plots appear here once the table has headings and numbers that Forage can read.";

/**
 * The title of the plot that was last chosen for each dotted key.
 * @type {Map<string, string | undefined>}
 */
const chosenTitles = new Map();

/**
 * Shows one plot, under the buttons that choose among them.
 * @param {HTMLElement} pane
 * @param {string} id The dotted key.
 * @param {Plots} reply
 */
async function showPlots(pane, id, reply) {
  const { plots, about } = reply;
  const shown = plots.find((plot) => plot.title === chosenTitles.get(id)) ?? plots[0];
  if (!shown) {
    fill(pane, paragraph("help", NOTHING_TO_PLOT));
    return;
  }

  /** @param {Block} plot */
  function choiceButton(plot) {
    const choose = () => {
      chosenTitles.set(id, plot.title);
      return showPlots(pane, id, reply);
    };
    return button(plot.title ?? "", choose, { id: `plot:${id}:${plot.title}`, "aria-pressed": String(plot === shown) });
  }

  const choices = make(
    "div",
    { className: "plot-choices", role: "group", "aria-label": "Plot" },
    plots.map(choiceButton),
  );
  const chart = make("div", { className: "chart" });
  const properties = { className: "plot", id: `plot:${id}`, tabIndex: 0, role: "img", "aria-label": shown.caption };
  const downloads = exportButtons(() => ({ ...shown, about }));
  fill(pane, plots.length > 1 && choices, make("div", properties, chart), paragraph("help", shown.caption), downloads);
  await drawChart(chart, shown.spec);
}

/**
 * The plots of a key's table, which follow it as it is edited. They are hidden for a kind of table that has none.
 * @param {string[]} path
 * @returns {HTMLElement}
 */
export function tablePlots(path) {
  const pane = make("div", { className: "plots" });
  let shown = "";

  const refresh = latestOnly(async () => {
    // The list of problems says why a draft cannot be read.
    const unreadable = { isPlottable: true, about: [], plots: [] };
    const reply = await api("plots", { draft: currentDraft(), path }).catch(() => unreadable);
    const text = JSON.stringify(reply);
    if (text === shown || !pane.isConnected) {
      return;
    }
    shown = text;
    pane.hidden = !reply.isPlottable;
    await showPlots(pane, idOf(path), reply);
  });
  listenWhileShown(pane, "change", refresh);
  refresh();
  return pane;
}
