// A page is named by the parts of the address after its #. What is chosen on that page follows a question mark.

/**
 * @param {string[]} parts
 * @param {URLSearchParams} [choices]
 * @returns {string}
 */
export function addressOf(parts, choices) {
  const page = `#${parts.map(encodeURIComponent).join("/")}`;
  const query = choices?.toString();
  return query ? `${page}?${query}` : page;
}

/** @returns {string[]} The parts that name the page that is shown. */
export function currentRoute() {
  const [page] = location.hash.slice(1).split("?");
  return page.split("/").filter(Boolean).map(decodeURIComponent);
}

/** @returns {URLSearchParams} What the address says is chosen on the page. */
export function currentChoices() {
  const start = location.hash.indexOf("?");
  return new URLSearchParams(start < 0 ? "" : location.hash.slice(start));
}

/**
 * Shows a page. If it is shown already, it keeps what is chosen on it.
 * @param {string[]} parts
 */
export function goTo(parts) {
  if (addressOf(parts) !== addressOf(currentRoute())) {
    location.hash = addressOf(parts);
  }
}

/**
 * Notes a step that the page has taken itself, so that Back undoes it. The page is not built again.
 * @param {string} address
 */
export function recordAddress(address) {
  if (address !== location.hash) {
    history.pushState(null, "", address);
  }
}

/**
 * Makes the address say what is shown, without a step for Back.
 * @param {string} address
 */
export function correctAddress(address) {
  history.replaceState(null, "", address);
}
