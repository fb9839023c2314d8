// What a reader must know before the numbers: that they are stale, are no solution, or came with doubts or warnings.
import { bulletList, button, make } from "./dom.js";
import { resultStateOf } from "./draft.js";
import { REPORT } from "./resultmenus.js";
import { runAnalyses } from "./session.js";
import { counted } from "./words.js";

/** @typedef {import("./resultaddress.js").Shown} Shown */
/** @typedef {import("./resultmenus.js").ResultPage} ResultPage */

/**
 * @typedef {object} Result
 * @property {boolean} converged
 * @property {string} message How the run ended.
 * @property {string[]} warnings
 * @property {string | null} raisedChecks Which checks warn or fail; null if all pass.
 * @property {boolean} checkFails
 * @property {import("./resultmenus.js").View[]} views
 * @property {string[]} sections The titles of its report's sections.
 * @property {string | null} openingSection The section that holds what it was run for, if one does.
 */

/**
 * @param {Shown} shown
 * @returns {HTMLElement | null}
 */
function staleBanner(shown) {
  const stale = [shown.analysis, ...shown.overlays].filter((name) => resultStateOf(name) === "stale");
  if (stale.length === 0) {
    return null;
  }
  const cause = `The inputs of ${stale.join(" and ")} have changed since these results were made. `;
  const rerun = button("Run again", () => runAnalyses(stale, { staysOnPage: true }));
  return make("p", { className: "banner stale", role: "status" }, make("b", {}, "Stale. "), cause, rerun);
}

/**
 * The dashboard lists the checks itself, so there only a failure gets a banner.
 * @param {ResultPage} page
 * @param {Result} result
 * @returns {HTMLElement | null}
 */
function verdictBanner(page, result) {
  if (!result.converged) {
    const verdict = make("b", {}, "Did not converge: these numbers are not a solution. ");
    return make("p", { className: "banner bad" }, verdict, result.message);
  }
  const isDashboard = page.shown.family === "";
  if (!result.raisedChecks || (isDashboard && !result.checkFails)) {
    return null;
  }
  const verdict = make("b", {}, result.checkFails ? "Not fit for advice. " : "Converged, with doubts. ");
  const className = result.checkFails ? "banner bad" : "banner";
  const showChecks = button("Read the checks", () => page.change({ family: REPORT, view: "Checks" }));
  return make("p", { className }, verdict, `${result.raisedChecks}. `, showChecks);
}

/**
 * @param {Shown} shown
 * @returns {HTMLElement | null}
 */
function unsolvedOverlaysBanner(shown) {
  const unsolved = shown.overlays.filter((name) => resultStateOf(name) === "did not converge");
  if (unsolved.length === 0) {
    return null;
  }
  const verdict = make("b", {}, `${unsolved.join(" and ")} did not converge: those lines are not a solution.`);
  return make("p", { className: "banner bad" }, verdict);
}

/**
 * @param {ResultPage} page
 * @param {Result} result
 * @returns {Child[]}
 */
export function bannersOf(page, result) {
  const summary = make("summary", {}, counted(result.warnings.length, "warning"));
  const warnings = make("details", { className: "banner" }, summary, bulletList(result.warnings));
  return [
    staleBanner(page.shown),
    verdictBanner(page, result),
    unsolvedOverlaysBanner(page.shown),
    result.warnings.length > 0 && warnings,
  ];
}
