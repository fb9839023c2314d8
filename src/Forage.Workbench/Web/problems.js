// Shows each problem beside its field, and all of them in a list at the foot of the page.
import { fill, h, part } from "./dom.js";
import { project } from "./draft.js";
import { idOf } from "./fields.js";
import { address } from "./routes.js";
import { opened } from "./source.js";

const MOST_AT_A_FIELD = 4;

/** @param {Problem} problem */
const placeOf = (problem) => `${problem.file}${problem.line ? `:${problem.line}` : ""}`;

/** @param {string[]} path @param {string[]} prefix */
const startsWith = (path, prefix) => prefix.every((key, i) => path[i] === key);

/** How many errors lie under a key. @param {string[]} path */
export const errorsUnder = (path) =>
  project.problems.filter((problem) => problem.isError && startsWith(problem.path, path)).length;

export function markFields() {
  const holders = [...part("page").querySelectorAll("[data-path]")]
    .map((element) => ({ element, path: JSON.parse(element.getAttribute("data-path") ?? "[]") }))
    .sort((a, b) => b.path.length - a.path.length);
  holders.forEach(({ element }) => {
    element.querySelector(":scope > .faults")?.replaceChildren();
    element.querySelector(":scope > .controls > :first-child")?.removeAttribute("aria-invalid");
  });
  for (const problem of project.problems) {
    const holder = holders.find(({ path }) => startsWith(problem.path, path));
    const faults = holder?.element.querySelector(":scope > .faults");
    if (holder && faults && faults.children.length < MOST_AT_A_FIELD) {
      const message = problem.message.startsWith(`${idOf(holder.path)} `)
        ? problem.message.slice(idOf(holder.path).length + 1).replace(/^is missing: .*/, "is missing")
        : problem.message;
      faults.append(
        h(
          "p",
          { className: problem.isError ? "fault" : "fault mild" },
          problem.file === "forage.toml" || problem.column !== null ? message : `${placeOf(problem)}: ${message}`,
        ),
      );
      if (problem.isError) {
        holder.element.querySelector(":scope > .controls > :first-child")?.setAttribute("aria-invalid", "true");
      }
    }
  }
}

export function listProblems() {
  const errors = project.problems.filter((problem) => problem.isError).length;
  const count = (/** @type {number} */ number, /** @type {string} */ noun) =>
    `${number} ${noun}${number === 1 ? "" : "s"}`;
  const summary =
    project.problems.length === 0
      ? "No problems"
      : `${count(errors, "error")}, ${count(project.problems.length - errors, "warning")}`;
  const item = (/** @type {Problem} */ problem) =>
    h(
      "li",
      { className: problem.isError ? "fault" : "fault mild" },
      h(
        "a",
        {
          href: address(problem.path.length ? ["edit", ...problem.path] : ["text"]),
          onclick: () => {
            opened.table =
              problem.file === "forage.toml"
                ? opened.table
                : idOf(problem.path.at(-1) === "file" ? problem.path.slice(0, -1) : problem.path);
          },
        },
        placeOf(problem),
      ),
      ` ${problem.message}`,
    );
  fill(
    part("problems"),
    project.hash !== null &&
      h(
        "details",
        { open: part("problems").querySelector("details")?.open },
        h("summary", { id: "problem-count", className: errors ? "bad" : "" }, h("span", { role: "status" }, summary)),
        h("ul", {}, project.problems.slice(0, 200).map(item)),
      ),
  );
}
