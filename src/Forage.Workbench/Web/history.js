// The page of earlier runs.
import { make } from "./dom.js";

/**
 * @param {string[]} route The parts of the address after the page's name.
 * @returns {Child[]}
 */
export function historyPage(route) {
  return [make("h1", {}, "History", route)];
}
