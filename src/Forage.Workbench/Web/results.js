// The page of an analysis's saved results.
import { token } from "./api.js";
import { fill, heading, make, paragraph, select } from "./dom.js";
import { analysesWithResults } from "./draft.js";
import { explore, lastExplored } from "./explorer.js";
import { goTo } from "./routes.js";

/**
 * @param {string | undefined} wanted Without it, the analysis that was last looked at, or the first that has results.
 * @returns {Child[]}
 */
export function resultsPage(wanted) {
  const ready = analysesWithResults();
  const usual = ready.includes(lastExplored()) ? lastExplored() : ready[0];
  const analysis = wanted ?? usual;
  if (analysis === undefined) {
    const advice = paragraph("prose", "Nothing has been run yet. Press Run, or choose an analysis on the left.");
    return [make("h1", {}, "Results"), advice];
  }

  const offered = [...new Set([...ready, analysis])];
  const chooserProperties = { id: "analysis", "aria-label": "Analysis" };
  const chooser = select(offered, analysis, (name) => goTo(["results", name]), chooserProperties);
  const reportAddress = `/report?${new URLSearchParams({ token, analysis })}`;
  const reportLink = make("a", { href: reportAddress, target: "_blank", rel: "noopener" }, "Open the report");
  const body = make("div");
  explore(analysis, body).catch((error) => fill(body, paragraph("fault", error.message)));
  return [heading(make("h1", {}, "Results of ", chooser), reportLink), body];
}
