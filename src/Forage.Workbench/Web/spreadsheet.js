// The only module that knows the grid's library, Jspreadsheet CE. It uses the library's methods and events, apart from
// two things for which there are none. Look at both when the library is updated.
//
// 1. The library listens for keys on the whole document, and sends them to the sheet in `jspreadsheet.current`. It sets
//    that only on a mouse click, so here it is set and cleared as the focus moves. Otherwise the keyboard could not
//    enter a grid, and typing in a field would also type into the grid that was last used.
// 2. No method gives the cell that holds a row's number. It is taken to be the first of its row.

/** @typedef {import("jspreadsheet-ce").WorksheetInstance} Worksheet */

/** The page loads the library with a plain script tag. */
const jspreadsheet = window.jspreadsheet;

const SPARE_ROWS = 3;
const FEWEST_ROWS = 8;
const FEWEST_COLUMNS = 10;

/** A table of more than two such pages is shown a page at a time. */
const ROWS_PER_PAGE = 200;

/** A column's width, in pixels, follows the longest text in its first rows. */
const COLUMN_WIDTH = { least: 62, most: 170, padding: 14, perLetter: 7.5, rowsMeasured: 60 };

/** @returns {boolean} Whether any grid is taking the keys. */
export function isKeyboardInGrid() {
  return Boolean(jspreadsheet.current);
}

/** Stops any grid from taking the keys. */
export function releaseKeyboard() {
  jspreadsheet.current = null;
}

/**
 * @param {string[][]} rows
 * @param {number} column
 * @returns {number}
 */
function columnWidth(rows, column) {
  const { least, most, padding, perLetter, rowsMeasured } = COLUMN_WIDTH;
  const lengths = rows.slice(0, rowsMeasured).map((row) => row[column]?.length ?? 0);
  const needed = padding + perLetter * Math.max(0, ...lengths);
  return Math.min(most, Math.max(least, needed));
}

/**
 * @param {string[][]} rows
 * @param {boolean} editable
 * @returns {import("jspreadsheet-ce").WorksheetOptions}
 */
function worksheetOptions(rows, editable) {
  const columnCount = Math.max(FEWEST_COLUMNS, ...rows.map((row) => row.length + 1));
  const rowCount = Math.max(FEWEST_ROWS, rows.length + SPARE_ROWS);
  return {
    data: rows.length > 0 ? structuredClone(rows) : [[""]],
    columns: Array.from({ length: columnCount }, (_, column) => ({
      type: "text",
      width: columnWidth(rows, column),
      align: "right",
    })),
    minDimensions: [columnCount, rowCount],
    pagination: rows.length > 2 * ROWS_PER_PAGE ? ROWS_PER_PAGE : undefined,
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

/** A grid of text, in which nothing is taken for a number, a date or a formula. */
export class Spreadsheet {
  /** @type {Worksheet | null} */
  #worksheet = null;

  /**
   * The cell whose editor is open.
   * @type {HTMLTableCellElement | null}
   */
  #editedCell = null;

  /**
   * @param {HTMLDivElement} container
   * @param {string[][]} rows
   * @param {object} options
   * @param {boolean} options.editable
   * @param {(rows: string[][]) => unknown} options.onChange
   * @param {(spreadsheet: Spreadsheet) => void} options.onLoad Its methods may be used from then on.
   */
  constructor(container, rows, { editable, onChange, onLoad }) {
    /** @param {Worksheet} worksheet */
    function report(worksheet) {
      if (editable) {
        onChange(worksheet.getData().map((row) => row.map((cell) => String(cell ?? ""))));
      }
    }

    /**
     * These events may come in the middle of a larger change, such as a paste that adds rows.
     * @param {Worksheet} worksheet
     */
    const reportAfterwards = (worksheet) => queueMicrotask(() => report(worksheet));

    jSuites.setDictionary({ "Showing page {0} of {1} entries": "Page {0} of {1}" });
    jspreadsheet(container, {
      parseFormulas: false,
      autoCasting: false,
      autoIncrement: false,
      allowExport: false,
      about: false,
      worksheets: [worksheetOptions(rows, editable)],
      onafterchanges: report,
      oninsertrow: reportAfterwards,
      ondeleterow: reportAfterwards,
      oninsertcolumn: reportAfterwards,
      ondeletecolumn: reportAfterwards,
      onundo: reportAfterwards,
      onredo: reportAfterwards,
      oneditionstart: (_, cell) => {
        this.#editedCell = cell;
      },
      oneditionend: () => {
        this.#editedCell = null;
      },
      onload: (workbook) => {
        this.#worksheet = workbook.worksheets[0];
        onLoad(this);
      },
    });
  }

  /** @returns {boolean} Whether a cell's editor is open. */
  get isEditing() {
    return this.#editedCell !== null;
  }

  /** @returns {boolean} */
  get hasKeyboard() {
    return jspreadsheet.current === this.#worksheet;
  }

  /** Closes any open editor, and keeps what was typed. */
  finishEditing() {
    if (this.#editedCell) {
      this.#worksheet?.closeEditor(this.#editedCell, true);
    }
  }

  /** Starts at the first cell if none is selected. */
  takeKeyboard() {
    jspreadsheet.current = this.#worksheet;
    if (!this.#worksheet?.getSelection()) {
      this.#worksheet?.updateSelectionFromCoords(0, 0, 0, 0);
    }
  }

  giveUpKeyboard() {
    this.finishEditing();
    this.#worksheet?.resetSelection();
    releaseKeyboard();
  }

  /**
   * @param {number} row From 0.
   * @param {number | null} column From 0; null for the cell that holds the row's number.
   * @returns {Element | null} Null if it lies outside the grid.
   */
  cellAt(row, column) {
    const cellCount = this.#worksheet?.getRowData(row)?.length ?? 0;
    if (!this.#worksheet || (column ?? 0) >= cellCount) {
      return null;
    }
    if (column === null) {
      return this.#worksheet.getCellFromCoords(0, row).closest("tr")?.firstElementChild ?? null;
    }
    return this.#worksheet.getCellFromCoords(column, row);
  }
}
