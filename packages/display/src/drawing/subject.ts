import { runSync } from "@tildeml/compute";
import { type ErrorCode, formatCount, is, plural, TildemlError } from "@tildeml/core";
import { UNKNOWN_LEVEL } from "@tildeml/formula";
import { type Table, type TableLike, toTable } from "@tildeml/frame";
import {
  CLASS_LABEL,
  type Coefficients,
  checkMeasurable,
  classNames,
  type EvaluateOptions,
  type LabeledPredictions,
  MllibModel,
  type Model,
  type ModelView,
  predictWithLabels,
  predictWithLabelsQuietly,
  type Spelling,
  scorableRows,
  shuffler,
  type Trees,
  twoValuesHint,
  viewOf,
  withThresholds,
} from "@tildeml/ml";
import { type Forest, nodeWeight } from "@tildeml/trees";
import { formatNumber, shortName } from "./text";

// What the figures need to know of a model and a table.

export const CLASS = { class: is.optional(CLASS_LABEL) };
export const SAMPLING = { maxRows: is.optional(is.integer(1)), seed: is.or(is.seed, 0n) };

export interface Sampling {
  readonly maxRows?: number;
  readonly seed: bigint;
}

/** Like `viewOf`, but also accepts MLlib's models. They predict differently, so use it only where nothing is predicted. */
export const viewForDrawing = (caller: string, given: unknown): ModelView =>
  viewOf(caller, given instanceof MllibModel ? given.model : given);

/** For a model that is known to have trees. */
export const forestOf = (model: Model): Forest => (model.capabilities.trees as Trees).forest;

/** Whether the model's trees lack the number of rows at each node. MLlib's folders do not store it. */
export function lacksCounts({ capabilities: { trees } }: Model): boolean {
  return trees !== undefined && trees.forest.rawCount[0] < 0 && nodeWeight(trees.forest, 0) <= 0;
}

export const responseName = (model: Model): string => shortName(model.data.encoder.response?.name ?? "the response");
export const classesOf = (model: Model): string[] => classNames(model.data.encoder, model.scorer.classes);

/** The indices of the classes, without the extra one that `handleInvalid: "keep"` adds. */
export const knownClasses = (model: Model): number[] =>
  classesOf(model).flatMap((name, index) => (name === UNKNOWN_LEVEL ? [] : [index]));

/** Also for a regression on a response with levels, which has no classes. */
function className({ data: { encoder } }: Model, index: number): string {
  return `“${shortName(classNames(encoder, index + 1)[index])}”`;
}

/** `Survived = “Yes”` */
export const outcomeText = (model: Model, index: number): string =>
  `${responseName(model)} = ${className(model, index)}`;

/** An unnamed feature is called `feature 3`, as in Spark. */
export function featureName(model: Model, name: string): string {
  return model.data.spec.formula === null && /^\d+$/.test(name) ? `feature ${name}` : name;
}

export function wrongModelError(caller: string, wanted: string, advice: string): TildemlError {
  return new TildemlError("INVALID_MODEL", `${caller} needs ${wanted}. ${advice}`);
}

export function classifyWithLabels(
  caller: string,
  view: ModelView,
  data: TableLike,
  options: EvaluateOptions,
): LabeledPredictions {
  checkMeasurable(caller, view.model);
  if (view.model.scorer.classes > 0)
    return runSync(
      predictWithLabels(withThresholds(caller, view, options.thresholds), toTable(data, false), options),
      options,
    );
  const values = nullIfRefused(
    DATA_ERROR_CODES,
    () => runSync(predictWithLabelsQuietly(view, toTable(data, false), {})).actual,
  );
  const advice = `${twoValuesHint(view.model, values ?? undefined)} For a regression, use plotPredicted.`;
  throw wrongModelError(caller, "a classifier", advice.trimStart());
}

/** The errors that mean that a table does not suit a model. */
export const DATA_ERROR_CODES: readonly ErrorCode[] = [
  "INVALID_DATA",
  "UNKNOWN_COLUMN",
  "UNSEEN_LEVEL",
  "MISSING_VALUE",
];

/** Returns the call's result, or `null` if it throws an error with one of these codes. */
export function nullIfRefused<T>(codes: readonly ErrorCode[], call: () => T): T | null {
  try {
    return call();
  } catch (error) {
    if (error instanceof TildemlError && codes.includes(error.code)) return null;
    throw error;
  }
}

export const rowsMeasured = ({ actual, weights }: LabeledPredictions): string =>
  plural(actual.length, weights ? "weighted row" : "row");

/** The indices of the `count` largest sizes, largest first. */
export function indicesOfLargest(sizes: ArrayLike<number>, count: number): number[] {
  const size = (i: number): number => (Number.isNaN(sizes[i]) ? -Infinity : sizes[i]);
  return Array.from(sizes, (_, i) => i)
    .sort((a, b) => size(b) - size(a) || a - b)
    .slice(0, count);
}

/** `The 20 largest of 200 features.`, unless all are shown. */
export const truncationNote = (shown: number, which: string, all: number, things: string): string | false =>
  shown < all && `The ${formatCount(shown)} ${which} of ${formatCount(all)} ${things}.`;

/** The rows that the model can score. Call it before sampling, so that errors give the user's own row numbers. */
export const usableRows = (view: ModelView, data: TableLike): Table =>
  runSync(scorableRows(view, toTable(data, false)));

export function sampleOf(
  table: Table,
  { maxRows, seed }: Sampling,
  defaultRows = 2000,
): { table: Table; note: string } {
  const size = maxRows ?? defaultRows;
  if (table.rows <= size) return { table, note: `On ${plural(table.rows, "row")}.` };
  return {
    table: table.take(shuffler(seed)(table.rows).slice(0, size).sort()),
    note: `On a random sample of ${formatCount(size)} of ${plural(table.rows, "row")}.`,
  };
}

export function spellingOf(model: Model): Spelling {
  return { response: responseName(model), number: formatNumber, className: (index) => className(model, index) };
}

/** What a model's coefficients describe, as a sentence without its full stop. */
export const coefficientSubject = (model: Model, coefficients: Coefficients): string =>
  coefficients.subject(spellingOf(model));
