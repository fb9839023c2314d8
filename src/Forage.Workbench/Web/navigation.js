// The links down the left of the page.
import { button, byId, fill, make } from "./dom.js";
import { hasProject, namesAt, PROJECT_FILE, resultStateOf } from "./draft.js";
import { addEntry, ENTRY_KINDS } from "./entries.js";
import { importFiles } from "./import.js";
import { displayNameOf } from "./names.js";
import { addressOf, currentRoute } from "./routes.js";

/**
 * @param {string} label
 * @param {string[]} route
 * @param {boolean} isCurrent
 * @returns {HTMLElement}
 */
function link(label, route, isCurrent) {
  const properties = {
    href: addressOf(route),
    id: `nav:${route.join("/")}`,
    "aria-current": isCurrent ? "page" : undefined,
  };
  return make("a", properties, label);
}

/**
 * @param {string} label
 * @param {string} page
 * @returns {HTMLElement}
 */
function pageLink(label, page) {
  return link(label, [page], currentRoute()[0] === page);
}

/**
 * @param {string} kind
 * @param {string} name
 * @returns {HTMLElement}
 */
function entryLink(kind, name) {
  const [, shownKind, shownName] = currentRoute();
  const element = link(displayNameOf(name, kind), ["edit", kind, name], kind === shownKind && name === shownName);
  element.dataset.errors = JSON.stringify([kind, name]);
  if (kind === "analyses") {
    element.dataset.analysis = name;
  }
  return element;
}

/**
 * @param {string} kind
 * @returns {HTMLElement}
 */
function entrySection(kind) {
  const { title, noun } = ENTRY_KINDS[kind];
  const header = make("h2", {}, title);
  if (kind === "species") {
    header.append(button("Import", importFiles, { className: "quiet", id: "import" }));
  }
  const addProperties = { className: "quiet", id: `add:${kind}`, "aria-label": `Add ${noun}` };
  header.append(button("+", () => addEntry(kind), addProperties));
  const links = namesAt([kind]).map((name) => entryLink(kind, name));
  return make("section", {}, header, links);
}

export function showNavigation() {
  if (!hasProject()) {
    fill(byId("nav"));
    return;
  }
  const [page = "edit", topKey] = currentRoute();
  const isProjectPage = page === "edit" && !(topKey in ENTRY_KINDS);
  fill(
    byId("nav"),
    link("Project", ["edit"], isProjectPage),
    pageLink("Who eats whom", "web"),
    pageLink("Results", "results"),
    pageLink("What if", "what-if"),
    pageLink("History", "history"),
    Object.keys(ENTRY_KINDS).map(entrySection),
    make("section", {}, pageLink("Field data", "derive"), pageLink(PROJECT_FILE, "text")),
  );
}

/** Marks each analysis with the state of its results. */
export function showResultStates() {
  for (const element of document.querySelectorAll("[data-analysis]")) {
    const analysis = element.getAttribute("data-analysis") ?? "";
    element.setAttribute("data-state", resultStateOf(analysis));
  }
}
