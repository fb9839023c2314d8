// A table of results on the page.
import { make, paragraph } from "./dom.js";
import { withCode } from "./messages.js";

/** More rows than this make the page slow. */
const MOST_ROWS = 2000;

/**
 * A fraction keeps six digits, or nine from a million up so that it needs no exponent.
 * @param {TableCell} cell
 * @returns {string}
 */
function cellText(cell) {
  if (typeof cell !== "number" || Number.isInteger(cell)) {
    return String(cell ?? "");
  }
  const digits = Math.abs(cell) < 1e6 ? 6 : 9;
  return String(Number(cell.toPrecision(digits)));
}

/**
 * @param {"th" | "td"} tag
 * @param {TableCell[]} row
 * @param {number} textColumns
 * @returns {HTMLElement}
 */
function tableRow(tag, row, textColumns) {
  const cells = row.map((cell, i) => {
    const text = cellText(cell);
    return i < textColumns ? make(tag, {}, withCode(text)) : make(tag, { className: "number" }, text);
  });
  return make("tr", {}, cells);
}

/**
 * @param {string} title
 * @param {TableData & {texts?: number}} data With how many columns on the left hold text.
 * @returns {HTMLElement}
 */
export function numberTable(title, { headings, rows, texts = 0 }) {
  const head = make("thead", {}, tableRow("th", headings, texts));
  const shownRows = rows.slice(0, MOST_ROWS).map((row) => tableRow("td", row, texts));
  const table = make("table", { className: "numbers" }, head, make("tbody", {}, shownRows));
  const frame = make("div", { className: "scroll", tabIndex: 0, role: "group", "aria-label": title }, table);
  if (rows.length > MOST_ROWS) {
    frame.append(paragraph("help", `The first ${MOST_ROWS} of ${rows.length} rows. The downloads have all.`));
  }
  return frame;
}
