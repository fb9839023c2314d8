// What the server says of the models and of each analysis. No model is known here by its name.
import { project } from "./draft.js";

/** @returns {string[]} The names of the models of numbers at age. */
export function ageStructuredModels() {
  return project.models.filter((model) => model.kind === "age-structured").map((model) => model.name);
}

/** @returns {string} The model that is suggested for a new analysis: the first that projects into the future. */
export function suggestedModel() {
  return project.models.find((model) => model.isProjection)?.name ?? "";
}

/**
 * @param {string} analysis One of the draft's analyses.
 * @returns {AnalysisOutline}
 */
export function outlineOf(analysis) {
  return project.current.analyses[analysis];
}

/** @returns {string[]} The analyses that fit a model of biomass. */
export function biomassAnalyses() {
  const models = project.models.filter((model) => model.kind === "biomass").map((model) => model.name);
  return Object.keys(project.current.analyses).filter((name) => models.includes(outlineOf(name).model ?? ""));
}

/**
 * @param {string[]} path
 * @returns {boolean} Whether it is a key of an analysis without ages, or of the fishing of a stock that has none.
 */
export function lacksAges(path) {
  const outline = path[0] === "analyses" ? outlineOf(path[1]) : undefined;
  if (!outline) {
    return false;
  }
  const isOfCoupledStock = path.some((name, i) => path[i - 1] === "fishing" && outline.coupledStocks.includes(name));
  return outline.lacksAges || isOfCoupledStock;
}
