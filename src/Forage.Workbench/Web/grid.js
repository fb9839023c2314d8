// A table file as a spreadsheet. Its cells stay text: the server reads the numbers, as it does from the command line.
import { api, encode } from "./api.js";
import { ask, button, captioned, h, select } from "./dom.js";
import { edit, events, isTable, project, savedHashes, setTable } from "./draft.js";
import { idOf } from "./fields.js";
import { freeName } from "./source.js";

const SPARE_ROWS = 3;
const PAGE = 200;

/**
 * What to paste, by example.
 * @param {Key} key
 */
function hint(key) {
  const [rows, ...others] = key.dimensions ?? [];
  const example = !rows
    ? ""
    : others.length === 0
      ? `, such as “${rows}, value”`
      : others.at(-1) === "age" && rows === "year"
        ? ", such as “year, 0, 1, 2, 3+”"
        : `; it may vary by ${key.dimensions?.join(" and ")}`;
  return `Paste from Excel with the headings${example}. Ctrl-Z undoes; Esc leaves the grid.`;
}

/**
 * Asks which sheet to take, if there are several.
 * @param {Sheet[]} sheets
 */
async function chooseSheet(sheets) {
  const filled = sheets.filter((sheet) => sheet.rows.length > 0);
  const names = select(
    filled.map((sheet) => sheet.sheet ?? ""),
    filled[0]?.sheet ?? "",
    () => {},
  );
  return filled.length < 2
    ? filled[0]
    : (await ask("Which sheet?", captioned("Sheet", names), ["Use this sheet"]))
      ? filled[names.selectedIndex]
      : undefined;
}

/**
 * Puts uploaded or copied rows into a new CSV file, so that nothing is written over.
 * @param {string[]} path
 * @param {Sheet} sheet
 * @param {string[]} dropped The keys that described the former file.
 */
async function useCopy(path, sheet, dropped) {
  const file = await freeName(path);
  await edit([{ path: [...path, "file"], value: file }, ...dropped.map((key) => ({ path: [...path, key] }))], {
    [file]: { hash: null, separator: sheet.separator, rows: sheet.rows },
  });
}

/**
 * The other stocks, predators, prey and analyses that read a file.
 * @param {string} file
 * @param {string[]} path
 */
function otherReaders(file, path) {
  /** @type {(node: any) => boolean} */
  const reads = (node) =>
    isTable(node) ? Object.values(node).some(reads) : typeof node === "string" && node.replaceAll("\\", "/") === file;
  return Object.entries(project.now.tree).flatMap(([kind, table]) =>
    isTable(table)
      ? Object.keys(table).filter((name) => (kind !== path[0] || name !== path[1]) && reads(table[name]))
      : [],
  );
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {Record<string, any>} source The keys that name the file.
 */
export function grid(key, path, source) {
  const file = String(source.file).replaceAll("\\", "/");
  const cells = h("div");
  const frame = h(
    "div",
    { className: "grid", id: `grid:${idOf(path)}`, tabIndex: 0, role: "group", "aria-label": `Cells of ${file}` },
    cells,
  );
  const picker = h("input", { type: "file", accept: ".csv,.tsv,.txt,.xlsx,.xls", hidden: true });
  const tools = h(
    "div",
    { className: "tools" },
    h("span", { className: "help" }, hint(key)),
    button("Upload CSV or Excel…", () => picker.click()),
    picker,
  );
  picker.onchange = async () => {
    const chosen = picker.files?.[0];
    const sheet = chosen && (await chooseSheet(await api("upload", await encode(chosen))));
    picker.value = "";
    if (sheet && project.now.tables[file]?.hash === null) {
      await edit([], { [file]: { hash: null, separator: sheet.separator, rows: sheet.rows } });
    } else if (sheet) {
      await useCopy(
        path,
        sheet,
        ["sheet", "range", "decimal"].filter((own) => own in source),
      );
    }
  };

  load(file, source.sheet).then(
    ({ sheet, hash }) => {
      const [readOnly, sharers] = [sheet.sheet !== null, otherReaders(file, path)];
      if (readOnly) {
        tools.prepend(button("Copy to CSV to edit", () => useCopy(path, sheet, "sheet" in source ? ["sheet"] : [])));
      } else if (sharers.length > 0) {
        tools.after(
          h(
            "p",
            { className: "fault mild" },
            `Edits here also change ${sharers.join(", ")}. `,
            button("Use a copy", async () => useCopy(path, (await load(file, undefined)).sheet, [])),
          ),
        );
      }
      const savedBefore = savedHashes.get(file);
      const origin = () => ({
        separator: sheet.separator,
        hash: savedHashes.get(file) === savedBefore ? hash : (savedHashes.get(file) ?? null),
      });
      if (frame.isConnected) {
        build(frame, cells, file, sheet.rows, readOnly ? null : (rows) => setTable(file, rows, origin));
      }
    },
    (error) => frame.replaceChildren(h("p", { className: "fault" }, error.message)),
  );
  return h("div", { className: "sheet" }, tools, frame);
}

/**
 * @param {string} file
 * @param {string | undefined} name The sheet of a workbook.
 * @returns {Promise<{sheet: Sheet, hash: string | null}>}
 */
async function load(file, name) {
  const own = project.now.tables[file];
  /** @type {{sheets: Sheet[], hash: string | null}} */
  const { sheets, hash } = own ? { sheets: [{ ...own, sheet: null }], hash: own.hash } : await api("table", { file });
  return {
    hash,
    sheet: sheets.find((one) =>
      name === undefined ? one.rows.length > 0 : one.sheet?.toLowerCase() === name.toLowerCase(),
    ) ??
      sheets[0] ?? { sheet: null, separator: ",", rows: [] },
  };
}

/**
 * @param {HTMLElement} frame
 * @param {HTMLElement} cells
 * @param {string} file
 * @param {string[][]} rows
 * @param {((rows: string[][]) => unknown) | null} changed Null for a table that cannot be edited.
 */
function build(frame, cells, file, rows, changed) {
  const width = Math.max(10, ...rows.map((row) => row.length + 1));
  const report = (/** @type {any} */ sheet) =>
    changed?.(sheet.getData().map((/** @type {unknown[]} */ row) => row.map((cell) => String(cell ?? ""))));
  const widthOf = (/** @type {number} */ column) =>
    Math.min(170, Math.max(62, ...rows.slice(0, 60).map((row) => 14 + 7.5 * (row[column]?.length ?? 0))));
  const afterwards = (/** @type {any} */ sheet) => queueMicrotask(() => report(sheet));
  jSuites.setDictionary({ "Showing page {0} of {1} entries": "Page {0} of {1}" });
  jspreadsheet(cells, {
    parseFormulas: false,
    autoCasting: false,
    autoIncrement: false,
    secureFormulas: false,
    allowExport: false,
    about: false,
    worksheets: [
      {
        data: rows.length ? structuredClone(rows) : [[""]],
        columns: Array.from({ length: width }, (_, column) => ({
          type: "text",
          width: widthOf(column),
          align: "right",
        })),
        minDimensions: [width, Math.max(8, rows.length + SPARE_ROWS)],
        pagination: rows.length > 2 * PAGE ? PAGE : undefined,
        editable: changed !== null,
        defaultColWidth: 62,
        defaultColAlign: "right",
        columnSorting: false,
        columnDrag: false,
        rowDrag: false,
        allowRenameColumn: false,
        allowComments: false,
      },
    ],
    onafterchanges: report,
    ...Object.fromEntries(
      ["oninsertrow", "ondeleterow", "oninsertcolumn", "ondeletecolumn", "onundo", "onredo"].map((event) => [
        event,
        afterwards,
      ]),
    ),
    onload: (/** @type {any} */ book) => attach(frame, book.worksheets[0], file),
  });
}

/**
 * Lets the keyboard into and out of the grid, and marks the cells that have problems.
 * @param {HTMLElement} frame
 * @param {any} sheet
 * @param {string} file
 */
function attach(frame, sheet, file) {
  const enter = () => {
    jspreadsheet.current = sheet;
    if (!sheet.selectedCell) {
      sheet.updateSelectionFromCoords(0, 0, 0, 0);
    }
  };
  const leave = () => {
    if (sheet.edition) {
      sheet.closeEditor(sheet.edition[0], true);
    }
    sheet.resetSelection();
    jspreadsheet.current = null;
  };
  const mark = () => {
    frame.querySelectorAll("td.bad, td.doubtful").forEach((cell) => {
      cell.classList.remove("bad", "doubtful");
      cell.removeAttribute("title");
    });
    for (const problem of project.problems.filter((one) => one.file === file)) {
      const cell =
        problem.column === null
          ? sheet.rows[problem.line - 1]?.element.firstChild
          : sheet.records[problem.line - 1]?.[problem.column]?.element;
      cell?.classList.add(problem.isError ? "bad" : "doubtful");
      cell?.setAttribute("title", problem.message);
    }
  };

  // As in Excel, arrows finish a cell that was typed over, and move the caret in one that was opened by F2 or a double
  // click.
  let typedOver = false;
  const press = (/** @type {KeyboardEvent} */ event) => {
    if (!sheet.edition) {
      typedOver = event.key.length === 1;
      if (event.key === "Escape") {
        document.getElementById(frame.id.replace("grid:", "table:"))?.focus();
      }
    } else if (["ArrowUp", "ArrowDown", ...(typedOver ? ["ArrowLeft", "ArrowRight"] : [])].includes(event.key)) {
      sheet.closeEditor(sheet.edition[0], true);
    }
  };
  frame.addEventListener("mousedown", () => {
    typedOver = false;
  });

  // The grid listens on the whole document, so it must let go of the keys when anything else has the focus.
  const listening = new AbortController();
  const whileShown = (/** @type {(event: any) => void} */ listener) => (/** @type {Event} */ event) =>
    frame.isConnected ? listener(event) : listening.abort();
  events.addEventListener("checked", whileShown(mark), { signal: listening.signal });
  events.addEventListener(
    "commit",
    whileShown(() => sheet.edition && sheet.closeEditor(sheet.edition[0], true)),
    { signal: listening.signal },
  );
  document.addEventListener(
    "focusin",
    whileShown((event) => (frame.contains(event.target) ? enter() : jspreadsheet.current === sheet && leave())),
    { signal: listening.signal },
  );
  document.addEventListener(
    "keydown",
    whileShown((event) => jspreadsheet.current === sheet && press(event)),
    { signal: listening.signal, capture: true },
  );
  mark();
  if (document.activeElement === frame) {
    enter();
  }
}
