// The shell: navigation, shortcuts, and which page is shown.
import { derivePage } from "./derive.js";
import { ask, button, fill, h, part } from "./dom.js";
import { check, events, isDirty, namesAt, open, project, settled, travel } from "./draft.js";
import { add, editorPage, KINDS, textPage } from "./editor.js";
import { errorsUnder, listProblems, markFields } from "./problems.js";
import { resultsPage } from "./results.js";
import { address, route } from "./routes.js";
import { follow, saveAll, showBar } from "./session.js";
import { importFiles, startPage } from "./start.js";
import { whatIfPage } from "./whatif.js";

function showNavigation() {
  const here = route();
  const link = (
    /** @type {string} */ label,
    /** @type {string[]} */ parts,
    /** @type {boolean} */ isHere,
    /** @type {Record<string, string>} */ more = {},
  ) =>
    h(
      "a",
      { href: address(parts), id: `nav:${parts.join("/")}`, "aria-current": isHere ? "page" : undefined, ...more },
      label,
    );
  const items = Object.entries(KINDS).map(([kind, { title, noun }]) =>
    h(
      "section",
      {},
      h(
        "h2",
        {},
        title,
        kind === "species" && button("Import", importFiles, { className: "quiet", id: "import" }),
        button("+", () => add(kind), { className: "quiet", id: `add:${kind}`, "aria-label": `Add ${noun}` }),
      ),
      namesAt([kind]).map((name) =>
        link(name, ["edit", kind, name], here[1] === kind && here[2] === name, {
          "data-errors": JSON.stringify([kind, name]),
          ...(kind === "analyses" ? { "data-analysis": name } : {}),
        }),
      ),
    ),
  );
  fill(
    part("nav"),
    project.hash !== null && [
      link("Project", ["edit"], (here[0] ?? "edit") === "edit" && !(here[1] in KINDS)),
      link("Results", ["results"], here[0] === "results"),
      link("What if", ["what-if"], here[0] === "what-if"),
      ...items,
      h(
        "section",
        {},
        link("Field data", ["derive"], here[0] === "derive"),
        link("forage.toml", ["text"], here[0] === "text"),
      ),
    ],
  );
}

function showProblems() {
  document
    .querySelectorAll("[data-errors]")
    .forEach((link) =>
      link.classList.toggle("has-errors", errorsUnder(JSON.parse(link.getAttribute("data-errors") ?? "[]")) > 0),
    );
  document
    .querySelectorAll("[data-analysis]")
    .forEach((link) =>
      link.setAttribute("data-state", project.results[link.getAttribute("data-analysis") ?? ""] ?? "not run"),
    );
  markFields();
  listProblems();
}

function showPage() {
  const [page, ...rest] = route();
  const scroll = part("page").scrollTop;
  jspreadsheet.current = null;
  fill(
    part("page"),
    project.hash === null
      ? startPage()
      : page === "text" || project.now.tree === null
        ? textPage()
        : page === "results"
          ? resultsPage(rest[0])
          : page === "what-if"
            ? whatIfPage()
            : page === "derive"
              ? derivePage()
              : editorPage(rest),
  );
  part("page").scrollTop = scroll;
  showNavigation();
  showProblems();
  showBar();
}

/** A link to a key lands on its field. */
async function navigate() {
  events.dispatchEvent(new Event("commit"));
  await settled();
  showPage();
  part("page").scrollTop = 0;
  const field =
    route().length > 3
      ? [...part("page").querySelectorAll(".field")].find(
          (one) => one.getAttribute("data-path") === JSON.stringify(route().slice(1)),
        )
      : undefined;
  field?.scrollIntoView({ block: "center" });
  const target = /** @type {HTMLElement | null | undefined} */ (
    field?.querySelector("input, select, button, textarea")
  );
  (target ?? (document.activeElement?.closest(".tabs, .heading") ? undefined : part("page")))?.focus({
    preventScroll: true,
  });
}

/** @param {KeyboardEvent} event */
function shortcut(event) {
  const inEditor = jspreadsheet.current || document.activeElement?.matches("input, textarea");
  const actions = /** @type {Record<string, (() => unknown) | undefined>} */ ({
    s: saveAll,
    enter: () => part("run").click(),
    ...(inEditor ? {} : { z: () => travel(!event.shiftKey), y: () => travel(false) }),
  });
  const action =
    (event.ctrlKey || event.metaKey) &&
    project.hash !== null &&
    !document.querySelector("dialog") &&
    actions[event.key.toLowerCase()];
  if (action) {
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}

window.addEventListener(
  "unhandledrejection",
  (event) =>
    document.querySelector("dialog") ??
    ask("That did not work", h("p", { className: "fault" }, event.reason?.message ?? String(event.reason))),
);
window.addEventListener("beforeunload", (event) => {
  events.dispatchEvent(new Event("commit"));
  if (isDirty()) {
    event.preventDefault();
  }
});
window.addEventListener("keydown", shortcut, { capture: true });
window.addEventListener("hashchange", navigate);

// Files may have changed, or been run from the command line, while another window was in front.
window.addEventListener("focus", () => check().catch(() => {}));
events.addEventListener("change", showBar);
events.addEventListener("checked", showProblems);

await open();
await (route()[0] === "results" && check());
events.addEventListener("shape", showPage);
showPage();
await follow();
