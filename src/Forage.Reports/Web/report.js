// Starts the page of a report, and prepares it for print.
import { drawAllNow, drawSoon } from "./report-charts.js";
import { startContents } from "./report-contents.js";
import { startFilter } from "./report-filter.js";
import { findAll } from "./report-page.js";
import { addTools } from "./report-tools.js";

/** @type {HTMLElement[]} What has been unfolded for print, and is folded again afterwards. */
const unfoldedForPrint = [];

window.addEventListener("beforeprint", () => {
  for (const details of findAll("details:not(.screen-only, [open])")) {
    details.setAttribute("open", "");
    unfoldedForPrint.push(details);
  }
  drawAllNow();
});

window.addEventListener("afterprint", () => {
  for (const details of unfoldedForPrint.splice(0)) {
    details.removeAttribute("open");
  }
});

addTools();
startFilter();
startContents();
drawSoon(findAll("figure"));
