// Fits and measures every point of a grid in every fold.
import { type Job, progress } from "@tildeml/compute";
import { type Checked, emitWarnings, plural, quote, TildemlError, withArticle } from "@tildeml/core";
import { distinctCodes } from "@tildeml/formula";
import { asListText, holdsLists, type Row, type Table, type TableLike, toTable } from "@tildeml/frame";
import type { Label } from "../classes";
import type { AnyMetricName } from "../evaluation/evaluation";
import { type LabeledPredictions, predictWithLabelsQuietly, withThresholds } from "../evaluation/labeled-predictions";
import { isAboutOneClass, positiveIndex } from "../evaluation/measure";
import { shuffler } from "../evaluation/resampling";
import { Stage } from "../stage";
import { CrossValidation } from "./cross-validation";
import { defaultMetrics, foldScores, secondOfTwo } from "./fold-scores";
import { FoldWarnings, skippedFolds } from "./fold-warnings";
import { assignFolds, splitAt, strataOf } from "./folds";
import { combinations, optionNames } from "./grid";
import { moveThresholds } from "./move-options";
import type { CROSS_VALIDATE } from "./options";
import type { Runner } from "./runner";
import { tabulate } from "./tabulate";
import { isFitted, type Trained, type Trainer, trainerOf } from "./trainer";

/** `metricName` is measured besides `metrics`, or besides their default. */
export type SearchOptions = Partial<Checked<typeof CROSS_VALIDATE>> &
  Pick<Checked<typeof CROSS_VALIDATE>, "folds" | "seed"> & { readonly metricName?: AnyMetricName };

export interface Searched {
  readonly results: CrossValidation;
  readonly points: readonly Row[];
  readonly trainer: Trainer;
}

/** What is the same in every fold, as a model of the whole table has it. */
interface FoldSettings {
  readonly positive?: { readonly name: string; readonly label: Label };
  /** Puts the `thresholds` option in the order of a fold's classes. */
  thresholdsFor(fold: Trained): number[] | undefined;
}

/** A model of the whole table costs a fit, so it is asked for only where the folds alone cannot tell. */
function needsExample(fit: unknown, options: SearchOptions): boolean {
  const { stratify, positiveClass, thresholds, metrics = [], metricName } = options;
  // Of two classes, each has the same area under the ROC curve.
  const dependsOnPositive = [...metrics, metricName].some(
    (name) => name && name !== "areaUnderROC" && isAboutOneClass(name),
  );
  return (
    isFitted(fit) ||
    stratify === undefined ||
    dependsOnPositive ||
    positiveClass !== undefined ||
    thresholds !== undefined
  );
}

function foldSettings(caller: string, example: Trained | undefined, options: SearchOptions): FoldSettings {
  if (!example) return { thresholdsFor: () => undefined };
  const { model } = example.view;
  const index = positiveIndex(caller, model, options.positiveClass);
  const deciding = withThresholds(caller, example.view, options.thresholds, options.positiveClass);
  const given = options.thresholds === undefined ? null : deciding.model.data.thresholds;
  return {
    positive: index === undefined ? undefined : { name: example.layout.classes[index], label: model.labels[index] },
    thresholdsFor: ({ layout }) => (given ? moveThresholds(caller, given, example.layout, layout) : undefined),
  };
}

/** Names the fold in an error, since its cause may be the split: a level that only the held-out rows have, say. */
function* inFold<T>(fold: number, start: () => Job<T>): Job<T> {
  try {
    return yield* start();
  } catch (cause) {
    if (!(cause instanceof TildemlError) || cause.code === "ABORTED") throw cause;
    // An option that is wrong in itself is refused by the first fold.
    if (cause.code === "INVALID_OPTION" && fold === 0) throw cause;
    const fault = `In fold ${fold + 1}, whose rows are numbered afresh: ${cause.message}`;
    throw new TildemlError(cause.code, fault, { cause });
  }
}

/** A class's index in a fold. If neither the fit nor the held-out rows have the class, it is added at the end. */
function findInFold(
  name: string,
  { layout }: Trained,
  predictions: LabeledPredictions,
): { predictions: LabeledPredictions; index: number } {
  const index = layout.classes.includes(name) ? layout.classes.indexOf(name) : predictions.classes.indexOf(name);
  if (index >= 0) return { predictions, index };
  return {
    predictions: { ...predictions, classes: [...predictions.classes, name] },
    index: predictions.classes.length,
  };
}

function checkSearch(
  caller: string,
  data: TableLike,
  options: SearchOptions,
): { table: Table; points: readonly Row[] } {
  if (data instanceof Stage)
    throw new TildemlError("INVALID_DATA", `${caller} takes the table first, and then what to fit.`);
  const table = toTable(data);
  const points = combinations(caller, options.grid ?? {});
  if (options.folds > table.rows)
    throw new TildemlError(
      "INVALID_OPTION",
      `${caller}: ${plural(table.rows, "row")} cannot make ${options.folds} folds.`,
    );
  if (options.thresholds !== undefined && optionNames(points).some((name) => /^thresholds?$/.test(name)))
    throw new TildemlError("INVALID_OPTION", `${caller}: give thresholds in the grid or beside it, not both.`);
  const ofFamily = optionNames(points).find((name) => /^(family|varPower|variancePower)$/.test(name));
  if (ofFamily && [options.metricName, ...(options.metrics ?? [])].includes("meanDeviance")) {
    const fault = `${caller}: meanDeviance cannot compare the values of ${ofFamily}, since each has a deviance of its own.`;
    throw new TildemlError("INVALID_OPTION", `${fault} Use rmse or mae.`);
  }
  return { table, points };
}

export function* search(
  caller: string,
  data: TableLike,
  fit: unknown,
  options: SearchOptions,
  runner: Runner,
): Job<Searched> {
  const { folds, seed, stratify, threads, metricName } = options;
  const { table, points } = checkSearch(caller, data, options);
  const stratum = stratify ? asListText(table.column(stratify)) : null;
  if (stratify && stratum && holdsLists(stratum)) {
    const fault = `${caller}: stratify needs one value a row, but ${quote(stratify)} is ${withArticle(table.typeNameOf(stratify))}.`;
    throw new TildemlError("TYPE_MISMATCH", fault);
  }
  let strata = stratum && distinctCodes(stratum).codes;
  const trainer = yield* trainerOf(fit, { caller, table, points, threads, runner });
  const example = needsExample(fit, options) ? yield* trainer.example() : undefined;
  const { positive, thresholdsFor } = foldSettings(caller, example, options);
  if (example && stratify === undefined) strata = yield* runner.run(strataOf(example.view, table));
  const foldOf = assignFolds(shuffler(seed)(table.rows), strata, folds);

  const scores = points.map((): number[][] => []);
  const foldWarnings = new FoldWarnings(table.rows, points.length);
  let positiveName = positive?.name;
  let metrics: AnyMetricName[] = [];
  for (let fold = 0; fold < folds; fold++) {
    const { training, test } = splitAt(table, foldOf, fold);
    for (const point of points.keys()) {
      yield progress("cross-validating", fold * points.length + point, folds * points.length);
      const trained = yield* inFold(fold, () => trainer.fitFold(point, training));
      const view = withThresholds(caller, trained.view, thresholdsFor(trained));
      const predictions = yield* inFold(fold, () => runner.run(predictWithLabelsQuietly(view, test, options)));
      foldWarnings.add(point, trained.warnings, predictions);
      if (metrics.length === 0) {
        if (!example) positiveName = secondOfTwo(predictions);
        const named = options.positiveClass !== undefined;
        const defaults = defaultMetrics(predictions.model, positiveName !== undefined, named);
        metrics = [...new Set([...(metricName ? [metricName] : []), ...(options.metrics ?? defaults)])];
      }
      const found = positiveName === undefined ? undefined : findInFold(positiveName, trained, predictions);
      scores[point].push(foldScores(caller, found?.predictions ?? predictions, found?.index, metrics));
    }
  }
  yield progress("cross-validating", folds * points.length, folds * points.length);

  const warnings = emitWarnings([...skippedFolds(metrics, scores), ...trainer.warnings(), ...foldWarnings.list()]);
  const positiveClass = metrics.some(isAboutOneClass) ? positive?.label : undefined;
  const about = { folds, rows: foldWarnings.rows, metrics, positiveClass };
  return { points, trainer, results: new CrossValidation(tabulate(points, metrics, scores), warnings, about) };
}
