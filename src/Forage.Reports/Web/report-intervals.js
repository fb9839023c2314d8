// Turns the intervals that a table shows as text into columns of numbers, for its CSV file.

/** @typedef {import("./report-page.js").Sheet} TableSheet */

const SHOWN_NUMBER = String.raw`[-+−]?\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?`;

const SHOWN_ENDS = `(?<lower>${SHOWN_NUMBER}) to (?<upper>${SHOWN_NUMBER})`;

/** "190 (176 to 205)", and "176 to 205" with any note in brackets. */
const SHOWN_INTERVALS = [
  new RegExp(`^(?<estimate>${SHOWN_NUMBER}) \\(${SHOWN_ENDS}\\)$`),
  new RegExp(`^${SHOWN_ENDS}(?: \\((?<note>.+)\\))?$`),
];

/**
 * The estimate or note, and the two ends, in a cell; nothing if it holds no interval.
 * @param {string | number | null} cell
 * @returns {(string | number | null)[] | undefined}
 */
function intervalIn(cell) {
  const parts = SHOWN_INTERVALS.map((form) => form.exec(String(cell))?.groups).find(Boolean);
  if (parts === undefined) {
    return undefined;
  }

  /** @param {string} text */
  const toNumber = (text) => Number(text.replace("−", "-").replaceAll(",", ""));
  const rest = parts.estimate ? toNumber(parts.estimate) : (parts.note ?? null);
  return [rest, toNumber(parts.lower), toNumber(parts.upper)];
}

/**
 * Moves each row of intervals, which stands under its stock's row, into further columns of that row.
 * @param {TableSheet} sheet
 * @returns {TableSheet}
 */
function joinIntervalRows({ headings, rows }) {
  /** @param {TableSheet["rows"][number] | undefined} row */
  const isOfIntervals = (row) => row !== undefined && /^\d+% interval$/.test(String(row[0])) && row[1] === "";
  const ofIntervals = rows.filter(isOfIntervals);
  const columns = [...headings.keys()].filter((column) => ofIntervals.some((row) => intervalIn(row[column])));
  const joined = rows.flatMap((row, place) => {
    const below = isOfIntervals(rows[place + 1]) ? rows[place + 1] : [];
    return isOfIntervals(row) ? [] : [[...row, ...columns.map((column) => below[column] ?? null)]];
  });
  const added = columns.map((column) => `${headings[column]}, ${ofIntervals[0][0]}`);
  return { headings: [...headings, ...added], rows: joined };
}

/**
 * A sheet in which each column of intervals has become one of lower and one of upper ends.
 * @param {TableSheet} shown
 * @returns {TableSheet}
 */
export function withIntervalColumns(shown) {
  const { headings, rows } = joinIntervalRows(shown);

  /** @type {TableSheet} */
  const sheet = { headings: [], rows: rows.map(() => []) };
  headings.forEach((heading, column) => {
    const cells = rows.map((row) => row[column] ?? null);
    const intervals = cells.map(intervalIn);
    const rest = cells.map((cell, place) => (intervals[place] ? intervals[place][0] : cell));
    const hasIntervals = intervals.some(Boolean);
    if (!hasIntervals || rest.some((cell) => cell !== null && cell !== "")) {
      sheet.headings.push(heading);
      sheet.rows.forEach((row, place) => row.push(rest[place]));
    }

    if (hasIntervals) {
      sheet.headings.push(`${heading}, lower`, `${heading}, upper`);
      sheet.rows.forEach((row, place) => row.push(...(intervals[place]?.slice(1) ?? [null, null])));
    }
  });
  return sheet;
}
