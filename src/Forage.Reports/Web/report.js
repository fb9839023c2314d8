/**
 * Draws the Vega-Lite definition that a figure carries, or says why it cannot.
 * @param {Element} figure
 * @returns {Promise<void>}
 */
async function draw(figure) {
  const target = /** @type {HTMLElement} */ (figure.querySelector(".chart"));
  try {
    const spec = JSON.parse(figure.querySelector("script")?.textContent ?? "");
    await vegaEmbed(target, spec, {
      renderer: "svg",
      ast: true,
      actions: { export: true, source: false, compiled: false, editor: false },
      downloadFileName: figure.id,
      scaleFactor: 2,
    });
  } catch (error) {
    target.textContent = `This chart could not be drawn: ${error}`;
    target.classList.add("failed");
  }
}

// A printed report shows the tables that are folded away on screen.
window.addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details:not(.screen-only)")) {
    details.setAttribute("open", "");
  }
});

Promise.all([...document.querySelectorAll("figure")].map(draw)).then(() => document.body.classList.add("drawn"));
