// Forms, built from the server's description of the keys.
import { askName, button, h, select } from "./dom.js";
import { edit, isTable, namesAt, type, valueAt } from "./draft.js";
import { preview } from "./charts.js";
import { tableSource } from "./source.js";

const WORDS = /** @type {Record<string, string>} */ ({
  m1: "M1",
  f: "F",
  ssb: "SSB",
  vpa: "VPA",
  cv: "CV",
  se: "SE",
  sd: "SD",
  m: "M",
  spr: "SPR",
  n: "N",
});

/** Keys of one or two letters are symbols, and keep their case. @param {string} name */
export const labelOf = (name) =>
  name
    .split("_")
    .map((word) => WORDS[word] ?? word)
    .join(" ")
    .replace(/^[a-z](?=..)/, (letter) => letter.toUpperCase());

/** @param {string[]} path */
export const idOf = (path) => path.join(".");

/**
 * A value as a field shows it.
 * @param {unknown} value
 * @param {boolean} [asToml]
 * @returns {string}
 */
export function show(value, asToml = false) {
  if (Array.isArray(value)) {
    return asToml
      ? `[${value.map((item) => show(item, true)).join(", ")}]`
      : value.map((item) => show(item, Array.isArray(item))).join(", ");
  }
  if (isTable(value)) {
    return `{ ${Object.entries(/** @type {object} */ (value))
      .map(([key, item]) => `${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)} = ${show(item, true)}`)
      .join(", ")} }`;
  }
  return value === undefined || value === null ? "" : asToml ? JSON.stringify(value) : String(value);
}

/**
 * A text box that writes its key as it is typed into.
 * @param {string[]} path
 * @param {string} kind How the server is to read it.
 * @param {unknown} value
 * @param {Record<string, any>} [properties]
 */
export function textBox(path, kind, value, properties = {}) {
  const input = h("input", {
    id: idOf(path),
    value: show(value, kind === "toml"),
    autocomplete: "off",
    spellcheck: false,
    ...properties,
  });
  input.oninput = () =>
    type(
      kind === "list" && /^\s*\[.*\]\s*,/.test(input.value)
        ? { path, kind: "toml", typed: `[${input.value}]` }
        : { path, kind, typed: input.value },
    );
  return input;
}

/**
 * The control of a key that holds one value.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited] What stands for it if it is not given.
 * @returns {HTMLElement}
 */
export function control(key, path, inherited = key.fallback) {
  const value = valueAt(path);
  const unset = inherited === null || inherited === undefined ? "" : `${show(inherited)} (default)`;
  const names = key.name === "extends" ? namesAt(["analyses"]).filter((name) => name !== path[1]) : key.choices;
  if (key.kind === "flag" || names) {
    const options = key.kind === "flag" ? ["true", "false"] : (names ?? []);
    const known = value === undefined || options.includes(String(value)) ? options : [...options, String(value)];
    return select(
      [["", unset], ...known],
      show(value),
      (chosen) => edit([{ path, value: chosen === "" ? null : key.kind === "flag" ? chosen === "true" : chosen }]),
      { id: idOf(path) },
    );
  }
  if (key.kind === "texts") {
    const lines = [value ?? []].flat().map(String);
    const area = h("textarea", {
      id: idOf(path),
      value: lines.join("\n"),
      rows: Math.min(8, Math.max(1, lines.length)),
      placeholder: "One on each line",
      spellcheck: false,
    });
    area.oninput = () => {
      const texts = area.value
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean);
      area.rows = Math.min(8, area.value.split("\n").length);
      return type({ path, value: texts.length ? texts : null });
    };
    return area;
  }
  return textBox(path, key.kind, value, { placeholder: unset });
}

/**
 * A label, its controls and its help. Problems are added to it by its path.
 * @param {Key} key
 * @param {string[]} path
 * @param {(import("./dom.js").Child)[]} controls
 * @param {(import("./dom.js").Child)[]} [below]
 */
export const row = (key, path, controls, below = []) =>
  h(
    "div",
    { className: "field", "data-path": JSON.stringify(path) },
    h(
      "label",
      { htmlFor: idOf(path), className: key.required ? "required" : "", title: `${idOf(path)}: ${key.takes}` },
      labelOf(key.name),
    ),
    h("div", { className: "controls" }, controls),
    h("p", { className: "help" }, key.help),
    h("div", { className: "faults" }),
    h("div", { className: "below" }, below),
  );

/**
 * The form of any key.
 * @param {Key} key
 * @param {string[]} path
 * @param {unknown} [inherited]
 * @returns {HTMLElement}
 */
export function field(key, path, inherited) {
  switch (key.kind) {
    case "quantity":
      return noting(quantity(key, path), valueAt(path) === undefined ? inherited : undefined);
    case "section":
      return noting(section(key, path), valueAt(path) === undefined ? inherited : undefined);
    case "named":
      return named(key, path, isTable(inherited) ? /** @type {Record<string, unknown>} */ (inherited) : {});
    default:
      return row(key, path, [control(key, path, inherited ?? key.fallback)]);
  }
}

/**
 * Says under a field or a group what it inherits.
 * @param {HTMLElement} element
 * @param {unknown} inherited
 */
function noting(element, inherited) {
  if (inherited !== undefined) {
    element
      .querySelector(":scope > .faults")
      ?.after(h("p", { className: "inherited" }, `Inherited: ${show(inherited)}`));
  }
  return element;
}

/**
 * The fields of a table of keys: those that the present choices use, and any others that are set.
 * @param {Key} key
 * @param {string[]} path
 * @param {{choices?: string[], inherited?: Record<string, unknown>, only?: (child: Key) => boolean}} [options]
 */
export function fields(key, path, { choices, inherited = {}, only = () => true } = {}) {
  const children = key.children ?? [];
  const chooser = children.find((child) => child.name === key.chooser);
  const active = choices ?? (chooser ? [valueAt([...path, chooser.name]) ?? chooser.fallback] : []);
  const used = (/** @type {Key} */ child) =>
    !child.usedBy?.length ||
    child.usedBy.some((use) => use.split("+").every((choice) => active.includes(choice))) ||
    valueAt([...path, child.name]) !== undefined;
  const file =
    children.some((child) => child.isSource) &&
    key.kind === "section" &&
    tableSource(
      {
        ...key,
        name: "file",
        required: false,
        help: "A table with a column for each of the keys below that is left empty.",
      },
      path,
    );
  return [
    file,
    ...children
      .filter((child) => !child.isSource && used(child) && only(child))
      .map((child) => field(child, [...path, child.name], inherited[child.name])),
  ];
}

/**
 * A framed group of fields.
 * @param {string} title
 * @param {string} help
 * @param {string[]} path
 * @param {(import("./dom.js").Child)[]} actions
 * @param {(import("./dom.js").Child)[]} body
 */
function group(title, help, path, actions, body) {
  const curve = body.length > 0 && preview(path);
  return h(
    "section",
    { className: body.length ? "group" : "group empty", "data-path": JSON.stringify(path), "aria-label": title },
    h("div", { className: "heading" }, h("h3", {}, title), h("p", { className: "help" }, help), actions),
    h("div", { className: "faults" }),
    curve ? h("div", { className: "beside" }, h("div", {}, body), curve) : body,
  );
}

/** @param {string[]} path @param {string} title */
const remover = (path, title) =>
  button("Remove", () => edit([{ path }]), {
    id: `toggle:${idOf(path)}`,
    "aria-label": `Remove ${title}`,
    className: "quiet",
  });

/**
 * Whether a table gets a header of its own in the file: those that hold many keys do.
 * @param {Key} key
 */
const hasHeader = (key) => (key.children ?? []).filter((child) => !child.isSource).length > 6 || key.kind === "named";

/**
 * @param {Key} key
 * @param {string[]} path
 */
function section(key, path) {
  const [title, value] = [labelOf(key.name), valueAt(path)];
  const allSizes =
    key.name === "size_preference" &&
    button(
      value === "none" ? "Select by size" : "Take all sizes alike",
      () => edit([{ path, value: value === "none" ? null : "none" }]),
      { id: `sizes:${idOf(path)}`, className: "quiet" },
    );
  if (value === "none" || (value === undefined && !key.required)) {
    return group(
      title,
      key.help,
      path,
      [
        allSizes ||
          button("Add", () => edit([{ path, value: {}, section: hasHeader(key) }]), {
            id: `toggle:${idOf(path)}`,
            "aria-label": `Add ${title}`,
          }),
      ],
      [],
    );
  }
  return group(title, key.help, path, [allSizes, !key.required && remover(path, title)], fields(key, path));
}

/**
 * The names that a table of names is likely to want.
 * @param {string[]} path
 */
function suggestions(path) {
  const name = path[path.length - 1];
  return name === "prey"
    ? [...namesAt(["species"]), ...(path.includes("feeding") ? namesAt(["other_prey"]) : [])]
    : ["fishing", "recruits", "grid"].includes(name)
      ? namesAt(["species"])
      : path[0] === "analyses" && (name === "biomass_predators" || name === "other_prey")
        ? namesAt([name])
        : [];
}

/**
 * @param {Key} key
 * @param {string[]} path
 * @param {Record<string, unknown>} inherited A name that is added starts from these, since it replaces them.
 */
function named(key, path, inherited) {
  const names = namesAt(path);
  const kept =
    key.name === "grid" && valueAt(path) !== undefined
      ? []
      : Object.entries(inherited).filter(([name]) => !names.includes(name));
  const add = (/** @type {string} */ name) =>
    name &&
    edit([
      {
        path: [...path, name],
        value: Object.hasOwn(inherited, name) ? inherited[name] : key.item ? {} : "",
        section: key.item !== null && hasHeader(key.item),
      },
    ]);
  const offered = suggestions(path).filter((name) => !names.includes(name));
  const adder =
    suggestions(path).length > 0
      ? offered.length > 0 &&
        select([["", "Add…"], ...offered], "", add, {
          id: `add:${idOf(path)}`,
          "aria-label": `Add to ${labelOf(key.name)}`,
        })
      : button("Add…", async () => add(await askName(`Add to ${labelOf(key.name)}`, names)), {
          id: `add:${idOf(path)}`,
          "aria-label": `Add to ${labelOf(key.name)}`,
        });
  const items = names.map((name) => {
    const own = [...path, name];
    const entry =
      key.item?.kind === "section"
        ? group(name, "", own, [remover(own, name)], fields(key.item, own))
        : key.item
          ? quantity({ ...key.item, name: "" }, own)
          : row({ ...key, name: "", help: "" }, own, [textBox(own, "toml", valueAt(own))]);
    if (key.item?.kind !== "section") {
      entry.querySelector("label")?.replaceChildren(name);
      entry.querySelector(".controls")?.append(remover(own, name));
    }
    return entry;
  });
  return noting(
    group(labelOf(key.name), key.help, path, [adder], items),
    kept.length > 0 ? Object.fromEntries(kept) : undefined,
  );
}

/**
 * Numbers that are typed, or kept in a table, with any further keys of their own.
 * @param {Key} key
 * @param {string[]} path
 */
function quantity(key, path) {
  const more = (key.children ?? []).filter((child) => !child.isSource && child.name !== "unit");
  const prominent = more.filter(
    (child) => child.required || child.kind === "named" || valueAt([...path, child.name]) !== undefined,
  );
  const element = tableSource(
    key,
    path,
    more.filter((child) => !prominent.includes(child)).map((child) => field(child, [...path, child.name])),
  );
  element
    .querySelector(":scope > .below")
    ?.append(...prominent.map((child) => field(child, [...path, child.name])), preview(path) || "");
  return element;
}
