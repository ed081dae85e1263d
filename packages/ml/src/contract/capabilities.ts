// What a model can tell about itself. Summaries, explanations and figures ask for these, and never for a family.
import type { Job } from "@tildeml/compute";
import type { Matrix } from "@tildeml/core";
import type { DataFrame, Table } from "@tildeml/frame";
import type { Forest } from "@tildeml/trees";
import type { TrainingSet } from "../training-set";
import type { RowScorer } from "./scoring";

/** Scores whole tables, as well as rows. */
export interface Scorer extends RowScorer {
  /** Calls `take` for each batch of rows, with its first row and scores as `scoreRow` writes them. It must copy them. */
  score(matrix: Matrix, threads: number | undefined, take: (scores: Float64Array, from: number) => void): Job<void>;
  /** `varianceOfRow` for every row. */
  variances?(matrix: Matrix, threads: number | undefined): Job<Float64Array>;
}

/** How a figure spells numbers and the user's names. */
export interface Spelling {
  readonly response: string;
  number(value: number, digits: number): string;
  className(index: number): string;
}

/** A name and a value in a model's overview. */
export type Fact = readonly [name: string, value: string];

export interface Coefficients {
  /** `term`, `estimate`, `stdError`, `statistic` and `pValue`, after `class` if `perClass`. */
  table(exponentiate?: boolean): DataFrame;
  /** SparkR's own matrix. */
  matrix(): { rowNames: string[]; colNames: string[]; values: number[][] };
  /** Whether each class after the first has its own. */
  readonly perClass: boolean;
  readonly hasIntercept: boolean;
  readonly hasStandardErrors: boolean;
  /** Why some or all standard errors are missing, as the end of a sentence. */
  readonly whyNoErrors: string | null;
  /** What a feature changes, such as `log odds`. */
  readonly scale: string;
  /** A sentence, without its full stop, that says what they describe. */
  subject(spelling: Spelling): string;
}

export interface Trees {
  readonly forest: Forest;
  /** Whether the prediction combines several trees. */
  readonly isEnsemble: boolean;
  /** What a figure calls the tree at this index. */
  title(tree: number): string;
}

/** Splits one row's score among the features. */
export interface Explainer {
  readonly baseline: number;
  /** The features that can have a part at all. */
  readonly used: number[];
  /** About how many operations a row takes. */
  readonly work: number;
  explain(row: Float64Array, out: Float64Array): void;
}

export interface Explanation {
  /** What the parts add up to, such as `probability`. */
  readonly scale: string;
  /** How many nodes or coefficients a row passes, by which figures choose the size of their sample. */
  readonly size: number;
  /** For the class at `index`, on the rows of `matrix`. */
  explainer(index: number, matrix: Matrix): Explainer;
}

/** Each training row's scores from the trees that did not draw it; NaN where all did. */
export interface OutOfBagScores {
  readonly set: TrainingSet;
  readonly scores: Float64Array;
}

/** A call that needs one that the model lacks throws an error, which names the model's `title`. */
export interface Capabilities {
  /** Such as `Random forest classifier`. */
  readonly title: string;
  /** SparkR's summary. */
  summary(): object;
  facts?(spelling: Spelling): Fact[];
  /** What `tidy` gives, for a model that has neither `coefficients` nor `importances`. */
  tidy?(): DataFrame;
  readonly coefficients?: Coefficients;
  /** Each feature's share, in the features' order. */
  importances?(): number[];
  readonly trees?: Trees;
  readonly explanation?: Explanation;
  outOfBag?(trainingTable: Table, threads: number | undefined): Job<OutOfBagScores>;
}
