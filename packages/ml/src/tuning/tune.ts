import { type Job, progress, runAsync, runSync } from "@tildeml/compute";
import { checkOptions, is, ownArguments, quote, TildemlError } from "@tildeml/core";
import type { DataFrame, Row, TableLike } from "@tildeml/frame";
import type { AnyMetricName } from "../evaluation/evaluation";
import { METRIC_NAME } from "../evaluation/options";
import { type AbortOptions, signalOption } from "../options";
import type { AnyModel } from "../pipeline";
import type { Estimator } from "../stage";
import { CROSS_VALIDATE, type CrossValidateOptions, GRID, type Grid } from "./options";
import { asyncRunner, type Runner, syncRunner } from "./runner";
import { type SearchOptions, search } from "./search";
import { ranking, Tuning } from "./tuning";

/** Options of {@link tune}. */
export interface TuneOptions extends Omit<CrossValidateOptions, "thresholds"> {
  /** The values to try for each option, in every combination; or a list of the combinations. */
  grid: Grid;
  /** The metric that chooses. Default: the first of `metrics`, which is `accuracy` or `rmse` unless they are given. */
  metricName?: AnyMetricName;
}

function checkTuneOptions(caller: string, given: unknown): SearchOptions & AbortOptions {
  // The winner must decide as it was measured, so thresholds belong to the fit or to the grid.
  const thresholds = is.custom<undefined>("given to the fit, or in the grid", (value) => value === undefined);
  const own = { grid: GRID, metricName: is.optional(METRIC_NAME), thresholds };
  return checkOptions(caller, { ...CROSS_VALIDATE, ...own, ...signalOption(caller) }, given);
}

function* refitBest<Fitted extends AnyModel>(
  caller: string,
  data: TableLike,
  fit: unknown,
  options: SearchOptions,
  runner: Runner,
): Job<Tuning<Fitted>> {
  const { results, points, trainer } = yield* search(caller, data, fit, options, runner);
  const [metricName] = results.metrics;
  const best = ranking(results, metricName).at(0);
  if (best === undefined) {
    const fault = `${caller}: no fold gives ${quote(metricName)} a value, since a class is absent or the response does not vary.`;
    throw new TildemlError("INVALID_DATA", `${fault} Use fewer folds, or another metricName.`);
  }
  yield progress("fitting the best", 0, 1);
  const model = (yield* trainer.fitWhole(best)) as Fitted;
  yield progress("fitting the best", 1, 1);
  return new Tuning(model, points[best], results.column(metricName)[best], results);
}

/**
 * Cross-validates every point of a grid, and fits the best one on all the rows. A loss such as `rmse` is best when it
 * is smallest. Of equal points, the first wins. `fit` is as in {@link crossValidate}.
 *
 * @example
 * const { bestModel, bestOptions } = tune(df, model, { grid: { maxDepth: [2, 5, 10] }, metricName: "logLoss" });
 */
export function tune<Fitted extends AnyModel>(
  ...given: [
    data: TableLike,
    fit: ((train: DataFrame, options: Row) => Fitted) | Estimator<Fitted> | Fitted,
    options: TuneOptions,
  ]
): Tuning<Fitted> {
  const [data, fit, options] = ownArguments("tune", given, 3);
  const checked = checkTuneOptions("tune", options);
  return runSync(refitBest<Fitted>("tune", data, fit, checked, syncRunner("tune")), checked);
}

/**
 * {@link tune}, leaving the event loop free. A fit function may be async, and blocks the loop if it is not.
 *
 * @example
 * const { bestModel } = await tuneAsync(df, model, { grid: { numTrees: [50, 200] }, signal });
 */
export async function tuneAsync<Fitted extends AnyModel>(
  ...given: [
    data: TableLike,
    fit: ((train: DataFrame, options: Row) => Fitted | PromiseLike<Fitted>) | Estimator<Fitted> | Fitted,
    options: TuneOptions & AbortOptions,
  ]
): Promise<Tuning<Fitted>> {
  const [data, fit, options] = ownArguments("tuneAsync", given, 3);
  const checked = checkTuneOptions("tuneAsync", options);
  return runAsync(refitBest<Fitted>("tuneAsync", data, fit, checked, asyncRunner(checked.signal)), checked);
}
