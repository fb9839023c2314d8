// The form of a size preference, which is given as a ratio and a width or as α and β, and shows each from the other.
import { api } from "./api.js";
import { button, make } from "./dom.js";
import { currentDraft, edit, isSet, settled, valueAt } from "./draft.js";
import { latestOnly, listenWhileShown } from "./events.js";
import { idOf } from "./words.js";

/** The names of the keys of each form. */
const PAIRS = [
  ["preferred_ratio", "width"],
  ["alpha", "beta"],
];

const SHOWN_DIGITS = 3;

/** No stomachs tell a curve more exactly than this. */
const WRITTEN_DIGITS = 4;

/**
 * The curve that each predator had before it took all sizes alike, by its dotted key.
 * @type {Map<string, unknown>}
 */
const formerCurves = new Map();

/** @typedef {Record<string, number | number[] | null>} BothForms The value of each key, or its values by class. */

/**
 * Switches a predator between a curve of size preference and "none". Switching back gives it its curve again.
 * @param {string[]} path
 * @returns {HTMLElement}
 */
export function sizePreferenceSwitch(path) {
  const takesAllSizes = valueAt(path) === "none";
  const label = takesAllSizes ? "Select by size" : "Take all sizes alike";

  async function toggle() {
    await settled();
    if (takesAllSizes) {
      await edit([{ path, value: formerCurves.get(idOf(path)) ?? null }]);
    } else {
      formerCurves.set(idOf(path), valueAt(path));
      await edit([{ path, value: "none" }]);
    }
  }

  return button(label, toggle, { id: `sizes:${idOf(path)}`, className: "quiet" });
}

/**
 * @param {number | number[]} value
 * @param {number} digits
 * @returns {number | number[]}
 */
function rounded(value, digits) {
  const round = (/** @type {number} */ number) => Number(number.toPrecision(digits));
  return Array.isArray(value) ? value.map(round) : round(value);
}

/**
 * @param {Key[]} keys
 * @param {BothForms} forms
 * @returns {string} Neighbouring classes that are alike are named once.
 */
function describePair(keys, forms) {
  const described = keys.map((key) => {
    const numbers = [rounded(forms[key.name] ?? NaN, SHOWN_DIGITS)].flat();
    const changes = numbers.filter((number, i) => number !== numbers[i - 1]);
    return `${key.label} ${changes.join(", then ")}`;
  });
  return `The same curve: ${described.join("; ")}.`;
}

/**
 * One form of the preference: its fields, or else what they would be while the other form is written.
 * @param {Key[]} keys
 * @param {string[]} path
 * @param {FieldBuilder} build
 * @returns {{fields: HTMLElement, equivalent: HTMLElement, show: (forms: BothForms | null) => void}}
 */
function pairForm(keys, path, build) {
  const names = keys.map((key) => key.name);
  const otherNames = PAIRS.flat().filter((name) => !names.includes(name));
  const isWritten = (/** @type {string} */ name) => isSet([...path, name]);

  /** A curve without a peak has no ratio, so it is then given afresh. */
  async function convert() {
    /** @type {BothForms | null} */
    const forms = await api("size-preference", { draft: currentDraft(), path });
    const written = names.map((name) => {
      const value = forms?.[name] ?? null;
      return { path: [...path, name], value: value === null ? null : rounded(value, WRITTEN_DIGITS) };
    });
    await edit([...written, ...otherNames.map((name) => ({ path: [...path, name] }))]);
    document.getElementById(idOf([...path, names[0]]))?.focus();
  }

  const rows = keys.map((key) => build({ ...key, required: false }, [...path, key.name]));
  const fields = make("div", {}, rows);
  const text = make("span");
  const label = `Give ${keys.map((key) => key.label).join(" and ")} instead`;
  const convertButton = button("Give these instead", convert, {
    id: `convert:${idOf([...path, names[0]])}`,
    title: label,
  });
  const equivalent = make("p", { className: "equivalent" }, text, convertButton);

  /** @param {BothForms | null} forms */
  function show(forms) {
    const isGiven = names.some(isWritten);
    const isReplaced = !isGiven && otherNames.some(isWritten);
    const isKnown = forms !== null && forms[names[0]] !== null;
    fields.hidden = isReplaced;
    convertButton.hidden = !isReplaced;
    equivalent.hidden = isGiven || !(isReplaced || isKnown);
    const unknown = forms === null ? "not known yet" : "none, since the curve has no peak";
    text.textContent = isKnown
      ? describePair(keys, forms)
      : `${keys.map((key) => key.label).join(" and ")}: ${unknown}.`;
  }

  show(null);
  return { fields, equivalent, show };
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {FieldBuilder} build
 * @returns {HTMLElement}
 */
export function sizePreferenceFields(key, path, build) {
  const children = key.children ?? [];
  const pairs = PAIRS.map((names) => children.filter((child) => names.includes(child.name)));
  const forms = pairs.map((keys) => pairForm(keys, path, build));
  const fields = forms.map((form) => form.fields);
  const equivalents = forms.map((form) => form.equivalent);
  const element = make("div", {}, fields, equivalents);
  const refresh = latestOnly(async () => {
    const values = await api("size-preference", { draft: currentDraft(), path }).catch(() => null);
    forms.forEach((form) => form.show(values));
  });
  listenWhileShown(element, "change", refresh);
  refresh();
  return element;
}
