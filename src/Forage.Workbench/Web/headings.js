// Keeps a grid's heading row and its columns of labels in view. inputs.css does the holding, by the marks set here.
import { outlineOf } from "./cells.js";

/** @typedef {import("./spreadsheet.js").Spreadsheet} Spreadsheet */

/** The most of a frame's width that held columns may take. */
const MOST_HELD_WIDTH = 0.55;

/**
 * @param {HTMLElement} frame
 * @param {Spreadsheet} spreadsheet
 */
export function holdHeadings(frame, spreadsheet) {
  const rows = spreadsheet.rows;
  const { headingRow, labelColumns } = outlineOf(rows);
  frame.querySelector("tr.headings")?.classList.remove("headings");
  spreadsheet.cellAt(headingRow, 0)?.closest("tr")?.classList.add("headings");

  // The first of the letters stands above the numbers of the rows.
  const letters = spreadsheet.letterCells;
  frame.style.setProperty("--letters-height", `${letters[0].offsetHeight}px`);
  let left = letters[0].offsetWidth;
  let heldColumns = 0;
  for (const letter of letters.slice(1, labelColumns + 1)) {
    if (heldColumns > 0 && left + letter.offsetWidth > MOST_HELD_WIDTH * frame.clientWidth) {
      break;
    }
    heldColumns++;
    frame.style.setProperty(`--left-${heldColumns}`, `${left}px`);
    left += letter.offsetWidth;
  }
  frame.dataset.held = String(heldColumns);
  frame.style.scrollPadding = `${2 * letters[0].offsetHeight + 2}px 0 0 ${left}px`;

  // The heading row is on the first page only, so the letters repeat it.
  if (spreadsheet.isPaged) {
    for (const [column, letter] of letters.slice(1).entries()) {
      letter.dataset.heading = rows[headingRow][column] ?? "";
    }
  }
}

/**
 * Scrolls to the cell that the keys have reached, so that it is not hidden behind the headings.
 * @param {Spreadsheet} spreadsheet
 */
export function revealSelection(spreadsheet) {
  spreadsheet.movingCell?.scrollIntoView({ block: "nearest", inline: "nearest" });
}
