// Pasting tables. A whole table never leaves cells of the old one behind unless the user says so.
import { cellsOutside, describeOld, isFilled, isTwoWay, outlineOf, sizeOf, trimmed, widthOf } from "./cells.js";
import { ask } from "./dialogs.js";
import { button, fill, paragraph } from "./dom.js";
import { settled, valueAt } from "./draft.js";
import { setTable } from "./draft-tables.js";
import { announce, listenOnWhileShown } from "./events.js";
import { rowsOfText } from "./spreadsheet.js";
import { loadSheet, normalFileName, otherKeysReading, useCopy } from "./tables.js";
import { idOf, isKeyTable } from "./words.js";

/** @typedef {import("./cells.js").CellPlace} CellPlace */

/**
 * @typedef {object} PasteTarget
 * @property {import("./spreadsheet.js").Spreadsheet} spreadsheet
 * @property {string[]} path The key whose table it shows.
 * @property {string} file
 * @property {string} unit The unit in which its numbers are read; empty if it has none.
 * @property {HTMLElement} notice Says what a paste did.
 */

const REPLACE = "Replace the table";
const KEEP = "Keep the other cells";
const NEW_FILE = "Put it in a new file";

/** The keys that say where a quantity's numbers were, and mean nothing for a table that is pasted in their place. */
const FORMER_SOURCE_KEYS = ["sheet", "range", "decimal", "value", "by", "analysis"];

/**
 * @param {string[]} path
 * @returns {KeyTable} The keys of a quantity in their full form.
 */
function sourceAt(path) {
  const written = valueAt(path);
  if (isKeyTable(written)) {
    return written;
  }
  return typeof written === "string" ? { file: written } : { value: written };
}

/**
 * @param {string} file
 * @param {string[]} path
 * @returns {boolean} Whether the file holds more than this key's table.
 */
function isShared(file, path) {
  return sourceAt(path).range !== undefined || otherKeysReading(file, path).length > 0;
}

/** @param {string[]} path */
function focusGrid(path) {
  document.getElementById(`grid:${idOf(path)}`)?.focus();
}

/**
 * Gives a key a file of its own with the pasted rows. Any former file stays as it is.
 * @param {string[]} path
 * @param {string[][]} rows
 */
async function pasteIntoNewFile(path, rows) {
  const source = sourceAt(path);
  const staleKeys = FORMER_SOURCE_KEYS.filter((name) => source[name] !== undefined);
  const column = String(source.column ?? "").toLowerCase();
  const headings = rows[outlineOf(rows).headingRow];
  if (column && !headings.some((heading) => heading.toLowerCase().startsWith(column))) {
    staleKeys.push("column");
  }
  await useCopy(path, { sheet: null, separator: ",", rows }, staleKeys);
  focusGrid(path);
}

/**
 * A block is a whole table if it lands on the old table's corner, or brings headings that name its rows.
 * @param {string[][]} block
 * @param {CellPlace} corner
 * @param {string[][]} rows The old table.
 * @returns {boolean}
 */
function isWholeTable(block, corner, rows) {
  if (!isTwoWay(block)) {
    return false;
  }
  const { headingRow, firstColumn } = outlineOf(rows);
  const isAtCorner = corner.row <= headingRow && corner.column <= firstColumn;
  const oldHeading = rows[headingRow]?.[firstColumn]?.toLowerCase();
  const newHeading = block[outlineOf(block).headingRow][0]?.toLowerCase() ?? "";
  const namesItsRows =
    /^(year|age)\b(?!.*\d)/.test(newHeading) || (/\p{L}/u.test(newHeading) && newHeading === oldHeading);
  return isAtCorner || namesItsRows;
}

/**
 * @param {PasteTarget} target
 * @param {string[][]} block
 */
function replaceTable({ spreadsheet, unit, notice }, block) {
  spreadsheet.replaceAll(block);
  const reading = unit ? ` Its numbers are read as ${unit}.` : "";
  fill(notice, `The table now has ${sizeOf(block)}.${reading}`);
}

/**
 * Says which old cells a paste has left, and offers to clear them.
 * @param {PasteTarget} target
 * @param {CellPlace[]} cells
 * @param {string} description
 */
function noteOldCells({ spreadsheet, path, notice }, cells, description) {
  const clear = () => {
    spreadsheet.clear(cells);
    focusGrid(path);
  };
  fill(notice, `The paste left ${description}. `, button("Clear them", clear));
  notice.scrollIntoView({ block: "nearest" });
}

/**
 * Asks what is to become of the old cells that a whole table does not cover.
 * @param {PasteTarget} target
 * @param {string[][]} block
 * @param {CellPlace} corner
 * @param {CellPlace[]} oldCells
 */
async function askAboutOldCells(target, block, corner, oldCells) {
  const { spreadsheet, path, file, unit } = target;
  const sharesFile = isShared(file, path);
  const body = [
    paragraph(
      "prose",
      `The pasted table has ${sizeOf(block)}. It does not cover ${describeOld(oldCells, block, corner)}.`,
    ),
    sharesFile && paragraph("prose", `${file} holds other inputs too. A new file leaves them as they are.`),
    unit !== "" && paragraph("prose", `Its numbers will be read as ${unit}.`),
  ];

  // A dialog gives the focus back to whatever had it.
  focusGrid(path);
  const answer = await ask("Replace the old table?", body, sharesFile ? [NEW_FILE, REPLACE, KEEP] : [REPLACE, KEEP]);
  if (answer === NEW_FILE) {
    await pasteIntoNewFile(path, block);
  } else if (answer === REPLACE) {
    replaceTable(target, block);
  } else if (answer === KEEP) {
    spreadsheet.write(block, corner);
  }
}

/**
 * The old cells below or beside a block that looks like all of a table's numbers without its headings: one that starts
 * at the first of them. One column counts only if it is the last.
 * @param {string[][]} block
 * @param {CellPlace} corner
 * @param {string[][]} rows
 * @returns {CellPlace[]} None for any other block.
 */
function cellsBeyondBody(block, corner, rows) {
  const { headingRow, labelColumns } = outlineOf(rows);
  const endRow = corner.row + block.length;
  const endColumn = corner.column + widthOf(block);
  const startsAtTop = corner.row <= headingRow + 1 && corner.column <= labelColumns;
  const reachesRight = endColumn >= widthOf(rows);
  if (block.length < 2 || !startsAtTop || !(reachesRight || isTwoWay(block))) {
    return [];
  }
  return cellsOutside(rows, block, corner).filter(({ row, column }) => row >= endRow || column >= endColumn);
}

/**
 * Takes a paste into a grid, unless it is an ordinary block, which is left to the grid's library.
 * @param {ClipboardEvent} event
 * @param {PasteTarget} target
 */
export async function pasteIntoGrid(event, target) {
  const { spreadsheet } = target;
  const pasted = rowsOfText(event.clipboardData?.getData("text") ?? "");
  if (spreadsheet.isEditing && !isTwoWay(pasted)) {
    return;
  }
  spreadsheet.finishEditing();
  const corner = spreadsheet.selectedCorner;
  const rows = trimmed(spreadsheet.rows);
  const isWhole = isWholeTable(trimmed(pasted), corner, rows) || (rows.length === 0 && isTwoWay(trimmed(pasted)));
  const beyondBody = isWhole || !spreadsheet.isEditable ? [] : cellsBeyondBody(pasted, corner, rows);
  if (!isWhole && beyondBody.length === 0) {
    return;
  }

  event.preventDefault();
  event.stopPropagation();
  if (!isWhole) {
    spreadsheet.write(pasted, corner);
    noteOldCells(target, beyondBody, describeOld(beyondBody, pasted, corner));
    return;
  }

  const block = trimmed(pasted);
  const oldCells = cellsOutside(rows, block, corner);
  if (!spreadsheet.isEditable) {
    await pasteIntoNewFile(target.path, block);
  } else if (oldCells.length > 0) {
    await askAboutOldCells(target, block, corner, oldCells);
  } else if (sourceAt(target.path).range === undefined) {
    replaceTable(target, block);
  } else {
    spreadsheet.write(block, corner);
  }
}

/**
 * Makes pasted rows the whole table of a key. They go into its own file if it has one to itself, or else a new one.
 * @param {string[]} path
 * @param {string[][]} rows
 */
async function pasteOntoKey(path, rows) {
  await settled();
  const source = sourceAt(path);
  const file = typeof source.file === "string" ? normalFileName(source.file) : "";
  const former = isFilled(file) && !isShared(file, path) ? await loadSheet(file, source.sheet) : null;
  if (former === null || former.sheet !== null) {
    await pasteIntoNewFile(path, rows);
    return;
  }
  await setTable(file, rows);
  announce("shape");
  focusGrid(path);
}

/**
 * Lets a table be pasted while the focus is on one of a field's own controls. Anything smaller is pasted as usual.
 * @param {HTMLElement} field
 * @param {string[]} path
 * @param {() => void} openTable Has the key's table open when its form is next built.
 * @returns {HTMLElement} The field.
 */
export function acceptPastedTable(field, path, openTable) {
  const ownIds = [idOf(path), `table:${idOf(path)}`];

  // A paste goes to the page as a whole while a button has the focus.
  listenOnWhileShown(document, field, "paste", async (event) => {
    if (!ownIds.includes(document.activeElement?.id ?? "")) {
      return;
    }
    const rows = trimmed(rowsOfText(event.clipboardData?.getData("text") ?? ""));
    if (isTwoWay(rows)) {
      event.preventDefault();
      openTable();
      await pasteOntoKey(path, rows);
    }
  });
  return field;
}
