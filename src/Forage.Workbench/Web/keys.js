// Finds keys in the server's description of them, and puts keys and values into words.
import { project } from "./draft.js";
import { displayNameOf } from "./names.js";
import { isKeyTable, spanText, textOf } from "./words.js";

/** One name of a dotted key: in either kind of quotes, or bare. */
const NAME_IN_KEY = /\s*(?:"((?:\\["\\]|[^"])*)"|'([^']*)'|([^.]+))\s*(?:\.|$)/g;

/**
 * @param {string} dottedKey
 * @returns {string[]}
 */
export function splitKey(dottedKey) {
  return [...dottedKey.matchAll(NAME_IN_KEY)].map(([, quoted, literal, bare]) => {
    const name = quoted?.replace(/\\(["\\])/g, "$1") ?? literal ?? bare;
    return name.trim();
  });
}

/**
 * @param {string[]} path
 * @returns {string} The dotted key, with quotes around any name that holds a dot.
 */
export function joinKey(path) {
  return path.map((name) => (name.includes(".") ? JSON.stringify(name) : name)).join(".");
}

/**
 * @param {string[]} path
 * @param {string[]} start
 * @returns {boolean} Whether it is that key, or one inside it.
 */
export function startsWith(path, start) {
  return start.every((name, i) => path[i] === name);
}

/**
 * @param {Key | null | undefined} key
 * @param {string} name
 * @returns {Key | undefined} What stands under a name in a table.
 */
function keyInside(key, name) {
  return key?.item ?? key?.children?.find((child) => child.name === name);
}

/**
 * @param {Key} top
 * @param {string[]} path
 * @returns {Key[]} The key of each name on the path, as far as there are such keys.
 */
export function keysAlong(top, path) {
  /** @type {Key[]} */
  const keys = [];
  for (const name of path) {
    const key = keyInside(keys.at(-1) ?? top, name);
    if (!key) {
      break;
    }
    keys.push(key);
  }
  return keys;
}

/**
 * @param {string} kind A key at the top of the project, such as "species".
 * @returns {Key} The keys of one of its entries.
 */
export function entryKeyOf(kind) {
  return /** @type {Key} */ (keyInside(project.schema, kind)?.item);
}

/**
 * @param {string[]} path A setting that an analysis changes or varies.
 * @returns {Key[]} The keys along it: those of the data, unless an analysis has more of them.
 */
function keysOfSetting(path) {
  const ofData = keysAlong(project.schema, path);
  const ofAnalysis = keysAlong(entryKeyOf("analyses"), path);
  return ofAnalysis.length > ofData.length ? ofAnalysis : ofData;
}

/**
 * @param {string[]} path
 * @returns {Key | undefined} Undefined if Forage has no such key.
 */
export function keyOfSetting(path) {
  return keysOfSetting(path)[path.length - 1];
}

/**
 * @param {string[]} path
 * @returns {string[]} Each name of a setting in words. A table of species goes unsaid before the species in it.
 */
export function wordsOfSetting(path) {
  const keys = keysOfSetting(path);
  const words = path.map((name, i) => keys[i]?.label || (keys[i - 1]?.picks?.isOfSpecies ? displayNameOf(name) : name));
  const isOfEntry = path.length > 1 && keys[0]?.picks?.id === "newSpecies";
  return isOfEntry ? words.slice(1) : words;
}

/**
 * @param {string[]} path
 * @returns {string} Such as "herring › VPA › Method".
 */
export function labelOfSetting(path) {
  return wordsOfSetting(path).join(" › ");
}

/**
 * @param {Key} key
 * @param {string[]} choices What is chosen in its table, such as a method.
 * @returns {boolean}
 */
export function isUsed(key, choices) {
  const uses = key.usedBy ?? [];
  /** @param {string} use */
  const isChosen = (use) => use.split("+").every((choice) => choices.includes(choice));
  return uses.length === 0 || uses.some(isChosen);
}

/**
 * @param {Key} key A table.
 * @param {KeyTable | undefined} written Its keys.
 * @returns {string[]} The value of its chooser, such as its method; none if it has no chooser.
 */
export function choicesIn(key, written) {
  const chooser = key.children?.find((child) => child.name === key.chooser);
  return chooser ? [String(written?.[chooser.name] ?? chooser.fallback).toLowerCase()] : [];
}

/**
 * @param {Key} key
 * @param {unknown} value One number, flag or text.
 * @returns {string}
 */
function wordOf(key, value) {
  if (typeof value === "boolean") {
    return value ? "Yes" : "No";
  }
  const text = textOf(Array.isArray(value) ? [value] : value);
  if (key.picks?.isOfSpecies) {
    return displayNameOf(text);
  }
  const fixedWord = key.picks?.words.find(([word]) => word === text)?.[1];
  return fixedWord ?? key.choiceLabels?.[key.choices?.indexOf(text) ?? -1] ?? text;
}

/**
 * @param {Key} key A table.
 * @param {string} name
 * @param {unknown} value
 * @returns {string} One of its entries in words.
 */
function describeEntry(key, name, value) {
  if (key.picks?.id === "changedKeys") {
    const path = splitKey(name);
    return `${labelOfSetting(path)}: ${describeValue(keyOfSetting(path), value)}`;
  }
  const inner = keyInside(key, name);
  const described = describeValue(inner, value);
  if (inner?.isSource && (name === "value" || name === "file")) {
    return described;
  }
  const label = inner?.label || (key.picks?.isOfSpecies ? displayNameOf(name) : name);
  return isKeyTable(value) ? `${label} (${described})` : `${label} ${described}`;
}

/**
 * Any value in words, with the labels of its keys and choices.
 * @param {Key | undefined} key
 * @param {unknown} value
 * @returns {string}
 */
export function describeValue(key, value) {
  if (!key) {
    return textOf(value);
  }
  if (isKeyTable(value)) {
    const entries = Object.entries(value).map(([name, inner]) => describeEntry(key, name, inner));
    return entries.join("; ");
  }
  if (key.typedAs === "span" && Array.isArray(value) && value.length > 0) {
    return spanText(value);
  }
  const words = [value].flat().map((item) => wordOf(key, item));
  return words.join(key.typedAs === "groups" ? " | " : ", ") || "none";
}
