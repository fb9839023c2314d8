// Shows each problem beside its field, and all of them in a list at the foot of the page.
import { inFormWords } from "./advice.js";
import { byId, fill, make, paragraph } from "./dom.js";
import { hasProject, project, PROJECT_FILE } from "./draft.js";
import { labelOfSetting } from "./keys.js";
import { addressOf } from "./routes.js";
import { openTable } from "./source.js";
import { counted, idOf } from "./words.js";

const MOST_AT_A_FIELD = 4;
const MOST_IN_THE_LIST = 200;
const MOST_ANALYSES = 3;

/** Where a field or a group shows its problems, and the control that is marked as invalid. */
const FAULTS = ":scope > .faults";
const MAIN_CONTROL = ":scope > .controls > :first-child";

/**
 * @param {Problem} problem
 * @returns {string}
 */
function placeOf(problem) {
  return problem.line > 0 ? `${problem.file}:${problem.line}` : problem.file;
}

/**
 * @param {Problem} problem
 * @returns {"fault" | "fault mild"}
 */
function classOf(problem) {
  return problem.isError ? "fault" : "fault mild";
}

/**
 * @param {Problem} problem
 * @param {string[]} path
 * @returns {boolean} Whether it is a problem of a key or of one inside that.
 */
function liesUnder(problem, path) {
  return path.every((name, i) => problem.path[i] === name);
}

/**
 * @param {Element} element
 * @param {string} attribute
 * @returns {string[]} The path of a key that an element carries.
 */
function pathIn(element, attribute) {
  return JSON.parse(element.getAttribute(attribute) ?? "[]");
}

/**
 * @param {string} message
 * @param {string[]} path
 * @returns {string} A model's message without the name of the stock that it starts with.
 */
function withoutSubject(message, path) {
  const subject = `${path[1]}: `;
  return message.startsWith(subject) ? message.slice(subject.length) : message;
}

/**
 * @param {Problem} problem
 * @returns {string} The analyses that have it, unless all have or it lies in an analysis's own keys.
 */
function scopeOf({ onlyIn, path }) {
  if (onlyIn.length === 0 || path[0] === "analyses") {
    return "";
  }
  const named = onlyIn.slice(0, MOST_ANALYSES).join(", ");
  const rest = onlyIn.length > MOST_ANALYSES ? ` and ${onlyIn.length - MOST_ANALYSES} more` : "";
  return ` (in the ${onlyIn.length === 1 ? "analysis" : "analyses"} ${named}${rest})`;
}

/**
 * A message as it stands beside a field, without the key and the help that the field shows already. This only shortens
 * it: one that is worded otherwise is shown whole.
 * @param {Problem} problem
 * @param {string[]} fieldPath
 * @returns {string}
 */
function messageBeside(problem, fieldPath) {
  const keyPrefix = `${idOf(fieldPath)} `;
  let message = withoutSubject(problem.message, fieldPath);
  if (message.startsWith(keyPrefix)) {
    message = message.slice(keyPrefix.length).replace(/^is missing: .*/, "is missing");
  }
  message = inFormWords(message, problem.path);
  const isPlaceClear = problem.file === PROJECT_FILE || problem.column !== null;
  return isPlaceClear ? message : `${placeOf(problem)}: ${message}`;
}

/** Puts each problem at the innermost field or group that holds its key. */
function markFields() {
  const elements = [...byId("page").querySelectorAll("[data-path]")];
  for (const element of elements) {
    element.querySelector(FAULTS)?.replaceChildren();
    element.querySelector(MAIN_CONTROL)?.removeAttribute("aria-invalid");
  }

  const holders = elements.map((element) => ({ element, path: pathIn(element, "data-path") }));
  holders.sort((first, second) => second.path.length - first.path.length);
  for (const problem of project.problems) {
    const holder = holders.find(({ path }) => liesUnder(problem, path));
    const faults = holder?.element.querySelector(FAULTS);
    if (!holder || !faults || faults.children.length >= MOST_AT_A_FIELD) {
      continue;
    }
    faults.append(paragraph(classOf(problem), messageBeside(problem, holder.path), scopeOf(problem)));
    if (problem.isError) {
      holder.element.querySelector(MAIN_CONTROL)?.setAttribute("aria-invalid", "true");
    }
  }
}

/**
 * Marks the links to pages and tabs that have errors.
 * @param {Problem[]} errors
 */
function markLinks(errors) {
  for (const link of document.querySelectorAll("[data-errors]")) {
    const path = pathIn(link, "data-errors");
    const hasErrors = errors.some((error) => liesUnder(error, path));
    link.classList.toggle("has-errors", hasErrors);
  }
}

/**
 * Text that is not TOML, or is of another format, can be mended only as text.
 * Any other problem leads to the form that holds its key.
 * @param {Problem} problem
 * @returns {string[]}
 */
function routeOf({ path }) {
  if (project.current.tree === null || path[0] === "format") {
    return ["text"];
  }
  return path.length > 0 ? ["edit", ...path] : ["web", "needs"];
}

/**
 * A problem after a link to its key, which takes the place of the dotted key in its message. If it is in a table, the
 * link opens that too.
 * @param {Problem} problem
 * @returns {Child[]}
 */
export function problemInWords(problem) {
  const { path, message } = problem;
  const link = make("a", { href: addressOf(routeOf(problem)) }, labelOfSetting(path) || placeOf(problem));
  const isInTable = problem.file !== PROJECT_FILE;
  if (isInTable) {
    const tablePath = path.at(-1) === "file" ? path.slice(0, -1) : path;
    link.onclick = () => openTable(tablePath);
  }
  const key = idOf(path);
  const place = isInTable && path.length > 0 ? ` (${placeOf(problem)})` : "";
  if (message.startsWith(`${key} `)) {
    return [link, inFormWords(message.slice(key.length), path), place, scopeOf(problem)];
  }
  return [link, `: ${inFormWords(withoutSubject(message, path), path)}`, place, scopeOf(problem)];
}

/**
 * @param {Problem} problem
 * @returns {HTMLElement}
 */
function listItem(problem) {
  return make("li", { className: classOf(problem) }, problemInWords(problem));
}

/** @param {number} errorCount */
function listProblems(errorCount) {
  const footer = byId("problems");
  if (!hasProject()) {
    fill(footer);
    return;
  }
  const warningCount = project.problems.length - errorCount;
  const counts = `${counted(errorCount, "error")}, ${counted(warningCount, "warning")}`;
  const verdict = project.problems.length === 0 ? "No problems" : counts;
  const status = make("span", { role: "status" }, project.wasChecked ? verdict : "Checking…");
  const summary = make("summary", { id: "problem-count", className: errorCount > 0 ? "bad" : "" }, status);
  const items = project.problems.slice(0, MOST_IN_THE_LIST).map(listItem);
  const wasOpen = footer.querySelector("details")?.open;
  const address = addressOf(["web", "needs"]);
  const link = make("a", { href: address, className: "to-checklist" }, "Work through them in the checklist");
  fill(footer, make("details", { open: wasOpen }, summary, items.length > 0 && link, make("ul", {}, items)));
}

export function showProblems() {
  const errors = project.problems.filter((problem) => problem.isError);
  markLinks(errors);
  markFields();
  listProblems(errors.length);
}
