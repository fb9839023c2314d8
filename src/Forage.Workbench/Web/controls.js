// The fields of keys that hold one value.
import { make, paragraph, select } from "./dom.js";
import { edit, namesAt, typeIntoKey, valueAt } from "./draft.js";
import { idOf, labelOf, textOf, tomlOf } from "./words.js";

/** A box of texts grows to this many lines, and then scrolls. */
const MOST_LINES = 8;

/** Several lists without their outer brackets, as in "[1, 2], [3, 4]". */
const LIST_OF_LISTS = /^\s*\[.*\]\s*,/;

/**
 * A text box that writes its key as it is typed into.
 * @param {string[]} path
 * @param {string} kind How the server is to read it.
 * @param {unknown} value
 * @param {string} [placeholder]
 * @returns {HTMLInputElement}
 */
export function textBox(path, kind, value, placeholder) {
  const text = kind === "toml" ? tomlOf(value) : textOf(value);
  const input = make("input", { id: idOf(path), value: text, autocomplete: "off", spellcheck: false, placeholder });
  input.oninput = () => {
    if (kind === "list" && LIST_OF_LISTS.test(input.value)) {
      return typeIntoKey({ path, kind: "toml", typed: `[${input.value}]` });
    }
    return typeIntoKey({ path, kind, typed: input.value });
  };
  return input;
}

/**
 * A box with one text on each line.
 * @param {string[]} path
 * @returns {HTMLElement}
 */
function linesBox(path) {
  const texts = [valueAt(path) ?? []].flat().map(String);
  const area = make("textarea", {
    id: idOf(path),
    value: texts.join("\n"),
    rows: Math.min(MOST_LINES, Math.max(1, texts.length)),
    placeholder: "One on each line",
    spellcheck: false,
  });
  area.oninput = () => {
    const lines = area.value.split("\n");
    area.rows = Math.min(MOST_LINES, lines.length);
    const typed = lines.map((line) => line.trim()).filter(Boolean);
    return typeIntoKey({ path, value: typed.length > 0 ? typed : null });
  };
  return area;
}

/**
 * A drop-down list whose first option removes the key. A value that is written but is no option is listed too.
 * @param {string[]} path
 * @param {string[]} options
 * @param {string} unsetLabel
 * @param {(option: string) => unknown} valueOf What is written for an option.
 * @returns {HTMLElement}
 */
function choiceBox(path, options, unsetLabel, valueOf) {
  const value = valueAt(path);
  /** @type {Choice[]} */
  const choices = [["", unsetLabel], ...options];
  if (value !== undefined && !options.includes(String(value))) {
    choices.push(String(value));
  }
  /** @param {string} option */
  const choose = (option) => edit([{ path, value: option === "" ? null : valueOf(option) }]);
  return select(choices, textOf(value), choose, { id: idOf(path) });
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @returns {string[] | null} Null if it takes any text.
 */
function optionsOf(key, path) {
  if (key.name === "extends") {
    const analysis = path[1];
    return namesAt(["analyses"]).filter((name) => name !== analysis);
  }
  return key.choices;
}

/**
 * The control of a key that holds one value.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited] What stands for it, in place of its default, if it is not given.
 * @returns {HTMLElement}
 */
export function valueControl(key, path, inherited) {
  const fallback = inherited ?? key.fallback ?? null;
  const unsetLabel = fallback === null ? "" : `${textOf(fallback)} (default)`;
  if (key.kind === "flag") {
    return choiceBox(path, ["true", "false"], unsetLabel, (option) => option === "true");
  }
  const options = optionsOf(key, path);
  if (options) {
    return choiceBox(path, options, unsetLabel, (option) => option);
  }
  if (key.kind === "texts") {
    return linesBox(path);
  }
  return textBox(path, key.kind, valueAt(path), unsetLabel);
}

/**
 * A label, its controls and its help. Problems are added to it by its path.
 * @param {Key} key
 * @param {string[]} path
 * @param {Child[]} controls
 * @param {Child[]} [below]
 * @returns {HTMLElement}
 */
export function fieldRow(key, path, controls, below = []) {
  const id = idOf(path);
  const labelProperties = { htmlFor: id, className: key.required ? "required" : "", title: `${id}: ${key.takes}` };
  return make(
    "div",
    { className: "field", "data-path": JSON.stringify(path) },
    make("label", labelProperties, labelOf(key.name)),
    make("div", { className: "controls" }, controls),
    paragraph("help", key.help),
    make("div", { className: "faults" }),
    make("div", { className: "below" }, below),
  );
}

/**
 * The field of a key that holds one value.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited]
 * @returns {HTMLElement}
 */
export function valueField(key, path, inherited) {
  return fieldRow(key, path, [valueControl(key, path, inherited)]);
}
