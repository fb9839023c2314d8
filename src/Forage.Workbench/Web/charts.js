// Charts and tables, with their data tab and their downloads.
import { api, post } from "./api.js";
import { button, download, fill, h, latest } from "./dom.js";
import { draft, events } from "./draft.js";

const MOST_ROWS = 2000;

/** @type {Map<HTMLElement, import("vega-embed").Result>} */
const drawn = new Map();

/**
 * @param {HTMLElement} target
 * @param {any} spec
 */
export async function draw(target, spec) {
  for (const [element, chart] of [...drawn].filter(([element]) => element === target || !element.isConnected)) {
    chart.finalize();
    drawn.delete(element);
  }
  const chart = await vegaEmbed(target, spec, { renderer: "svg", ast: true, actions: false, logLevel: 1 });
  drawn.set(target, chart);
  return chart.view;
}

/**
 * A chart that follows the draft while its page is shown.
 * @param {string} className
 * @param {(target: HTMLElement) => Promise<unknown>} update
 */
export function live(className, update) {
  const target = h("div", { className });
  const refresh = latest(() => update(target));
  const listener = () => (target.isConnected ? refresh() : events.removeEventListener("change", listener));
  events.addEventListener("change", listener);
  refresh();
  return target;
}

/**
 * The curve of the keys at a path, if they describe one.
 * @param {string[]} path
 */
export const preview = (path) =>
  (["size_preference", "sizes"].includes(path[path.length - 1]) ||
    (path.length === 3 && ["length", "weight"].includes(path[2]))) &&
  live("curve", async (target) => {
    const spec = await api("curve", { draft: draft(), path });
    await (spec ? draw(target, spec) : target.replaceChildren());
  });

/**
 * @param {string[]} headings
 * @param {TableRows} rows
 * @param {number} texts How many columns on the left hold text.
 */
function table(headings, rows, texts) {
  const text = (/** @type {string | number | null} */ cell) =>
    typeof cell === "number" && !Number.isInteger(cell)
      ? String(Number(cell.toPrecision(Math.abs(cell) < 1e6 ? 6 : 9)))
      : String(cell ?? "");
  const cells = (/** @type {"th" | "td"} */ tag, /** @type {TableRows[0]} */ row) =>
    h(
      "tr",
      {},
      row.map((cell, i) => h(tag, { className: i < texts ? "" : "number" }, text(cell))),
    );
  return h(
    "div",
    { className: "scroll", tabIndex: 0 },
    h(
      "table",
      { className: "numbers" },
      h("thead", {}, cells("th", headings)),
      h(
        "tbody",
        {},
        rows.slice(0, MOST_ROWS).map((row) => cells("td", row)),
      ),
    ),
    rows.length > MOST_ROWS &&
      h("p", { className: "help" }, `The first ${MOST_ROWS} of ${rows.length} rows. The downloads have all.`),
  );
}

/**
 * The points of a chart that has no table of its own.
 * @param {any} spec
 * @returns {{headings: string[], rows: TableRows}}
 */
function pointsOf(spec) {
  /** @type {Record<string, any>[]} */
  const points = spec.data.values;
  const headings = [...new Set(points.flatMap(Object.keys))].filter(
    (name) => name !== "place" && name !== "rank" && points.some((point) => point[name] !== ""),
  );
  return { headings, rows: points.map((point) => headings.map((name) => point[name] ?? null)) };
}

/**
 * A paragraph, a table, or a chart with its data behind a tab.
 * @param {Block} block
 * @param {{tab: string}} [state] Which tab is shown.
 */
export function figure(block, state = { tab: "Chart" }) {
  if (block.text !== undefined) {
    return h("p", { className: "prose" }, block.text);
  }
  const { headings, rows } =
    block.headings && block.rows ? { headings: block.headings, rows: block.rows } : pointsOf(block.spec);
  const name = (block.title ?? "chart").replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const [chart, data, tabs] = [
    h("div", { className: "chart" }),
    h("div"),
    h("div", { className: "segments", role: "tablist" }),
  ];
  const view = block.spec && draw(chart, block.spec);
  const choose = (/** @type {string} */ tab) => {
    state.tab = block.spec ? tab : "Data";
    chart.hidden = state.tab !== "Chart";
    fill(data, state.tab === "Data" && table(headings, rows, block.texts ?? 0));
    [...tabs.children].forEach((one) => one.setAttribute("aria-selected", String(one.textContent === state.tab)));
  };
  tabs.append(...(block.spec ? ["Chart", "Data"] : []).map((tab) => button(tab, () => choose(tab), { role: "tab" })));
  choose(state.tab);

  // The cells of a report's table are rounded text; the result files have its numbers.
  const formats = [...(block.spec ? ["SVG", "PNG"] : []), "CSV", "xlsx"].map((format) =>
    button(
      format,
      async () => {
        const extension = format.toLowerCase();
        download(
          `${name}.${extension}`,
          ["svg", "png"].includes(extension)
            ? await (await view).toImageURL(extension, extension === "png" ? 2 : 1)
            : await (await post("export", { format: extension, headings, rows })).blob(),
        );
      },
      { className: "quiet", "aria-label": `Save as ${format}` },
    ),
  );
  const element = h(
    "figure",
    {},
    h(
      "div",
      { className: "heading" },
      h("figcaption", {}, h("b", {}, block.title), " ", h("span", { className: "help" }, block.caption)),
      tabs,
      h("div", { className: "formats" }, formats),
    ),
    chart,
    data,
  );
  return block.folded ? h("details", {}, h("summary", {}, block.title), element) : element;
}
