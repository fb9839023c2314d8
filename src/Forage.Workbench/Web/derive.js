// Works out parameters from uploaded field data, and adds their table to the project.
import { api, encodeUpload } from "./api.js";
import { fieldRow } from "./controls.js";
import { button, captioned, fill, heading, make, paragraph, select } from "./dom.js";
import { setTable } from "./draft-tables.js";
import { figure } from "./figures.js";
import { freeFileName } from "./tables.js";

/** @typedef {{name: string, help: string, files: Key[], options: Key[]}} Derivation */
/** @typedef {{key: Key, input: HTMLInputElement}} FileField */
/** @typedef {{key: Key, input: HTMLInputElement | HTMLSelectElement}} OptionField */

/** The derivation that was last looked at. */
let chosenName = "";

/**
 * @param {Key} key
 * @returns {FileField}
 */
function fileField(key) {
  return { key, input: make("input", { type: "file", id: key.name, required: key.required }) };
}

/**
 * @param {Key} key
 * @returns {OptionField}
 */
function optionField(key) {
  const choices = key.kind === "flag" ? ["false", "true"] : key.choices;
  if (!choices) {
    return { key, input: make("input", { id: key.name, required: key.required, autocomplete: "off" }) };
  }
  const offered = key.fallback === null ? ["", ...choices] : choices;
  const input = select(offered, String(key.fallback ?? ""));
  input.id = key.name;
  return { key, input };
}

/**
 * @param {FileField[]} fields
 * @returns {Promise<Record<string, object>>} The files that were chosen, by their key.
 */
async function uploadsOf(fields) {
  /** @type {Record<string, object>} */
  const uploads = {};
  for (const { key, input } of fields) {
    const file = input.files?.[0];
    if (file) {
      uploads[key.name] = await encodeUpload(file);
    }
  }
  return uploads;
}

/**
 * @param {string} file
 * @param {string[][]} rows
 * @returns {HTMLElement}
 */
function addTableButton(file, rows) {
  async function add() {
    await setTable(file, rows);
    const note = `${file} is added, and is written when you save. To use it, give it as a key's File, under ⋯.`;
    element.replaceWith(make("p", { className: "prose", role: "status" }, note));
  }
  const element = button(`Add ${file} to the project`, add, { className: "primary" });
  return element;
}

/**
 * @param {string} name
 * @param {FileField[]} fileFields
 * @param {OptionField[]} optionFields
 * @returns {Promise<HTMLElement[]>} What was derived, and the button that adds it to the project.
 */
async function derive(name, fileFields, optionFields) {
  const files = await uploadsOf(fileFields);
  const target = await freeFileName(name);
  const options = Object.fromEntries(optionFields.map(({ key, input }) => [key.name, input.value]));
  /** @type {{blocks: Block[], rows: string[][]}} */
  const { blocks, rows } = await api("derive", { name, target, files, options });
  const figures = blocks.map((block) => figure(block));
  return [...figures, addTableButton(target, rows)];
}

/**
 * @param {Derivation} derivation
 * @returns {Child[]}
 */
function derivationForm(derivation) {
  const fileFields = derivation.files.map(fileField);
  const optionFields = derivation.options.map(optionField);
  const rows = [...fileFields, ...optionFields].map(({ key, input }) => fieldRow(key, [key.name], [input]));
  const form = make("form", {}, rows, make("button", { className: "primary" }, "Derive"));
  const result = make("div", { id: "view" });
  form.onsubmit = (event) => {
    event.preventDefault();
    derive(derivation.name, fileFields, optionFields)
      .then((contents) => fill(result, contents))
      .catch((error) => fill(result, paragraph("fault", error.message)));
  };
  return [paragraph("prose", derivation.help), form, result];
}

/**
 * @param {HTMLElement} chooser
 * @param {HTMLElement} body
 */
async function loadDerivations(chooser, body) {
  /** @type {Derivation[]} */
  const derivations = await api("derivations");

  /** @param {string} name */
  function show(name) {
    const derivation = derivations.find((candidate) => candidate.name === name) ?? derivations[0];
    chosenName = derivation.name;
    fill(body, derivationForm(derivation));
  }

  show(chosenName);
  const names = derivations.map((derivation) => derivation.name);
  fill(chooser, captioned("What to derive", select(names, chosenName, show)));
}

/** @returns {Child[]} */
export function derivePage() {
  const chooser = make("div");
  const body = make("div");
  loadDerivations(chooser, body);
  return [heading(make("h1", {}, "Parameters from field data"), chooser), body];
}
