// Charts and tables of results, with their data tab and their downloads.
import { apiFile } from "./api.js";
import { drawChart } from "./charts.js";
import { button, download, fill, heading, make, paragraph } from "./dom.js";
import { fileStemOf } from "./words.js";

/** More rows than this make the page slow. */
const MOST_ROWS = 2000;

/** A PNG has twice the chart's pixels each way, so that it is sharp in print. */
const PNG_SCALE = 2;

/** These fields of a chart's points only put them in order. */
const ORDERING_FIELDS = ["place", "rank"];

/**
 * A fraction keeps six digits, or nine from a million up so that it needs no exponent.
 * @param {TableCell} cell
 * @returns {string}
 */
function cellText(cell) {
  if (typeof cell !== "number" || Number.isInteger(cell)) {
    return String(cell ?? "");
  }
  const digits = Math.abs(cell) < 1e6 ? 6 : 9;
  return String(Number(cell.toPrecision(digits)));
}

/**
 * @param {"th" | "td"} tag
 * @param {TableCell[]} row
 * @param {number} textColumns
 * @returns {HTMLElement}
 */
function tableRow(tag, row, textColumns) {
  const cells = row.map((cell, i) => make(tag, { className: i < textColumns ? "" : "number" }, cellText(cell)));
  return make("tr", {}, cells);
}

/**
 * @param {TableData} data
 * @param {number} textColumns How many columns on the left hold text.
 * @returns {HTMLElement}
 */
function dataTable({ headings, rows }, textColumns) {
  const head = make("thead", {}, tableRow("th", headings, textColumns));
  const shownRows = rows.slice(0, MOST_ROWS).map((row) => tableRow("td", row, textColumns));
  const table = make("table", { className: "numbers" }, head, make("tbody", {}, shownRows));
  const frame = make("div", { className: "scroll", tabIndex: 0 }, table);
  if (rows.length > MOST_ROWS) {
    frame.append(paragraph("help", `The first ${MOST_ROWS} of ${rows.length} rows. The downloads have all.`));
  }
  return frame;
}

/**
 * A block's own table, or else the points of its chart.
 * @param {Block} block
 * @returns {TableData}
 */
function dataOf(block) {
  if (block.headings && block.rows) {
    return { headings: block.headings, rows: block.rows };
  }
  /** @type {Record<string, TableCell>[]} */
  const points = block.spec.data.values;
  const fields = [...new Set(points.flatMap(Object.keys))];
  const headings = fields
    .filter((field) => !ORDERING_FIELDS.includes(field))
    .filter((field) => points.some((point) => point[field] !== ""));
  const rows = points.map((point) => headings.map((field) => point[field] ?? null));
  return { headings, rows };
}

/**
 * The buttons that save a figure. The cells of a report's table are rounded text; the result files have its numbers.
 * @param {string} title
 * @param {TableData} data
 * @param {Promise<import("vega").View> | null} drawing Null if there is no chart.
 * @returns {HTMLElement}
 */
function downloadButtons(title, data, drawing) {
  /**
   * @param {string} format
   * @param {(extension: string) => Promise<Blob | string>} contentsOf
   */
  function saveButton(format, contentsOf) {
    const extension = format.toLowerCase();
    const save = async () => download(`${fileStemOf(title)}.${extension}`, await contentsOf(extension));
    return button(format, save, { className: "quiet", "aria-label": `Save as ${format}` });
  }

  const buttons = make("div", { className: "formats" });
  if (drawing) {
    buttons.append(
      saveButton("SVG", () => drawing.then((view) => view.toImageURL("svg", 1))),
      saveButton("PNG", () => drawing.then((view) => view.toImageURL("png", PNG_SCALE))),
    );
  }
  for (const format of ["CSV", "xlsx"]) {
    buttons.append(saveButton(format, (extension) => apiFile("export", { format: extension, ...data })));
  }
  return buttons;
}

/**
 * A paragraph, a table, or a chart with its data behind a tab.
 * @param {Block} block
 * @param {{tab: string}} [state] Which tab is shown. It is updated as the user chooses.
 * @returns {HTMLElement}
 */
export function figure(block, state = { tab: "Chart" }) {
  if (block.text !== undefined) {
    return paragraph("prose", block.text);
  }
  const data = dataOf(block);
  const chartPane = make("div", { className: "chart" });
  const dataPane = make("div");
  const tabs = make("div", { className: "segments", role: "tablist" });
  const drawing = block.spec ? drawChart(chartPane, block.spec) : null;

  /** @param {string} tab */
  function showTab(tab) {
    state.tab = tab;
    chartPane.hidden = tab !== "Chart";
    fill(dataPane, tab === "Data" && dataTable(data, block.texts ?? 0));
    for (const tabButton of tabs.children) {
      tabButton.setAttribute("aria-selected", String(tabButton.textContent === tab));
    }
  }

  if (drawing) {
    for (const tab of ["Chart", "Data"]) {
      tabs.append(button(tab, () => showTab(tab), { role: "tab" }));
    }
  }
  showTab(drawing ? state.tab : "Data");

  const explanation = make("span", { className: "help" }, block.caption);
  const caption = make("figcaption", {}, make("b", {}, block.title), " ", explanation);
  const downloads = downloadButtons(block.title ?? "chart", data, drawing);
  const element = make("figure", {}, heading(caption, tabs, downloads), chartPane, dataPane);
  return block.folded ? make("details", {}, make("summary", {}, block.title), element) : element;
}
