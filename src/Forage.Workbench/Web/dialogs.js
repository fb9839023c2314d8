// Modal dialogs.
import { button, captioned, make } from "./dom.js";

/**
 * Asks something. Enter takes the first answer.
 * @param {string} title
 * @param {Content} body
 * @param {string[]} [answers]
 * @returns {Promise<string>} The answer; empty if it was dismissed.
 */
export function ask(title, body, answers = []) {
  const dialog = make("dialog", { "aria-label": title });
  const answerButtons = answers.map((answer, i) => make("button", { className: i === 0 ? "primary" : "" }, answer));
  const dismissButton = button(answers.length > 0 ? "Cancel" : "Close", () => dialog.close(""));
  const buttons = make("div", { className: "answers" }, answerButtons, dismissButton);
  const form = make("form", {}, make("h2", {}, title), body, buttons);
  form.onsubmit = (event) => {
    event.preventDefault();
    dialog.close(event.submitter?.textContent ?? "");
  };
  dialog.append(form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
}

/**
 * Asks for a name that is not yet taken.
 * @param {string} title
 * @param {string[]} taken
 * @param {{below?: Child[], suggestion?: string}} [options] What stands below the name, and the name to start from.
 * @returns {Promise<string>} Empty if it was cancelled.
 */
export async function askName(title, taken, { below = [], suggestion = "" } = {}) {
  const input = make("input", { id: "new-name", required: true, autocomplete: "off", value: suggestion });
  const validate = () => input.setCustomValidity(taken.includes(input.value.trim()) ? "That name is taken." : "");
  input.oninput = validate;
  validate();
  const answer = await ask(title, [captioned("Name", input), ...below], ["Add"]);
  return answer ? input.value.trim() : "";
}

/** @returns {boolean} */
export function isDialogOpen() {
  return document.querySelector("dialog") !== null;
}
