import { type Job, progress, runSync, withoutProgress } from "@tildeml/compute";
import { checkOptions, emitWarnings, is, ownArguments, quoteList, type Seed } from "@tildeml/core";
import { createDataFrame, DataFrame, type Table, type TableLike, takeRows, toTable } from "@tildeml/frame";
import type { AnyMetricName } from "../evaluation/evaluation";
import {
  type LabeledPredictions,
  leftOutWarning,
  NO_RESPONSE_OR_PREDICTION,
  pairWithLabels,
  predictWithLabelsQuietly,
  takePredictions,
  withThresholds,
} from "../evaluation/labeled-predictions";
import { measure, positiveIndex } from "../evaluation/measure";
import { isLargerBetter } from "../evaluation/metrics";
import { EVALUATE, type EvaluateOptions, METRIC_NAME } from "../evaluation/options";
import { meanAndDeviation, shuffler } from "../evaluation/resampling";
import { measurableView } from "../evaluation/tasks";
import type { AnyModel } from "../pipeline";
import { scoreMatrix } from "../predictions";
import { isAboutSkippedRows } from "../skipped-rows";
import type { ModelView } from "../view";
import { encodeThrough, inputColumns, scorableRows } from "./inputs";
import { skippingInvalid, unscorableRowsWarning } from "./made-up-rows";

/** Options of {@link permutationImportance}. */
export interface PermutationOptions extends EvaluateOptions {
  /** Any metric that `evaluate` gives. Default: `"accuracy"`, or for regression `"rmse"`. */
  metricName?: AnyMetricName;
  /** How often each column is shuffled. Default: 5. */
  repeats?: number;
  /** Default: 0. */
  seed?: Seed;
}

const OPTIONS = {
  metricName: is.optional(METRIC_NAME),
  repeats: is.or(is.integer(1, 10_000), 5),
  seed: is.or(is.seed, 0n),
  ...EVALUATE,
};

/**
 * How much worse a metric gets when one column's values are shuffled among the rows. All features that come from a
 * column move with it. Gives `column`, `importance` and its standard deviation `sd`, most important first.
 *
 * @example
 * permutationImportance(model, test, { metricName: "logLoss", seed: 1 }).show();
 */
export function permutationImportance(
  ...given: [model: AnyModel, data: TableLike, options?: PermutationOptions]
): DataFrame {
  const caller = "permutationImportance";
  const [model, data, options] = ownArguments(caller, given, 3);
  const own = measurableView(caller, model);
  const checked = checkOptions(caller, OPTIONS, options);
  const view = withThresholds(caller, own, checked.thresholds, checked.positiveClass);
  const { repeats, metricName = view.model.scorer.classes > 0 ? "accuracy" : "rmse" } = checked;
  const positive = positiveIndex(caller, view.model, checked.positiveClass);
  const score = (predictions: LabeledPredictions): number => measure(caller, predictions, positive, [metricName])[0];

  function* run(): Job<DataFrame> {
    const all = toTable(data, false);
    const table = yield* scorableRows(view, all);
    const truth = yield* predictWithLabelsQuietly(view, table, checked);
    const original = score(truth);
    const columns = inputColumns(view, table);
    const losses = columns.map((): number[] => []);
    const withSkippedRows = new Set<string>();
    const lenient = skippingInvalid(view);
    const shuffle = shuffler(checked.seed);
    for (let repeat = 0; repeat < repeats; repeat++) {
      const order = shuffle(table.rows);
      for (const [i, name] of columns.entries()) {
        const shuffled = table.with(name, takeRows(table.column(name), order)).take(truth.rowNumbers);
        const predictions = yield* predictShuffled(lenient, shuffled, truth, checked.threads);
        const complete = predictions.actual.length === truth.actual.length;
        if (!complete) withSkippedRows.add(name);
        // Both scores must be of the same rows.
        const before = complete ? original : score(takePredictions(truth, predictions.rowNumbers));
        const after = score(predictions);
        if (predictions.actual.length > 0) losses[i].push(isLargerBetter(metricName) ? before - after : after - before);
        yield progress("shuffling columns", repeat * columns.length + i + 1, repeats * columns.length);
      }
    }
    const rank = (importance: number): number => (Number.isNaN(importance) ? -Infinity : importance);
    const rows = columns
      .map((column, i) => [column, ...meanAndDeviation(losses[i])] as const)
      .sort((a, b) => rank(b[1]) - rank(a[1]));
    const warnings = [
      ...leftOutWarning(all.rows - truth.actual.length, all.rows, NO_RESPONSE_OR_PREDICTION),
      ...truth.warnings.filter((warning) => !isAboutSkippedRows(warning)),
      ...(withSkippedRows.size > 0 ? [unscorableRowsWarning(`Shuffling ${quoteList([...withSkippedRows])}`)] : []),
    ];
    const result = createDataFrame(rows, { schema: { column: "string", importance: "double", sd: "double" } });
    return new DataFrame(toTable(result), emitWarnings(warnings));
  }
  return runSync(run(), checked);
}

/** Predicts the rows of `truth` from their shuffled features. The result's `rowNumbers` count within those rows. */
function* predictShuffled(
  view: ModelView,
  rows: Table,
  truth: LabeledPredictions,
  threads: number | undefined,
): Job<LabeledPredictions> {
  const { matrix, kept } = yield* encodeThrough(view, rows);
  const scored = yield* withoutProgress(scoreMatrix(view.model, matrix, threads));
  return pairWithLabels(view.model, { ...(kept ? takePredictions(truth, kept) : truth), rowNumbers: kept }, scored);
}
