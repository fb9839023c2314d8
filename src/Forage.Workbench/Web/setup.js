// The page on which predators are joined to their prey.
import { make } from "./dom.js";

/**
 * @param {string[]} route The parts of the address after the page's name.
 * @returns {Child[]}
 */
export function webPage(route) {
  return [make("h1", {}, "Who eats whom", route)];
}
