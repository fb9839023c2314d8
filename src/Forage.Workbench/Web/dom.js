/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Makes an element. Strings become text nodes, so users' names are never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, any>} [properties] Names with a dash, and role and list, are attributes.
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  element.append(...present(children));
  for (const [name, value] of Object.entries(properties).filter(([, value]) => value !== undefined)) {
    if (name.includes("-") || name === "role" || name === "list") {
      element.setAttribute(name, value);
    } else {
      Object.assign(element, { [name]: value });
    }
  }
  return element;
}

/**
 * @param {(Child | Child[])[]} children
 * @returns {(Node | string)[]}
 */
const present = (children) => /** @type {(Node | string)[]} */ (children.flat().filter(Boolean));

/**
 * Replaces an element's contents, and gives the focus back to the control of the same id.
 * @param {Element} element
 * @param {...(Child | Child[])} children
 */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement?.id : "";
  element.replaceChildren(...present(children));
  if (focused) {
    document.getElementById(focused)?.focus({ preventScroll: true });
  }
}

/** @param {string} id */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Record<string, any>} [properties]
 */
export const button = (label, action, properties = {}) =>
  h("button", { type: "button", onclick: () => action(), ...properties }, label);

/**
 * @param {(string | [string, string])[]} options Values, or pairs of a value and its label.
 * @param {string} value
 * @param {(value: string) => unknown} change
 * @param {Record<string, any>} [properties]
 */
export function select(options, value, change, properties = {}) {
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  const control = h(
    "select",
    { ...properties, value },
    pairs.map(([own, label]) => h("option", { value: own }, label)),
  );
  control.onchange = () => change(control.value);
  return control;
}

/**
 * A control under a small caption.
 * @param {string} caption
 * @param {HTMLElement} control
 */
export function captioned(caption, control) {
  control.id ||= `control-${caption}`;
  return h("div", { className: "captioned" }, h("label", { htmlFor: control.id }, caption), control);
}

/**
 * Asks something in a modal dialog. Enter takes the first answer.
 * @param {string} title
 * @param {Child | Child[]} body
 * @param {string[]} [answers]
 * @returns {Promise<string>} The answer; empty if it was dismissed.
 */
export function ask(title, body, answers = []) {
  const dialog = h("dialog", { "aria-label": title });
  const buttons = answers.map((answer, i) => h("button", { className: i === 0 ? "primary" : "" }, answer));
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    dialog.close(event.submitter?.textContent ?? "");
  };
  dialog.append(
    h(
      "form",
      { onsubmit },
      h("h2", {}, title),
      body,
      h(
        "div",
        { className: "answers" },
        buttons,
        button(answers.length ? "Cancel" : "Close", () => dialog.close("")),
      ),
    ),
  );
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
 * @param {Child[]} [more] Further controls.
 * @param {string} [suggestion]
 * @returns {Promise<string>} Empty if it was cancelled.
 */
export async function askName(title, taken, more = [], suggestion = "") {
  const input = h("input", { id: "new-name", required: true, autocomplete: "off", value: suggestion });
  input.oninput = () => input.setCustomValidity(taken.includes(input.value.trim()) ? "That name is taken." : "");
  input.setCustomValidity(taken.includes(suggestion) ? "That name is taken." : "");
  return (await ask(title, [captioned("Name", input), ...more], ["Add"])) ? input.value.trim() : "";
}

/**
 * Offers a file to save.
 * @param {string} name
 * @param {Blob | string} contents A blob, or the address of one.
 */
export function download(name, contents) {
  const href = typeof contents === "string" ? contents : URL.createObjectURL(contents);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Runs a task for the latest request only: one at a time, and once more if it was asked for meanwhile.
 * @param {() => Promise<unknown>} task
 * @returns {() => Promise<void>}
 */
export function latest(task) {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) {
      return;
    }
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await task();
      }
    } finally {
      running = false;
    }
  };
}
