// The only module that calls the grid's library, Jspreadsheet CE. It uses the library's methods and events, apart from
// two things for which there are none. Look at both when the library is updated.
//
// 1. The library listens for keys on the whole document, and sends them to the sheet in `jspreadsheet.current`. It sets
//    that only on a mouse click, so here it is set and cleared as the focus moves. Otherwise the keyboard could not
//    enter a grid, and typing in a field would also type into the grid that was last used.
// 2. No method gives the cell that holds a row's number. It is taken to be the first of its row.
import { separatorOf, widthOf } from "./cells.js";
import { columnWidth, ROWS_PER_PAGE, SPARE_ROWS, worksheetOptions } from "./sheet-layout.js";

/** @typedef {import("./cells.js").CellPlace} CellPlace */
/** @typedef {import("jspreadsheet-ce").WorksheetInstance} Worksheet */

/** The page loads the library with a plain script tag. */
const jspreadsheet = window.jspreadsheet;

/** @returns {boolean} Whether any grid is taking the keys. */
export function isKeyboardInGrid() {
  return Boolean(jspreadsheet.current);
}

/** Stops any grid from taking the keys. */
export function releaseKeyboard() {
  jspreadsheet.current = null;
}

/**
 * @param {string} text As it was copied from a spreadsheet or a CSV file.
 * @returns {string[][]}
 */
export function rowsOfText(text) {
  return text === "" ? [] : jspreadsheet.helpers.parseCSV(text, separatorOf(text));
}

/**
 * @param {Worksheet} worksheet
 * @returns {string[][]}
 */
function rowsOf(worksheet) {
  return worksheet.getData().map((row) => row.map((cell) => String(cell ?? "")));
}

/**
 * Makes room for every digit, since a number that is cut off reads as a smaller one.
 * @param {Worksheet} worksheet
 * @param {string[][]} rows
 */
function widenColumns(worksheet, rows) {
  for (let column = 0; column < widthOf(rows); column++) {
    const needed = columnWidth(rows, column);
    if (needed > Number(worksheet.getWidth(column))) {
      worksheet.setWidth(column, needed);
    }
  }
}

/** Pastes as Ctrl-V does, which the library's own menu would not: it writes the cells without telling the page. */
async function pasteFromMenu() {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", await navigator.clipboard.readText());
  document.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
}

/**
 * @template {{title?: string}} Item
 * @param {Item} item An item of the menu of the right mouse button.
 * @returns {Item}
 */
function withUsualPaste(item) {
  return item.title?.startsWith("Paste") ? { ...item, onclick: pasteFromMenu } : item;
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
        const changedRows = rowsOf(worksheet);
        widenColumns(worksheet, changedRows);
        onChange(changedRows);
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
      contextMenu: (_worksheet, _column, _row, _event, items) => items.map(withUsualPaste),
      onafterchanges: report,
      oninsertrow: reportAfterwards,
      ondeleterow: reportAfterwards,
      oninsertcolumn: reportAfterwards,
      ondeletecolumn: reportAfterwards,
      oneditionstart: (_, cell) => {
        this.#editedCell = cell;
      },
      oncreateeditor: (_, cell, column, row) => {
        const name = jspreadsheet.helpers.getCellNameFromCoords(column, row);
        queueMicrotask(() => cell.firstElementChild?.setAttribute("aria-label", `Cell ${name}`));
      },
      oneditionend: () => {
        this.#editedCell = null;
      },
      onload: (workbook) => {
        this.#worksheet = workbook.worksheets[0];

        // The frame around it is the grid's one stop for Tab.
        container.tabIndex = -1;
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

  /** @returns {boolean} */
  get isEditable() {
    return this.#worksheet?.options.editable !== false;
  }

  /** @returns {boolean} Whether it is shown a page at a time. */
  get isPaged() {
    return Boolean(this.#worksheet?.options.pagination);
  }

  /** @returns {string[][]} */
  get rows() {
    return this.#worksheet ? rowsOf(this.#worksheet) : [];
  }

  /** @returns {HTMLElement[]} The blank corner, and then the cell with each column's letter. */
  get letterCells() {
    return [...(this.#worksheet?.table.querySelectorAll("thead td") ?? [])].filter(
      (cell) => cell instanceof HTMLElement,
    );
  }

  /** @returns {CellPlace} The top left cell of the selection. */
  get selectedCorner() {
    const [column, row] = this.#worksheet?.getSelection() ?? [0, 0];
    return { row, column };
  }

  /** @returns {Element | null} The end of the selection that the arrow keys move. */
  get movingCell() {
    const ends = this.#worksheet?.selectedCell;
    return ends ? this.cellAt(Number(ends[3]), Number(ends[2])) : null;
  }

  /**
   * Puts a block into the grid, which grows to hold it.
   * @param {string[][]} block
   * @param {CellPlace} corner
   */
  write(block, corner) {
    const width = widthOf(block);
    this.#growTo(corner.row + block.length, corner.column + width);
    const changes = block.flatMap((cells, row) =>
      Array.from({ length: width }, (_, column) => ({
        x: corner.column + column,
        y: corner.row + row,
        value: cells[column] ?? "",
      })),
    );
    this.#set(changes);
  }

  /**
   * Makes some rows all that the grid holds, in one change.
   * @param {string[][]} newRows
   */
  replaceAll(newRows) {
    this.#growTo(newRows.length + SPARE_ROWS, widthOf(newRows) + 1);
    for (let column = 0; column < widthOf(newRows); column++) {
      this.#worksheet?.setWidth(column, columnWidth(newRows, column));
    }
    const changes = this.rows.flatMap((cells, y) => cells.map((_, x) => ({ x, y, value: newRows[y]?.[x] ?? "" })));
    this.#set(changes);
    this.select({ row: 0, column: 0 });
  }

  /**
   * Selects a cell, or the nearest that the grid has, and turns to its page.
   * @param {CellPlace} cell
   */
  select(cell) {
    const rows = this.rows;
    const row = Math.min(cell.row, rows.length - 1);
    const column = Math.min(cell.column, widthOf(rows) - 1);
    if (this.isPaged) {
      this.#worksheet?.page(Math.floor(row / ROWS_PER_PAGE));
    }
    this.#worksheet?.updateSelectionFromCoords(column, row, column, row);
  }

  /** @param {CellPlace[]} cells */
  clear(cells) {
    this.#set(cells.map(({ row, column }) => ({ x: column, y: row, value: "" })));
  }

  /** @param {{x: number, y: number, value: string}[]} changes */
  #set(changes) {
    const rows = this.rows;
    const differing = changes.filter(({ x, y, value }) => rows[y][x] !== value);
    if (differing.length > 0) {
      this.#worksheet?.setValue(differing);
    }
  }

  /**
   * @param {number} rowCount
   * @param {number} columnCount
   */
  #growTo(rowCount, columnCount) {
    const rows = this.rows;
    if (columnCount > widthOf(rows)) {
      this.#worksheet?.insertColumn(columnCount - widthOf(rows));
    }
    if (rowCount > rows.length) {
      this.#worksheet?.insertRow(rowCount - rows.length);
    }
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
