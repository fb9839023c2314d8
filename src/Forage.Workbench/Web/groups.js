// The frames around tables of keys, and the controls that add and remove them.
import { inFormWords } from "./advice.js";
import { curvePreview } from "./charts.js";
import { followDefaults, parameterLabel, parameterNames } from "./defaults.js";
import { askName } from "./dialogs.js";
import { button, heading, make, paragraph, select } from "./dom.js";
import { edit, namesAt } from "./draft.js";
import { optionsOf, picksNames } from "./pickers.js";
import { openTable } from "./source.js";
import { freeFileNameFor, newTable } from "./tables.js";
import { idOf } from "./words.js";

/** A table that may hold more keys than this is too long for one line of forage.toml. */
const MOST_INLINE_KEYS = 6;

/** The option that asks for a name that is not listed. No parameter has a space in its name. */
const OTHER_NAME = "another name";

/**
 * A framed group of fields, with their curve beside them if they describe one.
 * @param {{title: string, help: string, path: string[], actions: Child[]}} header
 * @param {Child[]} body
 * @returns {HTMLElement}
 */
export function group({ title, help, path, actions }, body) {
  const isEmpty = body.length === 0;
  const curve = isEmpty ? null : curvePreview(path);
  const contents = curve ? make("div", { className: "beside" }, make("div", {}, body), curve) : body;
  return make(
    "section",
    { className: isEmpty ? "group empty" : "group", "data-path": JSON.stringify(path), "aria-label": title },
    heading(make("h2", {}, title), paragraph("help", inFormWords(help, path)), actions),
    make("div", { className: "faults" }),
    contents,
  );
}

/**
 * Whether a new table gets a header of its own in the file.
 * @param {Key} key
 * @returns {boolean}
 */
function getsHeader(key) {
  const ownKeys = (key.children ?? []).filter((child) => !child.isSource);
  return key.kind === "named" || ownKeys.length > MOST_INLINE_KEYS;
}

/**
 * It has the id of the button that removes the table, so that the focus stays on whichever is shown.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited] What it starts as.
 * @returns {HTMLElement}
 */
export function addButton(key, path, inherited) {
  const verb = inherited === undefined ? "Add" : "Change";
  const add = () => edit([{ path, value: inherited ?? {}, section: getsHeader(key) }]);
  return button(verb, add, { id: `toggle:${idOf(path)}`, "aria-label": `${verb} ${key.label}` });
}

/**
 * @param {string[]} path
 * @param {string} title
 * @param {string} [verb]
 * @returns {HTMLElement}
 */
export function removeButton(path, title, verb = "Remove") {
  const properties = { id: `toggle:${idOf(path)}`, "aria-label": `${verb} ${title}`, className: "quiet" };
  return button(verb, () => edit([{ path }]), properties);
}

/**
 * Puts the title of a parameter's entry into words, once the server has given them.
 * @param {HTMLElement} entry
 * @param {string[]} path It ends in the parameter's name.
 */
export function titleInWords(entry, path) {
  const name = path[path.length - 1];
  followDefaults(entry, path, () => entry.querySelector("h2, label")?.replaceChildren(parameterLabel(name)));
}

/**
 * Adds an entry whose numbers can only be in a table, with that table open for a paste.
 * @param {string[]} path
 */
async function addTable(path) {
  const file = await freeFileNameFor(path);
  openTable(path);
  await edit([{ path, value: { file }, section: true }], { [file]: newTable({ separator: ",", rows: [] }) });
  document.getElementById(`grid:${idOf(path)}`)?.focus();
}

/**
 * The control that adds a name to a table of names: a list of those that it may have, or a button that asks for one.
 * @param {Key} key
 * @param {string[]} path
 * @param {KeyTable} inherited A name that is added starts from its value here, since it replaces that.
 * @returns {HTMLElement | null} Null if it has all the names that it may have.
 */
export function nameAdder(key, path, inherited) {
  const isOfTables = key.item?.kind === "quantity" && key.item.tableOnly;

  /** @param {string} name */
  async function add(name) {
    if (name && isOfTables && !Object.hasOwn(inherited, name)) {
      await addTable([...path, name]);
    } else if (name) {
      const value = Object.hasOwn(inherited, name) ? inherited[name] : {};
      await edit([{ path: [...path, name], value, section: key.item !== null && getsHeader(key.item) }]);
    }
  }

  const taken = namesAt(path);
  const label = `Add to ${key.label}`;
  const properties = { id: `add:${idOf(path)}`, "aria-label": label };
  const askAndAdd = () => askName(label, taken).then(add);
  if (picksNames(key)) {
    const offered = optionsOf(key, path).filter(([name]) => !taken.includes(name));
    return offered.length > 0 ? select([["", "Add…"], ...offered], "", add, properties) : null;
  }
  if (key.picks?.id !== "parameters") {
    return button("Add…", askAndAdd, properties);
  }

  const list = select([], "", (name) => (name === OTHER_NAME ? askAndAdd() : add(name)), properties);
  followDefaults(list, path, () => {
    const offered = parameterNames().filter((name) => !taken.includes(name));
    const options = offered.map((name) => new Option(parameterLabel(name), name));
    list.replaceChildren(new Option("Add…", ""), ...options, new Option("A pattern or another name…", OTHER_NAME));
  });
  return list;
}
