/** What the forms know of a key, besides what it takes. */
interface Key {
  label: string;
  /** A published value with its source; null if there is none. */
  example: string | null;
  /** Whether it is shown even while it is not set. */
  isEssential: boolean;
  /** The choices that need it, if it is not required by all. */
  requiredBy: string[];
  /** Whether a table's defaults apply even if it is not written. */
  isAlwaysInForce: boolean;
  /** Whether it means nothing for a stock without ages. */
  needsAges: boolean;
  /** What holds without it, in words, if it has no default. */
  otherwise: string | null;
  /** The label of each of its choices. */
  choiceLabels?: string[];
  picks: NameList | null;
  /** The key of the project that it stands for, where an analysis changes that. The browser adds this. */
  subject?: string[];
}

/** The names from which a key's value, or the names in its table, are picked. */
interface NameList {
  id: string;
  /** The keys of the tables that hold the names. */
  tables: string[];
  /** Whether those are in the nearest table around the key, and not at the top. */
  isNearby: boolean;
  isOfSpecies: boolean;
  /** Fixed words that may be picked too, each with its label. */
  words: [string, string][];
}

interface Model {
  title: string;
}

interface AnalysisOutline {
  /** The names in each list that the analysis narrows, by the list's id. */
  names: Record<string, string[]>;
  /** What its own `set` changes in the project. */
  changes?: { path: string[]; value: unknown }[];
  /** Whether the run that it is or builds on has no ages. */
  lacksAges: boolean;
  /** The stocks without ages that are refitted inside it. */
  coupledStocks: string[];
}

/** Builds the form of any key. Modules that fields.js uses are handed it, so that none of them imports that. */
type FieldBuilder = (key: Key, path: string[]) => HTMLElement;
