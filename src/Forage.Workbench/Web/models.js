// What the server says of the models and of each analysis. No model is known here by its name.
import { project } from "./draft.js";

/** @returns {string[]} The names of all models, in the order in which they are offered. */
export function modelNames() {
  return project.models.map((model) => model.name);
}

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
