// The strip under the top bar, which says what has happened to the project's files.
import { button, fill, make } from "./dom.js";
import { project } from "./draft.js";
import { listen } from "./events.js";

/** It is always on the page, so that a screen reader announces what comes into it. */
export const noticeStrip = make("div", { id: "notice", "aria-live": "polite" });

/** @typedef {"news" | "warning" | "conflict"} NoticeKind */

/** The draft as it was when the notice was given. */
let draftAtNotice = project.current;

/** @returns {boolean} */
export function isConflictShown() {
  return noticeStrip.className === "conflict";
}

export function clearNotice() {
  noticeStrip.className = "";
  fill(noticeStrip);
}

/**
 * A conflict stays until it is settled. Any other notice can be dismissed.
 * @param {NoticeKind} kind
 * @param {string} text
 * @param {...Content} controls
 */
export function showNotice(kind, text, ...controls) {
  noticeStrip.className = kind;
  draftAtNotice = project.current;
  const dismiss = kind !== "conflict" && button("Dismiss", clearNotice);
  fill(noticeStrip, make("p", {}, text), ...controls, dismiss);
}

/** News of what the page shows stops being true at the next edit. A save is no edit. */
function dropOldNews() {
  const { toml, tables } = project.current;
  const hasNewCells = Object.entries(tables).some(([file, table]) => table.rows !== draftAtNotice.tables[file]?.rows);
  if (noticeStrip.className === "news" && (toml !== draftAtNotice.toml || hasNewCells)) {
    clearNotice();
  }
}

listen("change", dropOldNews);
