/** The page loads the grid's helper library with a plain script tag. */
declare const jSuites: { setDictionary(translations: Record<string, string>): void };

/** What may go into an element. Null, undefined and false stand for nothing. */
type Child = Node | string | null | undefined | false;

/** A child, or a list of them. */
type Content = Child | Child[];

/** The properties and attributes of a new element. */
type Properties = Record<string, any>;

/** One option of a drop-down list: a value, or a value and its label. */
type Choice = string | [string, string];

/** A table of forage.toml, as users wrote it. Its values may be of any kind. */
type KeyTable = Record<string, any>;

/** One key of forage.toml, as the server describes it. */
interface Key {
  name: string;
  help: string;
  /** What it takes, in words. */
  takes: string;
  required: boolean;
  /** Its default; null if it has none. */
  fallback: unknown;
  kind: "quantity" | "section" | "named" | "number" | "list" | "flag" | "choice" | "texts" | "text" | "toml";
  /** How the server is to read a list that may be typed as a range; null for any other key. */
  typedAs?: "span" | "wholes" | "groups" | null;
  choices: string[] | null;
  /** What each name holds in a table of names; null if it may hold anything. */
  item: Key | null;
  /** What a quantity may vary by, such as year and age. */
  dimensions: string[] | null;
  /** Whether a quantity cannot be typed as a number or a list. */
  tableOnly: boolean;
  /** Whether it says where a quantity's numbers are, as file and sheet do. */
  isSource: boolean;
  /** Whether a table of names that an analysis gives replaces the whole of the one that it inherits. */
  replacesInherited: boolean;
  children?: Key[];
  /** The child whose value decides which of the others are used. */
  chooser?: string | null;
  /** The choices that use it; "a+b" needs both. It is always used if there are none. */
  usedBy?: string[];
}

/** One model of the server's catalogue. */
interface Model {
  name: string;
  /** A derived model builds on a run of one of the other two kinds. */
  kind: "age-structured" | "biomass" | "derived";
  isProjection: boolean;
}

/** An analysis after inheritance, as the server works it out. */
interface AnalysisOutline {
  /** Null if it names no model that exists. */
  model: string | null;
  /** The historical model that it is or builds on; null if there is none. */
  baseModel: string | null;
  /** The projection that it is or builds on; null if there is none. */
  projection: string | null;
  /** The keys that it gets from the analysis that it extends. */
  inherited: KeyTable;
}

/** A change to one key: a value, or text as it was typed. One with neither removes the key. */
interface Edit {
  path: string[];
  value?: unknown;
  /** Whether a table gets a header of its own in the file. */
  section?: boolean;
  /** How the server is to read what was typed. */
  kind?: string;
  typed?: string;
}

interface Sheet {
  /** Its name in a workbook; null in a text file. */
  sheet: string | null;
  separator: string;
  rows: string[][];
}

/** A table as it is edited. */
interface DraftTable {
  /** The hash that its file had when it was read; null for a new file. */
  hash: string | null;
  separator: string;
  rows: string[][];
}

/** The project at one step of its editing. */
interface Snapshot {
  toml: string;
  /** Null while the text is not TOML. */
  tree: KeyTable | null;
  analyses: Record<string, AnalysisOutline>;
  /** The tables that differ from their files, by file name. */
  tables: Record<string, DraftTable>;
  /** What others have done to forage.toml since this step was left. Undo and Redo keep that. */
  outside?: OutsideChange[];
}

/** The text of forage.toml on disk, before and after another program wrote it. */
interface OutsideChange {
  before: string;
  after: string;
  /** Whether the step's own value wins for a key that both have changed. */
  yields?: boolean;
}

interface Problem {
  isError: boolean;
  /** Its kind, such as "unknown-key". */
  code: string;
  file: string;
  /** From 1; 0 for the file as a whole. */
  line: number;
  /** From 0; null if no one cell is at fault. */
  column: number | null;
  message: string;
  /** The key at fault; empty if no one key is. */
  path: string[];
  /** The analyses that have it; empty if all have. */
  onlyIn: string[];
}

/** How an analysis's saved results stand to the draft. */
type ResultState = "not run" | "stale" | "current" | "did not converge";

type TableCell = string | number | null;

interface TableData {
  headings: string[];
  rows: TableCell[][];
}

/** A chart in Vega-Lite. */
type ChartSpec = any;

/** A chart, a table or a paragraph. */
interface Block {
  title?: string;
  caption?: string;
  spec?: ChartSpec;
  headings?: string[];
  rows?: TableCell[][];
  /** How many columns on the left hold text. */
  texts?: number;
  folded?: boolean;
  text?: string;
}
