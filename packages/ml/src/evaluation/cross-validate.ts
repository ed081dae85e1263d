import { type Job, progress, runSync } from "@tildeml/compute";
import {
  checkOptions,
  emitWarnings,
  formatCount,
  is,
  isRecord,
  plural,
  quote,
  quoteList,
  type Seed,
  TildemlError,
} from "@tildeml/core";
import { distinctCodes } from "@tildeml/formula";
import {
  type Column,
  columnFromCells,
  DataFrame,
  type Row,
  rowsWhere,
  Table,
  type TableLike,
  toTable,
  typeOfCell,
} from "@tildeml/frame";
import { ModelEstimator } from "../estimator";
import { Model } from "../model";
import { type AnyModel, Pipeline, PipelineModel, type PipelineStage } from "../pipeline";
import { checkSpec } from "../spec";
import { Estimator, Stage } from "../stage";
import { type ModelView, viewOf } from "../view";
import type { MetricName } from "./evaluation";
import { type Judged, judge, responseOf } from "./judge";
import { measure, positiveIndex } from "./measure";
import { MEASURE, type MeasureOptions } from "./options";
import { assignFolds, meanAndDeviation, shuffler } from "./resampling";

/** Options of {@link crossValidate}. */
export interface CrossValidateOptions extends MeasureOptions {
  /** Default: 5. */
  folds?: number;
  /** Default: 0. */
  seed?: Seed;
  /** The values to try for each option, in every combination; or a list of the combinations. */
  grid?: Readonly<Record<string, readonly unknown[]>> | readonly Row[];
  /** Default: `rmse`, `mae` and `r2`; or `accuracy`, `f1`, `logLoss` and for two classes `areaUnderROC`. */
  metrics?: readonly MetricName[];
  /** A column whose values each fold gets equal parts of, or `false`. Default: a classifier's response. */
  stratify?: string | false;
}

const MOST_COMBINATIONS = 10_000;
const isFilledList = (list: unknown): list is unknown[] => Array.isArray(list) && list.length > 0;

const OPTIONS = {
  folds: is.or(is.integer(2), 5),
  seed: is.or(is.seed, 0n),
  grid: is.optional(
    is.custom<NonNullable<CrossValidateOptions["grid"]>>(
      "lists of values by option, such as { maxDepth: [3, 5] }",
      (grid) => (isRecord(grid) ? Object.values(grid).every(isFilledList) : isFilledList(grid) && grid.every(isRecord)),
    ),
  ),
  metrics: is.optional(is.custom<MetricName[]>("a list of metric names", isFilledList)),
  stratify: is.optional(
    is.custom<string | false>("a column's name or false", (value) => value === false || typeof value === "string"),
  ),
  ...MEASURE,
};

type Fit = (train: DataFrame, options: Row) => AnyModel;

function combinations(grid: NonNullable<CrossValidateOptions["grid"]>): readonly Row[] {
  const count = Array.isArray(grid)
    ? grid.length
    : Object.values(grid).reduce((product, values) => product * values.length, 1);
  if (count > MOST_COMBINATIONS) {
    throw new TildemlError(
      "LIMIT_EXCEEDED",
      `crossValidate: the grid has more than ${formatCount(MOST_COMBINATIONS)} combinations.`,
    );
  }
  if (Array.isArray(grid)) return grid;
  return Object.entries(grid).reduce<Row[]>(
    (points, [name, values]) =>
      points.flatMap((point) => values.map((value: unknown) => ({ ...point, [name]: value }))),
    [{}],
  );
}

/** The estimator with other values for some options of its last learner. */
function withOptions(estimator: PipelineStage, options: Row): PipelineStage {
  if (estimator instanceof Pipeline) {
    const last = estimator.stages.findLast((stage) => stage instanceof ModelEstimator);
    return new Pipeline(
      estimator.uid,
      estimator.stages.map((stage) => (stage === last ? withOptions(stage, options) : stage)),
    );
  }
  if (!(estimator instanceof ModelEstimator)) return estimator;
  const { learner, formula, options: own } = estimator.spec;
  return new ModelEstimator(
    "crossValidate",
    checkSpec("crossValidate", learner, formula, { ...own, ...options }).spec,
    { threads: estimator.run.threads },
  );
}

function asFunction(fit: Fit | Estimator | AnyModel): Fit {
  if (typeof fit === "function") return fit;
  const estimator = fit instanceof Model || fit instanceof PipelineModel ? fit.estimator : fit;
  if (estimator instanceof Estimator)
    return (train, options) => (withOptions(estimator, options) as Estimator).fit(train) as AnyModel;
  const example = '(train, options) => randomForest(train, "y ~ .", options)';
  throw new TildemlError(
    "INVALID_OPTION",
    `crossValidate: fit must be a model, an estimator or a function such as ${example}, not ${quote(fit)}.`,
  );
}

function* strataOf({ model, lead }: ModelView, data: Table): Job<Int32Array | null> {
  if (model.scorer.classes === 0) return null;
  const { table, kept } = yield* lead.apply(data, {});
  const { codes } = distinctCodes(responseOf(model, table));
  if (!kept) return codes;
  const strata = new Int32Array(data.rows).fill(-1);
  for (const [i, row] of kept.entries()) strata[row] = codes[i];
  return strata;
}

/** A fault within a fold, such as a level that only its held-out rows have, is no fault of the whole table. */
function* inFold(fold: number, start: () => Job<Judged>): Job<Judged> {
  try {
    return yield* start();
  } catch (cause) {
    if (!(cause instanceof TildemlError) || cause.code === "INVALID_OPTION") throw cause;
    throw new TildemlError(cause.code, `In fold ${fold + 1}, whose rows are numbered afresh: ${cause.message}`, {
      cause,
    });
  }
}

/** NaN for a metric that means nothing where the response does not vary. */
function foldMetric(judged: Judged, name: MetricName): number {
  const [value] = measure("crossValidate", judged, positiveIndex("crossValidate", judged.model, undefined), [name]);
  return /^(area|r2)/.test(name) && judged.actual.every((label) => label === judged.actual[0]) ? NaN : value;
}

function defaultMetrics(judged: Judged): MetricName[] {
  if (judged.modelClasses === 0) return ["rmse", "mae", "r2"];
  return positiveIndex("crossValidate", judged.model, undefined)
    ? ["accuracy", "f1", "logLoss", "areaUnderROC"]
    : ["accuracy", "f1", "logLoss"];
}

/** Values of mixed or compound types, such as lists of thresholds, are shown as text. */
function optionColumn(name: string, values: unknown[]): Column {
  const types = new Set(values.filter((value) => value !== undefined).map(typeOfCell));
  const plain = types.size === 1 && !types.has(undefined) && !types.has("vector");
  return columnFromCells(
    name,
    plain ? values : values.map((value) => (value === undefined || typeof value === "string" ? value : quote(value))),
  );
}

/**
 * Fits on all folds but one and measures on that one, in turn. Gives a row for each combination of the grid, with each
 * metric's mean over the folds and its standard deviation, as in `accuracy` and `accuracy_sd`.
 *
 * `fit` is a function, an estimator, or a model to refit. To learn the response that folds are stratified by, a
 * function or an estimator is first fitted once to the whole table, unless `stratify` is given.
 *
 * @example
 * crossValidate(df, (train, options) => randomForest(train, "Species ~ .", options), { grid: { maxDepth: [2, 5] } }).show();
 */
export function crossValidate(
  data: TableLike,
  fit: ((train: DataFrame, options: Row) => AnyModel) | Estimator | AnyModel,
  options?: CrossValidateOptions,
): DataFrame {
  if (data instanceof Stage)
    throw new TildemlError("INVALID_DATA", "crossValidate takes the table first, and then what to fit.");
  const checked = checkOptions("crossValidate", OPTIONS, options);
  const { folds, seed, stratify } = checked;
  const [table, train, points] = [toTable(data), asFunction(fit), combinations(checked.grid ?? {})];
  if (folds > table.rows)
    throw new TildemlError("INVALID_OPTION", `crossValidate: ${plural(table.rows, "row")} cannot make ${folds} folds.`);
  const fitted = (rows: Table, point: Row): ModelView =>
    viewOf("crossValidate's fit", train(new DataFrame(rows), { ...point }));

  function* run(): Job<DataFrame> {
    const known = fit instanceof Model || fit instanceof PipelineModel;
    let strata = stratify ? distinctCodes(table.column(stratify)).codes : null;
    if (stratify === undefined)
      strata = yield* strataOf(known ? viewOf("crossValidate", fit) : fitted(table, points[0]), table);
    const foldOf = assignFolds(shuffler(seed)(table.rows), strata, folds);
    const results = points.map((): number[][] => []);
    let metrics = checked.metrics && [...new Set(checked.metrics)];
    for (let fold = 0; fold < folds; fold++) {
      const heldOut = Uint8Array.from(foldOf, (own) => Number(own === fold));
      const [training, test] = [table.take(rowsWhere(heldOut, 0)), table.take(rowsWhere(heldOut, 1))];
      for (const [i, point] of points.entries()) {
        yield progress("cross-validating", fold * points.length + i, folds * points.length);
        const judged = yield* inFold(fold, () => judge(fitted(training, point), test, checked));
        metrics ??= defaultMetrics(judged);
        results[i].push(metrics.map((name) => foldMetric(judged, name)));
      }
    }
    yield progress("cross-validating", folds * points.length, folds * points.length);
    const gaps = (metrics ?? []).filter((_, m) => results.flat().some((values) => Number.isNaN(values[m])));
    const message = `In some folds the response does not vary, so ${quoteList(gaps)} leaves them out. Use fewer folds.`;
    return new DataFrame(
      tabulate(points, metrics ?? [], results),
      emitWarnings(gaps.length > 0 ? [{ code: "FOLDS_SKIPPED", message }] : []),
    );
  }
  return runSync(run(), checked);
}

function tabulate(points: readonly Row[], metrics: readonly string[], results: number[][][]): Table {
  const varied = [...new Set(points.flatMap(Object.keys))];
  const measured = metrics.flatMap((_, m) => {
    const pairs = results.map((byFold) =>
      meanAndDeviation(byFold.map((values) => values[m]).filter((value) => !Number.isNaN(value))),
    );
    return [0, 1].map((part): Column => ({ type: "double", values: Float64Array.from(pairs, (pair) => pair[part]) }));
  });
  const columns = [
    ...varied.map((name) =>
      optionColumn(
        name,
        points.map((point) => point[name]),
      ),
    ),
    ...measured,
  ];
  return Table.of([...varied, ...metrics.flatMap((name) => [name, `${name}_sd`])], columns, points.length);
}
