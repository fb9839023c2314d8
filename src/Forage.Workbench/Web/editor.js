// The pages that edit the project: its settings, stocks, predators, prey and analyses.
import { api } from "./api.js";
import { draw, live } from "./charts.js";
import { ask, askName, button, captioned, h, select } from "./dom.js";
import { draft, edit, namesAt, project, settled, typeText, valueAt } from "./draft.js";
import { field, fields, labelOf } from "./fields.js";
import { address, go } from "./routes.js";
import { downloadDraft, run } from "./session.js";

export const KINDS = /** @type {Record<string, {title: string, noun: string}>} */ ({
  species: { title: "Stocks", noun: "stock" },
  biomass_predators: { title: "Biomass predators", noun: "biomass predator" },
  other_prey: { title: "Other prey", noun: "other prey" },
  biomass_stocks: { title: "Biomass stocks", noun: "biomass stock" },
  analyses: { title: "Analyses", noun: "analysis" },
});

export const WITH_AGES = ["msvpa", "vpa", "statistical"];
const HISTORICAL = [...WITH_AGES, "relative-f", "production", "external-production"];

/** @param {string} kind */
const keyOf = (kind) => /** @type {Key} */ (project.schema.children?.find((key) => key.name === kind));

/**
 * An analysis's keys after those it inherits, and the historical model that it rests on.
 * @param {string} name
 * @returns {{keys: Record<string, any>, basis: string | undefined}}
 */
export function lineage(name) {
  /** @type {Record<string, any>[]} */
  const chain = [];
  for (
    let next = name;
    valueAt(["analyses", next]) && chain.length < 50;
    next = valueAt(["analyses", next, "extends"])
  ) {
    chain.unshift(valueAt(["analyses", next]));
  }
  const byName = (keyOf("analyses").item?.children ?? []).filter(
    (key) => key.kind === "named" && key.name !== "grid" && chain.some((own) => key.name in own),
  );
  const merged = Object.fromEntries(
    byName.map((key) => [key.name, Object.assign({}, ...chain.map((own) => own[key.name]))]),
  );
  return {
    keys: Object.assign({}, ...chain, merged),
    basis: chain
      .map((own) => own.model)
      .filter((model) => HISTORICAL.includes(model))
      .pop(),
  };
}

/** @param {string} kind */
export async function add(kind) {
  const isAnalysis = kind === "analyses";
  const analyses = namesAt(["analyses"]);
  const model = select(keyOf("analyses").item?.children?.[0].choices ?? [], "forecast", () => {});
  const parent = select([["", "none"], ...analyses], analyses[0] ?? "", () => {});
  const cast = ["species", "biomass_predators", "other_prey"];
  const taken = (cast.includes(kind) ? cast : [kind]).flatMap((other) => namesAt([other]));
  const name = await askName(
    `Add ${KINDS[kind].noun}`,
    taken,
    isAnalysis ? [captioned("Model", model), captioned("Extends", parent)] : [],
  );
  if (name) {
    await edit([
      {
        path: [kind, name],
        section: true,
        value: isAnalysis ? { model: model.value, extends: parent.value || null } : {},
      },
    ]);
    go(["edit", kind, name]);
  }
}

/**
 * @param {string} kind
 * @param {string} name
 */
function actions(kind, name) {
  const copy = async () => {
    const own = await askName(
      `Copy ${name}`,
      namesAt([kind]),
      [
        kind !== "analyses" &&
          h(
            "p",
            { className: "help" },
            "The copy reads the same table files, until you choose “Use a copy” in a table.",
          ),
      ],
      `${name}-copy`,
    );
    if (own) {
      await settled();
      await edit([{ path: [kind, own], section: true, value: valueAt([kind, name]) }]);
      go(["edit", kind, own]);
    }
  };
  const remove = async () => {
    if (await ask(`Remove ${name}?`, h("p", {}, "Its table files and results stay in the folder."), ["Remove"])) {
      await edit([{ path: [kind, name] }]);
      go([]);
    }
  };
  return [
    kind === "analyses" && button("Run", () => run([name]), { id: "run-this", className: "primary" }),
    kind === "analyses" &&
      (project.results[name] ?? "not run") !== "not run" &&
      h("a", { href: address(["results", name]) }, "Results"),
    button("Copy…", copy),
    button("Remove…", remove),
  ];
}

/**
 * A page of keys. Where there are many, each table among them gets a tab.
 * @param {string} title
 * @param {Key} key
 * @param {string[]} path
 * @param {string | undefined} wanted The key that is to be shown.
 * @param {(import("./dom.js").Child)[]} [buttons]
 * @param {(import("./dom.js").Child)[]} [first] What the first tab begins with.
 */
function tabbed(title, key, path, wanted, buttons = [], first = []) {
  const children = (key.children ?? []).filter(
    (child) => path.length > 0 || !(child.name in KINDS || child.name === "format"),
  );
  const tabs =
    path[0] === "other_prey" ? [] : children.filter((child) => child.kind === "section" || child.kind === "named");
  const shown = tabs.find((tab) => tab.name === wanted);
  const link = (/** @type {string} */ label, /** @type {Key | undefined} */ tab) =>
    h(
      "a",
      {
        href: address(["edit", ...path, ...(tab ? [tab.name] : [])]),
        id: `tab:${label}`,
        "aria-current": tab === shown ? "page" : undefined,
        "data-errors": tab && JSON.stringify([...path, tab.name]),
      },
      label,
    );
  return [
    h("div", { className: "heading" }, h("h1", {}, title), buttons),
    tabs.length > 0 &&
      h(
        "div",
        { className: "tabs" },
        link(path.length ? "Data" : "Overview", undefined),
        tabs.map((tab) => link(labelOf(tab.name), tab)),
      ),
    shown
      ? field(shown, [...path, shown.name])
      : h("div", {}, first, fields(key, path, { only: (child) => children.includes(child) && !tabs.includes(child) })),
  ];
}

const foodWeb = () =>
  live("web", async (target) => {
    const web = await api("web", { draft: draft() }).catch(() => null);
    const chart = h("div", { className: "chart" });
    target.replaceChildren(
      h("h3", {}, "Food web"),
      h(
        "p",
        { className: "help" },
        web?.caption ?? "It is drawn once a predator eats something and the project has no errors.",
      ),
      chart,
    );
    await (web && draw(chart, web.spec));
  });

/** @param {string[]} path The key to show. */
export function editorPage([kind, name, tab]) {
  if (!(kind in KINDS) || valueAt([kind, name]) === undefined) {
    const first =
      namesAt(["species"]).length > 0
        ? foodWeb()
        : namesAt(["biomass_stocks"]).length === 0 &&
          h("p", { className: "prose" }, "Begin by adding a stock on the left, or import one.");
    return tabbed(valueAt(["title"]) ?? project.name, project.schema, [], kind, [], [first]);
  }
  const [key, path] = [/** @type {Key} */ (keyOf(kind).item), [kind, name]];
  if (kind !== "analyses") {
    return tabbed(name, key, path, tab, actions(kind, name));
  }
  const { keys, basis = "msvpa" } = lineage(name);
  const inherited = { ...lineage(keys.extends).keys, description: undefined, extends: undefined };
  return [
    h("div", { className: "heading" }, h("h1", {}, name), actions(kind, name)),
    h(
      "div",
      { "data-path": JSON.stringify(path) },
      h("div", { className: "faults" }),
      fields(key, path, { choices: [keys.model, basis], inherited }),
    ),
  ];
}

export function textPage() {
  const area = h("textarea", {
    id: "toml",
    className: "source",
    value: project.now.toml,
    spellcheck: false,
    "aria-label": "forage.toml",
  });
  area.oninput = () => typeText(area.value);
  return [
    h(
      "div",
      { className: "heading" },
      h("h1", {}, "forage.toml"),
      h("p", { className: "help" }, "The same settings as text."),
      button("Download my edits", downloadDraft),
    ),
    area,
  ];
}
