// Where a quantity's numbers are: typed into the form, or in a table file.
import { api } from "./api.js";
import { button, h } from "./dom.js";
import { edit, events, isTable, project, settled, valueAt } from "./draft.js";
import { control, field, idOf, labelOf, row, textBox } from "./fields.js";
import { grid } from "./grid.js";

/** The key whose table is open, and the keys whose further settings are unfolded. */
export const opened = { table: "", options: new Set() };

/**
 * A name for a new table that neither the draft nor the folder has.
 * @param {string[]} path
 */
export async function freeName(path) {
  const stem =
    path
      .slice(1)
      .filter((part) => part !== "feeding")
      .join("-")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "") || "table";
  for (let copy = 1; ; copy++) {
    const file = `data/${stem}${copy > 1 ? `-${copy}` : ""}.csv`;
    if (!(file in project.now.tables) && (await api("table", { file })).hash === null) {
      return file;
    }
  }
}

/**
 * The keys of a quantity, in whichever form it is written.
 * @param {string[]} path
 * @returns {Record<string, any>}
 */
function sourceAt(path) {
  const written = valueAt(path);
  return isTable(written) ? written : typeof written === "string" ? { file: written } : { value: written };
}

/**
 * Starts a table with any numbers that were typed. Their labels are left for the user to give.
 * @param {Key} key
 * @param {string[]} path
 */
async function toTable(key, path) {
  await settled();
  const [{ value, by }, file] = [sourceAt(path), await freeName(path)];
  const rows =
    value === undefined
      ? []
      : [[by ?? key.dimensions?.at(-1) ?? "", "value"], ...[value].flat().map((number) => ["", String(number)])];
  const dropped = [...(value === undefined ? [] : ["value"]), ...(by === undefined ? [] : ["by"])];
  opened.table = idOf(path);
  await edit([...dropped.map((own) => ({ path: [...path, own] })), { path: [...path, "file"], value: file }], {
    [file]: { hash: null, separator: ",", rows },
  });
  document.getElementById(`grid:${idOf(path)}`)?.focus();
}

/**
 * @param {Key} key
 * @param {string[]} path
 */
async function fromTable(key, path) {
  await settled();
  const keys = Object.keys(sourceAt(path));
  const ofFile = keys.filter((own) => ["file", "sheet", "range", "decimal", "column"].includes(own));
  await edit(
    ofFile.length === keys.length && key.kind === "quantity"
      ? [{ path }]
      : ofFile.map((own) => ({ path: [...path, own] })),
  );
}

/**
 * @param {Key} key A quantity, or a group of parameters that may come from a file.
 * @param {string[]} path
 * @param {HTMLElement[]} [more] Fields to fold away with the options.
 */
export function tableSource(key, path, more = []) {
  const source = sourceAt(path);
  const [id, name, inFile] = [idOf(path), labelOf(path[path.length - 1]), typeof source.file === "string"];
  const child = (/** @type {string} */ own) => key.children?.find((one) => one.name === own);
  const unit = key.kind === "quantity" && child("unit");
  const reshape = () => events.dispatchEvent(new Event("shape"));
  const toggle = {
    id: `table:${id}`,
    "aria-label": `${name} table`,
    "aria-expanded": String(opened.table === id && inFile),
  };

  const typed =
    key.kind === "quantity" &&
    !key.tableOnly &&
    !inFile &&
    textBox(path, "numbers", source.value, {
      id,
      placeholder: key.fallback
        ? `${key.fallback} (default)`
        : key.dimensions?.length
          ? `A number, or a list by ${source.by ?? key.dimensions.at(-1)}`
          : "A number",
    });
  const controls = [
    typed,
    inFile && h("span", { className: "file" }, source.file),
    inFile
      ? button(
          opened.table === id ? "Close table" : "Edit table",
          () => {
            opened.table = opened.table === id ? "" : id;
            reshape();
          },
          toggle,
        )
      : button(typed ? "Table…" : "New table…", () => toTable(key, path), toggle),
    unit && Object.assign(control(unit, [...path, "unit"]), { ariaLabel: `${name} unit`, className: "unit" }),
    button(
      "⋯",
      () => {
        if (!opened.options.delete(id)) {
          opened.options.add(id);
        }
        reshape();
      },
      {
        id: `options:${id}`,
        className: "quiet",
        "aria-label": `${name} options`,
        "aria-expanded": String(opened.options.has(id)),
      },
    ),
  ];
  const options =
    opened.options.has(id) &&
    h(
      "div",
      { className: "options" },
      (key.children ?? [])
        .filter(
          (one) =>
            one.isSource &&
            one.name !== "value" &&
            (inFile ? one.name !== "by" : ["file", "by", "scale"].includes(one.name)),
        )
        .map((one) => {
          const own = field(one, [...path, one.name]);
          own.addEventListener("change", () => one.kind === "text" && edit([]));
          return own;
        }),
      inFile && button("Stop using this table", () => fromTable(key, path)),
      more,
    );
  return row(key, key.kind === "quantity" ? path : [...path, "file"], controls, [
    options,
    inFile && opened.table === id && grid(key, path, source),
  ]);
}
