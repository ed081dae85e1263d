// What a family may ask of a Spark cluster. The `connect` package implements it.
import type { Warning } from "@tildeml/core";
import type { Forest, LeafValues, TreeSettings } from "@tildeml/trees";

/** A number, a bigint, a string or a boolean, or what `vector` and `matrix` give. `undefined` is left out. */
export type ServerParams = Readonly<Record<string, unknown>>;

/** A model on the server. Each call names a chain of its methods, such as `"summary", "totalIterations"`. */
export interface ServerModel {
  integer(...methods: string[]): Promise<number>;
  vector(...methods: string[]): Promise<number[]>;
  /** The rows. */
  matrix(...methods: string[]): Promise<number[][]>;
}

/** Runs the family's Spark estimator on the training rows. It sets the params for their columns itself. */
export interface ServerFit {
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

/** Builds Spark's expressions over one row's features. */
export interface ServerExpressions<Expression> {
  /** Any of Spark's SQL functions and operators. */
  call(name: string, ...args: Expression[]): Expression;
  double(value: number): Expression;
  array(items: readonly Expression[]): Expression;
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
