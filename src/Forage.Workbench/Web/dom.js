// Makes and fills elements.

/** How long, in milliseconds, a browser gets to start a download before its contents are let go. */
const DOWNLOAD_LIFETIME = 60_000;

/** These have no property that can be set in every browser. */
const ATTRIBUTES = ["role", "list"];

/**
 * @param {Content[]} contents
 * @returns {(Node | string)[]} The children that stand for something.
 */
function childrenOf(contents) {
  return /** @type {(Node | string)[]} */ (contents.flat().filter(Boolean));
}

/**
 * Makes an element. Strings become text nodes, so users' names are never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Properties} [properties] Names with a dash are attributes. Undefined values are left out.
 * @param {...Content} contents
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...contents) {
  const element = document.createElement(tag);
  element.append(...childrenOf(contents));
  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined) {
      continue;
    }
    if (name.includes("-") || ATTRIBUTES.includes(name)) {
      element.setAttribute(name, value);
    } else {
      Object.assign(element, { [name]: value });
    }
  }
  return element;
}

/**
 * Replaces an element's contents, and gives the focus back to the control of the same id.
 * @param {Element} element
 * @param {...Content} contents
 */
export function fill(element, ...contents) {
  const focusedId = element.contains(document.activeElement) ? document.activeElement?.id : "";
  element.replaceChildren(...childrenOf(contents));
  if (focusedId) {
    document.getElementById(focusedId)?.focus({ preventScroll: true });
  }
}

/**
 * An element that is always on the page.
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Properties} [properties]
 * @returns {HTMLButtonElement}
 */
export function button(label, action, properties = {}) {
  return make("button", { type: "button", onclick: () => action(), ...properties }, label);
}

/**
 * A drop-down list.
 * @param {Choice[]} choices
 * @param {string} value
 * @param {(value: string) => unknown} [onChange]
 * @param {Properties} [properties]
 * @returns {HTMLSelectElement}
 */
export function select(choices, value, onChange, properties = {}) {
  const options = choices.map((choice) => {
    const [optionValue, label] = typeof choice === "string" ? [choice, choice] : choice;
    return make("option", { value: optionValue }, label);
  });
  const control = make("select", { ...properties, value }, options);
  control.onchange = () => onChange?.(control.value);
  return control;
}

/**
 * A control under a small caption.
 * @param {string} caption
 * @param {HTMLElement} control
 * @returns {HTMLElement}
 */
export function captioned(caption, control) {
  control.id ||= `control-${caption}`;
  return make("div", { className: "captioned" }, make("label", { htmlFor: control.id }, caption), control);
}

/**
 * A title and what stands beside it.
 * @param {...Content} contents
 * @returns {HTMLElement}
 */
export function heading(...contents) {
  return make("div", { className: "heading" }, ...contents);
}

/**
 * @param {"prose" | "help" | "inherited" | "fault" | "fault mild"} className
 * @param {...Content} contents
 * @returns {HTMLElement}
 */
export function paragraph(className, ...contents) {
  return make("p", { className }, ...contents);
}

/**
 * @param {string[]} texts
 * @returns {HTMLElement}
 */
export function bulletList(texts) {
  const items = texts.map((text) => make("li", {}, text));
  return make("ul", {}, items);
}

/**
 * Offers a file to save.
 * @param {string} name
 * @param {Blob | string} contents A blob, or the address of one.
 */
export function download(name, contents) {
  const href = typeof contents === "string" ? contents : URL.createObjectURL(contents);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME);
}
