// The sliders of the what-if page.
import { make, paragraph } from "./dom.js";
import { FACTOR_RANGE } from "./whatifaddress.js";

/**
 * One input that a slider multiplies.
 * @typedef {{id: string, group: string, label: string}} Lever
 */

/**
 * @param {number} factor
 * @returns {string}
 */
function factorText(factor) {
  return `× ${factor.toFixed(2)}`;
}

/**
 * @param {Lever} lever
 * @param {Record<string, number>} factors By the id of their lever. Moving a slider changes them.
 * @param {() => unknown} onMove
 * @returns {HTMLElement}
 */
function slider(lever, factors, onMove) {
  const factor = factors[lever.id] ?? 1;
  const label = make("label", { htmlFor: lever.id, title: lever.label }, lever.label);
  const output = make("output", {}, factorText(factor));
  const input = make("input", {
    type: "range",
    id: lever.id,
    ...FACTOR_RANGE,
    value: factor,
    "aria-label": `${lever.group} of ${lever.label}`,
  });
  input.oninput = () => {
    factors[lever.id] = input.valueAsNumber;
    output.textContent = factorText(input.valueAsNumber);
    onMove();
  };
  return make("div", { className: "slider" }, label, input, output);
}

/**
 * @param {Lever[]} levers
 * @param {Record<string, number>} factors By the id of their lever. Moving a slider changes them.
 * @param {() => unknown} onMove
 * @returns {HTMLElement[]}
 */
export function sliderGroups(levers, factors, onMove) {
  const groups = [...new Set(levers.map((lever) => lever.group))];
  const fieldsets = groups.map((group) => {
    const sliders = levers.filter((lever) => lever.group === group).map((lever) => slider(lever, factors, onMove));
    return make("fieldset", {}, make("legend", {}, group), sliders);
  });
  return [...fieldsets, paragraph("help", "Future F acts only in the forecast; the others change the history too.")];
}

/**
 * @param {Lever[]} levers
 * @param {Record<string, number>} factors
 * @returns {string} As in "Future F of Herring × 2.00".
 */
export function changesText(levers, factors) {
  const moved = levers.filter((lever) => (factors[lever.id] ?? 1) !== 1);
  return moved.map((lever) => `${lever.group} of ${lever.label} ${factorText(factors[lever.id])}`).join(", ") || "none";
}
