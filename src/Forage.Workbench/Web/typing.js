// Knows of text that has been typed into a cell or a field, and has not reached the draft yet.
import { byId } from "./dom.js";
import { listen } from "./events.js";

/** The boxes whose text goes into the draft. */
const BOXES = ":is(.grid, .field, #diet) :is(input:not([type]), input[type=text], textarea)";

/** @type {Element | null} */
let typedInto = null;

/** @returns {boolean} */
export function holdsTypedText() {
  return typedInto !== null && typedInto === document.activeElement;
}

/** @param {() => void} onChange Is called whenever the answer of holdsTypedText may have changed. */
export function watchTyping(onChange) {
  const page = byId("page");
  page.addEventListener("input", ({ target }) => {
    typedInto = target instanceof Element && target.matches(BOXES) ? target : null;
    onChange();
  });

  // Escape drops the text of a cell, and the draft hears nothing of it.
  page.addEventListener("keyup", onChange);
  page.addEventListener("focusout", () => setTimeout(onChange));
  listen("change", () => {
    typedInto = null;
    onChange();
  });
}
