// Where a quantity's numbers are: typed into the form, or in a table file.
import { fieldRow, textBox, valueControl, valueField } from "./controls.js";
import { button, make } from "./dom.js";
import { edit, settled, valueAt } from "./draft.js";
import { announce } from "./events.js";
import { tableGrid } from "./grid.js";
import { freeFileNameFor, newTable, removalsOf } from "./tables.js";
import { idOf, isKeyTable, labelOf } from "./words.js";

/** The keys that mean something only with a file. */
const FILE_KEYS = ["file", "sheet", "range", "decimal", "column"];

/** The options of numbers that are typed. */
const TYPED_OPTIONS = ["file", "by", "scale"];

/** The dotted key whose table is open. One is open at a time. */
let openTableId = "";

/**
 * The dotted keys whose options are unfolded.
 * @type {Set<string>}
 */
const unfoldedIds = new Set();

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
 * Starts a table with any numbers that were typed. Their labels are left for the user to give.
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
    rows.push([dimension, "value"]);
    for (const number of [source.value].flat()) {
      rows.push(["", String(number)]);
    }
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
 * @param {KeyTable} source
 * @returns {string} What an empty box of numbers says.
 */
function placeholderOf(key, source) {
  if (key.fallback) {
    return `${key.fallback} (default)`;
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
    const fileName = make("span", { className: "file" }, source.file);
    return [fileName, button(isOpen ? "Close table" : "Edit table", toggle, properties)];
  }
  const start = () => startTable(key, path);
  if (key.kind !== "quantity" || key.tableOnly) {
    return [button("New table…", start, properties)];
  }
  return [textBox(path, "numbers", source.value, placeholderOf(key, source)), button("Table…", start, properties)];
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {string} label
 * @returns {HTMLElement | null} Null if it has no choice of units.
 */
function unitControl(key, path, label) {
  const unit = key.children?.find((child) => child.name === "unit");
  if (key.kind !== "quantity" || !unit) {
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
 * @returns {HTMLElement}
 */
function optionsButton(id, label) {
  const toggle = () => {
    if (unfoldedIds.has(id)) {
      unfoldedIds.delete(id);
    } else {
      unfoldedIds.add(id);
    }
    announce("shape");
  };
  return button("⋯", toggle, {
    id: `options:${id}`,
    className: "quiet",
    "aria-label": `${label} options`,
    "aria-expanded": String(unfoldedIds.has(id)),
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
 * @param {HTMLElement[]} furtherFields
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
  panel.append(...furtherFields);
  return panel;
}

/**
 * The field that says where some numbers are, with its options and its table if those are open.
 * @param {Key} key A quantity, or a group of parameters that may come from a file.
 * @param {string[]} path
 * @param {{folded?: HTMLElement[], below?: Child[]}} [further] What is folded away with the options, and what is not.
 * @returns {HTMLElement}
 */
export function sourceField(key, path, { folded = [], below = [] } = {}) {
  const source = sourceAt(path);
  const id = idOf(path);
  const label = labelOf(path[path.length - 1]);
  const controls = [...numberControls(key, path, label), unitControl(key, path, label), optionsButton(id, label)];
  const options = unfoldedIds.has(id) ? optionsPanel(key, path, folded) : null;
  const grid = isInFile(source) && openTableId === id ? tableGrid(key, path, source) : null;
  const rowPath = key.kind === "quantity" ? path : [...path, "file"];
  return fieldRow(key, rowPath, controls, [options, grid, ...below]);
}
