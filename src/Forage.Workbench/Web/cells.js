// Rows of text cells: their size, their headings, and what a pasted block covers.
import { counted } from "./words.js";

/** @typedef {{row: number, column: number}} CellPlace Both count from 0. */

/**
 * @typedef {object} TableOutline
 * @property {number} headingRow
 * @property {number} firstColumn The first that holds anything.
 * @property {number} labelColumns How many columns, from the very first, it takes to include those that label the rows.
 */

/** Headings are looked for in this many rows. */
const ROWS_SEARCHED = 30;

/** Only this many columns can label the rows and still leave room for the numbers. */
const MOST_LABEL_COLUMNS = 3;

const LABEL_HEADING = /^(year|season|age|class|prey)s?$/i;

/**
 * @param {string | undefined} cell
 * @returns {boolean}
 */
export function isFilled(cell) {
  return Boolean(cell?.trim());
}

/**
 * @param {string[][]} rows
 * @returns {string[][]} The rows without the blank cells and rows at their ends.
 */
export function trimmed(rows) {
  const shortRows = rows.map((row) => row.slice(0, row.findLastIndex(isFilled) + 1).map((cell) => cell.trim()));
  return shortRows.slice(0, shortRows.findLastIndex((row) => row.length > 0) + 1);
}

/**
 * @param {string[][]} rows
 * @returns {number}
 */
export function widthOf(rows) {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}

/**
 * @param {string[][]} rows
 * @returns {boolean} Whether they have room for both headings and labels.
 */
export function isTwoWay(rows) {
  return rows.length > 1 && widthOf(rows) > 1;
}

/**
 * What stands between the cells of copied text. It is a tab, as from Excel, unless the text is that of a CSV file: it
 * starts with a heading and has the same mark on every line. A column of numbers with decimal commas is not such.
 * @param {string} text
 * @returns {string}
 */
export function separatorOf(text) {
  const lines = text.split(/\r?\n/).filter(isFilled);
  const startsWithHeading = /^"?([\p{L},;]|")/u.test(text);
  if (text.includes("\t") || lines.length < 2 || !startsWithHeading) {
    return "\t";
  }
  return [";", ","].find((mark) => lines.every((line) => line.includes(mark))) ?? "\t";
}

/**
 * The headings are taken to be the first row that is more than half full, since titles and notes are shorter. This
 * decides only what stays in view and what a paste asks; the server reads the table by its own rules.
 * @param {string[][]} rows
 * @returns {TableOutline}
 */
export function outlineOf(rows) {
  const top = rows.slice(0, ROWS_SEARCHED);
  const counts = top.map((row) => row.filter(isFilled).length);
  const fullest = Math.max(0, ...counts);
  const headingRow = Math.max(
    0,
    counts.findIndex((count) => count > fullest / 2),
  );

  const starts = top
    .slice(headingRow)
    .map((row) => row.findIndex(isFilled))
    .filter((start) => start >= 0);
  const firstColumn = starts.length > 0 ? Math.min(...starts) : 0;
  const headings = (rows[headingRow] ?? []).slice(0, MOST_LABEL_COLUMNS);
  const lastLabel = headings.findLastIndex((heading) => LABEL_HEADING.test(heading.trim()));
  const labelColumns = Math.min(MOST_LABEL_COLUMNS, Math.max(firstColumn, lastLabel) + 1);
  return { headingRow, firstColumn, labelColumns };
}

/**
 * @param {string[][]} rows
 * @param {string[][]} block
 * @param {CellPlace} corner Where the block is put.
 * @returns {CellPlace[]} The filled cells that it does not cover.
 */
export function cellsOutside(rows, block, corner) {
  const endRow = corner.row + block.length;
  const endColumn = corner.column + widthOf(block);
  const outside = [];
  for (const [row, cells] of rows.entries()) {
    for (const [column, cell] of cells.entries()) {
      const isCovered = row >= corner.row && row < endRow && column >= corner.column && column < endColumn;
      if (isFilled(cell) && !isCovered) {
        outside.push({ row, column });
      }
    }
  }
  return outside;
}

/**
 * @param {number} column From 0.
 * @returns {string} Its letters, as a spreadsheet names it.
 */
function columnName(column) {
  const LETTERS = 26;
  const letter = String.fromCharCode("A".charCodeAt(0) + (column % LETTERS));
  return column < LETTERS ? letter : columnName(Math.floor(column / LETTERS) - 1) + letter;
}

/**
 * @param {string[][]} rows
 * @returns {string}
 */
export function sizeOf(rows) {
  return `${counted(rows.length, "row")} and ${counted(widthOf(rows), "column")}`;
}

/**
 * @param {string} noun
 * @param {number[]} places From 0.
 * @param {(place: number) => string} nameOf
 * @returns {string} Such as "rows 4 to 16"; empty if there are none.
 */
function spanOf(noun, places, nameOf) {
  const sorted = places.toSorted((first, second) => first - second);
  if (sorted.length === 0) {
    return "";
  }
  const first = nameOf(sorted[0]);
  const last = nameOf(sorted[sorted.length - 1]);
  return first === last ? `${noun} ${first}` : `${noun}s ${first} to ${last}`;
}

/**
 * @param {CellPlace[]} cells Old cells around a block.
 * @param {string[][]} block
 * @param {CellPlace} corner
 * @returns {string} Such as "100 old cells, in rows 4 to 16 and columns E to G".
 */
export function describeOld(cells, block, corner) {
  const endRow = corner.row + block.length;
  const endColumn = corner.column + widthOf(block);
  const notBelow = cells.filter(({ row }) => row < endRow);
  const above = notBelow.filter(({ row, column }) => row < corner.row && column < endColumn).map(({ row }) => row);
  const below = cells.filter(({ row }) => row >= endRow).map(({ row }) => row);
  const beside = notBelow.filter(({ row }) => row >= corner.row).map(({ column }) => column);
  const left = beside.filter((column) => column < corner.column);
  const right = notBelow.map(({ column }) => column).filter((column) => column >= endColumn);
  const spans = [
    ...[above, below].map((places) => spanOf("row", places, (row) => String(row + 1))),
    ...[left, right].map((places) => spanOf("column", places, columnName)),
  ];
  return `${counted(cells.length, "old cell")}, in ${spans.filter(Boolean).join(" and ")}`;
}
