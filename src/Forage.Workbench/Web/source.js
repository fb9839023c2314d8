// Where a quantity's numbers are: typed into the form, or in a table file.
import { api } from "./api.js";
import { fieldRow, textBox, valueControl, valueField } from "./controls.js";
import { defaultOf, unsetLabelOf } from "./defaults.js";
import { button, make, paragraph } from "./dom.js";
import { currentDraft, edit, settled, valueAt } from "./draft.js";
import { announce } from "./events.js";
import { hasProblem, isLinked } from "./folds.js";
import { tableGrid } from "./grid.js";
import { describeValue } from "./keys.js";
import { lacksAges } from "./models.js";
import { acceptPastedTable } from "./paste.js";
import { freeFileNameFor, newTable, removalsOf } from "./tables.js";
import { idOf, isKeyTable } from "./words.js";

/** The keys that mean something only with a file. */
const FILE_KEYS = ["file", "sheet", "range", "decimal", "column"];

/** The options of numbers that are typed. */
const TYPED_OPTIONS = ["file", "by", "scale"];

/** The dotted key whose table is open. One is open at a time. */
let openTableId = "";

/**
 * Whether the user last unfolded or folded a key's options, and at which address, by its dotted key.
 * @type {Map<string, {isUnfolded: boolean, address: string}>}
 */
const unfoldings = new Map();

/**
 * Has a key's table open when its form is next built.
 * @param {string[]} path
 */
export function openTable(path) {
  openTableId = idOf(path);
}

/**
 * The keys of a quantity in their full form. Text is short for its file, and anything else for its value.
 * @param {string[]} path
 * @returns {KeyTable}
 */
function sourceAt(path) {
  const written = valueAt(path);
  if (isKeyTable(written)) {
    return written;
  }
  return typeof written === "string" ? { file: written } : { value: written };
}

/**
 * @param {KeyTable} source
 * @returns {boolean}
 */
function isInFile(source) {
  return typeof source.file === "string";
}

/**
 * A single number stands in every row. A list of the wrong length keeps all its numbers, and all the labels.
 * @param {string[]} path
 * @param {unknown} typed A number or a list.
 * @returns {Promise<string[][]>}
 */
async function labelledRows(path, typed) {
  /** @type {string[]} */
  const labels = await api("list-labels", { draft: currentDraft(), path }).catch(() => []);
  const numbers = [typed].flat();
  return Array.from({ length: Math.max(labels.length, numbers.length) }, (_, row) => {
    const number = Array.isArray(typed) ? numbers[row] : typed;
    return [labels[row] ?? "", String(number ?? "")];
  });
}

/**
 * Starts a table with any numbers that were typed. A list gets the labels by which it is read, if those are known.
 * @param {Key} key
 * @param {string[]} path
 */
async function startTable(key, path) {
  await settled();
  const source = sourceAt(path);
  const file = await freeFileNameFor(path);
  /** @type {string[][]} */
  const rows = [];
  if (source.value !== undefined) {
    const dimension = source.by ?? key.dimensions?.at(-1) ?? "";
    rows.push([dimension, "value"], ...(await labelledRows(path, source.value)));
  }
  const typedKeys = ["value", "by"].filter((name) => source[name] !== undefined);
  const edits = [...removalsOf(path, typedKeys), { path: [...path, "file"], value: file }];
  openTable(path);
  await edit(edits, { [file]: newTable({ separator: ",", rows }) });
  document.getElementById(`grid:${idOf(path)}`)?.focus();
}

/**
 * Removes the keys that name a file, and a quantity altogether if it has no others.
 * @param {Key} key
 * @param {string[]} path
 */
async function stopUsingTable(key, path) {
  await settled();
  const written = Object.keys(sourceAt(path));
  const fileKeys = written.filter((name) => FILE_KEYS.includes(name));
  const leavesNothing = key.kind === "quantity" && fileKeys.length === written.length;
  await edit(leavesNothing ? [{ path }] : removalsOf(path, fileKeys));
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @returns {string} What an empty box of numbers says.
 */
function placeholderOf(key, path) {
  const source = sourceAt(path);
  if (defaultOf(key, path) !== "") {
    return unsetLabelOf(key, path);
  }
  if (key.dimensions?.length) {
    return `A number, or a list by ${source.by ?? key.dimensions.at(-1)}`;
  }
  return "A number";
}

/**
 * The box of numbers or the name of the file, and the button that starts, opens or closes the table.
 * @param {Key} key
 * @param {string[]} path
 * @param {string} label
 * @returns {HTMLElement[]}
 */
function numberControls(key, path, label) {
  const source = sourceAt(path);
  const id = idOf(path);
  const isOpen = isInFile(source) && openTableId === id;
  const properties = { id: `table:${id}`, "aria-label": `${label} table`, "aria-expanded": String(isOpen) };
  if (isInFile(source)) {
    const toggle = () => {
      openTableId = openTableId === id ? "" : id;
      announce("shape");
    };
    const fileName = make("span", { className: "file", title: source.file }, source.file);
    return [fileName, button("Table", toggle, { ...properties, className: "opener" })];
  }
  const start = () => startTable(key, path);
  if (key.kind !== "quantity" || key.tableOnly) {
    return [button("New table…", start, { ...properties, "aria-label": `New table of ${label}` })];
  }
  return [textBox(path, "numbers", source.value, placeholderOf(key, path)), button("Table…", start, properties)];
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {string} label
 * @returns {HTMLElement | null} Null if it has no choice of units.
 */
function unitControl(key, path, label) {
  const unit = key.children?.find((child) => child.name === "unit");
  const isRefused = unit?.needsAges && lacksAges(path) && valueAt([...path, unit.name]) === undefined;
  if (key.kind !== "quantity" || !unit || isRefused) {
    return null;
  }
  const control = valueControl(unit, [...path, unit.name]);
  control.ariaLabel = `${label} unit`;
  control.className = "unit";
  return control;
}

/**
 * @param {string} id
 * @param {string} label
 * @param {boolean} isUnfolded
 * @returns {HTMLElement}
 */
function optionsButton(id, label, isUnfolded) {
  const toggle = () => {
    unfoldings.set(id, { isUnfolded: !isUnfolded, address: location.hash });
    announce("shape");
  };
  return button("⋯", toggle, {
    id: `options:${id}`,
    className: "quiet",
    "aria-label": `${label} options`,
    "aria-expanded": String(isUnfolded),
  });
}

/**
 * @param {Key} key
 * @param {boolean} inFile
 * @returns {boolean} Whether it is among the options of numbers in a file, or of typed ones.
 */
function isOption(key, inFile) {
  if (!key.isSource || key.name === "value") {
    return false;
  }
  return inFile ? key.name !== "by" : TYPED_OPTIONS.includes(key.name);
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {(() => HTMLElement)[]} furtherFields
 * @returns {HTMLElement}
 */
function optionsPanel(key, path, furtherFields) {
  const inFile = isInFile(sourceAt(path));
  const options = (key.children ?? []).filter((child) => isOption(child, inFile));
  const panel = make("div", { className: "options" });
  for (const option of options) {
    const field = valueField(option, [...path, option.name]);
    if (option.kind === "text") {
      // Another file or sheet needs another grid, so an empty edit builds the forms again once its name is complete.
      field.addEventListener("change", () => edit([]));
    }
    panel.append(field);
  }
  if (inFile) {
    panel.append(button("Stop using this table", () => stopUsingTable(key, path)));
  }
  panel.append(...furtherFields.map((build) => build()));
  return panel;
}

/**
 * Options unfold for a link to one of them, or for its problem, unless the user has folded them since.
 * @param {Key} key
 * @param {string[]} path
 * @returns {boolean}
 */
function areOptionsUnfolded(key, path) {
  const chosen = unfoldings.get(idOf(path));
  if (chosen && (chosen.isUnfolded || chosen.address === location.hash)) {
    return chosen.isUnfolded;
  }
  const inFile = isInFile(sourceAt(path));
  return (key.children ?? []).some((child) => {
    const childPath = [...path, child.name];
    if (child.isSource) {
      return child.name !== "file" && isOption(child, inFile) && (isLinked(childPath) || hasProblem(childPath));
    }
    const isFolded = key.kind === "quantity" && !child.required && child.name !== "unit";
    return isFolded && isLinked(childPath) && valueAt(childPath) === undefined;
  });
}

/**
 * @param {Key} key
 * @param {KeyTable} source
 * @returns {HTMLElement | null} The options that are set, for while they are folded away; null if none is.
 */
function setOptionsNote(key, source) {
  const options = (key.children ?? []).filter(({ name, isSource }) => isSource && name !== "file" && name !== "value");
  const written = options.filter((option) => source[option.name] !== undefined);
  const stated = written.map((option) => `${option.label}: ${describeValue(option, source[option.name])}`);
  return stated.length > 0 ? paragraph("help", stated.join(" · ")) : null;
}

/**
 * The field that says where some numbers are, with its options and its table if those are open.
 * @param {Key} key A quantity, or a group of parameters that may come from a file.
 * @param {string[]} path
 * @param {{folded?: (() => HTMLElement)[], below?: Child[], subject?: string}} [further] What is folded away with the
 *   options, what is not, and what the numbers are of if the label does not say.
 * @returns {HTMLElement}
 */
export function sourceField(key, path, { folded = [], below = [], subject = key.label } = {}) {
  const source = sourceAt(path);
  const id = idOf(path);
  const isUnfolded = areOptionsUnfolded(key, path);
  const controls = [
    ...numberControls(key, path, subject),
    unitControl(key, path, subject),
    optionsButton(id, subject, isUnfolded),
  ];
  const options = isUnfolded ? optionsPanel(key, path, folded) : setOptionsNote(key, source);
  const grid = isInFile(source) && openTableId === id ? tableGrid(key, path, source) : null;
  const rowPath = key.kind === "quantity" ? path : [...path, "file"];
  const row = fieldRow(key, rowPath, controls, [options, grid, ...below]);
  return acceptPastedTable(row, path, () => openTable(path));
}
