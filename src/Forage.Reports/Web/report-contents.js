// The contents beside the report, the folding of its detail, and its links to other reports.
import { element, findAll, findOne } from "./report-page.js";

/** A report with more figures than this opens with its detail folded away. */
const MOST_FIGURES_UNFOLDED = 12;

/** The section that is being read is the last to start above this share of the window's height. */
const READING_LINE = 0.25;

const contentLinks = findAll("nav li a");
const sections = findAll("main section");
const folds = /** @type {HTMLDetailsElement[]} */ (findAll("details.detail"));

/** The section that a link led to, while the page has not moved from there. Near the end it cannot reach the top. */
let arrival = { section: -1, scrollY: -1 };

/** @returns {number} */
function sectionBeingRead() {
  if (arrival.section >= 0 && arrival.scrollY === window.scrollY) {
    return arrival.section;
  }
  const line = window.innerHeight * READING_LINE;
  const begun = sections.filter((section) => section.getBoundingClientRect().top <= line);
  return Math.max(0, begun.length - 1);
}

function markPlace() {
  const current = contentLinks[sectionBeingRead()];
  if (current === undefined || current.hasAttribute("aria-current")) {
    return;
  }
  for (const link of contentLinks) {
    link.removeAttribute("aria-current");
  }
  current.setAttribute("aria-current", "location");

  // Only the list is moved: scrollIntoView could move the page too.
  const list = findOne("nav ol");
  list.scrollTo(current.offsetLeft - list.clientWidth / 2, current.offsetTop - list.clientHeight / 2);
}

/**
 * Unfolds a section, figure or table, and goes there.
 * @param {string} id
 */
function reveal(id) {
  const target = document.getElementById(id);
  if (target === null) {
    return;
  }
  const around = [target.closest("details.detail"), target.closest("details"), target.querySelector(".detail")];
  for (const fold of around) {
    fold?.setAttribute("open", "");
  }
  target.scrollIntoView();
  arrival = { section: sections.findIndex((section) => section.contains(target)), scrollY: window.scrollY };
  markPlace();
}

/**
 * "3 figures, 1 table", which tells what a folded section holds.
 * @param {HTMLElement} fold
 * @returns {string}
 */
function holdings(fold) {
  const counts = { figure: findAll("figure", fold).length, table: findAll(".table", fold).length };
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => `${count} ${noun}${count === 1 ? "" : "s"}`)
    .join(", ");
}

function foldDetail() {
  const isLong = findAll("figure").length > MOST_FIGURES_UNFOLDED;
  for (const fold of folds) {
    findOne("summary", fold).append(element("span", "holdings", holdings(fold)));
    fold.open = !isLong;
  }
  if (folds.length === 0) {
    return;
  }

  const button = element("button", "");
  const isAllOpen = () => folds.every((fold) => fold.open);
  const nameButton = () => (button.textContent = isAllOpen() ? "Fold the detail" : "Unfold the detail");
  button.addEventListener("click", () => {
    const open = !isAllOpen();
    folds.forEach((fold) => (fold.open = open));
  });
  folds.forEach((fold) => fold.addEventListener("toggle", nameButton));
  nameButton();
  findOne("nav").append(button);
}

/** The workbench serves every report at one address, with the analysis as a parameter. */
function pointLinksAtWorkbench() {
  const parameters = new URLSearchParams(location.search);
  if (!parameters.has("analysis")) {
    return;
  }
  for (const link of findAll("a[data-analysis]")) {
    parameters.set("analysis", link.dataset.analysis ?? "");
    link.setAttribute("href", `?${parameters}`);
  }
}

export function startContents() {
  foldDetail();
  pointLinksAtWorkbench();
  for (const link of findAll('a[href^="#"]')) {
    link.addEventListener("click", () => reveal(link.getAttribute("href")?.slice(1) ?? ""));
  }
  window.addEventListener("hashchange", () => reveal(location.hash.slice(1)));
  window.addEventListener("scroll", markPlace, { passive: true });
  reveal(location.hash.slice(1));
  markPlace();
}
