// How a table is laid out in a grid: its spare rows, its pages and the widths of its columns.
import { widthOf } from "./cells.js";

export const SPARE_ROWS = 3;
const FEWEST_ROWS = 8;
const FEWEST_COLUMNS = 8;

/** A table of more than two such pages is shown a page at a time. */
export const ROWS_PER_PAGE = 200;

/** A column's width, in pixels, follows its longest text. A letter is as wide as a digit of the widest font. */
const COLUMN_WIDTH = { least: 56, most: 210, padding: 12, perLetter: 8.3 };

/** On a table's later pages a column's heading stands beside its letter, which takes this many pixels. */
const LETTER_WIDTH = 18;

/**
 * @param {string[][]} rows
 * @param {number} column
 * @returns {number}
 */
export function columnWidth(rows, column) {
  const { least, most, padding, perLetter } = COLUMN_WIDTH;
  const longest = rows.reduce((letters, row) => Math.max(letters, row[column]?.length ?? 0), 0);
  const needed = Math.ceil(padding + perLetter * longest);
  return Math.min(most, Math.max(least, needed));
}

/**
 * @param {string[][]} rows
 * @param {boolean} editable
 * @returns {import("jspreadsheet-ce").WorksheetOptions}
 */
export function worksheetOptions(rows, editable) {
  const columnCount = Math.max(FEWEST_COLUMNS, widthOf(rows) + 1);
  const isPaged = rows.length > 2 * ROWS_PER_PAGE;
  const rowCount = Math.max(FEWEST_ROWS, rows.length + SPARE_ROWS);
  return {
    data: rows.length > 0 ? structuredClone(rows) : [[""]],
    columns: Array.from({ length: columnCount }, (_, column) => ({
      type: "text",
      width: columnWidth(rows, column) + (isPaged ? LETTER_WIDTH : 0),
      align: "right",
    })),
    minDimensions: [columnCount, rowCount],
    pagination: isPaged ? ROWS_PER_PAGE : undefined,
    editable,
    defaultColWidth: COLUMN_WIDTH.least,
    defaultColAlign: "right",
    secureFormulas: false,
    columnSorting: false,
    columnDrag: false,
    rowDrag: false,
    allowRenameColumn: false,
    allowComments: false,
  };
}
