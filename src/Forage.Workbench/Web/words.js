// Keys and values as the page writes them.

/**
 * The words of keys that are written in capitals.
 * @type {Record<string, string>}
 */
const ABBREVIATIONS = {
  m1: "M1",
  f: "F",
  ssb: "SSB",
  vpa: "VPA",
  cv: "CV",
  se: "SE",
  sd: "SD",
  m: "M",
  spr: "SPR",
  n: "N",
};

/** A key that TOML takes without quotes. */
const BARE_KEY = /^[\w-]+$/;

/**
 * The label of a key. Keys of one or two letters are symbols, and keep their case.
 * @param {string} name
 * @returns {string}
 */
export function labelOf(name) {
  const words = name.split("_").map((word) => ABBREVIATIONS[word] ?? word);
  return words.join(" ").replace(/^[a-z](?=..)/, (letter) => letter.toUpperCase());
}

/**
 * The dotted key, which is also the id of its control.
 * @param {string[]} path
 * @returns {string}
 */
export function idOf(path) {
  return path.join(".");
}

/**
 * A number with its noun, as in "1 error" and "2 errors".
 * @param {number} count
 * @param {string} noun
 * @returns {string}
 */
export function counted(count, noun) {
  return count === 1 ? `1 ${noun}` : `${count} ${noun}s`;
}

/**
 * Text as part of a file's name: its letters and digits, with dashes for all else.
 * @param {string} text
 * @returns {string}
 */
export function fileStemOf(text) {
  return text.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
}

/**
 * Whether a value of forage.toml is a table of keys.
 * @param {unknown} value
 * @returns {value is KeyTable}
 */
export function isKeyTable(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * A value as it is written in TOML; empty if there is none.
 * @param {unknown} value
 * @returns {string}
 */
export function tomlOf(value) {
  if (value === undefined || value === null) {
    return "";
  }
  if (Array.isArray(value)) {
    return `[${value.map(tomlOf).join(", ")}]`;
  }
  if (isKeyTable(value)) {
    const entries = Object.entries(value).map(([key, item]) => {
      const writtenKey = BARE_KEY.test(key) ? key : JSON.stringify(key);
      return `${writtenKey} = ${tomlOf(item)}`;
    });
    return `{ ${entries.join(", ")} }`;
  }
  return JSON.stringify(value);
}

/**
 * A value as a field shows it: text without quotes, and a list without its outer brackets.
 * @param {unknown} value
 * @returns {string}
 */
export function textOf(value) {
  if (Array.isArray(value)) {
    const items = value.map((item) => (Array.isArray(item) ? tomlOf(item) : textOf(item)));
    return items.join(", ");
  }
  return isKeyTable(value) ? tomlOf(value) : String(value ?? "");
}

/**
 * @param {unknown} value
 * @returns {string} A first and a last number as they are typed, "2015-2020"; anything else as it is.
 */
export function spanText(value) {
  const isSpan = Array.isArray(value) && value.length === 2 && value.every((end) => /^[\d.]+$/.test(String(end)));
  return isSpan ? value.join("-") : textOf(value);
}
