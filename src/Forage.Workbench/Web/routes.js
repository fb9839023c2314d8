// A page is named by the parts of the address after its #.

/**
 * @param {string[]} parts
 * @returns {string}
 */
export function addressOf(parts) {
  return `#${parts.map(encodeURIComponent).join("/")}`;
}

/** @returns {string[]} The parts that name the page that is shown. */
export function currentRoute() {
  const parts = location.hash.slice(1).split("/");
  return parts.filter(Boolean).map(decodeURIComponent);
}

/** @param {string[]} parts */
export function goTo(parts) {
  location.hash = addressOf(parts);
}
