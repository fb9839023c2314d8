// Changed keys and cells, as tables and as sentences.
import { make, paragraph } from "./dom.js";
import { counted } from "./words.js";

/**
 * @typedef {object} KeyChange
 * @property {string} label The key in words.
 * @property {string} key
 * @property {string | null} before Null if it was not set.
 * @property {string | null} after
 * @property {boolean} [conflicts] Whether the draft has a third value.
 * @property {string | null} [edited] The draft's value.
 */

/**
 * @typedef {object} TableChange
 * @property {string} file
 * @property {string} laterFile Another file, if a key has come to name one.
 * @property {string[]} subjects The keys that read it, in words.
 * @property {boolean} hasEarlier Whether the earlier version can be read as a table.
 * @property {boolean} hasLater
 * @property {number} count How many cells differ.
 * @property {string[][]} cells The row, the column and both texts of each, or of the first of very many.
 */

/** As many items as a sentence can name. */
const MOST_NAMED = 3;

/** A longer value is left out of a sentence. */
const LONGEST_VALUE = 24;

/**
 * @param {string[]} items
 * @returns {string} The first few, and the number of the rest.
 */
export function someOf(items) {
  const named = items.slice(0, MOST_NAMED).join("; ");
  return items.length > MOST_NAMED ? `${named}; and ${items.length - MOST_NAMED} more` : named;
}

/**
 * @param {string[]} files
 * @returns {string} The first few as the subject of a sentence, with the number of the rest.
 */
export function someFiles(files) {
  const rest = files.length - MOST_NAMED;
  const parts = rest > 0 ? [...files.slice(0, MOST_NAMED), counted(rest, "more file")] : files;
  return new Intl.ListFormat("en-GB").format(parts);
}

/**
 * @param {string | null | undefined} value
 * @returns {string}
 */
export function valueText(value) {
  return value ?? "not set";
}

/**
 * @param {KeyChange} change
 * @returns {string}
 */
export function keyPhrase({ label, before, after }) {
  const values = [before, after].map(valueText);
  const isShort = values.every((value) => value.length <= LONGEST_VALUE);
  return isShort ? `${label}, from ${values[0]} to ${values[1]}` : label;
}

/**
 * A table whose first column heads its rows, in a frame that scrolls.
 * @param {string} name
 * @param {string[]} headings
 * @param {Content[][]} rows
 * @returns {HTMLElement}
 */
export function listTable(name, headings, rows) {
  const headingCells = headings.map((text) => make("th", { scope: "col" }, text));
  const bodyRows = rows.map(([first, ...rest]) => {
    const cells = rest.map((cell) => make("td", {}, cell));
    return make("tr", {}, make("th", { scope: "row" }, first), cells);
  });
  const head = make("thead", {}, make("tr", {}, headingCells));
  const table = make("table", { className: "listing" }, head, make("tbody", {}, bodyRows));
  return make("div", { className: "listing-frame", tabIndex: 0, role: "group", "aria-label": name }, table);
}

/**
 * @param {KeyChange} change
 * @returns {HTMLElement} Its words, with the key itself for the pointer.
 */
export function keyLabel({ label, key }) {
  return make("span", { title: key }, label);
}

/**
 * @param {TableChange} table
 * @param {[string, string]} sides What the earlier and the later version are called.
 * @returns {Child[]} Its changed cells, or why there are none.
 */
export function changedCells(table, sides) {
  if (!table.hasEarlier || !table.hasLater) {
    const side = table.hasEarlier ? sides[1] : sides[0];
    return [paragraph("help", `The cells cannot be compared. ${side}: the file is missing, or cannot be read.`)];
  }
  if (table.count === 0) {
    return [
      paragraph("help", "No cell differs. Only the layout, the order, the encoding or the name of a species does."),
    ];
  }
  const rows = table.cells.map((cells) => cells.map((text) => text || "blank"));
  const shown = rows.length < table.count ? `; the first ${rows.length} are listed` : "";
  return [
    paragraph("help", `${counted(table.count, "cell")} changed${shown}.`),
    listTable(`Changed cells of ${table.file}`, ["Row", "Column", ...sides], rows),
  ];
}
