import { type Job, runAsync, runSync } from "@tildeml/compute";
import { checkOptions, formatCount, is, ownArguments, plural, TildemlError } from "@tildeml/core";
import { type DanfoFrame, type DataFrame, type Table, type TableLike, takeRows, toTable } from "@tildeml/frame";
import { checksOf } from "./contract/options";
import { checkIntervalOptions, INTERVAL_OPTIONS, refuseIntervalsOnCluster } from "./inference/interval-options";
import { type AbortOptions, LABEL_OUTPUT_OPTIONS, OUTPUT_OPTIONS, RUN, signalOption, THRESHOLDS } from "./options";
import { type AnyModel, learnerOf } from "./pipeline";
import type { PredictOptions } from "./predictions";
import { isRemote, type RemoteTable, refuseRemote } from "./remote";
import { isAboutSkippedRows, placesOfKept } from "./skipped-rows";
import { resultFor, type Transformed } from "./stage";
import { viewOf } from "./view";

const OPTIONS = {
  ...RUN,
  ...checksOf(OUTPUT_OPTIONS),
  ...checksOf(LABEL_OUTPUT_OPTIONS),
  ...INTERVAL_OPTIONS,
  keepRows: is.optional(is.boolean),
  thresholds: THRESHOLDS,
};

function checkCall(caller: string, given: AnyModel, options: unknown): PredictOptions & AbortOptions {
  const learner = learnerOf(caller, given);
  const checked = checkOptions(caller, { ...OPTIONS, ...signalOption(caller) }, options);
  checkIntervalOptions(caller, learner, checked);
  if (checked.thresholds === undefined) return checked;
  // A pipeline's learner knows its classes only by number, so their labels are looked up here.
  const { thresholds } = viewOf(caller, given).model.withThresholds(caller, checked.thresholds).data;
  return { ...checked, thresholds: thresholds ?? undefined };
}

/** `data` with the columns that the stages added to its `kept` rows, which are null in the others. */
function withAllRows(data: Table, scored: Table, kept: Int32Array): Table {
  const places = placesOfKept(kept, data.rows);
  const added = scored.names.filter((name) => !data.has(name));
  return added.reduce((table, name) => table.with(name, takeRows(scored.column(name), places)), data);
}

function* score(model: AnyModel, data: Table, options: PredictOptions): Job<Transformed> {
  const result = yield* model.apply(data, options);
  const { table, kept, warnings = [] } = result;
  if (!kept) return result;
  if (!options.keepRows) {
    const advice = "keepRows: true keeps them, with a null prediction.";
    const advised = warnings.map((one) =>
      isAboutSkippedRows(one) ? { ...one, message: `${one.message} ${advice}` } : one,
    );
    return { table, kept, warnings: advised };
  }
  const share = `${formatCount(data.rows - kept.length)} of ${plural(data.rows, "row")}`;
  const message = `The prediction is null in ${share}, which have missing values or unseen levels.`;
  const others = warnings.filter((one) => !isAboutSkippedRows(one));
  return {
    table: withAllRows(data, table, kept),
    kept: null,
    warnings: [...others, { code: "ROWS_NOT_SCORED", message }],
  };
}

/**
 * Gives the table with the model's `prediction`, and for a classifier `rawPrediction` and `probability` too.
 * The response column is not needed. A danfo frame comes back as one, with its index. The result's `warnings` tell of
 * rows that were dropped, and of gaps and levels that the fit did not see. A `glm` or an `lm` can add standard errors
 * and intervals, as in R.
 *
 * @example
 * predict(model, datasets.titanic()).show();
 * predict(lm(cars, "mpg ~ wt"), cars, { seFit: true, interval: "confidence" }).show();
 */
export function predict<Danfo extends DanfoFrame>(model: AnyModel, data: Danfo, options?: PredictOptions): Danfo;
export function predict(model: AnyModel, data: TableLike, options?: PredictOptions): DataFrame;
export function predict(
  ...given: [model: AnyModel, data: TableLike, options?: PredictOptions]
): DataFrame | DanfoFrame {
  const [model, data, options] = ownArguments("predict", given, 3);
  const checked = checkCall("predict", model, options);
  refuseRemote("predict", data);
  if (data === undefined)
    throw new TildemlError(
      "INVALID_DATA",
      "predict needs a table. For the training rows of a glm or an lm, use fitted(model).",
    );
  return resultFor(data, runSync(score(model, toTable(data), checked), checked));
}

/**
 * {@link predict}, leaving the event loop free. A remote frame is scored on its cluster, and comes back as one.
 *
 * @example
 * const scored = await predictAsync(model, df, { signal: AbortSignal.timeout(60_000) });
 */
export function predictAsync<Remote extends RemoteTable>(
  model: AnyModel,
  data: Remote,
  options?: PredictOptions & AbortOptions,
): Promise<Remote>;
export function predictAsync<Danfo extends DanfoFrame>(
  model: AnyModel,
  data: Danfo,
  options?: PredictOptions & AbortOptions,
): Promise<Danfo>;
export function predictAsync(
  model: AnyModel,
  data: TableLike,
  options?: PredictOptions & AbortOptions,
): Promise<DataFrame>;
export async function predictAsync(
  ...given: [model: AnyModel, data: TableLike, options?: PredictOptions & AbortOptions]
): Promise<DataFrame | DanfoFrame | RemoteTable> {
  const [model, data, options] = ownArguments("predictAsync", given, 3);
  const checked = checkCall("predictAsync", model, options);
  if (isRemote(data)) {
    refuseIntervalsOnCluster(checked);
    return data.cluster.transform(model, checked);
  }
  return resultFor(data, await runAsync(score(model, toTable(data), checked), checked));
}
