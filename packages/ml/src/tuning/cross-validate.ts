import { runAsync, runSync } from "@tildeml/compute";
import { checkOptions, ownArguments } from "@tildeml/core";
import type { DataFrame, Row, TableLike } from "@tildeml/frame";
import { type AbortOptions, signalOption } from "../options";
import type { AnyModel } from "../pipeline";
import type { Estimator } from "../stage";
import type { CrossValidation } from "./cross-validation";
import { CROSS_VALIDATE, type CrossValidateOptions } from "./options";
import { asyncRunner, syncRunner } from "./runner";
import { search } from "./search";

/**
 * Fits on all folds but one and measures on that one, in turn. Gives a row for each combination of the grid, with each
 * metric's mean over the folds and its standard deviation, as in `accuracy` and `accuracy_sd`. {@link tune} also
 * refits the best.
 *
 * `fit` is a function, an estimator, or a model to refit. A function or an estimator is also fitted to the whole table
 * where the folds need its response or its order of classes: to stratify, for a positive class, and for thresholds.
 *
 * @example
 * crossValidate(df, (train, options) => randomForest(train, "Species ~ .", options), { grid: { maxDepth: [2, 5] } }).show();
 */
export function crossValidate(
  ...given: [
    data: TableLike,
    fit: ((train: DataFrame, options: Row) => AnyModel) | Estimator | AnyModel,
    options?: CrossValidateOptions,
  ]
): DataFrame & Partial<CrossValidation> {
  // The type is partial so that a variable that holds the result can be given any frame, such as the result sorted.
  const caller = "crossValidate";
  const [data, fit, options] = ownArguments(caller, given, 3);
  const checked = checkOptions(caller, { ...CROSS_VALIDATE, ...signalOption(caller) }, options);
  return runSync(search(caller, data, fit, checked, syncRunner(caller)), checked).results;
}

/**
 * {@link crossValidate}, leaving the event loop free. A fit function may be async, and blocks the loop if it is not.
 *
 * @example
 * await crossValidateAsync(df, model, { signal: AbortSignal.timeout(60_000) });
 */
export async function crossValidateAsync(
  ...given: [
    data: TableLike,
    fit: ((train: DataFrame, options: Row) => AnyModel | PromiseLike<AnyModel>) | Estimator | AnyModel,
    options?: CrossValidateOptions & AbortOptions,
  ]
): Promise<CrossValidation> {
  const caller = "crossValidateAsync";
  const [data, fit, options] = ownArguments(caller, given, 3);
  const checked = checkOptions(caller, { ...CROSS_VALIDATE, ...signalOption(caller) }, options);
  return (await runAsync(search(caller, data, fit, checked, asyncRunner(checked.signal)), checked)).results;
}
