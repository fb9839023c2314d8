// The page of an analysis's saved results: its dashboard, its views and the sections of its report.
import { api, token } from "./api.js";
import { loadDashboard } from "./dashboard.js";
import { byId, fill, heading, make, paragraph, select } from "./dom.js";
import { analysesWithResults, project } from "./draft.js";
import { announce, latestOnly, listenWhileShown } from "./events.js";
import { loadView } from "./explorer.js";
import { addressOfShown, shownByAddress } from "./resultaddress.js";
import { bannersOf } from "./resultbanners.js";
import { familyTabs, overlayMenu, REPORT, viewLinks } from "./resultmenus.js";
import { correctAddress, recordAddress } from "./routes.js";

/** @typedef {import("./resultaddress.js").Shown} Shown */
/** @typedef {import("./resultmenus.js").ResultPage} ResultPage */
/** @typedef {import("./resultmenus.js").View} View */

/**
 * What was last looked at, to which the link "Results" returns.
 * @type {Shown | null}
 */
let lastShown = null;

/**
 * Changes what is asked for to the nearest that the result has: the first view of the family, or else the dashboard.
 * @param {ResultPage} page
 * @returns {View | undefined} Undefined for the dashboard.
 */
function settleOnView({ shown, views }) {
  const family = views.filter((view) => view.family === shown.family);
  const chosen = family.find((view) => view.title === shown.view) ?? family.at(0);
  shown.family = chosen?.family ?? "";
  shown.view = chosen?.title ?? "";
  return chosen;
}

/**
 * Fills an element with an analysis's results, and makes the page follow each change of what is shown.
 * @param {ResultPage} page
 * @param {HTMLElement} container
 */
async function showResults(page, container) {
  /** @type {import("./resultbanners.js").Result} */
  const result = await api("result", { analysis: page.shown.analysis });
  page.views = [...result.views, ...result.sections.map((title) => ({ family: REPORT, title }))];

  const banners = make("div");
  const tabs = make("nav", { className: "tabs families", "aria-label": "Families of views" });
  const list = make("nav", { className: "view-list", "aria-label": "Views" });
  const body = make("div", { id: "view" });
  fill(container, banners, tabs, make("div", { className: "explorer" }, list, body));
  const showBanners = () => fill(banners, bannersOf(page, result));
  listenWhileShown(banners, "checked", showBanners);

  const refresh = latestOnly(async () => {
    if (!container.isConnected) {
      return;
    }
    const view = settleOnView(page);
    correctAddress(addressOfShown(page.shown));
    showBanners();
    fill(tabs, familyTabs(page));
    body.setAttribute("aria-busy", "true");
    const loading = view ? loadView(page, view) : loadDashboard(page, result.openingSection);
    const contents = await loading.catch((error) => [paragraph("fault", error.message)]);
    fill(list, viewLinks(page));
    fill(body, contents);
    body.removeAttribute("aria-busy");
  });
  page.change = (changes) => {
    Object.assign(page.shown, changes);
    recordAddress(addressOfShown(page.shown));
    if ("view" in changes) {
      byId("page").scrollTop = 0;
    }
    return refresh();
  };
  await refresh();
}

/**
 * Another analysis opens at the same view, under the same overlays.
 * @param {Shown} shown
 * @param {string[]} offered
 * @returns {HTMLElement}
 */
function analysisChooser(shown, offered) {
  /** @param {string} analysis */
  function open(analysis) {
    const overlays = shown.overlays.filter((name) => name !== analysis);
    location.hash = addressOfShown({ ...shown, analysis, overlays });
  }
  return select(offered, shown.analysis, open, { id: "analysis", "aria-label": "Analysis" });
}

/**
 * @param {string | undefined} wanted
 * @param {string[]} ready The analyses that have results.
 * @returns {Shown | null} Null if there is nothing to show.
 */
function shownAtFirst(wanted, ready) {
  if (wanted !== undefined) {
    return shownByAddress(wanted);
  }
  if (lastShown && ready.includes(lastShown.analysis)) {
    return { ...lastShown };
  }
  return ready.length > 0 ? shownByAddress(ready[0]) : null;
}

/**
 * Builds the page again once the draft has been checked, which tells which analyses have results.
 * @param {HTMLElement} element One of the page's.
 */
function awaitResultStates(element) {
  listenWhileShown(element, "checked", () => analysesWithResults().length > 0 && announce("shape"));
}

/** @returns {string} */
function adviceWithoutResults() {
  if (!project.wasChecked) {
    return "Looking for results…";
  }
  return "Nothing has been run yet. Press Run, or choose an analysis on the left.";
}

/**
 * @param {string | undefined} wanted Without it, the analysis that was last looked at, or the first that has results.
 * @returns {Child[]}
 */
export function resultsPage(wanted) {
  const ready = analysesWithResults();
  const shown = shownAtFirst(wanted, ready);
  if (shown === null) {
    const advice = paragraph("prose", adviceWithoutResults());
    listenWhileShown(advice, "checked", () => fill(advice, adviceWithoutResults()));
    awaitResultStates(advice);
    return [make("h1", {}, "Results"), advice];
  }
  const { analysis } = shown;
  const others = ready.filter((name) => name !== analysis);
  const body = make("div", {}, paragraph("prose", "Reading the results…"));
  if (Object.keys(project.results).length === 0) {
    awaitResultStates(body);
  } else {
    shown.overlays = shown.overlays.filter((name) => others.includes(name));
  }
  lastShown = shown;
  correctAddress(addressOfShown(shown));

  /** @type {ResultPage} */
  const page = { shown, views: [], change: (changes) => Object.assign(shown, changes) };
  showResults(page, body).catch((error) => fill(body, paragraph("fault", error.message)));

  const title = make("h1", {}, "Results of ", analysisChooser(shown, [...new Set([...ready, analysis])]));
  const reportAddress = `/report?${new URLSearchParams({ token, analysis })}`;
  const reportLink = make("a", { href: reportAddress, target: "_blank", rel: "noopener" }, "Open the report");
  return [heading(title, overlayMenu(page, others), reportLink), body];
}
