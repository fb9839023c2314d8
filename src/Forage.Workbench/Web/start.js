// The page of a folder that has no project yet.
import { api } from "./api.js";
import { button, make, paragraph } from "./dom.js";
import { openProject, project } from "./draft.js";
import { importFiles } from "./import.js";
import { addressOf, goTo } from "./routes.js";
import { saveAll } from "./session.js";
import { nextStep } from "./timeline.js";
import { undo } from "./undo.js";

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

async function putFileBack() {
  await undo();
  await saveAll();
}

/** @returns {HTMLElement} Says how to get forage.toml back, if the folder has had one. */
function lostFileBanner() {
  const wasShown = Boolean(nextStep("Undo")?.tree);
  const putBack = wasShown && button("Put it back as this page last had it", putFileBack);
  const link = make("a", { href: addressOf(["history"]) }, "Look for it in the history");
  const cause = make("b", {}, "This folder has had a project, and its forage.toml is missing. ");
  const banner = make("p", { className: "banner", id: "lost-file", hidden: !wasShown }, cause, link, " ", putBack);
  api("history", { count: 0 }).then(({ total }) => (banner.hidden &&= total === 0));
  return banner;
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
    lostFileBanner(),
    make("h1", {}, "Start a project"),
    paragraph("prose", `The folder “${project.name}” has no forage.toml.`),
    make("div", { className: "cards" }, cards),
  ];
}
