// Forms, built from the server's description of the keys. Keys hold other keys, so these functions call each other.
import { curvePreview } from "./charts.js";
import { fieldRow, textBox, valueField } from "./controls.js";
import { button, paragraph } from "./dom.js";
import { edit, isSet, namesAt, valueAt } from "./draft.js";
import { addButton, group, nameAdder, removeButton } from "./groups.js";
import { sourceField } from "./source.js";
import { idOf, isKeyTable, labelOf, textOf } from "./words.js";

/**
 * @typedef {object} FormOptions
 * @property {string[]} [choices] What is chosen, if that is more than the value of the table's own chooser.
 * @property {KeyTable} [inherited] The values of the keys that are not given.
 * @property {(child: Key) => boolean} [only] Which keys to show.
 */

/**
 * The form of any key.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited] What stands for it if it is not given.
 * @returns {HTMLElement}
 */
export function field(key, path, inherited) {
  const inheritedInEffect = isSet(path) ? undefined : inherited;
  switch (key.kind) {
    case "quantity":
      return withInheritedNote(quantityField(key, path), inheritedInEffect);
    case "section":
      return withInheritedNote(sectionGroup(key, path), inheritedInEffect);
    case "named":
      return namedGroup(key, path, isKeyTable(inherited) ? inherited : {});
    default:
      return valueField(key, path, inherited);
  }
}

/**
 * The fields of a table of keys: those that the present choices use, and any others that are set.
 * @param {Key} key
 * @param {string[]} path
 * @param {FormOptions} [options]
 * @returns {Child[]}
 */
export function fieldsOf(key, path, { choices = choicesAt(key, path), inherited = {}, only = () => true } = {}) {
  const fields = [sharedFileField(key, path)];
  for (const child of key.children ?? []) {
    const childPath = [...path, child.name];
    const isRelevant = isUsed(child, choices) || isSet(childPath);
    if (isRelevant && !child.isSource && only(child)) {
      fields.push(field(child, childPath, inherited[child.name]));
    }
  }
  return fields;
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @returns {string[]} The value of a table's chooser, such as its method; none if it has no chooser.
 */
function choicesAt(key, path) {
  const chooser = key.children?.find((child) => child.name === key.chooser);
  return chooser ? [valueAt([...path, chooser.name]) ?? chooser.fallback] : [];
}

/**
 * @param {Key} key
 * @param {string[]} choices
 * @returns {boolean}
 */
function isUsed(key, choices) {
  const uses = key.usedBy ?? [];
  /** @param {string} use */
  const isChosen = (use) => use.split("+").every((choice) => choices.includes(choice));
  return uses.length === 0 || uses.some(isChosen);
}

/**
 * The field of the file from which a group of parameters may come.
 * @param {Key} key
 * @param {string[]} path
 * @returns {HTMLElement | null} Null if they cannot come from a file.
 */
function sharedFileField(key, path) {
  const takesFile = key.kind === "section" && key.children?.some((child) => child.isSource);
  if (!takesFile) {
    return null;
  }
  const help = "A table with a column for each of the keys below that is left empty.";
  return sourceField({ ...key, name: "file", required: false, help }, path);
}

/**
 * Says under a field or a group what it inherits.
 * @param {HTMLElement} element
 * @param {unknown} inherited Undefined if it inherits nothing.
 * @returns {HTMLElement}
 */
function withInheritedNote(element, inherited) {
  if (inherited !== undefined) {
    element.querySelector(":scope > .faults")?.after(paragraph("inherited", `Inherited: ${textOf(inherited)}`));
  }
  return element;
}

/**
 * Switches a predator between a curve of size preference and "none".
 * @param {string[]} path
 * @returns {HTMLElement}
 */
function sizePreferenceSwitch(path) {
  const takesAllSizes = valueAt(path) === "none";
  const label = takesAllSizes ? "Select by size" : "Take all sizes alike";
  const toggle = () => edit([{ path, value: takesAllSizes ? null : "none" }]);
  return button(label, toggle, { id: `sizes:${idOf(path)}`, className: "quiet" });
}

/**
 * A table of fixed keys. One that is optional shows its fields only once it is added.
 * @param {Key} key
 * @param {string[]} path
 * @returns {HTMLElement}
 */
function sectionGroup(key, path) {
  const title = labelOf(key.name);
  const sizeSwitch = key.name === "size_preference" ? sizePreferenceSwitch(path) : null;
  const isLeftOut = valueAt(path) === "none" || (!isSet(path) && !key.required);
  if (isLeftOut) {
    return group({ title, help: key.help, path, actions: [sizeSwitch ?? addButton(key, path)] }, []);
  }
  const actions = [sizeSwitch, !key.required && removeButton(path, title)];
  return group({ title, help: key.help, path, actions }, fieldsOf(key, path));
}

/**
 * A table whose names the user chooses.
 * @param {Key} key
 * @param {string[]} path
 * @param {KeyTable} inherited
 * @returns {HTMLElement}
 */
function namedGroup(key, path, inherited) {
  const names = namesAt(path);
  const actions = [nameAdder(key, path, inherited)];
  const entries = names.map((name) => namedEntry(key, path, name));
  const element = group({ title: labelOf(key.name), help: key.help, path, actions }, entries);

  const stillInherited = Object.entries(inherited).filter(([name]) => !names.includes(name));
  const isReplaced = key.replacesInherited && isSet(path);
  if (isReplaced || stillInherited.length === 0) {
    return element;
  }
  return withInheritedNote(element, Object.fromEntries(stillInherited));
}

/**
 * One name of a table of names.
 * @param {Key} key The table.
 * @param {string[]} tablePath
 * @param {string} name
 * @returns {HTMLElement}
 */
function namedEntry(key, tablePath, name) {
  const path = [...tablePath, name];
  const remove = removeButton(path, name);
  if (key.item?.kind === "section") {
    return group({ title: name, help: "", path, actions: [remove] }, fieldsOf(key.item, path));
  }
  const entry = key.item
    ? quantityField({ ...key.item, name: "" }, path)
    : fieldRow({ ...key, name: "", help: "" }, path, [textBox(path, "toml", valueAt(path))]);

  // A user's name is shown as it is written, and not as the label of a key.
  entry.querySelector("label")?.replaceChildren(name);
  entry.querySelector(".controls")?.append(remove);
  return entry;
}

/**
 * Numbers that are typed, or kept in a table. Of its further keys, those that are optional and not set are folded away.
 * @param {Key} key
 * @param {string[]} path
 * @returns {HTMLElement}
 */
function quantityField(key, path) {
  /** @type {HTMLElement[]} */
  const shown = [];
  /** @type {HTMLElement[]} */
  const folded = [];
  for (const child of key.children ?? []) {
    if (child.isSource || child.name === "unit") {
      continue;
    }
    const childPath = [...path, child.name];
    const fields = child.required || child.kind === "named" || isSet(childPath) ? shown : folded;
    fields.push(field(child, childPath));
  }
  return sourceField(key, path, { folded, below: [...shown, curvePreview(path)] });
}
