// Shows one stock alone: its figures, its panels in figures of several stocks, and its rows and items.
import { drawSoon, stockPanelsOf } from "./report-charts.js";
import { element, findAll, findOne } from "./report-page.js";
import { chosenStock, passes, stockAtStart, stockList, stockOf, stocks, stocksAmong } from "./report-stocks.js";
import { refreshShownData } from "./report-tools.js";

/** @param {HTMLElement} figure */
function filterFigure(figure) {
  const ofPanels = stockPanelsOf(figure).map((title) => stockAtStart(title));
  figure.hidden = !passes([stockOf(figure), ...ofPanels]);
}

/** @param {HTMLElement} table */
function filterTable(table) {
  const subject = stockOf(table);
  if (subject) {
    table.hidden = !passes([subject]);
    return;
  }

  // Under the heading "Stock", a row that names none, such as one of intervals, goes with the row above it.
  const isByStock = findOne("th", table).textContent === "Stock";
  const rows = findAll("tbody tr", table);
  let isShown = true;
  for (const row of rows) {
    const named = stocksAmong(findAll("td:not(.number)", row).map((cell) => cell.textContent));
    if (named.length > 0 || !isByStock) {
      isShown = passes(named);
    }
    row.hidden = !isShown;
  }
  table.hidden = rows.length > 0 && rows.every((row) => row.hidden);
}

/**
 * A section keeps its place in the contents, and says so if the filter has emptied it.
 * @param {HTMLElement} section
 */
function noteIfEmpty(section) {
  section.querySelector(".nothing")?.remove();
  const parts = findAll("figure, .table, li", section);
  if (parts.length > 0 && parts.every((part) => part.hidden)) {
    const holder = section.querySelector("details.detail") ?? section;
    holder.append(element("p", "nothing", `This section has no figure or table of ${chosenStock()?.name}.`));
  }
}

function applyFilter() {
  const figures = findAll("figure");
  figures.forEach(filterFigure);
  findAll(".table").forEach(filterTable);
  for (const item of findAll("main li")) {
    item.hidden = !passes([stockAtStart(item.textContent ?? "", /^: /)]);
  }
  findAll("main section").forEach(noteIfEmpty);

  const stock = chosenStock();
  findOne("#filter-note").textContent = stock
    ? `Showing ${stock.name} and what concerns all stocks. Figures and tables keep their numbers.`
    : "";
  refreshShownData();
  drawSoon(figures.filter((figure) => !figure.hidden && stockPanelsOf(figure).length > 0));
}

export function startFilter() {
  findOne("#filter").hidden = stocks.length < 2;
  stockList.addEventListener("change", () => {
    // What is hidden above would move the page, so it goes back to the section that was being read.
    const link = document.querySelector("nav a[aria-current]");
    const section = link && window.scrollY > 0 ? findOne(link.getAttribute("href") ?? "") : null;
    applyFilter();
    section?.scrollIntoView();
  });
}
