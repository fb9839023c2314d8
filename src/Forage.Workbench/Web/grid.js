// A table file as a spreadsheet. Its cells stay text: the server reads the numbers, as it does from the command line.
import { api, encodeUpload } from "./api.js";
import { ask } from "./dialogs.js";
import { button, captioned, make, paragraph, select } from "./dom.js";
import { edit, project } from "./draft.js";
import { setTable } from "./draft-tables.js";
import { listenOnWhileShown, listenWhileShown } from "./events.js";
import { followFocus, handleKeys, leaveOnEscape, letTabPass, shareUndo } from "./gridkeys.js";
import { holdHeadings } from "./headings.js";
import { pasteIntoGrid } from "./paste.js";
import { tablePlots } from "./plots.js";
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
      await useCopy(path, await loadSheet(file), []);
    });
    tools.after(paragraph("fault mild", `Edits here also change ${otherReaders.join(", ")}. `, copyButton));
  }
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
 * Joins a spreadsheet that has loaded to the keyboard and to the draft's problems.
 * @param {HTMLElement} frame
 * @param {Spreadsheet} spreadsheet
 * @param {ShownTable} table
 */
function connect(frame, spreadsheet, { path, file }) {
  listenWhileShown(frame, "checked", () => markProblems(frame, spreadsheet, file));
  listenWhileShown(frame, "commit", () => spreadsheet.finishEditing());
  markProblems(frame, spreadsheet, file);
  letTabPass(frame, spreadsheet);
  handleKeys(frame, spreadsheet, path);
  shareUndo(frame, spreadsheet);
  followFocus(frame, spreadsheet);

  // The library resizes a column as the mouse is let go.
  const hold = () => holdHeadings(frame, spreadsheet);
  listenWhileShown(frame, "change", hold);
  frame.addEventListener("mouseup", () => requestAnimationFrame(hold));
  hold();
}

/**
 * Looks at each paste before the grid's library does.
 * @param {HTMLElement} frame
 * @param {import("./paste.js").PasteTarget} target
 */
function watchPastes(frame, target) {
  /** @param {ClipboardEvent} event */
  async function paste(event) {
    if (target.spreadsheet.hasKeyboard) {
      await pasteIntoGrid(event, target);
    }
  }
  listenOnWhileShown(document, frame, "paste", paste, { capture: true });
}

/**
 * @param {Key} key
 * @param {KeyTable} source
 * @returns {string} The unit in which a table's numbers are read; empty if there is no choice of units.
 */
function unitOf(key, source) {
  const unitKey = key.children?.find((child) => child.name === "unit");
  return String(source.unit ?? unitKey?.fallback ?? "");
}

/**
 * The table of a key, with its tools and its plots. Its cells follow once they are loaded.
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
  const notice = make("p", { className: "paste-notice", role: "status" });
  const frame = make(
    "div",
    { className: "grid", id: `grid:${idOf(path)}`, tabIndex: 0, role: "group", "aria-label": `Cells of ${file}` },
    cells,
  );

  /** @param {Sheet} sheet */
  function show(sheet) {
    if (!frame.isConnected) {
      return;
    }
    offerCopy(tools, table, sheet);
    new Spreadsheet(cells, sheet.rows, {
      editable: sheet.sheet === null,
      onChange: (rows) => {
        notice.replaceChildren();
        return setTable(file, rows);
      },
      onLoad: (spreadsheet) => {
        connect(frame, spreadsheet, table);
        watchPastes(frame, { spreadsheet, path, file, unit: unitOf(key, source), notice });
      },
    });
  }

  loadSheet(file, source.sheet).then(show, (error) => frame.replaceChildren(paragraph("fault", error.message)));
  leaveOnEscape(frame, path);
  const panes = make("div", { className: "sheet-panes" }, frame, tablePlots(path));
  return make("div", { className: "sheet" }, tools, notice, panes);
}
