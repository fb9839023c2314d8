// The frames around tables of keys, and the controls that add and remove them.
import { curvePreview } from "./charts.js";
import { askName } from "./dialogs.js";
import { button, heading, make, paragraph, select } from "./dom.js";
import { edit, namesAt } from "./draft.js";
import { idOf, labelOf } from "./words.js";

/** A table that may hold more keys than this is too long for one line of forage.toml. */
const MOST_INLINE_KEYS = 6;

/** The keys whose names are those of stocks. */
const KEYS_BY_STOCK = ["recruits", "biology", "grid", "catch_options"];

/** The keys of an analysis whose names are those under the project's key of the same name. */
const KEYS_BY_PREDATOR_OR_PREY = ["biomass_predators", "other_prey"];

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
    heading(make("h3", {}, title), paragraph("help", help), actions),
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
 * @returns {HTMLElement}
 */
export function addButton(key, path) {
  const add = () => edit([{ path, value: {}, section: getsHeader(key) }]);
  return button("Add", add, { id: `toggle:${idOf(path)}`, "aria-label": `Add ${labelOf(key.name)}` });
}

/**
 * @param {string[]} path
 * @param {string} title
 * @returns {HTMLElement}
 */
export function removeButton(path, title) {
  const properties = { id: `toggle:${idOf(path)}`, "aria-label": `Remove ${title}`, className: "quiet" };
  return button("Remove", () => edit([{ path }]), properties);
}

/** @returns {string[]} */
function predatorsOfBiomassStocks() {
  return namesAt(["biomass_stocks"]).flatMap((stock) => namesAt(["biomass_stocks", stock, "predators"]));
}

/**
 * The names that a table of names is likely to want.
 * @param {string[]} path
 * @returns {string[]}
 */
function suggestedNames(path) {
  const key = path[path.length - 1];
  const stocks = namesAt(["species"]);
  if (key === "prey") {
    return path.includes("feeding") ? [...stocks, ...namesAt(["other_prey"])] : stocks;
  }
  if (key === "fishing") {
    return [...new Set([...stocks, ...namesAt(["biomass_stocks"])])];
  }
  if (KEYS_BY_STOCK.includes(key)) {
    return stocks;
  }
  if (path[0] === "analyses" && KEYS_BY_PREDATOR_OR_PREY.includes(key)) {
    return [...new Set([...namesAt([key]), ...(key === "biomass_predators" ? predatorsOfBiomassStocks() : [])])];
  }
  return [];
}

/**
 * The control that adds a name to a table of names: a list of the likely ones, or else a button that asks for one.
 * @param {Key} key
 * @param {string[]} path
 * @param {KeyTable} inherited A name that is added starts from its value here, since it replaces that.
 * @returns {HTMLElement | null} Null if all the likely names are there already.
 */
export function nameAdder(key, path, inherited) {
  /** @param {string} name */
  async function add(name) {
    if (!name) {
      return;
    }
    const blank = key.item ? {} : "";
    const value = Object.hasOwn(inherited, name) ? inherited[name] : blank;
    await edit([{ path: [...path, name], value, section: key.item !== null && getsHeader(key.item) }]);
  }

  const taken = namesAt(path);
  const label = `Add to ${labelOf(key.name)}`;
  const properties = { id: `add:${idOf(path)}`, "aria-label": label };
  const suggested = suggestedNames(path);
  if (suggested.length === 0) {
    return button("Add…", () => askName(label, taken).then(add), properties);
  }
  const offered = suggested.filter((name) => !taken.includes(name));
  return offered.length > 0 ? select([["", "Add…"], ...offered], "", add, properties) : null;
}
