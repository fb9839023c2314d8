// Works out parameters from uploaded field data, and adds their table to the project.
import { api, encode } from "./api.js";
import { figure } from "./charts.js";
import { button, captioned, fill, h, select } from "./dom.js";
import { setTable } from "./draft.js";
import { row } from "./fields.js";
import { freeName } from "./source.js";

/** @typedef {{name: string, help: string, files: Key[], options: Key[]}} Derivation */

let chosen = "";

/** @param {Key} key */
function option(key) {
  const choices = key.kind === "flag" ? ["false", "true"] : key.choices;
  return choices
    ? select(key.fallback === null ? ["", ...choices] : choices, String(key.fallback ?? ""), () => {}, { id: key.name })
    : h("input", { id: key.name, required: key.required, autocomplete: "off" });
}

/** @param {Derivation} derivation */
function form(derivation) {
  const files = derivation.files.map((key) => ({
    key,
    input: h("input", { type: "file", id: key.name, required: key.required }),
  }));
  const options = derivation.options.map((key) => ({ key, input: option(key) }));
  const result = h("div", { id: "view" });
  const derive = async () => {
    const uploads = await Promise.all(
      files.flatMap(({ key, input }) => [...(input.files ?? [])].map(async (file) => [key.name, await encode(file)])),
    );
    const target = await freeName(["", derivation.name]);
    /** @type {{blocks: Block[], rows: string[][]}} */
    const { blocks, rows } = await api("derive", {
      name: derivation.name,
      target,
      files: Object.fromEntries(uploads),
      options: Object.fromEntries(options.map(({ key, input }) => [key.name, input.value])),
    });
    const add = button(
      `Add ${target} to the project`,
      async () => {
        await setTable(target, rows, () => ({ hash: null, separator: "," }));
        add.replaceWith(
          h(
            "p",
            { className: "prose", role: "status" },
            `${target} is added, and is written when you save. To use it, give it as a key's File, under ⋯.`,
          ),
        );
      },
      { className: "primary" },
    );
    fill(
      result,
      blocks.map((block) => figure(block)),
      add,
    );
  };
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    derive().catch((error) => fill(result, h("p", { className: "fault" }, error.message)));
  };
  return [
    h("p", { className: "prose" }, derivation.help),
    h(
      "form",
      { onsubmit },
      [...files, ...options].map(({ key, input }) => row(key, [key.name], [input])),
      h("button", { className: "primary" }, "Derive"),
    ),
    result,
  ];
}

export function derivePage() {
  const [chooser, body] = [h("div"), h("div")];
  api("derivations").then((/** @type {Derivation[]} */ all) => {
    const show = (/** @type {string} */ name) => {
      const derivation = all.find((one) => one.name === name) ?? all[0];
      chosen = derivation.name;
      fill(body, form(derivation));
    };
    show(chosen);
    fill(
      chooser,
      captioned(
        "What to derive",
        select(
          all.map((one) => one.name),
          chosen,
          show,
        ),
      ),
    );
  });
  return [h("div", { className: "heading" }, h("h1", {}, "Parameters from field data"), chooser), body];
}
