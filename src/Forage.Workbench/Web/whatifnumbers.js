// The numbers of a what-if run beside those of the base run.
import { make } from "./dom.js";

/**
 * One figure of a run, as the server gives it.
 * @typedef {{stock: string, quantity: string, unit: string, year: number, value: number | null}} RunFigure
 */

/**
 * A figure of the base run, with that of the changed run and the difference in percent. What is missing is null.
 * @typedef {RunFigure & {changed: number | null, percent: number | null}} Comparison
 */

const MISSING = "–";

/** From this size on, a number is shown without decimals. */
const WHOLE_FROM = 100;

/**
 * @param {number | null} base
 * @param {number | null} changed
 * @returns {number | null} Null if either is missing, or if something comes of nothing.
 */
function percentChange(base, changed) {
  if (base === null || changed === null) {
    return null;
  }
  if (base === changed) {
    return 0;
  }
  return base === 0 ? null : 100 * (changed / base - 1);
}

/**
 * @param {RunFigure[]} base
 * @param {RunFigure[]} changed
 * @returns {Comparison[]}
 */
export function compare(base, changed) {
  /** @param {RunFigure} figure */
  const keyOf = (figure) => JSON.stringify([figure.stock, figure.quantity, figure.year]);
  const changedValues = new Map(changed.map((figure) => [keyOf(figure), figure.value]));
  return base.map((figure) => {
    const value = changedValues.get(keyOf(figure)) ?? null;
    return { ...figure, changed: value, percent: percentChange(figure.value, value) };
  });
}

/**
 * Every year, with every digit.
 * @param {Comparison[]} comparisons
 * @returns {TableData & {texts: number}}
 */
export function comparisonData(comparisons) {
  return {
    headings: ["Stock", "Quantity", "Unit", "Year", "Base", "What if", "Change (%)"],
    rows: comparisons.map((row) => [row.stock, row.quantity, row.unit, row.year, row.value, row.changed, row.percent]),
    texts: 3,
  };
}

/**
 * @param {number | null} value
 * @returns {string}
 */
function amountText(value) {
  if (value === null) {
    return MISSING;
  }
  const digits = Math.abs(value) >= WHOLE_FROM ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en-US", digits);
}

/**
 * @param {number | null} percent
 * @returns {string}
 */
function percentText(percent) {
  if (percent === null) {
    return MISSING;
  }
  const digits = { minimumFractionDigits: 1, maximumFractionDigits: 1 };
  return `${percent.toLocaleString("en-US", { ...digits, signDisplay: "exceptZero" }).replace("-", "−")}%`;
}

/**
 * @param {Comparison} comparison
 * @returns {HTMLElement[]}
 */
function cellsOf({ quantity, unit, value, changed, percent }) {
  return [
    make("td", {}, `${quantity} (${unit})`),
    make("td", { className: "number" }, amountText(value)),
    make("td", { className: "number" }, amountText(changed)),
    make("td", { className: "number" }, make("b", {}, percentText(percent))),
  ];
}

/**
 * The numbers of one year: a row for each stock, with its quantities side by side as their charts are.
 * @param {Comparison[]} comparisons
 * @param {number} year
 * @param {HTMLElement} yearChooser It stands in the corner.
 * @returns {HTMLElement}
 */
export function yearTable(comparisons, year, yearChooser) {
  const ofYear = comparisons.filter((comparison) => comparison.year === year);
  const stocks = [...new Set(ofYear.map((comparison) => comparison.stock))];
  const byStock = stocks.map((stock) => ofYear.filter((comparison) => comparison.stock === stock));
  const rows = byStock.map((row) => {
    const { stock } = row[0];
    return make("tr", {}, make("td", { className: "stock", title: stock }, stock), row.flatMap(cellsOf));
  });

  const quantityHeadings = () => [
    make("th", {}, "Quantity"),
    ...["Base", "What if", "Change"].map((text) => make("th", { className: "number" }, text)),
  ];
  const head = make(
    "tr",
    {},
    make("td", { className: "corner" }, yearChooser),
    byStock.at(0)?.flatMap(quantityHeadings),
  );
  return make("table", { className: "numbers" }, make("thead", {}, head), make("tbody", {}, rows));
}
