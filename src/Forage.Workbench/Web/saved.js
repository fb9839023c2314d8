// What the page knows of the files on disk, and the tables of the draft that stand for exact bytes.

/**
 * A table file as the server read it.
 * @typedef {object} TableReading
 * @property {string | null} hash Null if there is no such file.
 * @property {Sheet[]} sheets
 */

/**
 * A file that has been written over. Its data are its bytes in base 64.
 * @typedef {{hash: string, data: string, sheets: Sheet[]}} FormerFile
 */

export const saved = {
  /** The text of forage.toml. */
  toml: "",

  /** Counts the times that this page has read or written the project. An answer from before the last is out of date. */
  generation: 0,

  /**
   * The hash of each table as the page shows it; null for one that does not exist.
   * @type {Map<string, string | null>}
   */
  hashes: new Map(),

  /**
   * Each table as a grid last had it from disk.
   * @type {Map<string, TableReading>}
   */
  readings: new Map(),

  /**
   * The bytes, in base 64, of each text of forage.toml that has been written over.
   * @type {Map<string, string>}
   */
  formerTexts: new Map(),
};

/**
 * The file behind the rows of a table that Undo has brought back. An edit makes new rows, and so ends the tie.
 * @type {WeakMap<string[][], FormerFile>}
 */
const formerFiles = new WeakMap();

/**
 * @param {FormerFile} file
 * @returns {DraftTable} A table that is saved as the very bytes of that file.
 */
export function tableOfFormerFile(file) {
  const rows = [...(file.sheets[0]?.rows ?? [])];
  formerFiles.set(rows, file);
  return { hash: file.hash, separator: file.sheets[0]?.separator ?? ",", rows };
}

/**
 * @param {DraftTable} table
 * @returns {FormerFile | undefined} Undefined if it is saved from its cells.
 */
export function formerFileOf(table) {
  return formerFiles.get(table.rows);
}

/**
 * @param {DraftTable} table
 * @returns {Sheet[]}
 */
export function sheetsOf(table) {
  return formerFileOf(table)?.sheets ?? [{ sheet: null, separator: table.separator, rows: table.rows }];
}

/**
 * Whether two tables hold the same texts in the same places. Blank margins do not count.
 * @param {string[][]} first
 * @param {string[][]} second
 * @returns {boolean}
 */
export function haveSameCells(first, second) {
  /**
   * @param {string[][]} rows
   * @param {string[][]} others
   */
  const isWithin = (rows, others) =>
    rows.every((row, y) => row.every((cell, x) => cell.trim() === (others[y]?.[x] ?? "").trim()));
  return isWithin(first, second) && isWithin(second, first);
}
