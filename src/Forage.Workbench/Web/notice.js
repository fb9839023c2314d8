// The strip under the top bar, which says what has happened to the project's files.
import { button, fill, make } from "./dom.js";

/** It is always on the page, so that a screen reader announces what comes into it. */
export const noticeStrip = make("div", { id: "notice", "aria-live": "polite" });

/** @typedef {"news" | "warning" | "conflict"} NoticeKind */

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
  const dismiss = kind !== "conflict" && button("Dismiss", clearNotice);
  fill(noticeStrip, make("p", {}, text), ...controls, dismiss);
}
