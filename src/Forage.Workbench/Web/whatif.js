// Sliders that rerun the model and its forecast, against the run as it stands.
import { api } from "./api.js";
import { draw } from "./charts.js";
import { askName, button, captioned, fill, h, latest, select } from "./dom.js";
import { draft, edit, namesAt } from "./draft.js";
import { lineage, WITH_AGES } from "./editor.js";
import { go } from "./routes.js";

/** @typedef {{id: string, group: string, name: string}} Lever */

const QUANTITIES = /** @type {[string, string][]} */ ([
  ["biomass", "Biomass"],
  ["ssb", "SSB"],
  ["recruit_m2", "Recruit M2"],
  ["yield", "Yield"],
  ["recruits", "Recruits"],
  ["mean_f", "Mean F"],
]);
const setting = {
  analysis: "",
  years: 5,
  quantities: ["biomass", "recruit_m2"],
  factors: /** @type {Record<string, number>} */ ({}),
};

/**
 * @param {Lever} lever
 * @param {() => unknown} moved
 */
function slider(lever, moved) {
  const text = () => `× ${(setting.factors[lever.id] ?? 1).toFixed(2)}`;
  const output = h("output", {}, text());
  const input = h("input", {
    type: "range",
    id: lever.id,
    min: 0,
    max: 3,
    step: 0.05,
    value: setting.factors[lever.id] ?? 1,
    "aria-label": `${lever.group} of ${lever.name}`,
  });
  input.oninput = () => {
    setting.factors[lever.id] = input.valueAsNumber;
    output.textContent = text();
    moved();
  };
  return h(
    "div",
    { className: "slider" },
    h("label", { htmlFor: lever.id, title: lever.name }, lever.name),
    input,
    output,
  );
}

/**
 * Draws the base run, and then only swaps the chart's data as the sliders move.
 * @param {HTMLElement} sliders
 * @param {HTMLElement} chart
 * @param {HTMLElement} notes
 */
async function load(sliders, chart, notes) {
  const request = {
    draft: draft(),
    analysis: setting.analysis,
    years: setting.years,
    quantities: [...setting.quantities],
  };
  const base = await api("what-if", request);
  /** @type {object[]} */
  const basePoints = base.spec.data.values;
  const view = await draw(chart, {
    ...base.spec,
    data: { name: "points" },
    datasets: { points: structuredClone(basePoints) },
  });
  const rerun = latest(async () => {
    const reply = await api("what-if", { ...request, uneaten: base.uneaten, factors: setting.factors }).catch(
      (error) => ({ notes: [error.message], spec: { data: { values: [] } } }),
    );
    await view.data("points", [...structuredClone(basePoints), ...reply.spec.data.values]).runAsync();
    fill(
      notes,
      reply.notes.map((/** @type {string} */ note) => h("p", { className: "fault mild" }, note)),
    );
    chart.dispatchEvent(new Event("redrawn", { bubbles: true }));
  });
  /** @type {Lever[]} */
  const levers = base.levers;
  fill(
    sliders,
    [...new Set(levers.map((lever) => lever.group))].map((group) =>
      h(
        "fieldset",
        {},
        h("legend", {}, group),
        levers.filter((lever) => lever.group === group).map((lever) => slider(lever, rerun)),
      ),
    ),
  );
  await rerun();
}

async function saveAsAnalysis() {
  const name = await askName("Save as an analysis", namesAt(["analyses"]), [], "what-if");
  if (name) {
    const { analysis } = await api("what-if", { ...setting, draft: draft() });
    await edit([{ path: ["analyses", name], section: true, value: analysis }]);
    go(["edit", "analyses", name]);
  }
}

export function whatIfPage() {
  const bases = namesAt(["analyses"]).filter((name) => WITH_AGES.includes(lineage(name).keys.model));
  if (bases.length === 0) {
    return [
      h("h1", {}, "What if"),
      h(
        "p",
        { className: "prose" },
        "The sliders need an analysis of stocks with ages: an MSVPA, a VPA or the statistical model. This project has none.",
      ),
    ];
  }
  setting.analysis = bases.includes(setting.analysis) ? setting.analysis : bases[0];
  const [sliders, chart, notes] = [
    h("div", { className: "sliders" }),
    h("div", { className: "chart", id: "what-if" }),
    h("div", { role: "status" }),
  ];
  const reload = latest(() =>
    load(sliders, chart, notes).catch((error) => {
      fill(chart);
      fill(notes, h("p", { className: "fault" }, `This needs an analysis that runs.\n${error.message}`));
    }),
  );
  const change = (/** @type {(value: string) => unknown} */ apply) => (/** @type {string} */ value) => {
    apply(value);
    return reload();
  };
  reload();
  return [
    h(
      "div",
      { className: "heading" },
      h("h1", {}, "What if"),
      captioned(
        "Base run",
        select(
          bases,
          setting.analysis,
          change((value) => {
            setting.analysis = value;
          }),
        ),
      ),
      captioned(
        "Years ahead",
        select(
          ["5", "10", "20"],
          String(setting.years),
          change((value) => {
            setting.years = Number(value);
          }),
        ),
      ),
      ["Left", "Right"].map((side, i) =>
        captioned(
          side,
          select(
            QUANTITIES,
            setting.quantities[i],
            change((value) => {
              setting.quantities[i] = value;
            }),
          ),
        ),
      ),
      button("Reset", () => {
        setting.factors = {};
        return reload();
      }),
      button("Save as analysis…", saveAsAnalysis),
    ),
    h(
      "div",
      { className: "what-if" },
      sliders,
      h(
        "div",
        {},
        notes,
        chart,
        h(
          "p",
          { className: "help" },
          "Right of the grey line is the forecast, with median recruitment. Future F acts only there; the other sliders change the history too.",
        ),
      ),
    ),
  ];
}
