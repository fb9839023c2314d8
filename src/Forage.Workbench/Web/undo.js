// Undo and Redo. They move through the user's own changes, keep those of other programs, and say what they did.
import { api } from "./api.js";
import { keyPhrase, someOf } from "./changes.js";
import { enqueue, project, PROJECT_FILE } from "./draft.js";
import { isConflictShown, showNotice } from "./notice.js";
import { nextStep, passStep } from "./timeline.js";

/** @typedef {import("./timeline.js").Direction} Direction */

/**
 * A step as it is to be shown.
 * @typedef {object} Arrival
 * @property {Snapshot} step
 * @property {string[]} changes How it differs from the current step, in words.
 * @property {string[]} lost The settings that changed on disk, and that it cannot keep.
 */

/**
 * @param {Snapshot} step
 * @returns {string[]} The files whose cells differ between it and the current step.
 */
function changedTables({ tables }) {
  const shown = project.current.tables;
  const files = Object.keys({ ...shown, ...tables });
  return files.filter((file) => shown[file]?.rows !== tables[file]?.rows);
}

/**
 * @param {Snapshot} step
 * @returns {Promise<Arrival>}
 */
async function arrivalAt({ outside = [], ...step }) {
  const tables = changedTables(step);
  if (outside.length === 0 && step.toml === project.current.toml) {
    return { step, changes: tables, lost: [] };
  }

  // Without a server, a step that has nothing to keep is taken all the same.
  const unnamed = { toml: step.toml, keys: [], lost: [] };
  const asked = api("step", { toml: step.toml, outside, shown: project.current.toml });
  const { toml, keys, lost } = await asked.catch((error) => (outside.length > 0 ? Promise.reject(error) : unnamed));
  const text = toml === step.toml ? {} : await api("edit", { toml });
  const settings = keys.map(keyPhrase);
  if (settings.length === 0 && toml !== project.current.toml) {
    settings.push(`the text of ${PROJECT_FILE}`);
  }
  return { step: { ...step, ...text }, changes: [...settings, ...tables], lost };
}

/**
 * @param {Direction} direction
 * @param {Arrival} arrival
 */
function tell(direction, { changes, lost }) {
  const news = `${direction} changed ${someOf(changes)}.`;
  if (lost.length > 0) {
    const back = direction === "Undo" ? "Redo" : "Undo";
    showNotice("warning", `${news} That also dropped a change on disk to ${someOf(lost)}. ${back} brings it back.`);
  } else if (!isConflictShown()) {
    showNotice("news", news);
  }
}

/**
 * A step that would change nothing, because another program has overtaken it, is passed over.
 * @param {Direction} direction
 */
async function move(direction) {
  if (!nextStep(direction)) {
    return;
  }
  for (let step = nextStep(direction); step; step = nextStep(direction)) {
    const arrival = await arrivalAt(step);
    if (arrival.changes.length > 0) {
      passStep(direction, project.current);
      project.current = arrival.step;
      tell(direction, arrival);
      return;
    }
    passStep(direction);
  }
  if (!isConflictShown()) {
    showNotice("news", `${direction} has nothing left to change. What other programs wrote stays as it is.`);
  }
}

/** @returns {Promise<void>} */
export function undo() {
  return enqueue({ rebuildsForms: true }, () => move("Undo"));
}

/** @returns {Promise<void>} */
export function redo() {
  return enqueue({ rebuildsForms: true }, () => move("Redo"));
}
