import { type Job, withoutProgress } from "@tildeml/compute";
import {
  chainKept,
  emitWarnings,
  formatCount,
  plural,
  quote,
  quoteList,
  TildemlError,
  takeIndexes,
  takeNumbers,
  type Warning,
  withArticle,
} from "@tildeml/core";
import { alignInputs, describeMissing, encode, readTrials, type Variable } from "@tildeml/formula";
import {
  type Column,
  evaluate,
  missingMask,
  type NumberColumn,
  rowRange,
  rowsWhere,
  type Table,
  takeRows,
  toDoubles,
} from "@tildeml/frame";
import { classNames, findClass, type Label } from "../classes";
import type { Model } from "../model";
import type { Thresholds } from "../options";
import { type Scored, scoreMatrix } from "../predictions";
import { isAboutSkippedRows } from "../skipped-rows";
import { readWeights, timesTrials } from "../training-set";
import type { ModelView } from "../view";
import { indexAmong, valuesOf } from "./columns";
import type { MeasureOptions } from "./options";
import { hasProbabilities } from "./tasks";

/** A model's answers beside the true ones, for the rows that have both. */
export interface LabeledPredictions {
  readonly model: Model;
  /** The model's classes, and then any others that the table has. Empty for regression. */
  readonly classes: readonly string[];
  /** The true values, or indexes into `classes`. */
  readonly actual: Float64Array;
  /** The predicted values, or indexes into `classes`. */
  readonly predicted: Float64Array;
  /** For each row, `modelClasses` probabilities, or raw scores if the model gives no probabilities. */
  readonly classScores: Float64Array;
  /** How many of `classes` the model knows. */
  readonly modelClasses: number;
  readonly weights: Float64Array | null;
  /** Where these rows are in the table. */
  readonly rowNumbers: Int32Array;
  readonly warnings: readonly Warning[];
}

/** What is known of some rows of a table without the model. `rowNumbers` is `null` if they are all its rows. */
export type Truth = Pick<LabeledPredictions, "classes" | "actual" | "weights"> & {
  readonly rowNumbers: Int32Array | null;
};

/**
 * The view of a model that decides among its classes by other thresholds, if any are given. One number is the threshold
 * of the `positive` class, where the call names one.
 */
export function withThresholds(
  caller: string,
  view: ModelView,
  given: Thresholds | undefined,
  positive?: Label,
): ModelView {
  const { encoder } = view.model.data;
  const { classes } = view.model.scorer;
  const isOfFirst =
    typeof given === "number" &&
    positive !== undefined &&
    classes > 1 &&
    findClass(caller, "positiveClass", positive, encoder, classes) === 0;
  return { ...view, model: view.model.withThresholds(caller, isOfFirst ? [given, 1 - given] : given) };
}

/** The values of a model's response in a table. */
export function responseOf({ data: { encoder } }: Model, table: Table): Column {
  const response = encoder.response as Variable;
  return evaluate(response.expr, alignInputs(encoder, [response], table));
}

/** A class that the fit never saw is no fault here: the model is simply wrong about its rows. */
function readTruth(model: Model, column: Column): Pick<LabeledPredictions, "classes" | "actual"> {
  const { encoder } = model.data;
  const { response } = encoder;
  if (model.scorer.classes === 0 && response?.kind !== "factor")
    return { classes: [], actual: toDoubles(column as NumberColumn) };
  if (
    response?.kind === "factor" &&
    (response.type === "boolean") !== (column.type === "boolean") &&
    response.type !== "string"
  ) {
    throw new TildemlError(
      "TYPE_MISMATCH",
      `The response ${quote(response.name)} is ${withArticle(column.type)}, but was ${withArticle(response.type)} in the fit. Cast it first.`,
    );
  }
  const own = classNames(encoder, model.scorer.classes || (response?.kind === "factor" ? response.levels.length : 0));
  const unseen = takeRows(
    column,
    rowsWhere(
      Uint8Array.from(indexAmong(own, column), (index) => Number(index < 0)),
      1,
    ),
  );
  const classes = [...own, ...valuesOf(unseen)];
  const actual = Float64Array.from(indexAmong(classes, column), (index) => (index < 0 ? NaN : index));
  if (model.scorer.classes > 0) return { classes, actual };
  if (classes.length === own.length) return { classes: [], actual };
  throw new TildemlError(
    "UNSEEN_LEVEL",
    `The response has ${quote(classes[own.length])}, a level that the regression did not see.`,
  );
}

/** Compares a model's answers for a table with its response. */
export function* predictWithLabels(view: ModelView, data: Table, options: MeasureOptions): Job<LabeledPredictions> {
  const predictions = yield* predictWithLabelsQuietly(view, data, options);
  return { ...predictions, warnings: emitWarnings(predictions.warnings) };
}

/** `predictWithLabels`, for a caller that words and emits its own warnings. */
export function* predictWithLabelsQuietly(
  { model, preprocessing }: ModelView,
  data: Table,
  options: MeasureOptions,
): Job<LabeledPredictions> {
  const { weightCol, threads } = options;
  const { encoder } = model.data;
  const preprocessed = yield* preprocessing.apply(data, { threads });
  const { table } = preprocessed;
  const response = responseOf(model, table);
  const needsResponse = encoder.handleInvalid === "error" && !encoder.skipsMissingResponse;
  const missing = needsResponse ? missingMask(response).indexOf(1) : -1;
  if (missing >= 0) {
    const fault = describeMissing(
      encoder.response as Variable,
      alignInputs(encoder, [encoder.response as Variable], table),
      missing,
    );
    throw new TildemlError("MISSING_VALUE", `${fault} Drop such rows with dropna.`);
  }
  const { matrix, kept, warnings } = yield* encode(encoder, table, "ignore");
  const scored = yield* withoutProgress(scoreMatrix(model, matrix, threads));
  const weights = weightCol === undefined ? null : readWeights(table, weightCol, kept);
  const truth = {
    ...readTruth(model, kept ? takeRows(response, kept) : response),
    weights: timesTrials(weights, readTrials(encoder, table, kept)),
    rowNumbers: chainKept(preprocessed.kept, kept),
  };
  const predictions = pairWithLabels(model, truth, scored);
  const ofRows = [...(preprocessed.warnings ?? []), ...warnings];
  const skipped = ofRows.find(isAboutSkippedRows);
  if (matrix.rows === 0 && skipped) {
    throw new TildemlError(
      "INVALID_DATA",
      `No row has a prediction, so there is nothing to evaluate: ${skipped.message}`,
    );
  }
  // The rows that are left out are counted once, for all the causes together.
  const ofKeptRows = ofRows.filter((warning) => !isAboutSkippedRows(warning));
  return {
    ...predictions,
    warnings: [...checkPredictions(predictions, data.rows, NO_RESPONSE_OR_PREDICTION), ...ofKeptRows],
  };
}

/** Keeps the rows that have both a true value and a prediction. */
export function pairWithLabels(model: Model, truth: Truth, scored: Scored): LabeledPredictions {
  const modelClasses = model.scorer.classes;
  const predicted =
    modelClasses === 0 ? scored.scores : Float64Array.from(scored.chosen, (index) => (index < 0 ? NaN : index));
  const usable = rowsWhere(
    Uint8Array.from(truth.actual, (value, row) => Number(Number.isNaN(value) || Number.isNaN(predicted[row]))),
    0,
  );
  const rowNumbers = truth.rowNumbers ?? rowRange(0, predicted.length);
  const classScores = hasProbabilities(model) ? scored.probabilities : scored.scores;
  return takePredictions({ ...truth, model, modelClasses, predicted, classScores, rowNumbers, warnings: [] }, usable);
}

/** Some of the measured rows. */
export function takePredictions(predictions: LabeledPredictions, rows: Int32Array): LabeledPredictions {
  const { modelClasses, weights } = predictions;
  const classScores = new Float64Array(rows.length * modelClasses);
  for (let at = 0; at < classScores.length; at++)
    classScores[at] = predictions.classScores[rows[Math.floor(at / modelClasses)] * modelClasses + (at % modelClasses)];
  return {
    ...predictions,
    classScores,
    actual: takeNumbers(predictions.actual, rows),
    predicted: takeNumbers(predictions.predicted, rows),
    weights: weights && takeNumbers(weights, rows),
    rowNumbers: takeIndexes(predictions.rowNumbers, rows),
  };
}

export const NO_RESPONSE_OR_PREDICTION = "have no response or no prediction";

/** Says how many of a table's `rows` were left out, if any were. `why` follows "which". */
export function leftOutWarning(count: number, rows: number, why: string): Warning[] {
  const message = `The metrics leave out ${formatCount(count)} of ${plural(rows, "row")}, which ${why}.`;
  return count > 0 ? [{ code: "ROWS_SKIPPED", message }] : [];
}

/** Refuses a result without rows, and gives the warnings about one that has some of a table's `rows`. */
export function checkPredictions(
  { actual, classes, modelClasses }: LabeledPredictions,
  rows: number,
  why: string,
): Warning[] {
  if (actual.length === 0) {
    const fault = "No row has both a response and a prediction, so there is nothing to evaluate.";
    throw new TildemlError("INVALID_DATA", fault);
  }
  const unseen = `The response has ${quoteList(classes.slice(modelClasses))}, which the fit did not see. Such rows count as wrong.`;
  return [
    ...leftOutWarning(rows - actual.length, rows, why),
    ...(classes.length > modelClasses ? [{ code: "UNSEEN_CLASS", message: unseen }] : []),
  ];
}
