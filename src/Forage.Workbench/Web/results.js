// Explores the saved results of an analysis, alone or under another's.
import { api, token } from "./api.js";
import { figure } from "./charts.js";
import { button, captioned, fill, h, latest, select } from "./dom.js";
import { events, project } from "./draft.js";
import { labelOf } from "./fields.js";
import { go } from "./routes.js";
import { run } from "./session.js";

/** What is being looked at. It carries over from one analysis to the next. */
const shown = {
  family: "",
  view: "",
  overlay: "",
  seasonal: false,
  form: "",
  scale: "linear",
  tab: "Chart",
  choices: /** @type {Record<string, string>} */ ({}),
};
const REPORT = "Report";
const FIRST = [
  "Forecast",
  "Trade-off",
  "Per recruit",
  "Retrospective",
  "Sensitivity",
  "Bootstrap",
  "Methods compared",
  "Estimates",
  "Relative F",
  "Production model",
];
let lastAnalysis = "";

/**
 * @param {string} analysis
 * @param {{converged: boolean, message: string, warnings: string[]}} result
 */
function banner(analysis, result) {
  const element = h("div");
  const update = () => {
    const stale = [...new Set([analysis, shown.overlay])].filter((name) => project.results[name] === "stale");
    fill(
      element,
      stale.length > 0 &&
        h(
          "p",
          { className: "banner stale", role: "status" },
          h("b", {}, "Stale. "),
          `The inputs of ${stale.join(" and ")} have changed since these results were made. `,
          button("Run again", () => run(stale)),
        ),
      !result.converged &&
        h(
          "p",
          { className: "banner bad" },
          h("b", {}, "Did not converge: these numbers are not a solution. "),
          result.message,
        ),
      result.warnings.length > 0 &&
        h(
          "details",
          { className: "banner" },
          h("summary", {}, `${result.warnings.length} warning${result.warnings.length > 1 ? "s" : ""}`),
          h(
            "ul",
            {},
            result.warnings.map((warning) => h("li", {}, warning)),
          ),
        ),
    );
  };
  const listener = () => (element.isConnected ? update() : events.removeEventListener("checked", listener));
  events.addEventListener("checked", listener);
  update();
  return { element, update };
}

/**
 * @param {string} analysis
 * @param {HTMLElement} page
 */
async function explore(analysis, page) {
  /**
   * @type {{converged: boolean, message: string, warnings: string[], sections: string[], views:
   * {id: number, family: string, title: string}[]}}
   */
  const result = await api("result", { analysis });
  const views = [...result.views, ...result.sections.map((title) => ({ id: -1, family: REPORT, title }))];
  const own = analysis !== lastAnalysis && result.sections.find((title) => FIRST.includes(title));
  [lastAnalysis, shown.family, shown.view] = own ? [analysis, REPORT, own] : [analysis, shown.family, shown.view];
  const [notes, bar, selectors, body] = [
    banner(analysis, result),
    h("div", { className: "toolbar" }),
    h("div", { className: "toolbar" }),
    h("div", { id: "view" }),
  ];
  fill(page, notes.element, bar, selectors, body);

  const refresh = latest(async () => {
    const family = views.filter(
      (view) => view.family === (views.some((any) => any.family === shown.family) ? shown.family : views[0].family),
    );
    const view = family.find((one) => one.title === shown.view) ?? family[0];
    const others = Object.keys(project.results).filter(
      (name) => name !== analysis && project.results[name] !== "not run",
    );
    Object.assign(shown, {
      family: view.family,
      view: view.title,
      overlay: others.includes(shown.overlay) ? shown.overlay : "",
    });
    const forms = ["line", "bar", "stacked"].slice(0, shown.scale === "log" ? 1 : shown.scale === "relative" ? 2 : 3);
    shown.form = forms.includes(shown.form) ? shown.form : "";
    const chooser = (
      /** @type {string} */ caption,
      /** @type {(string | [string, string])[]} */ options,
      /** @type {"family" | "view" | "overlay" | "form" | "scale"} */ key,
    ) =>
      captioned(
        caption,
        select(options, shown[key], (value) => {
          Object.assign(shown, key === "family" || key === "view" ? { form: "" } : {}, { [key]: value });
          return refresh();
        }),
      );
    fill(
      bar,
      chooser("Family", [...new Set(views.map((one) => one.family))], "family"),
      chooser(
        "View",
        family.map((one) => one.title),
        "view",
      ),
      view.id >= 0 && [
        chooser("Overlay", [["", "none"], ...others], "overlay"),
        chooser("Form", [["", "usual"], ...forms], "form"),
        chooser(
          "Scale",
          ["linear", "log", ["relative", "relative to the mean"], ["panels", "a panel for each"]],
          "scale",
        ),
      ],
    );
    notes.update();
    if (view.id < 0) {
      /** @type {Block[]} */
      const blocks = await api("section", { analysis, title: view.title });
      fill(selectors);
      return fill(
        body,
        blocks.map((block) => figure(block)),
      );
    }

    const reply = await api("view", { ...shown, view: view.id, analyses: [analysis, shown.overlay].filter(Boolean) });
    fill(
      selectors,
      reply.hasSeasons &&
        captioned(
          "Time step",
          select(["annual", "seasonal"], shown.seasonal ? "seasonal" : "annual", (value) => {
            shown.seasonal = value === "seasonal";
            return refresh();
          }),
        ),
      reply.selectors.map((/** @type {{column: string, options: string[], value: string}} */ one) =>
        captioned(
          labelOf(one.column),
          select(one.options, one.value, (value) => {
            shown.choices[one.column] = value;
            return refresh();
          }),
        ),
      ),
    );
    fill(
      body,
      reply.lacking.length > 0 &&
        h("p", { className: "fault mild" }, `${reply.lacking[0]} has no such table, so it is not drawn.`),
      figure(reply, shown),
    );
  });
  await refresh();
}

/** @param {string | undefined} wanted */
export function resultsPage(wanted) {
  const ready = Object.keys(project.results).filter((name) => project.results[name] !== "not run");
  const analysis = wanted ?? (ready.includes(lastAnalysis) ? lastAnalysis : ready[0]);
  if (analysis === undefined) {
    return [
      h("h1", {}, "Results"),
      h("p", { className: "prose" }, "Nothing has been run yet. Press Run, or choose an analysis on the left."),
    ];
  }
  const page = h("div");
  explore(analysis, page).catch((error) => fill(page, h("p", { className: "fault" }, error.message)));
  return [
    h(
      "div",
      { className: "heading" },
      h(
        "h1",
        {},
        "Results of ",
        select([...new Set([...ready, analysis])], analysis, (name) => go(["results", name]), {
          id: "analysis",
          "aria-label": "Analysis",
        }),
      ),
      h(
        "a",
        { href: `/report?${new URLSearchParams({ token, analysis })}`, target: "_blank", rel: "noopener" },
        "Open the report",
      ),
    ),
    page,
  ];
}
