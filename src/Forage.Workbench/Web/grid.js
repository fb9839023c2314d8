// A table file as a spreadsheet. Its cells stay text: the server reads the numbers, as it does from the command line.
import { api, encodeUpload } from "./api.js";
import { ask } from "./dialogs.js";
import { button, captioned, make, paragraph, select } from "./dom.js";
import { edit, project, savedHashes, setTable } from "./draft.js";
import { listenOnWhileShown, listenWhileShown } from "./events.js";
import { Spreadsheet } from "./spreadsheet.js";
import { loadSheet, newTable, normalFileName, otherReadersOf, useCopy } from "./tables.js";
import { idOf } from "./words.js";

/**
 * @typedef {object} ShownTable
 * @property {string[]} path The key whose table it is.
 * @property {KeyTable} source The keys that say where its numbers are.
 * @property {string} file
 */

/**
 * @param {string[]} dimensions
 * @returns {string} The end of a sentence about which headings to paste.
 */
function headingsExample(dimensions) {
  if (dimensions.length === 0) {
    return "";
  }
  if (dimensions.length === 1) {
    return `, such as “${dimensions[0]}, value”`;
  }
  if (dimensions[0] === "year" && dimensions.at(-1) === "age") {
    return ", such as “year, 0, 1, 2, 3+”";
  }
  return `; it may vary by ${dimensions.join(" and ")}`;
}

/**
 * Asks which sheet to take, if several hold anything.
 * @param {Sheet[]} sheets
 * @returns {Promise<Sheet | undefined>} Undefined if none does, or if it was cancelled.
 */
async function chooseSheet(sheets) {
  const filled = sheets.filter((sheet) => sheet.rows.length > 0);
  if (filled.length < 2) {
    return filled[0];
  }
  const names = filled.map((sheet) => sheet.sheet ?? "");
  const chooser = select(names, names[0]);
  const answer = await ask("Which sheet?", captioned("Sheet", chooser), ["Use this sheet"]);
  return answer ? filled[chooser.selectedIndex] : undefined;
}

/**
 * An upload replaces a table that was never saved. Otherwise it gets a new file.
 * @param {ShownTable} table
 * @param {Sheet} sheet
 */
async function useUpload({ path, source, file }, sheet) {
  const wasNeverSaved = project.current.tables[file]?.hash === null;
  if (wasNeverSaved) {
    await edit([], { [file]: newTable(sheet) });
  } else {
    const staleKeys = ["sheet", "range", "decimal"].filter((name) => name in source);
    await useCopy(path, sheet, staleKeys);
  }
}

/**
 * @param {Key} key
 * @param {ShownTable} table
 * @returns {HTMLElement}
 */
function toolbar(key, table) {
  const picker = make("input", { type: "file", accept: ".csv,.tsv,.txt,.xlsx,.xls", hidden: true });
  picker.onchange = async () => {
    const chosen = picker.files?.[0];
    if (!chosen) {
      return;
    }
    const sheets = await api("upload", await encodeUpload(chosen));
    const sheet = await chooseSheet(sheets);
    picker.value = "";
    if (sheet) {
      await useUpload(table, sheet);
    }
  };
  const example = headingsExample(key.dimensions ?? []);
  const hint = `Paste from Excel with the headings${example}. Ctrl-Z undoes; Esc leaves the grid.`;
  const upload = button("Upload CSV or Excel…", () => picker.click());
  return make("div", { className: "tools" }, make("span", { className: "help" }, hint), upload, picker);
}

/**
 * Offers a copy of a workbook's sheet, which cannot be edited, or of a file that others read too.
 * @param {HTMLElement} tools
 * @param {ShownTable} table
 * @param {Sheet} sheet
 */
function offerCopy(tools, { path, source, file }, sheet) {
  if (sheet.sheet !== null) {
    const staleKeys = "sheet" in source ? ["sheet"] : [];
    tools.prepend(button("Copy to CSV to edit", () => useCopy(path, sheet, staleKeys)));
    return;
  }
  const otherReaders = otherReadersOf(file, path);
  if (otherReaders.length > 0) {
    const copyButton = button("Use a copy", async () => {
      const latest = await loadSheet(file);
      await useCopy(path, latest.sheet, []);
    });
    tools.after(paragraph("fault mild", `Edits here also change ${otherReaders.join(", ")}. `, copyButton));
  }
}

/**
 * A grid may stay open across a save, after which its edits rest on the file as it was saved.
 * @param {string} file
 * @param {string} separator
 * @param {string | null} hashWhenRead
 * @returns {() => Omit<DraftTable, "rows">} Tells how the file was when it was last read or saved.
 */
function originOf(file, separator, hashWhenRead) {
  const savedWhenRead = savedHashes.get(file);
  return () => {
    const saved = savedHashes.get(file);
    return { separator, hash: saved === savedWhenRead ? hashWhenRead : (saved ?? null) };
  };
}

/**
 * Marks each cell that has a problem, or its row's number if the problem is with the whole row.
 * @param {HTMLElement} frame
 * @param {Spreadsheet} spreadsheet
 * @param {string} file
 */
function markProblems(frame, spreadsheet, file) {
  for (const cell of frame.querySelectorAll("td.bad, td.doubtful")) {
    cell.classList.remove("bad", "doubtful");
    cell.removeAttribute("title");
  }
  for (const problem of project.problems) {
    if (problem.file === file) {
      const cell = spreadsheet.cellAt(problem.line - 1, problem.column);
      cell?.classList.add(problem.isError ? "bad" : "doubtful");
      cell?.setAttribute("title", problem.message);
    }
  }
}

/**
 * The grid has the keys for as long as the focus is in its frame.
 * @param {HTMLElement} frame
 * @param {Spreadsheet} spreadsheet
 */
function followFocus(frame, spreadsheet) {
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
function handleKeys(frame, spreadsheet, path) {
  let isTypedOver = false;

  /** @param {KeyboardEvent} event */
  function press({ key }) {
    if (!spreadsheet.hasKeyboard) {
      return;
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
      document.getElementById(`table:${idOf(path)}`)?.focus();
    }
  }

  listenOnWhileShown(document, frame, "keydown", press, { capture: true });
  frame.addEventListener("mousedown", () => {
    isTypedOver = false;
  });
}

/**
 * Joins a spreadsheet that has loaded to the keyboard and to the draft's problems.
 * @param {HTMLElement} frame
 * @param {Spreadsheet} spreadsheet
 * @param {ShownTable} table
 */
function connect(frame, spreadsheet, { path, file }) {
  listenWhileShown(frame, "checked", () => markProblems(frame, spreadsheet, file));
  listenWhileShown(frame, "commit", () => spreadsheet.finishEditing());
  markProblems(frame, spreadsheet, file);
  handleKeys(frame, spreadsheet, path);
  followFocus(frame, spreadsheet);
}

/**
 * The table of a key, with its tools. Its cells follow once they are loaded.
 * @param {Key} key
 * @param {string[]} path
 * @param {KeyTable} source The keys that name the file.
 * @returns {HTMLElement}
 */
export function tableGrid(key, path, source) {
  const file = normalFileName(source.file);
  const table = { path, source, file };
  const tools = toolbar(key, table);
  const cells = make("div");
  const frame = make(
    "div",
    { className: "grid", id: `grid:${idOf(path)}`, tabIndex: 0, role: "group", "aria-label": `Cells of ${file}` },
    cells,
  );

  /** @param {{sheet: Sheet, hash: string | null}} loaded */
  function show({ sheet, hash }) {
    if (!frame.isConnected) {
      return;
    }
    offerCopy(tools, table, sheet);
    const origin = originOf(file, sheet.separator, hash);
    new Spreadsheet(cells, sheet.rows, {
      editable: sheet.sheet === null,
      onChange: (rows) => setTable(file, rows, origin),
      onLoad: (spreadsheet) => connect(frame, spreadsheet, table),
    });
  }

  loadSheet(file, source.sheet).then(show, (error) => frame.replaceChildren(paragraph("fault", error.message)));
  return make("div", { className: "sheet" }, tools, frame);
}
