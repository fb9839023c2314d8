// The page on which predators are joined to their prey, and which lists all that a run still needs.
import { api } from "./api.js";
import { checklist } from "./checklist.js";
import { dietSection } from "./diet.js";
import { button, heading, make } from "./dom.js";
import { currentDraft, project } from "./draft.js";
import { addEntry } from "./entries.js";
import { latestOnly, listenWhileShown } from "./events.js";
import { importFiles } from "./import.js";
import { matrixSection } from "./matrix.js";
import { forgetWhatIsDone } from "./needs.js";

/**
 * The food web as the server last gave it. The page is built from it at once, so that it keeps its focus and place.
 * @type {FoodWeb | null}
 */
let lastWeb = null;

/**
 * The parts of the page that is shown.
 * @type {{element: HTMLElement, show: (web: FoodWeb) => void}[]}
 */
let parts = [];

/** The id of the part that the address names, until the page has been scrolled to it. */
let linkedId = "";

/** The rest of the address for which the page was last built. */
let shownRoute = "";

/** Asks for the draft's food web. An answer about a draft that has changed since is dropped, as a check will follow. */
const refresh = latestOnly(async () => {
  const asked = project.current;

  // A draft that cannot be read has problems that say why.
  const web = await api("setup", { draft: currentDraft() }).catch(() => null);
  if (web && asked === project.current) {
    lastWeb = web;
    for (const part of parts.filter(({ element }) => element.isConnected)) {
      part.show(web);
    }
    document.getElementById(linkedId)?.scrollIntoView();
    linkedId = "";
  }
});

/** @returns {HTMLElement[]} */
function addButtons() {
  /**
   * @param {string} label
   * @param {string} kind
   */
  const adder = (label, kind) => button(label, () => addEntry(kind, { stays: true }), { id: `web-add:${kind}` });
  return [
    adder("Add a stock…", "species"),
    button("Import a stock…", () => importFiles({ stays: true }), { id: "web-import" }),
    adder("Add a biomass predator…", "biomass_predators"),
    adder("Add other prey…", "other_prey"),
  ];
}

/**
 * @param {string[]} route The parts of the address after the page's name: "needs", or "diet" and a predator.
 * @returns {Child[]}
 */
export function webPage(route) {
  const [section, predator] = route;
  const isArriving = !parts[0]?.element.isConnected || shownRoute !== route.join("/");
  shownRoute = route.join("/");
  if (isArriving && section) {
    linkedId = section === "needs" ? "checklist" : "diet";
  }
  if (isArriving) {
    forgetWhatIsDone();
  }
  parts = [matrixSection(), checklist(), dietSection(section === "diet" ? predator : undefined)];
  if (lastWeb) {
    for (const part of parts) {
      part.show(lastWeb);
    }
  }
  const title = heading(make("h1", {}, "Who eats whom"), addButtons());
  listenWhileShown(title, "checked", refresh);
  queueMicrotask(refresh);
  return [title, ...parts.map((part) => part.element)];
}
