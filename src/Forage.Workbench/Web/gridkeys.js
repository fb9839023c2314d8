// How the keyboard enters a grid, moves in it and leaves it.
import { listenOnWhileShown } from "./events.js";
import { revealSelection } from "./headings.js";
import { redo, undo } from "./undo.js";
import { idOf } from "./words.js";

/** @typedef {import("./spreadsheet.js").Spreadsheet} Spreadsheet */

const MOVING_KEYS = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Home", "End", "Enter", "Tab"];

/**
 * Where the user was in the grid that an undo is building again.
 * @type {{id: string, cell: import("./cells.js").CellPlace, scrollTop: number, scrollLeft: number} | null}
 */
let placeBeforeUndo = null;

/** @param {string[]} path */
function leaveGrid(path) {
  document.getElementById(`table:${idOf(path)}`)?.focus();
}

/**
 * Escape leaves a frame whose cells are still being loaded.
 * @param {HTMLElement} frame
 * @param {string[]} path
 */
export function leaveOnEscape(frame, path) {
  frame.addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape" && target === frame) {
      leaveGrid(path);
    }
  });
}

/**
 * The grid has the keys for as long as the focus is in its frame.
 * @param {HTMLElement} frame
 * @param {Spreadsheet} spreadsheet
 */
export function followFocus(frame, spreadsheet) {
  listenOnWhileShown(document, frame, "focusin", (event) => {
    if (frame.contains(event.target)) {
      spreadsheet.takeKeyboard();
    } else if (spreadsheet.hasKeyboard) {
      spreadsheet.giveUpKeyboard();
    }
  });
  if (document.activeElement === frame) {
    spreadsheet.takeKeyboard();
  }
}

/**
 * Escape leaves the grid. As in Excel, the left and right arrows finish a cell that was typed over, and move the caret
 * in one that was opened by F2 or a double click.
 * @param {HTMLElement} frame
 * @param {Spreadsheet} spreadsheet
 * @param {string[]} path
 */
export function handleKeys(frame, spreadsheet, path) {
  let isTypedOver = false;

  /** @param {KeyboardEvent} event */
  function press({ key }) {
    if (!spreadsheet.hasKeyboard) {
      return;
    }
    if (MOVING_KEYS.includes(key)) {
      requestAnimationFrame(() => revealSelection(spreadsheet));
    }
    if (spreadsheet.isEditing) {
      const isVertical = key === "ArrowUp" || key === "ArrowDown";
      const isHorizontal = key === "ArrowLeft" || key === "ArrowRight";
      if (isVertical || (isHorizontal && isTypedOver)) {
        spreadsheet.finishEditing();
      }
      return;
    }

    // A key that types a character is named by that character alone.
    isTypedOver = key.length === 1;
    if (key === "Escape") {
      leaveGrid(path);
    }
  }

  listenOnWhileShown(document, frame, "keydown", press, { capture: true });
  frame.addEventListener("mousedown", () => {
    isTypedOver = false;
  });
}

/**
 * Tab moves from cell to cell once work in the grid has begun. Until then it passes on, so that the grid is no trap on
 * the way to the fields below it.
 * @param {HTMLElement} frame
 * @param {Spreadsheet} spreadsheet
 */
export function letTabPass(frame, spreadsheet) {
  let hasBegun = false;

  /** @param {KeyboardEvent} event */
  function press(event) {
    if (!spreadsheet.hasKeyboard) {
      hasBegun = false;
    } else if (event.key === "Tab" && !hasBegun) {
      event.stopPropagation();
    } else if (event.key !== "Shift") {
      hasBegun = true;
    }
  }

  listenOnWhileShown(document, frame, "keydown", press, { capture: true });
  frame.addEventListener("mousedown", () => {
    hasBegun = true;
  });
}

/**
 * @param {KeyboardEvent} event
 * @returns {(() => Promise<void>) | null} Null if it asks for neither undo nor redo.
 */
function historyStepOf(event) {
  if (!event.ctrlKey && !event.metaKey) {
    return null;
  }
  const key = event.key.toLowerCase();
  if (key === "z") {
    return event.shiftKey ? redo : undo;
  }
  return key === "y" ? redo : null;
}

/**
 * Ctrl-Z and Ctrl-Y step through the history of the whole draft, and not the library's own, so that there is only one.
 * That builds the grid again, and the new one goes back to the same place.
 * @param {HTMLElement} frame
 * @param {Spreadsheet} spreadsheet
 */
export function shareUndo(frame, spreadsheet) {
  if (placeBeforeUndo?.id === frame.id && document.activeElement === frame) {
    spreadsheet.select(placeBeforeUndo.cell);
    frame.scrollTo(placeBeforeUndo.scrollLeft, placeBeforeUndo.scrollTop);
  }
  placeBeforeUndo = null;

  /** @param {KeyboardEvent} event */
  async function press(event) {
    const step = historyStepOf(event);
    if (!step || !spreadsheet.hasKeyboard || spreadsheet.isEditing) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    const { id, scrollTop, scrollLeft } = frame;
    placeBeforeUndo = { id, cell: spreadsheet.selectedCorner, scrollTop, scrollLeft };
    frame.focus({ preventScroll: true });
    await step();
  }

  listenOnWhileShown(document, frame, "keydown", press, { capture: true });
}
