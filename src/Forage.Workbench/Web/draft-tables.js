// Reads and changes the tables of the draft.
import { api } from "./api.js";
import { advance, enqueue, project } from "./draft.js";
import { haveSameCells, saved, sheetsOf } from "./saved.js";

/**
 * A table as the draft has it, or else as it is on disk. A file that does not exist has no sheets.
 * @param {string} file
 * @returns {Promise<import("./saved.js").TableReading>}
 */
export async function readTable(file) {
  const edited = project.current.tables[file];
  if (edited) {
    return { sheets: sheetsOf(edited), hash: edited.hash };
  }
  const reading = await api("table", { file });
  saved.readings.set(file, reading);
  if (!saved.hashes.has(file)) {
    saved.hashes.set(file, reading.hash);
  }
  return reading;
}

/**
 * The version of a file on which the edits of its grid rest.
 * @param {string} file
 * @returns {Promise<DraftTable>}
 */
async function tableOnDisk(file) {
  const edited = project.current.tables[file];
  const known = saved.readings.get(file);
  const isKnown = known !== undefined && (!edited || edited.hash === known.hash);
  const { hash, sheets } = isKnown ? known : await api("table", { file });
  return { hash, separator: sheets[0]?.separator ?? ",", rows: sheets[0]?.rows ?? [] };
}

/**
 * Gives a table new cells. It stops being an edit once they are again those of its file.
 * @param {string} file
 * @param {string[][]} rows
 * @returns {Promise<void>}
 */
export function setTable(file, rows) {
  return enqueue({ rebuildsForms: false }, async () => {
    // A file that cannot be read just now must not cost the user an edit.
    const edited = project.current.tables[file];
    const onDisk = await tableOnDisk(file).catch((error) => (edited ? null : Promise.reject(error)));
    const before = edited ?? onDisk;
    if (haveSameCells(before.rows, rows)) {
      return;
    }
    const tables = { ...project.current.tables, [file]: { ...before, rows } };
    if (before.hash !== null && before.hash === onDisk?.hash && haveSameCells(onDisk.rows, rows)) {
      delete tables[file];
    }
    advance({ tables });
  });
}
