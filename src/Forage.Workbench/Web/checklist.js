// The list of all that a run still needs, with a field for each item, and the steps that come next.
import { button, fill, heading, make, paragraph } from "./dom.js";
import { edit, editAsPlanned, namesAt, project } from "./draft.js";
import { ENTRY_KINDS } from "./entries.js";
import { announce } from "./events.js";
import { field } from "./fields.js";
import { displayNameOf } from "./names.js";
import { currentNeeds, entryOf, forgetWhatIsDone, isDone } from "./needs.js";
import { problemInWords, showProblems } from "./problems.js";
import { runAnalyses } from "./session.js";
import { counted, idOf } from "./words.js";

/** @typedef {import("./needs.js").Need} Need */

/** An item without a field lists this many of its problems. */
const MOST_MESSAGES = 4;

/** @param {SetupStep} step */
async function take(step) {
  if (step.isPlanned) {
    await editAsPlanned("plan-step", { id: step.id }, { rebuildsForms: true });
  }
  if (step.runs) {
    await runAnalyses([step.runs]);
  }
}

/**
 * @param {SetupStep} step
 * @returns {HTMLElement}
 */
function stepLine(step) {
  const action = step.action && button(step.action, () => take(step), { id: `step:${step.id}` });
  const text = make("span", {}, step.text);
  return make("p", { className: "step" }, step.path.length > 0 ? [text, action] : [action, text]);
}

/**
 * @param {Problem} problem
 * @returns {HTMLElement} A problem that has no field in the list.
 */
function problemLine(problem) {
  const { path, code } = problem;
  if (code === "missing-key" && path.at(-1) === "feeding") {
    return paragraph("fault", "It eats nothing yet. Tick its prey in the matrix above.");
  }
  const isUnknown = code === "unknown-key" && path.length > 0;
  const remove = isUnknown && button("Remove this key", () => edit([{ path }]), { className: "quiet" });
  return paragraph(problem.isError ? "fault" : "fault mild", problemInWords(problem), remove);
}

/**
 * @param {Need} need
 * @returns {"Needed" | "Check" | "Done"}
 */
function stateOf(need) {
  if (need.problems.some((problem) => problem.isError)) {
    return "Needed";
  }
  return isDone(need) ? "Done" : "Check";
}

/**
 * Replaces an element's contents only if they would differ, so that no button is replaced under a click.
 * @param {HTMLElement} element
 * @param {Child[]} contents
 */
function update(element, contents) {
  const fresh = make("div", {}, contents);
  if (fresh.textContent !== element.textContent) {
    fill(element, [...fresh.childNodes]);
  }
}

/**
 * An item keeps its field while its state and its notes change.
 * @param {Need} need
 * @returns {{element: HTMLElement, show: () => void}}
 */
function item(need) {
  const badge = make("span", { className: "badge" });
  const notes = make("div");
  const body = make("div", {}, need.key && field(need.key, need.path), notes);
  const element = make("li", { id: `need:${idOf(need.path)}` }, badge, body);
  function show() {
    badge.textContent = stateOf(need);
    element.dataset.state = stateOf(need);
    const problems = need.key ? [] : need.problems.slice(0, MOST_MESSAGES);
    update(notes, [...problems.map(problemLine), ...need.steps.map(stepLine)]);
  }
  return { element, show };
}

/** The items under the name of their stock, predator, prey or analysis. */
class NeedList {
  element = make("div");

  /** @type {Map<Need, ReturnType<typeof item>>} */
  #items = new Map();

  /** @type {Map<string, HTMLElement>} */
  #lists = new Map();

  /** @param {Need[]} needs */
  show(needs) {
    // The lists keep the order of the project's entries, and its own keys come last.
    for (const kind of Object.keys(ENTRY_KINDS)) {
      namesAt([kind]).forEach((name) => this.#listOf([kind, name]));
    }
    for (const [need, { element }] of this.#items) {
      if (!needs.includes(need)) {
        element.remove();
        this.#items.delete(need);
      }
    }

    // An item is never moved, since its field would lose the focus.
    /** @type {Map<HTMLElement, HTMLElement>} */
    const lastOfList = new Map();
    for (const need of needs) {
      const list = this.#listOf(entryOf(need.path));
      const shown = this.#items.get(need) ?? item(need);
      if (!this.#items.has(need)) {
        this.#items.set(need, shown);
        const last = lastOfList.get(list);
        list.insertBefore(shown.element, last ? last.nextSibling : list.firstChild);
      }
      lastOfList.set(list, shown.element);
      shown.show();
    }
  }

  /**
   * @param {string[]} entry
   * @returns {HTMLElement}
   */
  #listOf(entry) {
    let list = this.#lists.get(idOf(entry));
    if (!list) {
      const [kind, name] = entry;
      const title = kind === "analyses" ? `The analysis ${name}` : displayNameOf(name ?? "The project", kind);
      list = make("ul");
      this.#lists.set(idOf(entry), list);
      this.element.append(make("div", { className: "needs" }, make("h3", {}, title), list));
    }
    return list;
  }
}

/**
 * @param {Need[]} needs
 * @returns {string}
 */
function summaryOf(needs) {
  const states = needs.map(stateOf);
  const needed = states.filter((state) => state === "Needed").length;
  const doubtful = states.filter((state) => state === "Check").length;
  const start = needed > 0 ? `A run still needs ${counted(needed, "thing")}.` : "Ready to run.";
  return doubtful > 0 ? `${start} There ${doubtful === 1 ? "is" : "are"} ${doubtful} to check.` : start;
}

function hideWhatIsDone() {
  forgetWhatIsDone();
  announce("shape");
}

/** @returns {{element: HTMLElement, show: (web: FoodWeb) => void}} */
export function checklist() {
  const summary = make("span", { id: "readiness", role: "status" });
  const tidy = button("Hide what is done", hideWhatIsDone, { className: "quiet", hidden: true });
  const remedies = make("div");
  const list = new NeedList();
  const nextSteps = make("div", { className: "next" });
  const top = heading(make("h2", {}, "Checklist"), summary, tidy);
  const parts = [top, remedies, list.element, nextSteps];
  const element = make("section", { id: "checklist", "aria-label": "Checklist", hidden: true }, parts);

  /** @param {FoodWeb} web */
  function show({ steps }) {
    element.hidden = namesAt(["species"]).length + namesAt(["biomass_stocks"]).length === 0;
    if (element.hidden) {
      return;
    }
    const needs = currentNeeds(steps.filter((step) => step.path.length > 0));
    list.show(needs);
    summary.textContent = summaryOf(needs);
    tidy.hidden = !needs.some(isDone);

    const general = steps.filter((step) => step.path.length === 0);
    const isReady = !project.problems.some((problem) => problem.isError);
    const runs = isReady ? general.filter((step) => step.runs) : [];
    update(remedies, general.filter((step) => !step.runs).map(stepLine));
    update(nextSteps, runs.length > 0 ? [make("h3", {}, "Next"), ...runs.map(stepLine)] : []);
    showProblems();
  }
  return { element, show };
}
