/** A predator's ranks or overlaps, as the server lays them out. */
interface DietGrid {
  path: string[];
  help: string;
  isOverlap: boolean;
  hasSeasons: boolean;
  classNoun: string;
  classes: number[];
  /** One for each prey and season, with a value for each class. The file is null if the numbers are in none. */
  rows: { prey: string; season: number; file: string | null; values: string[] }[];
}

/** A stock or a biomass predator, whether or not it eats anything yet. */
interface WebPredator {
  name: string;
  /** Its key at the top of forage.toml. */
  kind: string;
  eats: string[];
  /** The prey that the statistical model gives it, under keys of that model's own. */
  eatsInStatistical: string[];
  hasFeeding: boolean;
  hasStomachs: boolean;
  hasOtherFood: boolean;
  grids: DietGrid[];
}

/** A stock or an other prey. */
interface WebPrey {
  name: string;
  kind: string;
  /** A stock's M1 in a few words; null if it has none. */
  m1: string | null;
  /** Its whole M in the same way. */
  wholeM: string | null;
  /** Whether its M1 is known to leave out some predation. */
  isRemainder: boolean;
}

/** What the removal of an entry does. */
interface RemovalPlan {
  edits: Edit[];
  /** The keys elsewhere that name it, and that change too. */
  mentions: string[][];
  /** The tables of diets that name it, and that stay as they are. */
  files: string[];
}

/** Something that the checklist suggests. */
interface SetupStep {
  id: string;
  text: string;
  /** The key whose field goes with it; empty if none does. */
  path: string[];
  /** The label of its button; null if it has none. */
  action: string | null;
  /** Whether its button changes the project. */
  isPlanned: boolean;
  /** The analysis that its button then runs. */
  runs: string | null;
}

/** All that the page "Who eats whom" shows. */
interface FoodWeb {
  predators: WebPredator[];
  prey: WebPrey[];
  /** Whether the project uses the statistical or the state-space model, whose links then have their own matrix. */
  hasStatistical: boolean;
  examples: { name: string; summary: string }[];
  steps: SetupStep[];
}
