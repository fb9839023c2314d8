// One entry of the history against the project as it is now, or against another run: what changed, and what that did.
import { api } from "./api.js";
import { changedCells, keyLabel, listTable, someOf, valueText } from "./changes.js";
import { button, captioned, fill, heading, make, paragraph, select } from "./dom.js";
import { currentDraft, isSet, PROJECT_FILE, resultStateOf } from "./draft.js";
import { figure } from "./figures.js";
import { keptFilesTable, restoreButton } from "./restoring.js";
import { addressOf, currentChoices, recordAddress } from "./routes.js";
import { runAnalyses } from "./session.js";

/**
 * @typedef {object} Entry
 * @property {string} id
 * @property {"run" | "save" | "restore"} kind
 * @property {string} time
 * @property {string | null} analysis Null unless it is a run, as are the next two.
 * @property {boolean | null} converged
 * @property {string | null} version The release of Forage.
 * @property {string[]} overrides
 */

/**
 * @typedef {object} Effects
 * @property {boolean} hasEarlier Whether that side has a solution.
 * @property {boolean} hasLater
 * @property {Block | null} numbers
 * @property {(Block & {stock: string})[]} charts
 * @property {Block[]} answers The table that closed each run.
 */

/**
 * @typedef {object} Comparison
 * @property {Entry} entry
 * @property {Entry} [earlier] The two sides, unless the later one is the project as it is now.
 * @property {Entry} [later]
 * @property {import("./changes.js").KeyChange[] | null} keys Null if either side has no keys that can be read.
 * @property {import("./changes.js").TableChange[]} tables
 * @property {Effects} [effects]
 * @property {import("./restoring.js").KeptFile[]} files
 * @property {Entry[]} otherRuns
 */

/** With more stocks than this, one chart is shown at a time. */
const MOST_CHARTS = 4;

const TIME_FORMAT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "medium" });

/**
 * @param {Entry} entry
 * @returns {string} In the user's time zone.
 */
export function timeOf(entry) {
  return TIME_FORMAT.format(new Date(entry.time));
}

/**
 * @param {Entry} entry
 * @returns {string}
 */
function titleOf(entry) {
  const event = entry.kind === "run" ? `Run of ${entry.analysis}` : `Before a ${entry.kind}`;
  return `${event}, ${timeOf(entry)}`;
}

/**
 * @param {Comparison} comparison
 * @returns {import("./restoring.js").KeptFiles}
 */
function keptFilesOf({ entry, files }) {
  return { id: entry.id, time: timeOf(entry), overrides: entry.overrides, files };
}

/**
 * @param {Comparison} comparison
 * @returns {[string, string]} What its two sides are called.
 */
function sidesOf({ later }) {
  return ["Earlier", later ? "Later" : "Now"];
}

/**
 * The heading of one file's changes. Against the present project, it offers to put the file back.
 * @param {Comparison} comparison
 * @param {string} file
 * @param {string} title
 * @param {string} buttonLabel
 * @returns {HTMLElement}
 */
function fileHeading(comparison, file, title, buttonLabel) {
  const files = comparison.later ? [] : comparison.files.filter((kept) => kept.file === file);
  const restore = restoreButton(buttonLabel, keptFilesOf(comparison), files, { title: file });
  return heading(make("h3", {}, title), restore);
}

/**
 * @param {Comparison} comparison
 * @returns {Child[]}
 */
function keyChanges(comparison) {
  const { keys, files, later } = comparison;
  const differs = !later && files.some((kept) => kept.file === PROJECT_FILE && !kept.isAsNow);
  const title = fileHeading(comparison, PROJECT_FILE, `Settings (${PROJECT_FILE})`, "Restore the settings…");
  if (keys?.length) {
    const rows = keys.map((key) => [keyLabel(key), valueText(key.before), valueText(key.after)]);
    return [title, listTable("Changed settings", ["Setting", ...sidesOf(comparison)], rows)];
  }
  if (keys === null && (differs || later)) {
    return [title, paragraph("help", "The settings cannot be compared, because one version cannot be read.")];
  }
  return differs ? [title, paragraph("help", "Only its comments or its layout differ.")] : [];
}

/**
 * @param {Comparison} comparison
 * @returns {Child[]}
 */
function whatChanged(comparison) {
  const parts = keyChanges(comparison);
  for (const table of comparison.tables) {
    const files = table.laterFile === table.file ? table.file : `${table.file}, replaced by ${table.laterFile}`;
    const title = table.subjects.length > 0 ? `${someOf(table.subjects)} (${files})` : files;
    parts.push(fileHeading(comparison, table.file, title, "Restore this table…"));
    parts.push(...changedCells(table, sidesOf(comparison)));
  }
  const nothing = paragraph("prose", "Nothing. The settings and the tables are the same.");
  return [make("h2", {}, "What changed"), ...(parts.length > 0 ? parts : [nothing])];
}

/**
 * Says why one side has no results.
 * @param {Entry} run
 * @returns {HTMLElement}
 */
function lackOfResults(run) {
  const cause = run.converged ? "its summary is missing or damaged" : "it did not converge";
  return make("p", { className: "banner" }, `${titleOf(run)} has no results to compare, because ${cause}.`);
}

/**
 * @param {string} analysis
 * @returns {HTMLElement}
 */
function lackOfPresentResults(analysis) {
  if (!isSet(["analyses", analysis])) {
    return make("p", { className: "banner" }, `The project no longer has the analysis ${analysis}.`);
  }
  const run = button("Run and compare", () => runAnalyses([analysis], { staysOnPage: true }));
  const text =
    resultStateOf(analysis) === "did not converge"
      ? `${analysis} did not converge on the project as it is now, so only the earlier results are shown. `
      : `${analysis} has not been run since the project last changed, so only the earlier results are shown. `;
  return make("p", { className: "banner" }, text, run);
}

/**
 * @param {Effects["charts"]} charts
 * @returns {Child[]}
 */
function stockCharts(charts) {
  /** @param {Effects["charts"][number]} chart */
  const figureOf = (chart) => figure(chart, { about: [["Stock", chart.stock]] });
  if (charts.length <= MOST_CHARTS) {
    return charts.map(figureOf);
  }
  const frame = make("div", {}, figureOf(charts[0]));
  const stocks = charts.map((chart) => chart.stock);
  const chooser = select(stocks, stocks[0], (stock) => fill(frame, figureOf(charts[stocks.indexOf(stock)])));
  return [heading(captioned("Stock", chooser)), frame];
}

/**
 * @param {Comparison} comparison
 * @returns {Child[]}
 */
function whatThatDid({ entry, earlier = entry, later, effects }) {
  if (!effects) {
    return [];
  }
  const parts = [make("h2", {}, "What that did"), !effects.hasEarlier && lackOfResults(earlier)];
  if (!effects.hasLater) {
    parts.push(later ? lackOfResults(later) : lackOfPresentResults(entry.analysis ?? ""));
  }
  const numbers = effects.numbers && figure(effects.numbers);
  return [...parts, numbers, ...stockCharts(effects.charts), ...effects.answers.map((answer) => figure(answer))];
}

/**
 * @param {Comparison} comparison
 * @returns {HTMLElement} Which two things are compared, and how each was run.
 */
function sidesNote({ entry, earlier = entry, later }) {
  /** @param {Entry} side */
  function describe(side) {
    const release = side.version ? `, by Forage ${side.version}` : "";
    const overrides = side.overrides.map((override) => ` --set ${override}`).join("");
    return `${titleOf(side)}${release}${overrides ? `, with${overrides}` : ""}.`;
  }
  const laterSide = later ? `Later: ${describe(later)}` : "Now: the project as this page shows it.";
  return paragraph("help", `Earlier: ${describe(earlier)} ${laterSide}`);
}

/**
 * @param {string} id
 * @returns {Child[]}
 */
export function comparisonPage(id) {
  const title = make("h1", {}, "History");
  const top = heading(title);
  const body = make("div", { className: "comparison" });
  let other = currentChoices().get("with") ?? "";

  /** @param {string} choice */
  function compareWith(choice) {
    other = choice;
    recordAddress(addressOf(["history", id], new URLSearchParams(choice ? { with: choice } : {})));
    load();
  }

  /** @param {Comparison} comparison */
  function show(comparison) {
    const { entry, files, otherRuns } = comparison;
    const keptFiles = keptFilesOf(comparison);
    /** @type {Choice[]} */
    const runs = otherRuns.map((run) => [run.id, titleOf(run)]);
    const chooser = select([["", "The project as it is now"], ...runs], other, compareWith, { id: "compare-with" });
    const label = entry.kind === "run" ? "Restore this run…" : "Restore these files…";
    const restoreAll = restoreButton(label, keptFiles, files, { id: "restore-all", className: "primary" });
    title.textContent = titleOf(entry);
    fill(top, title, entry.kind === "run" && captioned("Compare with", chooser), restoreAll);
    const filesKept = [make("h2", {}, "Files kept"), keptFilesTable(keptFiles)];
    fill(body, sidesNote(comparison), whatChanged(comparison), whatThatDid(comparison), filesKept);
  }

  async function load() {
    const asked = other;
    try {
      const comparison = await api("compare", { id, with: asked || null, draft: currentDraft() });
      if (asked === other) {
        show(comparison);
      }
    } catch (error) {
      fill(body, paragraph("fault", /** @type {Error} */ (error).message));
    }
  }

  load();
  return [make("a", { href: addressOf(["history"]) }, "All of the history"), top, body];
}
