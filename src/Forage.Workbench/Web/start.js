// The ways to begin a project, and to import a stock into one.
import { api, encode } from "./api.js";
import { ask, button, captioned, h } from "./dom.js";
import { draft, edit, namesAt, open, project, valueAt } from "./draft.js";
import { go } from "./routes.js";

/** @param {string} from */
async function create(from) {
  await api("start", { from });
  await open();
}

/**
 * Adds an import's stocks to the draft, with their tables under names that are free.
 * @param {{tree: any, tables: Record<string, Sheet>}} imported
 */
async function merge({ tree, tables }) {
  const names = Object.keys(tree.species);
  const taken = names.filter((name) => namesAt(["species"]).includes(name));
  for (const file of Object.keys(tables)) {
    if (file in project.now.tables || (await api("table", { file })).hash !== null) {
      taken.push(file);
    }
  }
  if (taken.length > 0) {
    throw new Error(`The project already has ${taken.join(", ")}. Nothing was imported.`);
  }
  await edit(
    [
      ...names.map((name) => ({ path: ["species", name], section: true, value: tree.species[name] })),
      { path: ["assumptions"], value: [valueAt(["assumptions"]) ?? [], tree.assumptions].flat() },
    ],
    Object.fromEntries(
      Object.entries(tables).map(([file, sheet]) => [
        file,
        { hash: null, separator: sheet.separator, rows: sheet.rows },
      ]),
    ),
  );
  go(["edit", "species", names[0]]);
}

export async function importFiles() {
  const [files, name] = [
    h("input", { type: "file", multiple: true, required: true }),
    h("input", { placeholder: "stock" }),
  ];
  const help = h(
    "p",
    { className: "help" },
    "Choose all of one stock's Lowestoft files with their index, or its SAM-named files; or an MSVPA_X2 dump or its CSV tables.",
  );
  if (!(await ask("Import", [help, captioned("Files", files), captioned("Name of the stock", name)], ["Import"]))) {
    return;
  }
  const isNew = project.hash === null;
  const reply = await api("import", {
    name: name.value,
    files: await Promise.all([...(files.files ?? [])].map(encode)),
    draft: isNew ? undefined : draft(),
  });
  await (isNew ? open() : merge(reply));
  const left = isNew
    ? []
    : ["years", "seasons", "biomass_predators", "other_prey"]
        .filter((key) => key in reply.tree)
        .map((key) => `Only the stocks were added to this project, not the import's ${key}.`);
  if (reply.notes.length + left.length > 0) {
    await ask(
      "Imported, with notes",
      h(
        "ul",
        {},
        [...reply.notes, ...left].map((note) => h("li", {}, note)),
      ),
    );
  }
}

export function startPage() {
  const card = (/** @type {string} */ title, /** @type {string} */ text, /** @type {HTMLElement[]} */ buttons) =>
    h("section", { className: "card" }, h("h2", {}, title), h("p", {}, text), buttons);
  return [
    h("h1", {}, "Start a project"),
    h("p", { className: "prose" }, `The folder “${project.name}” has no forage.toml yet.`),
    h(
      "div",
      { className: "cards" },
      card(
        "Open an example",
        "A copy with its data and analyses, ready to run.",
        [...project.examples, "starter"].map((example) => button(example, () => create(example))),
      ),
      card("Import a stock", "From Lowestoft files, or a database of MSVPA_X2.", [
        button("Choose files…", importFiles),
      ]),
      card("Begin from nothing", "Add stocks, predators and prey, and paste their tables from Excel.", [
        button("Empty project", () => create("nothing")),
      ]),
    ),
  ];
}
