// The links and controls that lead from one view of some results to another.
import { captioned, make, paragraph, select } from "./dom.js";
import { addressOfShown } from "./resultaddress.js";

/** @typedef {import("./resultaddress.js").Shown} Shown */

/**
 * A view of the server's catalogue, or a section of the report, which has no id.
 * @typedef {{id?: number, family: string, title: string}} View
 */

/**
 * The page of one analysis's results, as its parts know it.
 * @typedef {object} ResultPage
 * @property {Shown} shown
 * @property {View[]} views All that the analysis has.
 * @property {(changes: Partial<Shown>) => unknown} change Shows something else, as a step that Back undoes.
 */

/** The family under which the report's sections are listed. */
export const REPORT = "Report";

/** Choices stand side by side as buttons while they are no more than these, with labels no longer than this in all. */
const MOST_BUTTONS = 5;
const MOST_LETTERS = 45;

/**
 * A link to a view. It shows the view without building the page again, and can still be opened in a new tab.
 * @param {ResultPage} page
 * @param {string} label
 * @param {{family: string, title: string}} view
 * @param {Properties} [properties]
 * @returns {HTMLElement}
 */
export function viewLink(page, label, view, properties = {}) {
  // Another view starts in its usual form.
  const changes = { family: view.family, view: view.title, form: "" };
  const link = make("a", { href: addressOfShown({ ...page.shown, ...changes }), ...properties }, label);
  link.onclick = (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      page.change(changes);
    }
  };
  return link;
}

/**
 * @param {View[]} views
 * @returns {View[][]} The views of each family.
 */
function familiesOf(views) {
  const names = [...new Set(views.map((view) => view.family))];
  return names.map((name) => views.filter((view) => view.family === name));
}

/**
 * A tab for the dashboard, and one for each family, which leads to its first view.
 * @param {ResultPage} page
 * @returns {HTMLElement[]}
 */
export function familyTabs(page) {
  const firstViews = [{ family: "", title: "" }, ...familiesOf(page.views).map(([first]) => first)];
  return firstViews.map((view) => {
    const isCurrent = view.family === page.shown.family;
    const properties = { id: `family:${view.family}`, "aria-current": isCurrent ? "true" : undefined };
    return viewLink(page, view.family || "Dashboard", view, properties);
  });
}

/**
 * The views of the family that is shown.
 * @param {ResultPage} page
 * @returns {HTMLElement[]}
 */
export function viewLinks(page) {
  const family = page.views.filter((view) => view.family === page.shown.family);
  return family.map((view) => {
    const isCurrent = view.title === page.shown.view;
    const properties = { id: `view:${view.title}`, "aria-current": isCurrent ? "true" : undefined };
    return viewLink(page, view.title, view, properties);
  });
}

/**
 * Every view and section, under its family.
 * @param {ResultPage} page
 * @returns {HTMLElement}
 */
export function viewIndex(page) {
  const families = familiesOf(page.views).map((views) => {
    const links = views.map((view) => viewLink(page, view.title, view));
    return make("div", {}, make("h3", {}, views[0].family), links);
  });
  return make("nav", { className: "view-index", "aria-label": "Every view" }, families);
}

/**
 * One choice among several: buttons side by side if there is room, and else a drop-down list.
 * @param {string} caption
 * @param {[string, string][]} choices Each value with its label.
 * @param {string} value
 * @param {(value: string) => unknown} onChange
 * @returns {HTMLElement}
 */
export function chooser(caption, choices, value, onChange) {
  const letters = choices.map(([, label]) => label).join("").length;
  if (choices.length > MOST_BUTTONS || letters > MOST_LETTERS) {
    return captioned(caption, select(choices, value, onChange));
  }
  const buttons = choices.map(([choice, label]) => {
    const input = make("input", {
      type: "radio",
      name: caption,
      id: `choice:${caption}:${choice}`,
      checked: choice === value,
      onchange: () => onChange(choice),
    });
    return make("label", {}, input, label);
  });
  return make("fieldset", { className: "one-of" }, make("legend", {}, caption), buttons);
}

/**
 * A menu with a box to tick for each run that can be laid over this one. It stays open while they are ticked.
 * @param {ResultPage} page
 * @param {string[]} others
 * @returns {HTMLElement}
 */
export function overlayMenu(page, others) {
  const summary = make("summary", { id: "overlays" });
  /** @param {string[]} overlays */
  function showCount(overlays) {
    summary.textContent = overlays.length > 0 ? `Overlay runs (${overlays.length})` : "Overlay runs";
  }

  const boxes = others.map((name) => {
    const box = make("input", { type: "checkbox", checked: page.shown.overlays.includes(name) });
    box.onchange = () => {
      const rest = page.shown.overlays.filter((overlay) => overlay !== name);
      const overlays = box.checked ? [...rest, name] : rest;
      showCount(overlays);
      page.change({ overlays });
    };
    return make("label", {}, box, name);
  });
  const scope = "They are drawn on the dashboard and in every view, but not under Report.";
  const advice = paragraph(
    "help",
    others.length > 0 ? scope : "Run another analysis, and it can be drawn over this one.",
  );
  const list = make("div", { role: "group", "aria-label": "Runs to overlay", tabIndex: -1 }, boxes, advice);
  const menu = make("details", { className: "overlay-menu" }, summary, list);
  menu.onkeydown = (event) => {
    if (event.key === "Escape") {
      menu.open = false;
      summary.focus();
    }
  };
  menu.addEventListener("focusout", (event) => {
    if (event.relatedTarget instanceof Node && !menu.contains(event.relatedTarget)) {
      menu.open = false;
    }
  });
  showCount(page.shown.overlays);
  return menu;
}
