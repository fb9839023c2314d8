// Forms, built from the server's description of the keys. Keys hold other keys, so these functions call each other.
import { changesGroup, profiledField, variationsGroup } from "./changed-keys.js";
import { curvePreview } from "./charts.js";
import { valueField } from "./controls.js";
import { button, make, paragraph } from "./dom.js";
import { edit, isSet, namesAt, valueAt } from "./draft.js";
import { ownFile, sharedFile } from "./file-fields.js";
import { fold, hasProblem, isLinked } from "./folds.js";
import { addButton, group, nameAdder, removeButton, titleInWords } from "./groups.js";
import { asTableHasIt, refuserOf } from "./key-use.js";
import { choicesIn, describeValue } from "./keys.js";
import { displayNameOf } from "./names.js";
import { addressOf } from "./routes.js";
import { sizePreferenceFields, sizePreferenceSwitch } from "./sizes.js";
import { sourceField } from "./source.js";
import { idOf, isKeyTable } from "./words.js";

/** The keys of a predator's feeding that "Who eats whom" shows as grids. */
const GRID_KEYS = ["ranks", "overlap"];

/**
 * @typedef {object} FormOptions
 * @property {string[]} [choices] What is chosen, if that is more than the value of the table's own chooser. The
 *   table's own choice comes first.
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
      return withInheritedNote(quantityField(key, path), key, inheritedInEffect);
    case "section":
      return withInheritedNote(sectionGroup(key, path, inheritedInEffect), key, inheritedInEffect);
    case "named":
      return namedGroup(key, path, isKeyTable(inherited) ? inherited : {});
    default:
      return key.picks?.id === "keyOrParameter"
        ? profiledField(key, path, inherited)
        : valueField(key, path, inherited);
  }
}

/**
 * The fields of a table of keys: the essential ones, any that are set although the present choices do not take them,
 * and then the rest in a fold.
 * @param {Key} key
 * @param {string[]} path
 * @param {FormOptions} [options]
 * @returns {Child[]}
 */
export function fieldsOf(key, path, { choices = choicesIn(key, valueAt(path)), inherited = {}, only } = {}) {
  const essentials = [];
  const essentialTables = [];
  /** @type {Child[]} */
  const notTaken = [];
  /** @type {import("./folds.js").Extra[]} */
  const extras = [];
  for (const declared of (key.children ?? []).filter((child) => !child.isSource && (only?.(child) ?? true))) {
    const childPath = [...path, declared.name];
    const refuser = refuserOf(key, declared, childPath, choices);
    if (refuser) {
      notTaken.push(isSet(childPath) && notTakenField(declared, childPath, refuser));
      continue;
    }
    const child = asTableHasIt(declared, path, choices);
    const element = field(child, childPath, inherited[child.name]);
    if (child.isEssential && element.matches(".group")) {
      essentialTables.push(element);
    } else if (child.isEssential) {
      essentials.push(element);
    } else {
      extras.push({ key: child, path: childPath, element, inherited: inherited[child.name] });
    }
  }
  return [...essentials, ...essentialTables, ...notTaken, fold(path, [...extras, ...sharedFile(key, path)])];
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {string} refuser
 * @returns {HTMLElement}
 */
function notTakenField(key, path, refuser) {
  const remove = button("Remove", () => edit([{ path }]), {
    id: `remove:${idOf(path)}`,
    "aria-label": `Remove ${key.label}`,
  });
  const mark = make("p", { className: "mark" }, `Not used by ${refuser}.`, remove);
  return make("div", { className: "not-taken" }, mark, field({ ...key, required: false }, path));
}

/**
 * Says under a field or a group what it inherits.
 * @param {HTMLElement} element
 * @param {Key} key
 * @param {unknown} inherited Undefined if it inherits nothing.
 * @returns {HTMLElement}
 */
function withInheritedNote(element, key, inherited) {
  if (inherited !== undefined) {
    const note = paragraph("inherited", `Inherited: ${describeValue(key, inherited)}`);
    element.querySelector(":scope > .faults")?.after(note);
  }
  return element;
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @returns {Child[]} The fields of a table of fixed keys.
 */
function sectionFields(key, path) {
  if (key.name !== "size_preference") {
    return [ownFile(key, path), ...fieldsOf(key, path)];
  }
  /** @type {FieldBuilder} */
  const build = (child, childPath) => field(asTableHasIt(child, path, []), childPath);
  return [sizePreferenceFields(key, path, build), fold(path, sharedFile(key, path))];
}

/**
 * A table of fixed keys. One that adds something to the model shows its fields only once it is added or asked for.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} inherited A table that is written replaces this whole, and so starts as a copy of it.
 * @returns {HTMLElement}
 */
function sectionGroup(key, path, inherited) {
  const header = { title: key.label, help: key.help, path };
  const sizeSwitch = key.name === "size_preference" ? sizePreferenceSwitch(path) : null;
  if (valueAt(path) === "none") {
    return group({ ...header, help: "It takes all sizes of prey alike.", actions: [sizeSwitch] }, []);
  }
  if (isSet(path)) {
    const remove = removeButton(path, key.label, key.isAlwaysInForce ? "Reset" : "Remove");
    return group({ ...header, actions: [sizeSwitch, !key.required && remove] }, sectionFields(key, path));
  }
  if (inherited === undefined && (key.required || key.isAlwaysInForce)) {
    return group({ ...header, actions: [sizeSwitch] }, sectionFields(key, path));
  }
  const isAskedFor = hasProblem(path) || (key.children ?? []).some((child) => isLinked([...path, child.name]));
  const body = isAskedFor && inherited === undefined ? sectionFields(key, path) : [];
  return group({ ...header, actions: [addButton(key, path, inherited)] }, body);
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
  const element = namedGroupAlone(key, path, inherited);
  const stillInherited = Object.entries(inherited).filter(([name]) => !names.includes(name));
  const isReplaced = key.replacesInherited && isSet(path);
  if (isReplaced || stillInherited.length === 0) {
    return element;
  }
  return withInheritedNote(element, key, Object.fromEntries(stillInherited));
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {KeyTable} inherited
 * @returns {HTMLElement}
 */
function namedGroupAlone(key, path, inherited) {
  const { item } = key;
  if (!item) {
    return changesGroup(key, path, field);
  }
  if (key.picks?.id === "variedKeys") {
    return variationsGroup(key, path, field);
  }
  const entries = namesAt(path).map((name) => {
    const label = key.picks?.isOfSpecies ? displayNameOf(name) : name;
    const entry = namedEntry({ ...item, name: "", label, help: "" }, [...path, name]);
    if (key.picks?.id === "parameters") {
      titleInWords(entry, [...path, name]);
    }
    return entry;
  });
  return group({ title: key.label, help: key.help, path, actions: [nameAdder(key, path, inherited)] }, entries);
}

/**
 * One name of a table of names.
 * @param {Key} item
 * @param {string[]} path
 * @returns {HTMLElement}
 */
function namedEntry(item, path) {
  const remove = removeButton(path, item.label);
  if (item.kind === "section") {
    return group({ title: item.label, help: "", path, actions: [remove] }, sectionFields(item, path));
  }
  const entry = quantityField(item, path);
  entry.querySelector(".controls")?.append(remove);
  return entry;
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @returns {HTMLElement | null} The link to the grid of a predator's ranks or overlap; null for any other key.
 */
function gridLink(key, path) {
  const [, predator, table] = path;
  if (table !== "feeding" || !GRID_KEYS.includes(key.name)) {
    return null;
  }
  const properties = { href: addressOf(["web", "diet", predator]), "aria-label": `${key.label} as a grid` };
  return make("a", { ...properties, className: "grid-link" }, "As a grid");
}

/**
 * Numbers that are typed, or kept in a table. Of its further keys, those that are optional and not set are folded away.
 * @param {Key} key
 * @param {string[]} path
 * @returns {HTMLElement}
 */
function quantityField(key, path) {
  const isInFile = typeof valueAt(path) === "string" || isSet([...path, "file"]);
  /** @type {HTMLElement[]} */
  const shown = [];
  /** @type {(() => HTMLElement)[]} */
  const folded = [];
  for (const child of (key.children ?? []).filter(({ isSource, name }) => !isSource && name !== "unit")) {
    const childPath = [...path, child.name];
    const standsForFile = child.kind === "named" && !isInFile;
    if (child.required || standsForFile || isSet(childPath) || hasProblem(childPath)) {
      shown.push(field(child, childPath));
    } else {
      folded.push(() => field(child, childPath));
    }
  }

  // A table has its own plot beside its grid.
  const curve = isInFile ? null : curvePreview(path);
  const element = sourceField(key, path, { folded, below: [...shown, curve] });
  element.querySelector(".controls")?.append(gridLink(key, path) ?? "");
  return element;
}
