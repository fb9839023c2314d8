// The buttons under each figure and table, and the table of a figure's data.
import { stockPanelsOf } from "./report-charts.js";
import { saveCsv, savePicture } from "./report-downloads.js";
import { withIntervalColumns } from "./report-intervals.js";
import { carriedBy, element, findAll, labelOf } from "./report-page.js";
import { passes, stockAtStart } from "./report-stocks.js";

/** @typedef {import("./report-page.js").Sheet} Sheet */

/** A longer table would make the page slow. The download has every row. */
const MOST_ROWS_SHOWN = 2000;

/** A figure's data are shown with this many significant digits. The download has all that the figure has. */
const DIGITS_SHOWN = 5;

/** What a table has in place of a missing number. */
const MISSING = "–";

/**
 * A figure's data, without the rows of panels that the filter hides.
 * @param {HTMLElement} figure
 * @returns {Sheet}
 */
function figureSheet(figure) {
  /** @type {Sheet} */
  const { headings, rows } = carriedBy(figure, "data");
  const hidden = new Set(stockPanelsOf(figure).filter((title) => !passes([stockAtStart(title)])));
  const panelColumn = headings.findIndex((_, column) => rows.some((row) => hidden.has(String(row[column]))));
  return { headings, rows: rows.filter((row) => !hidden.has(String(row[panelColumn]))) };
}

/**
 * A number without its separators of thousands. An interval, a percentage or a name stays text.
 * @param {HTMLElement} cell
 * @returns {string | number | null}
 */
function valueIn(cell) {
  const text = cell.textContent ?? "";
  if (!cell.classList.contains("number")) {
    return text;
  }
  if (text === MISSING) {
    return null;
  }
  const plain = text.replace("−", "-").replace(/,(?=\d{3})/g, "");
  return /^[-+]?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : text;
}

/**
 * The rows of a table that the filter shows.
 * @param {HTMLElement} table
 * @returns {Sheet}
 */
function tableSheet(table) {
  return {
    headings: findAll("th", table).map((heading) => heading.textContent ?? ""),
    rows: findAll("tbody tr:not([hidden])", table).map((row) => findAll("td", row).map(valueIn)),
  };
}

/**
 * @param {string | number | null} cell
 * @returns {string}
 */
function cellText(cell) {
  if (typeof cell !== "number") {
    return cell ?? MISSING;
  }
  const isLarge = Math.abs(cell) >= 10 ** DIGITS_SHOWN;
  return String(isLarge ? Math.round(cell) : Number(cell.toPrecision(DIGITS_SHOWN)));
}

/**
 * @param {HTMLElement} figure
 * @returns {HTMLElement}
 */
function dataTable(figure) {
  const { headings, rows } = figureSheet(figure);
  const styles = headings.map((_, column) => (rows.some((row) => typeof row[column] === "number") ? "number" : ""));
  const table = document.createElement("table");
  const headingRow = table.createTHead().insertRow();
  headingRow.append(...headings.map((heading, column) => element("th", styles[column], heading)));
  const body = table.createTBody();
  for (const row of rows.slice(0, MOST_ROWS_SHOWN)) {
    body.insertRow().append(...row.map((cell, column) => element("td", styles[column], cellText(cell))));
  }

  const region = element("div", "scroll figure-data");
  region.tabIndex = 0;
  region.setAttribute("role", "group");
  region.setAttribute("aria-label", `Data of ${labelOf(figure)}`);
  if (rows.length > MOST_ROWS_SHOWN) {
    region.append(element("p", "", `The first ${MOST_ROWS_SHOWN} of ${rows.length} rows. The CSV file has them all.`));
  }
  region.append(table);
  return region;
}

/**
 * @param {HTMLElement} block
 * @param {string} text
 * @param {(button: HTMLElement) => unknown} action
 * @returns {HTMLElement}
 */
function toolButton(block, text, action) {
  const button = element("button", "", text);
  button.setAttribute("aria-label", `${text} of ${labelOf(block)}`);
  button.addEventListener("click", () => action(button));
  return button;
}

/**
 * @param {HTMLElement} figure
 * @param {HTMLElement} button
 */
function toggleData(figure, button) {
  const shown = figure.querySelector(".figure-data");
  if (shown) {
    shown.remove();
  } else {
    figure.append(dataTable(figure));
  }
  button.setAttribute("aria-expanded", String(!shown));
}

/** Makes the data that are on show follow the filter. */
export function refreshShownData() {
  for (const figure of findAll("figure")) {
    figure.querySelector(".figure-data")?.replaceWith(dataTable(figure));
  }
}

export function addTools() {
  for (const figure of findAll("figure")) {
    const showData = toolButton(figure, "Data", (button) => toggleData(figure, button));
    showData.setAttribute("aria-expanded", "false");
    const tools = element("div", "tools");
    tools.append(
      showData,
      toolButton(figure, "Save CSV", () => saveCsv(figure, figureSheet(figure))),
      toolButton(figure, "Save PNG", () => savePicture(figure, "png")),
      toolButton(figure, "Save SVG", () => savePicture(figure, "svg")),
    );
    figure.append(tools);
  }

  for (const table of findAll(".table")) {
    const tools = element("div", "tools");
    tools.append(toolButton(table, "Save CSV", () => saveCsv(table, withIntervalColumns(tableSheet(table)))));
    table.append(tools);
  }
}
