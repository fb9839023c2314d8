// Tells which stock a title, a panel or a row is about, and which stock the reader has chosen.
import { findOne, titleOf } from "./report-page.js";

/**
 * @typedef {object} Stock
 * @property {string} key Its name in the project.
 * @property {string} name What readers call it.
 */

export const stockList = /** @type {HTMLSelectElement} */ (findOne("#filter select"));

/** @type {Stock[]} */
export const stocks = [...stockList.options].slice(1).map((option) => ({
  key: option.value,
  name: option.textContent ?? "",
}));

/** Every way to write a stock. The longest come first, so that "cod north" is not taken for "cod". */
const spellings = stocks
  .flatMap((stock) => [stock.name, stock.key].map((text) => ({ text, stock })))
  .sort((first, second) => second.text.length - first.text.length);

/** @returns {Stock | undefined} Nothing while all stocks are shown. */
export function chosenStock() {
  return stocks[stockList.selectedIndex - 1];
}

/**
 * The stock whose name opens a text.
 * @param {string} text
 * @param {RegExp} [ending] What must follow the name.
 * @returns {Stock | undefined}
 */
export function stockAtStart(text, ending = /^($|[:,\s]|\.$|\.\s|'s )/) {
  const found = spellings.find((name) => text.startsWith(name.text) && ending.test(text.slice(name.text.length)));
  return found?.stock;
}

/**
 * The stock that a whole figure or table is about. The only stock of a report is that of all its figures.
 * @param {HTMLElement} block
 * @returns {Stock | undefined}
 */
export function stockOf(block) {
  return stocks.length === 1 ? stocks[0] : stockAtStart(titleOf(block));
}

/**
 * The stocks that have a cell to themselves in a row.
 * @param {unknown[]} cells
 * @returns {Stock[]}
 */
export function stocksAmong(cells) {
  return stocks.filter((stock) => cells.includes(stock.name) || cells.includes(stock.key));
}

/**
 * Whether the filter lets through something that is about these stocks. It lets through what is about none.
 * @param {(Stock | undefined)[]} subjects
 * @returns {boolean}
 */
export function passes(subjects) {
  const chosen = chosenStock();
  const named = subjects.filter((stock) => stock !== undefined);
  return chosen === undefined || named.length === 0 || named.includes(chosen);
}
