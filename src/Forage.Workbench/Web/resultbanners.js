// What a reader must know before the numbers: that they are stale, are no solution, or came with doubts or warnings.
import { button, make } from "./dom.js";
import { resultStateOf } from "./draft.js";
import { withCode } from "./messages.js";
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
 * Says what on this page the overlays do not reach. A view names any run that it cannot draw itself.
 * @param {ResultPage} page
 * @returns {HTMLElement | null}
 */
function overlayScopeBanner(page) {
  const { analysis, overlays, family } = page.shown;
  if (overlays.length === 0 || (family !== REPORT && family !== "")) {
    return null;
  }
  const properties = { id: "overlay-scope", className: "banner", role: "status" };
  if (family === "") {
    const scope = "Overlays are drawn in the stocks' figures below. ";
    return make("p", properties, scope, `The answer, its table, the checks and the food web are of ${analysis} alone.`);
  }
  const verdict = make("b", {}, `Not overlaid here: ${overlays.join(", ")}. `);
  const scope = `The report's sections show ${analysis} alone. Overlays are drawn under every other tab. `;
  const showDashboard = button("Compare on the dashboard", () => page.change({ family: "", view: "" }));
  return make("p", properties, verdict, scope, showDashboard);
}

/**
 * @param {ResultPage} page
 * @param {Result} result
 * @returns {Child[]}
 */
export function bannersOf(page, result) {
  const summary = make("summary", {}, counted(result.warnings.length, "warning"));
  const items = result.warnings.map((warning) => make("li", {}, withCode(warning)));
  const warnings = make("details", { className: "banner" }, summary, make("ul", {}, items));
  return [
    staleBanner(page.shown),
    verdictBanner(page, result),
    page.shown.family !== REPORT && unsolvedOverlaysBanner(page.shown),
    overlayScopeBanner(page),
    result.warnings.length > 0 && warnings,
  ];
}
