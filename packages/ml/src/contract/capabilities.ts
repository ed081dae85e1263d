// What a model can tell about itself. Summaries, explanations and figures ask for these, and never for a family.
import type { Job } from "@tildeml/compute";
import type { Matrix } from "@tildeml/core";
import type { DataFrame, Table } from "@tildeml/frame";
import type { Link, Variance } from "@tildeml/linear";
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

export interface CoefficientOptions {
  /** Adds `confLow` and `confHigh`, the ends of Wald intervals of this level. */
  readonly level?: number;
  /** Applies to the estimates and the intervals' ends. */
  readonly exponentiate?: boolean;
}

export interface Coefficients {
  /** What `coefficientTable` makes, with `class` if `perClass`. */
  table(options?: CoefficientOptions): DataFrame;
  /** SparkR's own matrix. */
  matrix(): { rowNames: string[]; colNames: string[]; values: number[][] };
  /** Whether each class after the first has its own. */
  readonly perClass: boolean;
  readonly hasIntercept: boolean;
  readonly hasStandardErrors: boolean;
  /** Whether `statistic` is Student's t, as it is where the dispersion is estimated, and not z. */
  readonly isStudent?: boolean;
  /** Why some or all standard errors are missing, as the end of a sentence. */
  readonly whyNoErrors: string | null;
  /** What a feature changes, such as `log odds`. */
  readonly scale: string;
  /** A sentence, without its full stop, that says what they describe. */
  subject(spelling: Spelling): string;
}

/** What residuals are computed from, for the rows of a table that a model could use. */
export interface FittedRows {
  /** With the offsets. */
  readonly linearPredictors: Float64Array;
  readonly labels: Float64Array;
  /** Multiplied by the trials, if the response has any. */
  readonly weights: Float64Array | null;
  /** Which rows of the table these are, or `null` if they are all. */
  readonly kept: Int32Array | null;
  /** How many rows the table has. */
  readonly tableRows: number;
}

export interface Distribution {
  readonly variance: Variance;
  readonly link: Link;
}

/** How far the coefficients may be off. */
export interface Covariance {
  /** As `covarianceRoot` in `Uncertainty`, so for a dispersion of 1. The offsets have no part in it. */
  readonly root: Float64Array;
  /** As in `Uncertainty`. */
  readonly openDirection?: Float64Array;
  readonly dispersion: number;
  /** Of Student's t; infinite where the dispersion is fixed. */
  readonly degrees: number;
}

/** A model of the response's mean, whose link is a weighted sum of the features. */
export interface Regression extends Distribution {
  /** The intercept, even if it is held at 0, and then a number for each feature. The offsets come last, with 1. */
  readonly coefficients: Float64Array;
  /** Only a model that was fitted in this process can have them. */
  readonly trainingRows: FittedRows | null;
  /** Or why there is none, as the end of a sentence. A classifier has neither. */
  readonly covariance?: Covariance | string;
  /** Only a `glm` has it: the deviance of a row of weight 1, or NaN for a response that the distribution cannot give. */
  readonly rowDeviance?: (label: number, mean: number) => number;
  /** Refuses a response that the distribution cannot give. `kept` says which rows of the table these are. */
  checkLabels?(caller: string, labels: Float64Array, kept: Int32Array | null): void;
}

/** A fit that maximised a likelihood, as `anova` compares it. */
export interface Likelihood {
  /** The distribution and the link in words, which are the same for fits that can be compared. */
  readonly family: string;
  /** Whether the deviance goes by the name of a sum of squares, as in R's `lm`. */
  readonly isLeastSquares: boolean;
  readonly deviance: number;
  readonly nullDeviance: number;
  /** The rows that have weight. */
  readonly observations: number;
  readonly dfResidual: number;
  /** Its estimate, or `null` where it is fixed at 1. */
  readonly dispersion: number | null;
  readonly converged: boolean;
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
  /** The cells of `glance`'s one row, by column. NaN stands for what is not known. */
  glance?(): Record<string, number>;
  readonly regression?: Regression;
  /** Or why this fit cannot be compared with another, as the end of a sentence. */
  readonly likelihood?: Likelihood | string;
  /** Each feature's share, in the features' order. */
  importances?(): number[];
  readonly trees?: Trees;
  readonly explanation?: Explanation;
  outOfBag?(trainingTable: Table, threads: number | undefined): Job<OutOfBagScores>;
}
