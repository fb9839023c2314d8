/** The page loads the grid with a plain script tag. */
declare const jspreadsheet: any;
declare const jSuites: any;

/** One key of forage.toml, as the server describes it. */
interface Key {
  name: string;
  help: string;
  takes: string;
  required: boolean;
  fallback: unknown;
  kind: "quantity" | "section" | "named" | "number" | "list" | "flag" | "choice" | "texts" | "text" | "toml";
  choices: string[] | null;
  item: Key | null;
  dimensions: string[] | null;
  tableOnly: boolean;
  isSource: boolean;
  children?: Key[];
  chooser?: string | null;
  usedBy?: string[];
}

/** A change to one key: a value, or text as it was typed. Neither removes the key. */
interface Edit {
  path: string[];
  value?: unknown;
  section?: boolean;
  kind?: string;
  typed?: string;
}

interface Sheet {
  sheet: string | null;
  separator: string;
  rows: string[][];
}

/** A table as it is edited, with the hash that its file had when it was read. */
interface DraftTable {
  hash: string | null;
  separator: string;
  rows: string[][];
}

interface Snapshot {
  toml: string;
  tree: any;
  tables: Record<string, DraftTable>;
}

interface Problem {
  isError: boolean;
  file: string;
  line: number;
  column: number | null;
  message: string;
  path: string[];
}

type TableRows = (string | number | null)[][];

/** A chart, a table or a paragraph. */
interface Block {
  title?: string;
  caption?: string;
  spec?: any;
  headings?: string[];
  rows?: TableRows;
  texts?: number;
  folded?: boolean;
  text?: string;
}
