import { runSync } from "@tildeml/compute";
import { type ErrorCode, formatCount, is, plural, TildemlError } from "@tildeml/core";
import { UNKNOWN_LEVEL } from "@tildeml/formula";
import { type Table, type TableLike, toTable } from "@tildeml/frame";
import {
  CLASS_LABEL,
  type Coefficients,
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

/** MLlib's forest predicts by votes, so only figures that predict nothing take it. */
export const structureOf = (caller: string, given: unknown): ModelView =>
  viewOf(caller, given instanceof MllibModel ? given.model : given);

/** For a model that is known to have trees. */
export const forestOf = (model: Model): Forest => (model.capabilities.trees as Trees).forest;

/** Whether it has trees that do not know how many rows reached their nodes, as those from MLlib's folders do not. */
export function lacksCounts({ capabilities: { trees } }: Model): boolean {
  return trees !== undefined && trees.forest.rawCount[0] < 0 && nodeWeight(trees.forest, 0) <= 0;
}

export const responseName = (model: Model): string => shortName(model.data.encoder.response?.name ?? "the response");
export const classesOf = (model: Model): string[] => classNames(model.data.encoder, model.scorer.classes);

/** The places of the classes, without the one that `keep` adds. */
export const knownClasses = (model: Model): number[] =>
  classesOf(model).flatMap((name, index) => (name === UNKNOWN_LEVEL ? [] : [index]));

const className = (model: Model, index: number): string => `“${shortName(classesOf(model)[index])}”`;

/** `Survived = “Yes”` */
export const outcome = (model: Model, index: number): string => `${responseName(model)} = ${className(model, index)}`;

/** A feature that has only a number for a name is called as Spark calls it. */
export function featureName(model: Model, name: string): string {
  return model.data.spec.formula === null && /^\d+$/.test(name) ? `feature ${name}` : name;
}

export function wrongModel(caller: string, wanted: string, advice: string): TildemlError {
  return new TildemlError("INVALID_MODEL", `${caller} needs ${wanted}. ${advice}`);
}

export function classifyWithLabels(
  caller: string,
  view: ModelView,
  data: TableLike,
  options: EvaluateOptions,
): LabeledPredictions {
  if (view.model.scorer.classes > 0)
    return runSync(
      predictWithLabels(withThresholds(caller, view, options.thresholds), toTable(data, false), options),
      options,
    );
  const values = unless(DATA_FAULTS, () => runSync(predictWithLabelsQuietly(view, toTable(data, false), {})).actual);
  const advice = `${twoValuesHint(view.model, values ?? undefined)} For a regression, use plotPredicted.`;
  throw wrongModel(caller, "a classifier", advice.trimStart());
}

/** The ways in which a table may not suit a model. */
export const DATA_FAULTS: readonly ErrorCode[] = ["INVALID_DATA", "UNKNOWN_COLUMN", "UNSEEN_LEVEL", "MISSING_VALUE"];

/** `null` where the call is refused for one of these reasons. */
export function unless<T>(codes: readonly ErrorCode[], call: () => T): T | null {
  try {
    return call();
  } catch (error) {
    if (error instanceof TildemlError && codes.includes(error.code)) return null;
    throw error;
  }
}

export const rowsMeasured = ({ actual, weights }: LabeledPredictions): string =>
  plural(actual.length, weights ? "weighted row" : "row");

/** The places of the `most` largest sizes, largest first. */
export function largest(sizes: ArrayLike<number>, most: number): number[] {
  const size = (i: number): number => (Number.isNaN(sizes[i]) ? -Infinity : sizes[i]);
  return Array.from(sizes, (_, i) => i)
    .sort((a, b) => size(b) - size(a) || a - b)
    .slice(0, most);
}

/** `The 20 largest of 200 features.`, unless all are shown. */
export const onlySome = (shown: number, which: string, all: number, things: string): string | false =>
  shown < all && `The ${formatCount(shown)} ${which} of ${formatCount(all)} ${things}.`;

/** The rows that the model can score. Faults are found here, where rows still have the numbers that the user knows. */
export const usableRows = (view: ModelView, data: TableLike): Table =>
  runSync(scorableRows(view, toTable(data, false)));

export function sampleOf(table: Table, { maxRows, seed }: Sampling, usual = 2000): { table: Table; note: string } {
  const most = maxRows ?? usual;
  if (table.rows <= most) return { table, note: `On ${plural(table.rows, "row")}.` };
  return {
    table: table.take(shuffler(seed)(table.rows).slice(0, most).sort()),
    note: `On a random sample of ${formatCount(most)} of ${plural(table.rows, "row")}.`,
  };
}

export function spellingOf(model: Model): Spelling {
  return { response: responseName(model), number: formatNumber, className: (index) => className(model, index) };
}

/** What a model's coefficients describe, as a sentence without its full stop. */
export const coefficientSubject = (model: Model, coefficients: Coefficients): string =>
  coefficients.subject(spellingOf(model));
