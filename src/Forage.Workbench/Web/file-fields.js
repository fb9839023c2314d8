// The fields of the files that belong to a whole table of keys.
import { sourceField } from "./source.js";

/** @type {(table: Key) => boolean} */
const takesFile = (table) => (table.children ?? []).some((child) => child.isSource);

/** @type {(table: Key) => boolean} */
const holdsParameters = (table) => (table.children ?? []).some((child) => child.kind === "quantity");

/**
 * The field of the file from which a group of parameters may come.
 * @param {Key} key
 * @param {string[]} path
 * @returns {import("./folds.js").Extra[]} None if they cannot come from a file.
 */
export function sharedFile(key, path) {
  if (!takesFile(key) || !holdsParameters(key)) {
    return [];
  }
  const help = "A table with a column for each of these parameters that is left empty.";
  const fileKey = { ...key, name: "file", label: "From a table", required: false, help, example: null };
  return [{ key: fileKey, path: [...path, "file"], element: sourceField(fileKey, path, { subject: key.label }) }];
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @returns {HTMLElement | null} The field of the file, for a table of keys that describes one, as that of diets does.
 */
export function ownFile(key, path) {
  if (!takesFile(key) || holdsParameters(key)) {
    return null;
  }
  const fileKey = { ...key, name: "file", label: "Table", required: true, help: "", example: null };
  return sourceField(fileKey, path, { subject: key.label });
}
