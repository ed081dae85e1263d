import { is, isRecord, type Seed } from "@tildeml/core";
import type { Row } from "@tildeml/frame";
import type { AnyMetricName } from "../evaluation/evaluation";
import { EVALUATE, type EvaluateOptions } from "../evaluation/options";

/** The values to try for each option, in every combination; or a list of the combinations. */
export type Grid = Readonly<Record<string, readonly unknown[]>> | readonly Row[];

/** Options of {@link crossValidate}. */
export interface CrossValidateOptions extends EvaluateOptions {
  /** Default: 5. */
  folds?: number;
  /** Default: 0. */
  seed?: Seed;
  /** The values to try for each option, in every combination; or a list of the combinations. */
  grid?: Grid;
  /**
   * Default: `rmse`, `mae` and `r2`; or `accuracy`, `f1`, `logLoss` and for two classes `areaUnderROC`. Naming a
   * `positiveClass` adds `precision`, `recall` and `positiveF1`. A model without probabilities has no `logLoss`.
   * A `glm` can also give `meanDeviance`, and if it is binomial with two outcomes, `areaUnderROC`.
   */
  metrics?: readonly AnyMetricName[];
  /** A column whose values each fold gets equal parts of, or `false`. Default: a response that holds classes. */
  stratify?: string | false;
}

const isFilledList = (list: unknown): list is unknown[] => Array.isArray(list) && list.length > 0;

export const GRID = is.custom<Grid>("lists of values by option, such as { maxDepth: [3, 5] }", (grid) =>
  isRecord(grid) ? Object.values(grid).every(isFilledList) : isFilledList(grid) && grid.every(isRecord),
);

export const CROSS_VALIDATE = {
  folds: is.or(is.integer(2), 5),
  seed: is.or(is.seed, 0n),
  grid: is.optional(GRID),
  metrics: is.optional(is.custom<readonly AnyMetricName[]>("a list of metric names", isFilledList)),
  stratify: is.optional(
    is.custom<string | false>("a column's name or false", (value) => value === false || typeof value === "string"),
  ),
  ...EVALUATE,
};
