// The questions that are asked when a predator is given a prey.
import { ask } from "./dialogs.js";
import { captioned, make, paragraph, select } from "./dom.js";
import { displayNameOf } from "./names.js";

/**
 * One group of controls, and a way to read its answers.
 * @typedef {{element: HTMLElement, answers: () => object}} Question
 */

/** The values of the choices that are no name. */
const NONE = "";
const NEW_PREY = " ";

/**
 * @param {string} legend
 * @param {...Content} contents
 * @returns {HTMLElement}
 */
function fieldset(legend, ...contents) {
  return make("fieldset", { className: "question" }, make("legend", {}, legend), ...contents);
}

/**
 * @param {HTMLInputElement} control
 * @param {string} text
 * @returns {HTMLElement}
 */
function option(control, text) {
  return make("label", { className: "option" }, control, text);
}

/**
 * @param {FoodWeb} web
 * @param {string} predator
 * @returns {Question}
 */
function feedingQuestion({ examples }, predator) {
  const summary = paragraph("help");
  /** @param {string} name */
  const describe = (name) => {
    const example = examples.find((known) => known.name === name);
    summary.textContent = example?.summary ?? "The checklist will ask for each value.";
  };
  /** @type {Choice[]} */
  const choices = [...examples.map(({ name }) => name), [NONE, "None: I will enter my own"]];
  const example = select(choices, examples[0].name, describe);
  describe(example.value);
  const anySize = make("input", { type: "checkbox" });
  const element = fieldset(
    `How does ${predator} feed?`,
    captioned("Starting values from a published example", example),
    summary,
    option(anySize, "It takes prey of all sizes alike, so no lengths are needed"),
  );
  return { element, answers: () => ({ example: example.value, anySize: anySize.checked }) };
}

/**
 * @param {WebPrey} prey
 * @param {string} predator
 * @returns {Question}
 */
function mortalityQuestion(prey, predator) {
  const name = displayNameOf(prey.name);
  const residual = make("input", { autocomplete: "off", placeholder: "A number, or a list by age" });
  const residualField = captioned("M1 without the predators, per year", residual);
  if (prey.m1 === null) {
    const help = paragraph("help", `Predation (M2) is added to M1, so M1 must leave out ${predator}.`);
    const element = fieldset(`What else kills ${name}?`, help, residualField);
    return { element, answers: () => ({ m1: { typed: residual.value } }) };
  }

  const radio = () => make("input", { type: "radio", name: "m1" });
  const isWhole = radio();
  const isResidual = radio();
  const isUndecided = radio();
  isUndecided.checked = true;
  residual.oninput = () => {
    isWhole.checked = true;
  };
  const wholeM = prey.wholeM === null ? "" : ` The whole M is ${prey.wholeM}.`;
  const keeping = prey.isRemainder ? "" : "; any run in which nothing eats it keeps the whole M";
  const element = fieldset(
    prey.isRemainder ? `Does M1 of ${name} still include ${predator}?` : `Is M1 of ${name} still its whole M?`,
    paragraph("help", `It is ${prey.m1}.${wholeM} Predation (M2) is added to M1, and must not count twice.`),
    option(isWhole, `Yes. Replace it by what is left${keeping}`),
    residualField,
    option(isResidual, `No, it leaves out ${predator} already`),
    option(isUndecided, "Decide later; reports will say that it was not checked"),
  );
  element.onchange = () => {
    residual.required = isWhole.checked;
  };
  const answers = () => ({ m1: { typed: isWhole.checked ? residual.value : "", isResidual: isResidual.checked } });
  return { element, answers };
}

/**
 * @param {FoodWeb} web
 * @param {string} predator
 * @returns {Question}
 */
function otherFoodQuestion(web, predator) {
  const existing = web.prey.filter((prey) => prey.kind === "other_prey").map((prey) => prey.name);
  const taken = [...web.prey, ...web.predators].map((member) => member.name);
  const name = make("input", { value: taken.includes("other-food") ? "" : "other-food", autocomplete: "off" });
  name.oninput = () => name.setCustomValidity(taken.includes(name.value.trim()) ? "That name is taken." : "");
  const biomass = make("input", { autocomplete: "off", placeholder: "Now or later" });
  const details = make("div", { className: "pair" }, captioned("Its name", name), captioned("Its biomass, t", biomass));

  /** @param {string} choice */
  function showDetails(choice) {
    details.hidden = choice !== NEW_PREY;
    name.disabled = details.hidden;
    name.required = true;
  }
  /** @type {Choice[]} */
  const choices = [...existing, [NEW_PREY, "A new other prey"], [NONE, "Nothing for now"]];
  const food = select(choices, existing[0] ?? NEW_PREY, showDetails);
  showDetails(food.value);

  function answers() {
    if (food.value === NEW_PREY) {
      return { otherFood: { name: name.value, biomass: biomass.value } };
    }
    return food.value === NONE ? {} : { otherFood: { name: food.value } };
  }
  const help = "Without other food it takes its whole ration from the stocks, however scarce they are.";
  const row = make("div", { className: "pair" }, captioned("Other food", food), details);
  return { element: fieldset(`What else does ${predator} eat?`, paragraph("help", help), row), answers };
}

/**
 * Asks what a new link leaves open.
 * @param {FoodWeb} web
 * @param {WebPredator} predator
 * @param {WebPrey} prey
 * @returns {Promise<object | null>} The answers, as the server takes them; null if it was cancelled.
 */
export async function askAboutLink(web, predator, prey) {
  const name = displayNameOf(predator.name);
  const isStock = prey.kind === "species";
  /** @type {Question[]} */
  const questions = [];
  if (isStock) {
    questions.push(mortalityQuestion(prey, name));
  }
  if (isStock && !predator.hasOtherFood) {
    questions.push(otherFoodQuestion(web, name));
  }
  if (!predator.hasFeeding) {
    questions.push(feedingQuestion(web, name));
  }
  return askAll(questions, name, prey);
}

/**
 * Asks what a new link of the statistical model leaves open. The checklist asks for its size preference.
 * @param {WebPredator} predator
 * @param {WebPrey} prey
 * @returns {Promise<object | null>} The answers, as the server takes them; null if it was cancelled.
 */
export async function askAboutStatisticalLink(predator, prey) {
  const name = displayNameOf(predator.name);

  // M1 was asked about when the same link was made for the MSVPA.
  const questions = predator.eats.includes(prey.name) ? [] : [mortalityQuestion(prey, name)];
  return askAll(questions, name, prey);
}

/**
 * @param {Question[]} questions
 * @param {string} name The predator's.
 * @param {WebPrey} prey
 * @returns {Promise<object | null>}
 */
async function askAll(questions, name, prey) {
  if (questions.length === 0) {
    return {};
  }

  const note = paragraph(
    "help",
    "Whatever is taken from an example or assumed is listed in the project's assumptions.",
  );
  const body = [...questions.map((question) => question.element), note];
  const answer = await ask(`${name} eats ${displayNameOf(prey.name)}`, body, ["Join them"]);
  return answer ? Object.assign({}, ...questions.map((question) => question.answers())) : null;
}
