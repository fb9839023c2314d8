// Lists the settings that an analysis may change, vary or profile, and the control that picks one.
import { followDefaults, parameterLabel, parameterNames } from "./defaults.js";
import { button, make, select } from "./dom.js";
import { namesAt, project, valueAt } from "./draft.js";
import { choicesIn, entryKeyOf, isUsed, joinKey, labelOfSetting, splitKey, wordsOfSetting } from "./keys.js";
import { outlineOf } from "./models.js";
import { displayNameOf, SPECIES_KINDS } from "./names.js";
import { optionsOf, picksNames } from "./pickers.js";
import { idOf, isKeyTable } from "./words.js";

/** The keys at the top of the project that no analysis can change. */
const FIXED_KEYS = ["analyses", "default", "format"];

/**
 * @typedef {object} Setting
 * @property {Key} key
 * @property {string[]} path
 *
 * What an analysis adds to the keys as they are written.
 * @typedef {object} Scope
 * @property {KeyTable} [changes] Its changes by dotted key, which may choose another method.
 * @property {(key: Key) => string[]} [unwrittenNames] The names that a table of names may have besides those it has.
 *
 * The settings of one species, of the project as a whole, or of a run.
 * @typedef {object} Owner
 * @property {string} label
 * @property {() => [string, string][]} options Each as it is written, with its label.
 */

/**
 * The owner that was last chosen in each picker, by the picker's id.
 * @type {Map<string, string>}
 */
const chosenOwners = new Map();

/**
 * A key and all inside it that hold a value. Tables that are not in force are passed over.
 * @param {Key} key
 * @param {string[]} path
 * @param {any} written
 * @param {Scope} scope
 * @returns {Setting[]}
 */
function settingsIn(key, path, written, scope) {
  const table = isKeyTable(written) ? written : {};
  if (key.kind === "named") {
    const { item } = key;
    const names = new Set([...Object.keys(table), ...(scope.unwrittenNames?.(key) ?? [])]);
    return item ? [...names].flatMap((name) => settingsIn(item, [...path, name], table[name] ?? {}, scope)) : [];
  }
  if (key.kind === "section" && written === undefined && !key.isAlwaysInForce) {
    return [];
  }
  const changedChoice = scope.changes?.[joinKey([...path, key.chooser ?? ""])];
  const choices = typeof changedChoice === "string" ? [changedChoice.toLowerCase()] : choicesIn(key, table);
  const children = (key.children ?? []).filter((child) => !child.isSource && isUsed(child, choices));
  const inside = children.flatMap((child) => settingsIn(child, [...path, child.name], table[child.name], scope));
  if (key.kind !== "quantity") {
    return key.kind === "section" ? inside : [{ key, path }];
  }
  const further = written === undefined ? [] : inside.filter((setting) => setting.key.name !== "unit");
  return [{ key, path }, ...further];
}

/**
 * @param {string} label
 * @param {() => Setting[]} list
 * @param {(key: Key) => boolean} accepts
 * @param {number} [wordsOfOwner] How many words of each setting's label the owner says already.
 * @returns {Owner}
 */
function ownerOf(label, list, accepts, wordsOfOwner = 0) {
  /** @type {(setting: Setting) => [string, string]} */
  const optionOf = ({ path }) => [joinKey(path), wordsOfSetting(path).slice(wordsOfOwner).join(" › ")];
  const isWording = (/** @type {Key} */ key) => key.kind.startsWith("text") && !picksNames(key);
  const isOffered = (/** @type {Setting} */ { key }) => !isWording(key) && accepts(key);
  return { label, options: () => list().filter(isOffered).map(optionOf) };
}

/**
 * @param {string} analysis
 * @param {(key: Key) => boolean} accepts
 * @returns {Owner[]} Each species that it works on, and then the project as a whole.
 */
export function ownersOfData(analysis, accepts) {
  const { names, lacksAges, coupledStocks, inherited } = outlineOf(analysis);
  const scope = { changes: { ...inherited.set, ...valueAt(["analyses", analysis, "set"]) } };
  const biomassStocks = lacksAges ? names.assessedStocks : coupledStocks;
  const owners = [];
  for (const kind of SPECIES_KINDS) {
    const isOfBiomass = kind === "biomass_stocks";
    const included = isOfBiomass ? biomassStocks : names.included;
    for (const name of namesAt([kind]).filter((candidate) => included?.includes(candidate) ?? true)) {
      const list = () => settingsIn(entryKeyOf(kind), [kind, name], valueAt([kind, name]), scope);
      owners.push(ownerOf(displayNameOf(name, kind), list, accepts, 1));
    }
  }
  const children = project.schema.children?.filter((key) => ![...FIXED_KEYS, ...SPECIES_KINDS].includes(key.name));
  const ofProject = () => settingsIn({ ...project.schema, children }, [], project.current.tree, scope);
  return [...owners, ownerOf("The project", ofProject, accepts)];
}

/**
 * @param {string} analysis
 * @param {(key: Key) => boolean} accepts
 * @returns {Owner} The model and any forecast that it builds on.
 */
export function ownerOfRun(analysis, accepts) {
  const { baseModel, projection, inherited, lacksAges } = outlineOf(analysis);
  const keys = entryKeyOf("analyses");
  const choices = [baseModel ?? "", projection ?? ""];
  const children = (keys.children ?? [])
    .filter((key) => key.usedBy?.length && isUsed(key, choices))
    .map((key) => ({ ...key, usedBy: [] }));

  /** @param {Key} key */
  const unwrittenNames = (key) => optionsOf(key, ["analyses", analysis]).map(([name]) => name);
  const isTaken = (/** @type {Key} */ key) => !(lacksAges && key.needsAges);
  const list = () => settingsIn({ ...keys, children: children.filter(isTaken) }, [], inherited, { unwrittenNames });
  return ownerOf(projection ? "The forecast" : "The model", list, (key) => isTaken(key) && accepts(key));
}

/** @returns {Owner} */
export function ownerOfParameters() {
  return {
    label: "Parameters of the fit",
    options: () => parameterNames().map((name) => [name, parameterLabel(name)]),
  };
}

/**
 * Two lists: whose setting it is, and which. Owners that have none are left out.
 * @param {Owner[]} owners
 * @param {string[]} path The key that takes the setting.
 * @param {{id: string, label: string, value: string, taken: string[]}} state
 * @returns {[HTMLSelectElement, HTMLSelectElement]}
 */
function settingLists(owners, path, { id, label, value, taken }) {
  const ownerList = select([], "", chooseOwner, { id: `owner:${idOf(path)}`, "aria-label": `${label}: whose` });
  const settingList = select([], "", undefined, { id, "aria-label": label });
  const holdsValue = (/** @type {Owner} */ owner) => owner.options().some(([written]) => written === value);

  function show() {
    const remembered = owners[Number(chosenOwners.get(id))];
    const owner = remembered ?? (value === "" ? undefined : owners.find(holdsValue)) ?? owners[0];
    const isListed = (/** @type {Owner} */ other) => other === owner || other.options().length > 0;
    const ownerOptions = owners.map((other, i) => isListed(other) && new Option(other.label, String(i)));
    ownerList.replaceChildren(...ownerOptions.filter((option) => option !== false));
    ownerList.value = String(owners.indexOf(owner));

    const chosen = settingList.value || value;
    const options = owner.options().filter(([written]) => !taken.includes(written));
    const isUnlisted = value !== "" && !holdsValue(owner);
    settingList.replaceChildren(
      isUnlisted ? new Option(labelOfSetting(splitKey(value)), value) : new Option("Pick a setting…", ""),
      ...options.map(([written, words]) => new Option(words, written, false, written === chosen)),
    );
  }

  /** @param {string} position */
  function chooseOwner(position) {
    chosenOwners.set(id, position);
    show();
  }

  // Filling a list again would close it under the user's hand, so that waits for other parameters.
  let listedParameters = -1;
  followDefaults(settingList, path, () => {
    if (parameterNames().length !== listedParameters) {
      listedParameters = parameterNames().length;
      show();
    }
  });
  return [ownerList, settingList];
}

/**
 * The control of a key that names one setting.
 * @param {Owner[]} owners
 * @param {Key} key
 * @param {string[]} path
 * @param {string} value
 * @param {(dottedKey: string) => unknown} onPick
 * @returns {HTMLElement[]}
 */
export function settingChooser(owners, key, path, value, onPick) {
  const lists = settingLists(owners, path, { id: idOf(path), label: key.label, value, taken: [] });
  lists[1].onchange = () => onPick(lists[1].value);
  return lists;
}

/**
 * The control that adds a setting to a table of them.
 * @param {Owner[]} owners
 * @param {Key} key
 * @param {string[]} path
 * @param {(dottedKey: string) => unknown} onAdd
 * @returns {HTMLElement}
 */
export function settingAdder(owners, key, path, onAdd) {
  const id = idOf(path);
  const state = { id: `setting:${id}`, label: `Setting for ${key.label}`, value: "", taken: namesAt(path) };
  const [ownerList, settingList] = settingLists(owners, path, state);
  const add = () => (settingList.value === "" ? settingList.focus() : onAdd(settingList.value));
  const addButton = button("Add", add, { id: `add:${id}`, "aria-label": `Add to ${key.label}` });
  return make("div", { className: "setting-adder" }, ownerList, settingList, addButton);
}
