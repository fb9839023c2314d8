// The grids of a predator's ranks and overlaps. The server reads them in whichever form they are written.
import { captioned, fill, heading, make, paragraph, select } from "./dom.js";
import { editAsPlanned } from "./draft.js";
import { listenWhileShown } from "./events.js";
import { displayNameOf } from "./names.js";
import { addressOf } from "./routes.js";
import { idOf, labelOf } from "./words.js";

/** @type {Record<string, number>} How many rows each key moves by. */
const ROW_STEPS = { ArrowUp: -1, ArrowDown: 1, Enter: 1 };

/** The predator whose grids were last shown. */
let chosenName = "";

/** A table of boxes, one for each prey, season and class. */
class DietTable {
  /** @type {HTMLInputElement[][]} */
  #boxes = [];
  #refusal = make("p", { className: "fault", role: "alert" });
  #files = paragraph("help");
  #predator;
  #grid;

  /** How many edits are on their way. Numbers that arrive meanwhile are from before them. */
  #pendingEdits = 0;

  /**
   * @param {string} predator
   * @param {DietGrid} grid
   */
  constructor(predator, grid) {
    this.#predator = predator;
    this.#grid = grid;
    const title = labelOf(grid.path[grid.path.length - 1]);
    const labels = ["Prey", grid.hasSeasons && "Season", ...grid.classes.map((label) => `${grid.classNoun} ${label}`)];
    const headings = labels.map((label) => label && make("th", { scope: "col" }, label));
    const rows = grid.rows.map((_, row) => this.#row(title, row));
    const table = make("table", {}, make("thead", {}, make("tr", {}, headings)), make("tbody", {}, rows));
    const frame = make("div", { className: "web-table", role: "group", "aria-label": title }, table);
    const top = heading(make("h3", {}, title), paragraph("help", grid.help));
    this.element = make("div", { className: "diet-grid" }, top, frame, this.#refusal, this.#files);
    listenWhileShown(this.element, "commit", () => this.#commitAll());
  }

  /**
   * Shows new numbers, but not over one that is being typed.
   * @param {DietGrid} grid
   */
  show(grid) {
    if (this.#pendingEdits > 0) {
      return;
    }
    grid.rows.forEach(({ values }, row) => {
      values.forEach((value, column) => {
        const box = this.#boxes[row][column];
        const isBeingTyped = box.value !== box.defaultValue;
        box.defaultValue = value;
        if (!isBeingTyped && box.value !== value) {
          box.value = value;
        }
      });
    });
    const files = new Set(grid.rows.map((row) => row.file).filter(Boolean));
    this.#files.textContent = files.size > 0 ? `Read from ${[...files].join(", ")}.` : "";
  }

  /**
   * @param {string} title
   * @param {number} row
   * @returns {HTMLElement}
   */
  #row(title, row) {
    const { prey, season } = this.#grid.rows[row];
    const { classes, classNoun, hasSeasons, path } = this.#grid;
    const rowName = hasSeasons ? `${displayNameOf(prey)}, season ${season}` : displayNameOf(prey);
    this.#boxes[row] = classes.map((label, column) => {
      const box = make("input", {
        id: `diet:${idOf(path)}:${prey}:${season}:${label}`,
        inputMode: "decimal",
        autocomplete: "off",
        "aria-label": `${title}: ${rowName}, ${classNoun.toLowerCase()} ${label}`,
      });
      box.onchange = () => this.#commitAll();
      box.onfocus = () => box.select();
      box.onkeydown = (event) => this.#move(event, row, column);
      box.onpaste = (event) => this.#paste(event, row, column);
      return box;
    });
    const cells = this.#boxes[row].map((box) => make("td", {}, box));
    const seasonCell = hasSeasons && make("td", {}, String(season));
    return make("tr", {}, make("th", { scope: "row" }, displayNameOf(prey)), seasonCell, cells);
  }

  /**
   * @param {KeyboardEvent} event
   * @param {number} row
   * @param {number} column
   */
  #move(event, row, column) {
    const step = ROW_STEPS[event.key];
    if (step) {
      event.preventDefault();
      this.#boxes[row + step]?.[column].focus();
    }
  }

  /**
   * Takes a block of cells from a spreadsheet, with its top left corner at a box.
   * @param {ClipboardEvent} event
   * @param {number} top
   * @param {number} left
   */
  #paste(event, top, left) {
    const text = event.clipboardData?.getData("text/plain").trimEnd() ?? "";
    const block = text.split(/\r?\n/).map((line) => line.split("\t"));
    event.preventDefault();
    const fits = block.every((cells, row) => this.#boxes[top + row]?.[left + cells.length - 1]);
    if (!fits) {
      this.#refusal.textContent = "The pasted cells do not fit here. Copy the numbers without their headings.";
      return;
    }
    block.forEach((cells, row) => {
      cells.forEach((typed, column) => {
        this.#boxes[top + row][left + column].value = typed;
      });
    });
    this.#commitAll();
  }

  /** Writes all boxes that were changed as one step. If any is refused, all go back to the numbers in force. */
  async #commitAll() {
    const { rows, classes, isOverlap } = this.#grid;
    const changed = this.#boxes
      .flatMap((boxes, row) => boxes.map((box, column) => ({ box, row, column, former: box.defaultValue })))
      .filter(({ box }) => box.value !== box.defaultValue);
    if (changed.length === 0) {
      return;
    }
    const cells = changed.map(({ box, row, column }) => {
      box.defaultValue = box.value;
      return { prey: rows[row].prey, season: rows[row].season, class: classes[column], typed: box.value };
    });
    this.#pendingEdits++;
    try {
      await editAsPlanned("plan-diet", { predator: this.#predator, isOverlap, cells }, { rebuildsForms: false });
      this.#refusal.textContent = "";
    } catch (error) {
      this.#refusal.textContent = `Not changed: ${error instanceof Error ? error.message : error}`;
      for (const { box, former } of changed) {
        box.defaultValue = former;
        box.value = former;
      }
    } finally {
      this.#pendingEdits--;
    }
  }
}

/**
 * @param {WebPredator} predator
 * @returns {Child} Why it has no grids, if it has none.
 */
function excuse(predator) {
  if (predator.hasStomachs) {
    return paragraph("prose", "Its preferences are solved from its stomachs, so it has no ranks or overlaps.");
  }
  return predator.grids.length === 0 && paragraph("prose", "The grids appear once its ages or size classes are known.");
}

/**
 * @param {WebPredator[]} predators
 * @param {WebPredator} predator
 * @returns {string} All that decides which controls there are.
 */
function shapeOf(predators, predator) {
  const grids = predator.grids.map((grid) => ({ ...grid, rows: grid.rows.map((row) => [row.prey, row.season]) }));
  return JSON.stringify([predators.map(({ name }) => name), predator.name, grids]);
}

/**
 * @param {string | undefined} linkedName The predator that the address names.
 * @returns {{element: HTMLElement, show: (web: FoodWeb) => void}}
 */
export function dietSection(linkedName) {
  const element = make("section", { id: "diet", "aria-label": "Ranks and overlaps" });
  /** @type {DietTable[]} */
  let tables = [];
  /** @type {FoodWeb} */
  let latest;
  let shownShape = "";
  chosenName = linkedName ?? chosenName;

  /** @param {string} name */
  function choose(name) {
    chosenName = name;
    show(latest);
  }

  /**
   * @param {WebPredator[]} predators
   * @param {WebPredator} predator
   */
  function build(predators, predator) {
    /** @type {Choice[]} */
    const choices = predators.map(({ name }) => [name, displayNameOf(name)]);
    const chooser = captioned("Predator", select(choices, predator.name, choose));
    const address = addressOf(["edit", predator.kind, predator.name, "feeding"]);
    const link = make("a", { href: address }, "Its ration and size preference");
    tables = predator.grids.map((grid) => new DietTable(predator.name, grid));
    const grids = tables.map((table) => table.element);
    fill(element, heading(make("h2", {}, "Ranks and overlaps"), chooser, link), excuse(predator), grids);
  }

  /** @param {FoodWeb} web */
  function show(web) {
    latest = web;
    const predators = web.predators.filter(({ eats }) => eats.length > 0);
    const predator = predators.find(({ name }) => name === chosenName) ?? predators[0];
    element.hidden = !predator;
    if (!predator) {
      return;
    }
    if (shapeOf(predators, predator) !== shownShape) {
      shownShape = shapeOf(predators, predator);
      build(predators, predator);
    }
    tables.forEach((table, i) => table.show(predator.grids[i]));
  }
  return { element, show };
}
