// The page of a folder that has no project yet.
import { api } from "./api.js";
import { button, make, paragraph } from "./dom.js";
import { openProject, project } from "./draft.js";
import { importFiles } from "./import.js";
import { goTo } from "./routes.js";

/** @param {string} template An example's name, "starter" or "nothing". */
async function createProject(template) {
  await api("start", { from: template });
  await openProject();
  if (template === "nothing") {
    goTo(["web"]);
  }
}

/**
 * @param {string} title
 * @param {string} text
 * @param {Content} buttons
 * @returns {HTMLElement}
 */
function card(title, text, buttons) {
  return make("section", { className: "card" }, make("h2", {}, title), make("p", {}, text), buttons);
}

/** @returns {Child[]} */
export function startPage() {
  const examples = [...project.examples, "starter"];
  const exampleButtons = examples.map((example) => button(example, () => createProject(example)));
  const importButton = button("Choose files…", importFiles);
  const emptyButton = button("Empty project", () => createProject("nothing"));
  const cards = [
    card("Open an example", "A copy with its data and analyses, ready to run.", exampleButtons),
    card("Import a stock", "From Lowestoft files, or a database of MSVPA_X2.", importButton),
    card("Begin from nothing", "Add stocks, predators and prey, and paste their tables from Excel.", emptyButton),
  ];
  return [
    make("h1", {}, "Start a project"),
    paragraph("prose", `The folder “${project.name}” has no forage.toml yet.`),
    make("div", { className: "cards" }, cards),
  ];
}
