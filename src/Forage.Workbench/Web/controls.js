// The fields of keys that hold one value.
import { inFormWords } from "./advice.js";
import { followDefaults, unsetLabelOf } from "./defaults.js";
import { make, paragraph, select } from "./dom.js";
import { edit, isSet, typeIntoKey, valueAt } from "./draft.js";
import { overrideNotes } from "./overrides.js";
import { optionsOf, picksNames, tickBoxes, valueOfOption } from "./pickers.js";
import { idOf, spanText, textOf, tomlOf } from "./words.js";

/** A box of texts grows to this many lines, and then scrolls. */
const MOST_LINES = 8;

/** Several lists without their outer brackets, as in "[1, 2], [3, 4]". */
const LIST_OF_LISTS = /^\s*\[.*\]\s*,/;

/** What the help adds for a key that is typed in a way of its own. */
const TYPING_HELP = {
  span: " Type it as first-last.",
  wholes: "",
  groups: " Type it as 1 | 2 | 3-5 | 6+.",
};

/** Commas and spaces may stand inside a group of ages, and so cannot part two. */
const BETWEEN_GROUPS = /[|;]/;

/**
 * A text box that writes its key as it is typed into.
 * @param {string[]} path
 * @param {string} kind How the server is to read it.
 * @param {unknown} value
 * @param {string} [placeholder]
 * @returns {HTMLInputElement}
 */
export function textBox(path, kind, value, placeholder) {
  const asText = { toml: tomlOf, span: spanText }[kind] ?? textOf;
  const text = asText(value);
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
 * A box with all the groups of ages on one line. It also takes a list as forage.toml has it.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} inherited
 * @returns {HTMLElement}
 */
function groupsBox(key, path, inherited) {
  const groups = [valueAt(path) ?? []].flat().map(String);

  // A group may name an index, whose name may hold anything.
  if (groups.some((group) => BETWEEN_GROUPS.test(group))) {
    return linesBox(path);
  }
  const input = make("input", { id: idOf(path), value: groups.join(" | "), autocomplete: "off", spellcheck: false });
  input.oninput = () => {
    if (input.value.trimStart().startsWith("[")) {
      return typeIntoKey({ path, kind: "toml", typed: input.value });
    }
    const parts = input.value.split(BETWEEN_GROUPS).map((group) => group.trim());
    const typed = parts.filter(Boolean);
    return typeIntoKey({ path, value: typed.length > 0 ? typed : null });
  };
  followDefaults(input, path, () => (input.placeholder = unsetLabelOf(key, path, inherited)));
  return input;
}

/**
 * A drop-down list whose first option removes the key. A value that is written but is no option is listed too.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} inherited
 * @returns {HTMLElement}
 */
function choiceBox(key, path, inherited) {
  const written = textOf(valueAt(path));
  const options = optionsOf(key, path);
  /** @type {Choice[]} */
  const choices = [["", ""], ...options];
  if (written !== "" && !options.some(([option]) => option === written)) {
    choices.push(written);
  }
  /** @param {string} option */
  const choose = (option) => edit([{ path, value: option === "" ? null : valueOfOption(key, option) }]);
  const control = select(choices, written, choose, { id: idOf(path) });
  followDefaults(control, path, () => (control.options[0].text = unsetLabelOf(key, path, inherited)));
  return control;
}

/**
 * Boxes to tick, which say what holds while the list is not written.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} inherited
 * @returns {HTMLElement}
 */
function listPicker(key, path, inherited) {
  const boxes = tickBoxes(key, path, inherited);
  const unsetLabel = unsetLabelOf(key, path, inherited);
  if (!isSet(path) && unsetLabel !== "") {
    const note = inherited === undefined ? `None ticked: ${unsetLabel}` : "Inherited";
    boxes.append(make("span", { className: "unset" }, note));
  }
  return boxes;
}

/**
 * The control of a key that holds one value.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited] What stands for it, in place of its default, if it is not given.
 * @returns {HTMLElement}
 */
export function valueControl(key, path, inherited) {
  if (key.typedAs === "groups") {
    return groupsBox(key, path, inherited);
  }
  if (key.kind === "texts") {
    return picksNames(key) ? listPicker(key, path, inherited) : linesBox(path);
  }
  if (key.kind === "flag" || key.kind === "choice" || picksNames(key)) {
    return choiceBox(key, path, inherited);
  }
  const input = textBox(path, key.typedAs ?? key.kind, valueAt(path));
  followDefaults(input, path, () => (input.placeholder = unsetLabelOf(key, path, inherited)));
  return input;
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
  const example = key.example && make("p", { className: "example" }, `Published: ${key.example}`);
  const help = paragraph("help", inFormWords(key.help, path), key.typedAs && TYPING_HELP[key.typedAs]);
  help.id = `help:${id}`;
  const [mainControl] = controls;
  if (mainControl instanceof HTMLElement && mainControl.matches("input, select, textarea")) {
    mainControl.setAttribute("aria-describedby", help.id);
    mainControl.ariaRequired = String(key.required);
  }
  return make(
    "div",
    { className: "field", "data-path": JSON.stringify(path) },
    make("label", labelProperties, key.label),
    make("div", { className: "controls" }, controls),
    help,
    example,
    make("div", { className: "faults" }),
    overrideNotes(key, path),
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
