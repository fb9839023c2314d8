// What the page of results shows, and how its address says so.
import { addressOf, currentChoices } from "./routes.js";

/**
 * @typedef {object} Shown
 * @property {string} analysis
 * @property {string[]} overlays The other analyses that are drawn with it.
 * @property {string} family Empty for the dashboard.
 * @property {string} view The title of a view of that family, or of a section of the report.
 * @property {string} stock The one stock that the dashboard shows; empty for all.
 * @property {string} step "seasonal", or empty for years.
 * @property {string} form Empty for the view's usual one.
 * @property {string} scale Empty for a linear one.
 * @property {string} tab "Data", or empty for the chart.
 * @property {Record<string, string>} choices The stock, age and the like of a view, by the name of their column.
 */

/** @type {("family" | "view" | "stock" | "step" | "form" | "scale" | "tab")[]} */
const SETTINGS = ["family", "view", "stock", "step", "form", "scale", "tab"];

/** The address repeats this name for each overlay. */
const OVERLAY = "with";

/**
 * @param {string} analysis
 * @returns {Shown} What the present address asks to see of it.
 */
export function shownByAddress(analysis) {
  const asked = currentChoices();
  /** @type {string[]} */
  const reserved = [...SETTINGS, OVERLAY];
  return {
    analysis,
    overlays: [...new Set(asked.getAll(OVERLAY))].filter((name) => name !== analysis),
    family: asked.get("family") ?? "",
    view: asked.get("view") ?? "",
    stock: asked.get("stock") ?? "",
    step: asked.get("step") ?? "",
    form: asked.get("form") ?? "",
    scale: asked.get("scale") ?? "",
    tab: asked.get("tab") ?? "",
    choices: Object.fromEntries([...asked].filter(([name]) => !reserved.includes(name))),
  };
}

/**
 * @param {Shown} shown
 * @returns {string}
 */
export function addressOfShown(shown) {
  const choices = new URLSearchParams();
  for (const overlay of shown.overlays) {
    choices.append(OVERLAY, overlay);
  }
  for (const setting of SETTINGS.filter((name) => shown[name] !== "")) {
    choices.set(setting, shown[setting]);
  }
  for (const [column, value] of Object.entries(shown.choices)) {
    choices.set(column, value);
  }
  return addressOf(["results", shown.analysis], choices);
}
