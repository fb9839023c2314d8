// Saves a figure as a picture or as numbers. Each file says what it is of, in its name and within.
import { apiFile } from "./api.js";
import { drawChart } from "./charts.js";
import { button, download, make } from "./dom.js";
import { project } from "./draft.js";
import { fileStemOf } from "./words.js";

/**
 * @typedef {object} Exported
 * @property {string} title
 * @property {string} caption
 * @property {[string, string][]} about What it is of, as in ["Stock", "Herring"].
 * @property {TableData} data
 * @property {ChartSpec} [spec]
 */

/** A PNG has twice the chart's pixels each way, so that it is sharp in print. */
const PNG_SCALE = 2;

/** A line of a picture's title or notes that is longer than this would make the picture wider than its chart. */
const LONGEST_TITLE_LINE = 80;
const LONGEST_NOTE_LINE = 110;

/** File systems take 255 bytes, and a letter may need four. */
const LONGEST_STEM_BYTES = 180;

/**
 * @param {string} text
 * @param {number} longest
 * @returns {string[]} The text in lines, broken between words.
 */
function linesOf(text, longest) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < longest) {
      lines[lines.length - 1] = `${last} ${word}`;
    } else {
      lines.push(word);
    }
  }
  return lines;
}

/**
 * The title, after whatever it is of that the title does not name. A bare number keeps its label, as in "Age 0".
 * @param {Exported} figure
 * @returns {string}
 */
function fileStem({ title, about }) {
  const titleWords = `-${fileStemOf(title)}-`;
  const subjects = about
    .map(([label, value]) => (/^[\d.+]+$/.test(value) ? `${label} ${value}` : value))
    .filter((subject) => !titleWords.includes(`-${fileStemOf(subject)}-`));
  const [first = "", ...rest] = subjects;
  const letters = [...fileStemOf([first, title, ...rest].join(" ").replaceAll("+", " plus"))];
  while (new Blob(letters).size > LONGEST_STEM_BYTES) {
    letters.pop();
  }
  return letters.join("") || "figure";
}

/**
 * Draws the chart again, off the page, under its title and notes.
 * @param {Exported} figure
 * @param {string} format
 * @returns {Promise<string>} The address of the picture.
 */
async function pictureOf({ title, caption, about, spec }, format) {
  const subjects = [["Project", project.name], ...about].map(([label, value]) => `${label}: ${value}.`);
  const heading = {
    text: linesOf(title, LONGEST_TITLE_LINE),
    subtitle: [...linesOf(subjects.join(" "), LONGEST_NOTE_LINE), ...linesOf(caption, LONGEST_NOTE_LINE)],
    anchor: "start",
    fontSize: 15,
    subtitleFontSize: 11,
    offset: 12,
  };
  const view = await drawChart(make("div"), { ...structuredClone(spec), title: heading });
  return view.toImageURL(format, format === "png" ? PNG_SCALE : 1);
}

/**
 * @param {Exported} figure
 * @param {string} format
 * @returns {Promise<Blob>}
 */
function tableFileOf({ title, caption, about, data }, format) {
  const { headings, rows } = data;
  return apiFile("export", { format, headings, rows, title, caption, about, project: project.name });
}

/**
 * The buttons that save a figure. The cells of a report's table are rounded text; the result files have its numbers.
 * @param {() => Exported} current Gives the figure as it is when a button is pressed.
 * @returns {HTMLElement}
 */
export function exportButtons(current) {
  /**
   * @param {string} format
   * @param {(figure: Exported, extension: string) => Promise<Blob | string>} contentsOf
   */
  function saveButton(format, contentsOf) {
    const extension = format.toLowerCase();
    async function save() {
      const figure = current();
      download(`${fileStem(figure)}.${extension}`, await contentsOf(figure, extension));
    }
    return button(format, save, { className: "quiet", "aria-label": `Save as ${format}` });
  }

  const { title, spec } = current();
  const pictures = spec ? ["SVG", "PNG"].map((format) => saveButton(format, pictureOf)) : [];
  const tables = ["CSV", "xlsx"].map((format) => saveButton(format, tableFileOf));
  return make("div", { className: "formats", role: "group", "aria-label": `Save ${title}` }, pictures, tables);
}
