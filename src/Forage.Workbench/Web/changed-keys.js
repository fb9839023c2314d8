// The forms of the keys that name other keys: the settings that an analysis changes, varies or profiles.
import { fieldRow, textBox } from "./controls.js";
import { edit, isSet, namesAt, valueAt } from "./draft.js";
import { fold } from "./folds.js";
import { group, removeButton } from "./groups.js";
import { describeValue, keyOfSetting, labelOfSetting, splitKey } from "./keys.js";
import { outlineOf } from "./models.js";
import { optionsOf, picksNames, tickBoxes, valueOfOption } from "./pickers.js";
import { ownerOfParameters, ownerOfRun, ownersOfData, settingAdder, settingChooser } from "./settings.js";
import { isKeyTable } from "./words.js";

/** @type {(key: Key) => boolean} */
const isNumeric = (key) => key.kind === "number" || key.kind === "quantity";

/** @type {(key: Key) => boolean} */
const isOneWord = (key) => key.kind === "flag" || key.kind === "choice" || (key.kind === "text" && picksNames(key));

/**
 * @param {Key | undefined} key
 * @param {string[]} setting
 * @returns {string} What the setting is without the change, as a sentence; empty if it is nothing.
 */
function presentValue(key, setting) {
  const value = valueAt(setting) ?? key?.fallback ?? null;
  return value === null ? "" : `In the project: ${describeValue(key, value)}.`;
}

/**
 * @param {string[]} setting
 * @returns {unknown} What a change starts from: the project's own value, with its unit, or else a blank.
 */
function startingValue(setting) {
  const key = /** @type {Key} */ (keyOfSetting(setting));
  const present = valueAt(setting) ?? key.fallback ?? null;
  if (present !== null) {
    return present;
  }
  if (isOneWord(key)) {
    return valueOfOption(key, optionsOf(key, setting)[0]?.[0] ?? "");
  }
  if (key.kind === "quantity") {
    return {};
  }
  return key.kind === "number" ? "" : [];
}

/**
 * A row for each value under one name of the changes. Tables are opened up, however they are written.
 * @param {Key} table The key of the changes.
 * @param {string[]} path Where the value is written.
 * @param {string[]} setting What it changes.
 * @param {FieldBuilder} build
 * @returns {HTMLElement[]}
 */
function changeRows(table, path, setting, build) {
  const key = keyOfSetting(setting);
  const isTable = key?.kind === "section" || key?.kind === "named";
  if (isTable && namesAt(path).length > 0) {
    return namesAt(path).flatMap((name) => changeRows(table, [...path, name], [...setting, ...splitKey(name)], build));
  }
  const label = labelOfSetting(setting);
  const own = { label, help: presentValue(key, setting), example: null, required: false, subject: setting };
  const row =
    key && !isTable
      ? build({ ...key, ...own, fallback: null, otherwise: null }, path)
      : fieldRow({ ...table, ...own }, path, [textBox(path, "toml", valueAt(path))]);
  row.querySelector(".controls")?.append(removeButton(path, label));
  return [row];
}

/**
 * The settings that have other values in an analysis.
 * @param {Key} key
 * @param {string[]} path
 * @param {FieldBuilder} build
 * @returns {HTMLElement}
 */
export function changesGroup(key, path, build) {
  /** @param {string} dottedKey */
  const add = (dottedKey) => addEntry(path, dottedKey, startingValue(splitKey(dottedKey)));
  const rows = namesAt(path).flatMap((name) => changeRows(key, [...path, name], splitKey(name), build));
  const owners = ownersOfData(path[1], () => true);
  return group({ title: key.label, help: key.help, path, actions: [] }, [
    ...rows,
    settingAdder(owners, key, path, add),
  ]);
}

/**
 * A new table of settings gets a header of its own, since its lines are long.
 * @param {string[]} path
 * @param {string} dottedKey
 * @param {unknown} value
 */
function addEntry(path, dottedKey, value) {
  const header = isSet(path) ? [] : [{ path, value: {}, section: true }];
  return edit([...header, { path: [...path, dottedKey], value }]);
}

/**
 * The values that a setting takes in turn: words to tick, numbers to type, or else anything in TOML.
 * @param {Key} key
 * @param {string[]} path
 * @param {Key | undefined} varied
 * @returns {HTMLElement}
 */
function valuesField(key, path, varied) {
  if (varied && isOneWord(varied)) {
    return fieldRow(key, path, [tickBoxes({ ...varied, label: key.label }, path)]);
  }
  const written = valueAt(path);
  const holdsOthers = [written ?? []].flat(2).some((value) => isKeyTable(value));
  const takesNumbers = varied !== undefined && (isNumeric(varied) || varied.kind === "list") && !holdsOthers;
  return fieldRow(key, path, [textBox(path, takesNumbers ? "list" : "toml", written)]);
}

/**
 * @param {Key} item The keys of one variation.
 * @param {string[]} path
 * @param {FieldBuilder} build
 * @returns {HTMLElement}
 */
function variationGroup(item, path, build) {
  const setting = splitKey(path[path.length - 1]);
  const key = keyOfSetting(setting);
  const isOfData = keyOfSetting(setting.slice(0, 1))?.usedBy?.length === 0;
  const varied = key && { ...key, subject: isOfData ? setting : path };
  const shown = [];
  const extras = [];
  for (const child of item.children ?? []) {
    const childPath = [...path, child.name];
    if (child.kind === "toml") {
      shown.push(valuesField(child, childPath, varied));
    } else if (varied && isOneWord(varied) && !isSet(childPath)) {
      continue;
    } else if (child.isEssential) {
      shown.push(build(child, childPath));
    } else {
      extras.push({ key: { ...child, fallback: null }, path: childPath, element: build(child, childPath) });
    }
  }
  const title = labelOfSetting(setting);
  const header = { title, help: presentValue(key, setting), path, actions: [removeButton(path, title)] };
  return group(header, [...shown, fold(path, extras)]);
}

/**
 * The settings that sensitivity runs vary.
 * @param {Key} key
 * @param {string[]} path
 * @param {FieldBuilder} build
 * @returns {HTMLElement}
 */
export function variationsGroup(key, path, build) {
  const item = /** @type {Key} */ (key.item);
  const accepts = (/** @type {Key} */ other) => other.kind !== "texts";
  const owners = [...ownersOfData(path[1], accepts), ownerOfRun(path[1], accepts)];
  const adder = settingAdder(owners, key, path, (dottedKey) => addEntry(path, dottedKey, {}));
  const variations = namesAt(path).map((name) => variationGroup(item, [...path, name], build));
  return group({ title: key.label, help: key.help, path, actions: [] }, [...variations, adder]);
}

/**
 * The setting or the parameter that a profile holds.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited]
 * @returns {HTMLElement}
 */
export function profiledField(key, path, inherited) {
  const analysis = path[1];
  const ofModel = outlineOf(analysis).lacksAges ? [ownerOfRun(analysis, (other) => other.kind === "number")] : [];
  const owners = [...ownersOfData(analysis, isNumeric), ...ofModel, ownerOfParameters()];
  const value = String(valueAt(path) ?? inherited ?? "");
  const pick = (/** @type {string} */ dottedKey) => edit([{ path, value: dottedKey || null }]);
  return fieldRow(key, path, settingChooser(owners, key, path, value, pick));
}
