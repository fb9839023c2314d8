// The page of earlier runs, and of files that were written over.
import { api } from "./api.js";
import { listTable, someFiles, someOf } from "./changes.js";
import { comparisonPage, timeOf } from "./comparison.js";
import { button, captioned, fill, heading, make, paragraph, select } from "./dom.js";
import { latestOnly, listenWhileShown } from "./events.js";
import { addressOf, correctAddress, currentChoices } from "./routes.js";
import { saved } from "./saved.js";
import { counted } from "./words.js";

/**
 * @typedef {object} EntryDetails
 * @property {string[]} files
 * @property {string | null} [previous] The id of the run of the same analysis before it.
 * @property {string[] | null} [changes] What changed since that run; null if there is none.
 * @property {string[]} [results] The size of its first few stocks in their last year.
 */

/** @typedef {import("./comparison.js").Entry & EntryDetails} ListedEntry */

/**
 * @typedef {object} Listing
 * @property {ListedEntry[]} entries
 * @property {number} total How many entries there are of the kind that is shown.
 * @property {string[]} analyses
 * @property {number} damaged How many entries cannot be read.
 * @property {string} folder
 * @property {number} megabytes
 * @property {number} mostMegabytes
 * @property {number} mostEntries
 */

/** How many entries are listed at first, and how many more at each request. */
const ENTRIES_AT_A_TIME = 40;

/** The choice that shows only files that were written over. No analysis's name starts with a dot. */
const WITHOUT_RUNS = ".files";

/**
 * @param {ListedEntry} entry
 * @returns {Child}
 */
function changesCell({ id, previous, changes }) {
  if (!previous || !changes) {
    return "The first run that is kept";
  }
  const href = addressOf(["history", id], new URLSearchParams({ with: previous }));
  return changes.length > 0 ? make("a", { href }, someOf(changes)) : "Nothing";
}

/**
 * @param {ListedEntry} entry
 * @returns {Content[]}
 */
function rowOf(entry) {
  const link = make("a", { href: addressOf(["history", entry.id]), id: `entry:${entry.id}` }, timeOf(entry));
  if (entry.kind !== "run") {
    const files = make("span", { className: "help" }, `Kept as it was: ${someFiles(entry.files)}`);
    return [link, make("span", { className: "help" }, `Before a ${entry.kind}`), files, ""];
  }
  const overrides = entry.overrides.length > 0 ? " with --set" : "";
  const results = entry.converged ? (entry.results ?? []) : ["Did not converge"];
  const resultLines = results.map((result) => make("div", {}, result));
  return [link, ["Run of ", make("b", {}, entry.analysis), overrides], changesCell(entry), resultLines];
}

/**
 * @param {Listing} listing
 * @returns {HTMLElement}
 */
function sizeNote({ folder, megabytes, mostMegabytes, mostEntries }) {
  const size = megabytes < 0.1 ? "less than 0.1" : megabytes.toFixed(1);
  return paragraph(
    "help",
    `The history is the folder ${folder} in the project, and takes ${size} of ${mostMegabytes} MB. ` +
      `It holds up to ${mostEntries} runs and ${mostEntries} saves; beyond that, the oldest go first.`,
  );
}

/**
 * @param {Listing} listing
 * @returns {Child}
 */
function damageNote({ damaged }) {
  const text = `The list leaves out ${counted(damaged, "record")} that cannot be read.`;
  return damaged > 0 && make("p", { className: "banner" }, make("b", {}, "Damaged. "), text);
}

/** @returns {Child[]} */
function listPage() {
  const chooser = make("div");
  const body = make("div", { className: "history" });
  let shown = currentChoices().get("show") ?? "";
  let count = ENTRIES_AT_A_TIME;
  let listedGeneration = saved.generation;

  /** @param {string} choice */
  function choose(choice) {
    shown = choice;
    correctAddress(addressOf(["history"], new URLSearchParams(choice ? { show: choice } : {})));
    refresh();
  }

  function showOlder() {
    count += ENTRIES_AT_A_TIME;
    refresh();
  }

  /** @param {Listing} listing */
  function show(listing) {
    /** @type {Choice[]} */
    const runs = listing.analyses.map((name) => [name, `Runs of ${name}`]);
    /** @type {Choice[]} */
    const choices = [["", "Everything"], ...runs, [WITHOUT_RUNS, "Files that were written over"]];
    fill(chooser, captioned("Show", select(choices, shown, choose, { id: "history-filter" })));

    const headings = ["When", "What", "Changed since its last run", "Result"];
    const table = listTable("History", headings, listing.entries.map(rowOf));
    const nothing = paragraph("prose", "Nothing is here yet. Each run adds to the list, and so does each save.");
    const older = listing.total > count && button("Show older", showOlder, { id: "history-older" });
    fill(body, damageNote(listing), listing.total > 0 ? table : nothing, older, sizeNote(listing));
  }

  const refresh = latestOnly(async () => {
    listedGeneration = saved.generation;
    const withoutRuns = shown === WITHOUT_RUNS;
    const request = { count, withoutRuns, analysis: shown === "" || withoutRuns ? null : shown };
    await api("history", request).then(show, (error) => fill(body, paragraph("fault", error.message)));
  });

  // A save adds to the history without building the page again.
  listenWhileShown(body, "change", () => listedGeneration === saved.generation || refresh());
  refresh();
  const help =
    "Each run keeps its inputs, and each save keeps what it writes over. Choose a time to compare or restore.";
  return [heading(make("h1", {}, "History"), chooser), paragraph("help", help), body];
}

/**
 * @param {string[]} route The parts of the address after the page's name.
 * @returns {Child[]}
 */
export function historyPage([id]) {
  return id === undefined ? listPage() : comparisonPage(id);
}
