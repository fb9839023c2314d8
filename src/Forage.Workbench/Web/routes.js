// A page is named by the parts of the address after its #.

/** @param {string[]} parts */
export const address = (parts) => `#${parts.map(encodeURIComponent).join("/")}`;

export const route = () => location.hash.slice(1).split("/").filter(Boolean).map(decodeURIComponent);

/** @param {string[]} parts */
export function go(parts) {
  location.hash = address(parts);
}
