// Help and problems are written for forage.toml. The forms show them with labels in place of the keys.
import { project } from "./draft.js";
import { describeValue, keysAlong } from "./keys.js";

/** Text in quotes or in braces, which stays as it is; or else a key's name, with any text or list that it is given. */
const KEY_IN_TEXT =
  /"[^"]*"|“[^”]*”|\{[^}]*\}|(?<![\w./\\-])([a-z][a-z\d_]*)(?: = ("[^"]*"|\[[^\][]*\]))?(?![\w/\\-]|\.\w)/g;

/** The start of a clause that names the columns of a file, which may be named like keys. */
const LIST_OF_COLUMNS = /\b(column|heading)s?\b[^.;]*$/;

/**
 * @param {Key} table
 * @param {string} name
 * @returns {Key | undefined} The nearest key of that name within a table, at any depth.
 */
function keyNamed(table, name) {
  let level = [table];
  while (level.length > 0) {
    const found = level.find((key) => key.name === name);
    if (found) {
      return found;
    }
    level = level.flatMap((key) => key.children ?? key.item ?? []);
  }
  return undefined;
}

/**
 * @param {string} name
 * @param {string[]} path
 * @returns {Key | undefined} The key of that name in a table along a path, or else the nearest one further in.
 */
function keyNear(name, path) {
  const tables = [project.schema, ...keysAlong(project.schema, path)].reverse();
  const beside = tables.flatMap((table) => table.children ?? []).find((key) => key.name === name);
  if (beside) {
    return beside;
  }
  for (const table of tables) {
    const key = keyNamed(table, name);
    if (key) {
      return key;
    }
  }
  return undefined;
}

/**
 * @param {Key} key
 * @param {string} written A text or a list, as TOML has it.
 * @returns {string} As it is typed or chosen in its field.
 */
function valueInWords(key, written) {
  const inside = written.slice(1, -1);
  return written.startsWith("[") ? inside : `“${describeValue(key, inside)}”`;
}

/**
 * @param {string} text
 * @param {string[]} path The key that it is about.
 * @returns {string} With “Years to assess” = 2002, 2011 in place of years = [2002, 2011].
 */
export function inFormWords(text, path) {
  return text.replace(KEY_IN_TEXT, (whole, name, value, start) => {
    if (value === undefined && LIST_OF_COLUMNS.test(text.slice(0, start))) {
      return whole;
    }
    const mayBeKey =
      name !== undefined && (value !== undefined || name.includes("_")) && !path.slice(0, 2).includes(name);
    const key = mayBeKey ? keyNear(name, path) : undefined;
    if (!key) {
      return whole;
    }
    const label = key.isSource ? `⋯ › “${key.label}”` : `“${key.label}”`;
    return value === undefined ? label : `${label} = ${valueInWords(key, value)}`;
  });
}
