// What the page calls a stock, a predator or a prey.
import { valueAt } from "./draft.js";

/** The keys at the top of forage.toml whose entries may have a display name. */
export const SPECIES_KINDS = ["species", "biomass_predators", "other_prey", "biomass_stocks"];

/**
 * @param {string} name Its name in forage.toml.
 * @param {string} [kind] The key under which it stands, such as "species". Without it, any of them.
 * @returns {string} Its display name, or else its name.
 */
export function displayNameOf(name, kind) {
  const kinds = kind ? [kind] : SPECIES_KINDS;
  const written = kinds.map((candidate) => valueAt([candidate, name, "display_name"]));
  return written.find((text) => typeof text === "string" && text.trim() !== "") ?? name;
}
