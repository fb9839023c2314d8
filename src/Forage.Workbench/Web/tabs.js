// The tabs of a form. Where there are many, those that are neither essential nor in use are folded away.
import { button, make } from "./dom.js";
import { listenWhileShown } from "./events.js";
import { staysInSight } from "./folds.js";
import { addressOf } from "./routes.js";

/** Up to this many tabs beside the first are all shown. */
const MOST_UNFOLDED = 5;

/** Whether the user has asked for all tabs. It holds for every page. */
let isUnfolded = false;

/**
 * @param {Key} tab
 * @param {string[]} path The table that holds it.
 * @returns {boolean}
 */
function canBeFolded(tab, path) {
  return !tab.isEssential && !staysInSight([...path, tab.name]);
}

/**
 * The keys that get a tab of their own, the essential ones first. An other prey has so few that they all fit on one
 * page.
 * @param {Key[]} keys
 * @param {string[]} path
 * @returns {Key[]}
 */
export function tabsAmong(keys, path) {
  if (path[0] === "other_prey") {
    return [];
  }
  const tables = keys.filter((key) => key.kind === "section" || key.kind === "named");
  return [...tables.filter((key) => key.isEssential), ...tables.filter((key) => !key.isEssential)];
}

/**
 * @param {string[]} path
 * @param {Key[]} tabs
 * @param {Key | undefined} shownTab Undefined for the first tab, which holds the keys that have none of their own.
 * @returns {HTMLElement}
 */
export function tabBar(path, tabs, shownTab) {
  /**
   * @param {string} label
   * @param {Key} [tab]
   */
  function tabLink(label, tab) {
    const tabPath = tab ? [...path, tab.name] : path;
    const properties = {
      href: addressOf(["edit", ...tabPath]),
      id: `tab:${label}`,
      "aria-current": tab === shownTab ? "page" : undefined,
      "data-errors": tab ? JSON.stringify(tabPath) : undefined,
    };
    return make("a", properties, label);
  }

  const firstLink = tabLink(path.length > 0 ? "Data" : "Overview");
  const otherLinks = tabs.map((tab) => tabLink(tab.label, tab));
  const toggle = button("", toggleFold, { id: "more-tabs", className: "quiet" });
  const bar = make("div", { className: "tabs" }, firstLink, otherLinks, toggle);

  function show() {
    const foldable = tabs.length > MOST_UNFOLDED ? tabs.filter((tab) => canBeFolded(tab, path)) : [];
    for (const [position, tab] of tabs.entries()) {
      otherLinks[position].hidden = !isUnfolded && foldable.includes(tab);
    }
    toggle.hidden = foldable.length === 0;
    toggle.textContent = isUnfolded ? "Fewer" : `${foldable.length} more`;
    toggle.title = foldable.map((tab) => tab.label).join(", ");
    toggle.ariaExpanded = String(isUnfolded);
  }

  function toggleFold() {
    isUnfolded = !isUnfolded;
    show();
  }

  show();
  listenWhileShown(bar, "checked", show);
  return bar;
}
