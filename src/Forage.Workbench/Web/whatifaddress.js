// What is chosen on the what-if page, and how its address says so.
import { addressOf, currentChoices } from "./routes.js";

/**
 * @typedef {object} WhatIfSettings
 * @property {string} analysis The base run.
 * @property {string} years How many are projected.
 * @property {string[]} quantities Those of the left and the right column of charts.
 * @property {string} year The year whose numbers stand above the charts; empty for the last.
 * @property {string} tab "Data", or empty for the chart.
 * @property {Record<string, number>} factors By the id of their lever. One that is at 1 needs none.
 */

/** @type {[string, string][]} */
export const QUANTITIES = [
  ["biomass", "Biomass"],
  ["ssb", "SSB"],
  ["recruit_m2", "Recruit M2"],
  ["yield", "Yield"],
  ["recruits", "Recruits"],
  ["mean_f", "Mean F"],
];
export const YEARS_AHEAD = ["5", "10", "20"];
export const FACTOR_RANGE = { min: 0, max: 3, step: 0.05 };

/** In the address, this stands before the id of a lever. */
const FACTOR_PREFIX = "x.";

/**
 * @param {string | null} value
 * @param {string[]} allowed
 * @param {string} usual
 * @returns {string}
 */
function oneOf(value, allowed, usual) {
  return value !== null && allowed.includes(value) ? value : usual;
}

/**
 * Each is moved to the nearest that a slider can show, so that the run uses what the page shows.
 * @param {URLSearchParams} asked
 * @returns {Record<string, number>}
 */
function factorsIn(asked) {
  const { min, max, step } = FACTOR_RANGE;
  /** @type {Record<string, number>} */
  const factors = {};
  for (const [name, text] of asked) {
    const factor = Number.parseFloat(text);
    if (name.startsWith(FACTOR_PREFIX) && Number.isFinite(factor)) {
      const steps = Math.round(Math.min(max, Math.max(min, factor)) / step);
      factors[name.slice(FACTOR_PREFIX.length)] = Number((steps * step).toFixed(2));
    }
  }
  return factors;
}

/**
 * @param {string[]} baseRuns
 * @param {URLSearchParams} [asked]
 * @returns {WhatIfSettings}
 */
export function settingsByAddress(baseRuns, asked = currentChoices()) {
  const quantities = QUANTITIES.map(([name]) => name);
  return {
    analysis: oneOf(asked.get("base"), baseRuns, baseRuns[0]),
    years: oneOf(asked.get("years"), YEARS_AHEAD, YEARS_AHEAD[0]),
    quantities: [oneOf(asked.get("left"), quantities, "biomass"), oneOf(asked.get("right"), quantities, "recruit_m2")],
    year: asked.get("year") ?? "",
    tab: asked.get("tab") ?? "",
    factors: factorsIn(asked),
  };
}

/**
 * @param {WhatIfSettings} settings
 * @returns {URLSearchParams}
 */
export function choicesOf({ analysis, years, quantities, year, tab, factors }) {
  const named = { base: analysis, years, left: quantities[0], right: quantities[1], year, tab };
  const choices = new URLSearchParams(Object.entries(named).filter(([, value]) => value !== ""));
  for (const [lever, factor] of Object.entries(factors)) {
    if (factor !== 1) {
      choices.set(FACTOR_PREFIX + lever, String(factor));
    }
  }
  return choices;
}

/**
 * @param {WhatIfSettings} settings
 * @returns {string}
 */
export function addressOfSettings(settings) {
  return addressOf(["what-if"], choicesOf(settings));
}
