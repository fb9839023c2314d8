// Where a quantity's numbers are: typed into the form, or in a table file.
import { api } from "./api.js";
import { button, h } from "./dom.js";
import { edit, events, isTable, project, valueAt } from "./draft.js";
import { control, field, idOf, labelOf, row, textBox } from "./fields.js";
import { grid } from "./grid.js";

/** The key whose table is open, and the keys whose further settings are unfolded. */
export const opened = { table: "", options: new Set() };

/**
 * A name for a new table that neither the draft nor the folder has.
 * @param {string[]} path
 */
export async function freeName(path) {
  const stem = path.slice(1).filter((part) => part !== "feeding").join("-").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "table";
  for (let copy = 1; ; copy++) {
    const file = `data/${stem}${copy > 1 ? `-${copy}` : ""}.csv`;
    if (!(file in project.now.tables) && (await api("table", { file })).hash === null) {
      return file;
    }
  }
}

/**
 * @param {Key} key A quantity, or a group of parameters that may come from a file.
 * @param {string[]} path
 * @param {HTMLElement[]} [more] Fields to fold away with the options.
 */
export function tableSource(key, path, more = []) {
  const written = valueAt(path);
  const source = isTable(written) ? written : typeof written === "string" ? { file: written } : { value: written };
  const [id, name, inFile] = [idOf(path), labelOf(path[path.length - 1]), typeof source.file === "string"];
  const child = (/** @type {string} */ own) => key.children?.find((one) => one.name === own);
  const unit = key.kind === "quantity" && child("unit");
  const reshape = () => events.dispatchEvent(new Event("shape"));
  const toggle = { id: `table:${id}`, "aria-label": `${name} table`, "aria-expanded": String(opened.table === id && inFile) };

  const toTable = async () => {
    const file = await freeName(path);
    opened.table = id;
    await edit([...(source.value === undefined ? [] : [{ path: [...path, "value"] }]), { path: [...path, "file"], value: file }], { [file]: { hash: null, separator: ",", rows: [] } });
    document.getElementById(`grid:${id}`)?.focus();
  };
  const fromTable = () => edit(["file", "sheet", "range", "decimal", "column"].filter((own) => own in source).length === Object.keys(source).length && key.kind === "quantity"
    ? [{ path }]
    : ["file", "sheet", "range", "decimal", "column"].filter((own) => own in source).map((own) => ({ path: [...path, own] })));
  const typed = key.kind === "quantity" && !key.tableOnly && !inFile
    && textBox(isTable(written) ? [...path, "value"] : path, "numbers", source.value, { id, placeholder: key.fallback ? `${key.fallback} (default)` : key.dimensions?.length ? `A number, or a list by ${source.by ?? key.dimensions.at(-1)}` : "A number" });
  const controls = [
    typed,
    inFile && h("span", { className: "file" }, source.file),
    inFile ? button(opened.table === id ? "Close table" : "Edit table", () => { opened.table = opened.table === id ? "" : id; reshape(); }, toggle) : button(typed ? "Table…" : "New table…", toTable, toggle),
    unit && Object.assign(control(unit, [...path, "unit"]), { ariaLabel: `${name} unit`, className: "unit" }),
    button("⋯", () => { if (!opened.options.delete(id)) { opened.options.add(id); } reshape(); }, { id: `options:${id}`, className: "quiet", "aria-label": `${name} options`, "aria-expanded": String(opened.options.has(id)) }),
  ];
  const options = opened.options.has(id) && h("div", { className: "options" },
    (key.children ?? []).filter((one) => one.isSource && one.name !== "value" && (inFile ? one.name !== "by" : ["file", "by", "scale"].includes(one.name))).map((one) => {
      const own = field(one, [...path, one.name]);
      own.addEventListener("change", () => one.kind === "text" && edit([]));
      return own;
    }),
    inFile && button("Stop using this table", fromTable),
    more);
  return row(key, key.kind === "quantity" ? path : [...path, "file"], controls, [options, inFile && opened.table === id && grid(key, path, source)]);
}
