// The names from which a key picks, and the boxes in which several are ticked.
import { make } from "./dom.js";
import { edit, namesAt, project, settled, valueAt } from "./draft.js";
import { biomassAnalyses } from "./models.js";
import { displayNameOf } from "./names.js";
import { idOf, isKeyTable } from "./words.js";

/**
 * @param {NameList} list
 * @param {string[]} path
 * @returns {string[]} The names in the nearest table around a key that has any.
 */
function namesNearby(list, path) {
  for (let depth = path.length - 1; depth > 0; depth--) {
    const tables = list.tables.map((table) => valueAt([...path.slice(0, depth), table])).filter(isKeyTable);
    if (tables.length > 0) {
      return tables.flatMap((table) => Object.keys(table));
    }
  }
  return [];
}

/**
 * @param {NameList} list
 * @param {string[]} path
 * @returns {string[]}
 */
function namesIn(list, path) {
  const analysis = path[0] === "analyses" ? path[1] : undefined;
  const narrowed = analysis === undefined ? undefined : project.current.analyses[analysis]?.names[list.id];
  if (narrowed) {
    return narrowed;
  }
  if (list.isNearby) {
    return namesNearby(list, path);
  }
  if (list.id === "biomassAnalyses") {
    return biomassAnalyses();
  }
  const names = new Set(list.tables.flatMap((table) => namesAt([table])));
  return [...names].filter((name) => list.id !== "otherAnalyses" || name !== analysis);
}

/**
 * @param {Key} key
 * @returns {boolean} Whether its names are picked from the project's own, and not made up.
 */
export function picksNames(key) {
  return key.picks !== null && (key.picks.tables.length > 0 || key.picks.words.length > 0);
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @returns {[string, string][]} Each word that it takes, with its label.
 */
export function optionsOf(key, path) {
  if (key.kind === "flag") {
    return [
      ["true", "Yes"],
      ["false", "No"],
    ];
  }
  if (key.choices) {
    return key.choices.map((choice, i) => [choice, key.choiceLabels?.[i] ?? choice]);
  }
  const list = key.picks;
  if (!list) {
    return [];
  }
  const names = namesIn(list, key.subject ?? path);
  /** @type {[string, string][]} */
  const labelled = names.map((name) => [name, list.isOfSpecies ? displayNameOf(name) : name]);
  return [...list.words, ...labelled];
}

/**
 * @param {Key} key
 * @param {string} option
 * @returns {string | boolean} What is written for it.
 */
export function valueOfOption(key, option) {
  return key.kind === "flag" ? option === "true" : option;
}

/**
 * A box to tick for each word that a list may hold. One that is written but is no option is listed too.
 * @param {Key} key The list, or the key whose values it holds.
 * @param {string[]} path
 * @param {unknown} [inherited] What is ticked while the list is not written.
 * @returns {HTMLElement}
 */
export function tickBoxes(key, path, inherited) {
  const ticked = () => [valueAt(path) ?? inherited ?? []].flat().map(String);

  /**
   * @param {string} option
   * @param {boolean} isTicked
   */
  async function tick(option, isTicked) {
    await settled();
    const others = ticked().filter((word) => word !== option);
    const words = isTicked ? [...others, option] : others;

    // Only an empty list takes back what is inherited.
    const isWritten = words.length > 0 || inherited !== undefined;
    await edit([{ path, value: isWritten ? words.map((word) => valueOfOption(key, word)) : null }]);
  }

  const labels = new Map(optionsOf(key, path));
  const words = new Set([...labels.keys(), ...ticked()]);
  const boxes = [...words].map((word) => {
    const id = `pick:${idOf(path)}:${word}`;
    const box = make("input", { type: "checkbox", id, checked: ticked().includes(word) });
    box.onchange = () => tick(word, box.checked);
    return make("label", {}, box, labels.get(word) ?? `${word} (unknown)`);
  });
  const nothing = boxes.length === 0 && make("span", { className: "help" }, "There is nothing to pick yet.");
  return make("div", { id: idOf(path), className: "ticks", role: "group", "aria-label": key.label }, boxes, nothing);
}
