// The table files of the draft: finding, naming and copying them.
import { api } from "./api.js";
import { edit, project, settled } from "./draft.js";
import { readTable } from "./draft-tables.js";
import { fileStemOf, isKeyTable } from "./words.js";

/**
 * A file's name as the draft keeps it, with forward slashes.
 * @param {string} written
 * @returns {string}
 */
export function normalFileName(written) {
  return written.replaceAll("\\", "/");
}

/**
 * @param {{separator: string, rows: string[][]}} contents
 * @returns {DraftTable} A table whose file does not exist yet.
 */
export function newTable({ separator, rows }) {
  return { hash: null, separator, rows };
}

/**
 * Whether the draft or the folder has a file.
 * @param {string} file
 * @returns {Promise<boolean>}
 */
export async function isFileTaken(file) {
  if (file in project.current.tables) {
    return true;
  }
  const { hash } = await api("table", { file });
  return hash !== null;
}

/**
 * A name for a new table that neither the draft nor the folder has.
 * @param {string} subject What it holds.
 * @returns {Promise<string>}
 */
export async function freeFileName(subject) {
  const stem = fileStemOf(subject.toLowerCase()) || "table";
  let file = `data/${stem}.csv`;
  for (let copy = 2; await isFileTaken(file); copy++) {
    file = `data/${stem}-${copy}.csv`;
  }
  return file;
}

/**
 * A free name for the table of a key, such as data/cod-catch.csv for species.cod.catch.
 * @param {string[]} path
 * @returns {Promise<string>}
 */
export function freeFileNameFor(path) {
  const words = path.slice(1).filter((name) => name !== "feeding");
  return freeFileName(words.join("-"));
}

/**
 * @param {string[]} path
 * @param {string[]} names
 * @returns {Edit[]} The edits that remove some keys of a table.
 */
export function removalsOf(path, names) {
  return names.map((name) => ({ path: [...path, name] }));
}

/**
 * Puts uploaded or copied rows into a new CSV file for a key, so that nothing is written over.
 * @param {string[]} path
 * @param {Sheet} sheet
 * @param {string[]} staleKeys The keys that described the former file.
 */
export async function useCopy(path, sheet, staleKeys) {
  const file = await freeFileNameFor(path);
  await edit([{ path: [...path, "file"], value: file }, ...removalsOf(path, staleKeys)], { [file]: newTable(sheet) });
}

/**
 * A table as the draft has it, or else as it is on disk. A file that does not exist gives an empty sheet.
 * @param {string} file
 * @param {string} [sheetName] The sheet of a workbook. Without it, the first that holds anything.
 * @returns {Promise<Sheet>}
 */
export async function loadSheet(file, sheetName) {
  await settled();
  const { sheets } = await readTable(file);
  const wanted =
    sheetName === undefined
      ? sheets.find((sheet) => sheet.rows.length > 0)
      : sheets.find((sheet) => sheet.sheet?.toLowerCase() === sheetName.toLowerCase());
  return wanted ?? sheets[0] ?? { sheet: null, separator: ",", rows: [] };
}

/**
 * Whether a value of forage.toml, or any key inside it, names a file.
 * @param {unknown} value
 * @param {string} file
 * @returns {boolean}
 */
function namesFile(value, file) {
  if (isKeyTable(value)) {
    return Object.values(value).some((inner) => namesFile(inner, file));
  }
  return typeof value === "string" && normalFileName(value) === file;
}

/**
 * @param {unknown} value
 * @param {string[]} path Its own key.
 * @param {string} file
 * @returns {string[][]} The quantities, at or inside a key, whose numbers are in a file.
 */
function keysReading(value, path, file) {
  if (isKeyTable(value)) {
    return Object.entries(value).flatMap(([name, inner]) => keysReading(inner, [...path, name], file));
  }
  const quantityPath = path.at(-1) === "file" ? path.slice(0, -1) : path;
  return namesFile(value, file) ? [quantityPath] : [];
}

/**
 * The other keys that read a file, those of the same stock included.
 * @param {string} file
 * @param {string[]} path The key that is left out.
 * @returns {string[][]}
 */
export function otherKeysReading(file, path) {
  const readers = keysReading(project.current.tree, [], file);
  return readers.filter((reader) => JSON.stringify(reader) !== JSON.stringify(path));
}

/**
 * The other stocks, predators, prey and analyses that read a file.
 * @param {string} file
 * @param {string[]} path A key of the one that is left out.
 * @returns {string[]}
 */
export function otherReadersOf(file, path) {
  const readers = [];
  for (const [kind, entries] of Object.entries(project.current.tree ?? {})) {
    if (!isKeyTable(entries)) {
      continue;
    }
    for (const [name, keys] of Object.entries(entries)) {
      const isLeftOut = kind === path[0] && name === path[1];
      if (!isLeftOut && namesFile(keys, file)) {
        readers.push(name);
      }
    }
  }
  return readers;
}
