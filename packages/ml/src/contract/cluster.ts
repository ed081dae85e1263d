// What a family may ask of a Spark cluster. The `connect` package implements it.
import type { Job } from "@tildeml/compute";
import type { Warning } from "@tildeml/core";
import type { Forest, LeafValues, TreeSettings } from "@tildeml/trees";
import type { TrainingSet } from "../training-set";

/** A number, a bigint, a string or a boolean, or what `vector` and `matrix` give. `undefined` is left out. */
export type ServerParams = Readonly<Record<string, unknown>>;

/** A model on the server. Each call names a chain of its methods, such as `"summary", "totalIterations"`. */
export interface ServerModel {
  integer(...methods: string[]): Promise<number>;
  double(...methods: string[]): Promise<number>;
  vector(...methods: string[]): Promise<number[]>;
  /** The rows. */
  matrix(...methods: string[]): Promise<number[][]>;
}

/** Runs the family's Spark estimator on the training rows. It sets the params for their columns itself. */
export interface ServerFit {
  /** A fresh view of the training rows, for a family that needs more than Spark's estimator tells. */
  rows(): ServerRows;
  /** If any training row meets the condition, fetches one for `check` to refuse or warn of, as it would locally. */
  checkRows(when: (rows: ServerRows) => ServerValue, check: (row: TrainingSet) => Warning[]): Promise<Warning[]>;
  /** Runs local work, under the call's signal. */
  locally<Result>(job: Job<Result>): Promise<Result>;
  vector(values: readonly number[]): unknown;
  matrix(rows: readonly (readonly number[])[]): unknown;
  /** The model stays on the server only while `read` runs. */
  fit<Result>(params: ServerParams, read: (model: ServerModel) => Promise<Result>): Promise<Result>;
  /** Spark hands over no nodes, so `connect` has its own ways to fetch trees. */
  fitTrees(
    params: ServerParams,
    settings: TreeSettings,
    isEnsemble: boolean,
  ): Promise<{ forest: Forest; warnings: Warning[] }>;
}

/** An expression that only the cluster's own calls can read. */
export type ServerValue = object;

/** The training rows whose weight is above 0. Their features are those before the offsets. */
export interface ServerRows {
  /** Its `linear` takes a weight for each offset too. */
  readonly sql: ServerExpressions<ServerValue>;
  readonly label: ServerValue;
  /** The trials are part of it. */
  readonly weight: ServerValue;
  readonly trials?: ServerValue;
  readonly offsets: readonly ServerValue[];
  /** The values of aggregates, such as sums. One that is null gives 0. */
  totals(aggregates: readonly ServerValue[]): Promise<number[]>;
  /** Each aggregate's value for each feature, over the rows where that is not 0. `of` gives a feature's item of a list. */
  featureTotals(
    aggregates: (value: ServerValue, of: (list: Float64Array) => ServerValue) => ServerValue[],
  ): Promise<Float64Array[]>;
  /**
   * The square matrix of Σ weight · a · b, row after row, for each pair among the `leading` values and then the features
   * less their `shifts`. A feature that is 0 in any row must have the shift 0.
   */
  crossProducts(weight: ServerValue, leading: readonly ServerValue[], shifts: Float64Array): Promise<Float64Array>;
  /** As `ServerFit.fit`, with a column for each of `columns`. The one named `label` is the `labelCol`, and so on. */
  fit<Result>(
    params: ServerParams,
    columns: Readonly<Record<string, ServerValue>>,
    read: (model: ServerModel) => Promise<Result>,
  ): Promise<Result>;
}

/** Builds Spark's expressions over one row's features. */
export interface ServerExpressions<Expression> {
  /** Any of Spark's SQL functions and operators. */
  call(name: string, ...args: Expression[]): Expression;
  double(value: number): Expression;
  array(items: readonly Expression[]): Expression;
  /** An array of constants. */
  doubles(values: Iterable<number>): Expression;
  first(array: Expression): Expression;
  lambda(names: readonly string[], body: (...variables: Expression[]) => Expression): Expression;
  /** Applies `body` to each item of an array. */
  map(array: Expression, body: (item: Expression) => Expression): Expression;
  /** Each of `size` items divided by their sum, or all equal if that is 0. */
  shares(array: Expression, size: number): Expression;
  /** Makes columns of the values, so that each is computed once however often it is used. */
  columns(values: readonly Expression[]): Expression[];
  /** intercept + Σ weight · feature, or null if a feature is missing. */
  linear(intercept: number, weights: Float64Array): Expression;
  /** The array of the leaves that the row reaches, one in each tree. */
  leaves(forest: Forest): Expression;
  sumOfLeaves(leaves: Expression, values: LeafValues): Expression;
}

/** Arrays with a place for each class, or else one place. They are null if a row has no prediction. */
export interface ServerScores<Expression> {
  readonly scores: Expression;
  readonly probabilities?: Expression;
  /** One number, not an array. */
  readonly variance?: Expression;
  /** The linear predictor: one number, not an array. */
  readonly link?: Expression;
}
