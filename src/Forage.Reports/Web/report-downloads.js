// Saves a figure as a picture, and the data of a figure or table as CSV. Each file says what it holds.
import { definitionOf, embedChart } from "./report-charts.js";
import { element, findOne, labelOf, titleOf } from "./report-page.js";
import { stockOf } from "./report-stocks.js";

/** In characters: the lines of a picture's title and caption, and the name of a file. */
const TITLE_WIDTH = 80;
const CAPTION_WIDTH = 110;
const LONGEST_FILE_NAME = 100;

/** A PNG has this many pixels for each one on the screen. */
const PNG_SCALE = 2;

/** In milliseconds: how long a download has to start. */
const DOWNLOAD_TIME = 60_000;

/** It tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

/**
 * @param {HTMLElement} block
 * @param {string} extension
 * @param {Blob} content
 */
function save(block, extension, content) {
  const analysis = document.title.split(":")[0];
  const words = `${analysis} ${labelOf(block)} ${titleOf(block)}`.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const link = document.createElement("a");
  link.download = `${words.join("-").slice(0, LONGEST_FILE_NAME)}.${extension}`;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME);
}

/**
 * A text that a spreadsheet would take for a formula gets an apostrophe, as in the result tables.
 * @param {string | number | null} cell
 * @returns {string}
 */
function csvField(cell) {
  if (typeof cell !== "string") {
    return String(cell ?? "");
  }
  const text = /^\s*[=+\-@]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * The title, the report and any stock are columns, so that the file stays a plain table that R can read.
 * @param {HTMLElement} block
 * @param {import("./report-page.js").Sheet} sheet
 */
export function saveCsv(block, sheet) {
  const stock = sheet.headings.includes("Stock") ? undefined : stockOf(block);
  const headings = [...(stock ? ["Stock"] : []), ...sheet.headings, "Title", "Report"];
  const title = `${labelOf(block)}. ${titleOf(block)}`;
  const rows = sheet.rows.map((row) => {
    const cells = sheet.headings.map((_, column) => row[column] ?? null);
    return [...(stock ? [stock.name] : []), ...cells, title, document.title];
  });
  const lines = [headings, ...rows].map((row) => `${row.map(csvField).join(",")}\r\n`);
  save(block, "csv", new Blob([BYTE_ORDER_MARK, ...lines], { type: "text/csv" }));
}

/**
 * Breaks a text into lines at its spaces.
 * @param {string} text
 * @param {number} width
 * @returns {string[]}
 */
function wrap(text, width) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) {
      lines[lines.length - 1] = `${last} ${word}`;
    } else {
      lines.push(word);
    }
  }
  return lines;
}

/**
 * Draws a figure again, out of sight and under its title and caption, and saves that.
 * @param {HTMLElement} figure
 * @param {"png" | "svg"} format
 * @returns {Promise<void>}
 */
export async function savePicture(figure, format) {
  const caption = findOne(".caption", figure).textContent ?? "";
  const title = {
    text: wrap(`${labelOf(figure)}. ${titleOf(figure)}`, TITLE_WIDTH),
    subtitle: [...wrap(caption, CAPTION_WIDTH), ...wrap(document.title, CAPTION_WIDTH)],
    anchor: "start",
    fontSize: 15,
    offset: 12,
  };
  const chart = await embedChart(element("div", ""), { ...definitionOf(figure), title, background: "white" });
  if (format === "svg") {
    save(figure, format, new Blob([await chart.view.toSVG()], { type: "image/svg+xml" }));
  } else {
    const canvas = await chart.view.toCanvas(PNG_SCALE);
    canvas.toBlob((picture) => picture && save(figure, format, picture));
  }
  chart.finalize();
}
