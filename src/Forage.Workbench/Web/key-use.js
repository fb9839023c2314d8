// Whether a table takes a key, and whether it needs it, given what is chosen in that table.
import { isSet } from "./draft.js";
import { describeValue, isUsed } from "./keys.js";
import { lacksAges } from "./models.js";

/**
 * A key as it stands in one table. What belongs to a model that an analysis only builds on is not essential there, and
 * a group of parameters that has a file needs none of them typed.
 * @param {Key} key
 * @param {string[]} tablePath
 * @param {string[]} choices
 * @returns {Key}
 */
export function asTableHasIt(key, tablePath, choices) {
  if (key.kind === "quantity" && isSet([...tablePath, "file"])) {
    return { ...key, required: false, otherwise: "from the table" };
  }
  const uses = key.usedBy ?? [];
  const isOwn = uses.length === 0 || uses.some((use) => use.split("+")[0] === choices[0]);
  const required = key.required || key.requiredBy.includes(choices[0]);
  return { ...key, required, isEssential: required || (key.isEssential && isOwn) };
}

/**
 * @param {Key} table
 * @param {Key} key
 * @param {string[]} path
 * @param {string[]} choices
 * @returns {string} What does not take the key, such as its table's method; empty if it is taken.
 */
export function refuserOf(table, key, path, choices) {
  if (key.needsAges && lacksAges(path)) {
    return "a stock without ages";
  }
  if (isUsed(key, choices)) {
    return "";
  }
  const chooser = table.children?.find((child) => child.name === table.chooser);
  return `the ${chooser?.label.toLowerCase()} “${describeValue(chooser, choices[0])}”`;
}
