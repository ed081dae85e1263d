import { type Job, PAUSE } from "@tildeml/compute";
import {
  allFinite,
  type Block,
  denseColumn,
  forEachStored,
  type Matrix,
  quote,
  TildemlError,
  type Warning,
  withArticle,
} from "@tildeml/core";
import {
  alignInputs,
  columnFinder,
  describeFeatures,
  describeMissing,
  type Encoder,
  encode,
  LocalData,
  noRowLeftError,
  skippedAtFitWarning,
  type Variable,
  variablesOf,
  withoutOffsets,
} from "@tildeml/formula";
import {
  columnsRead,
  evaluate,
  isNumeric,
  missingMask,
  type NumberColumn,
  type Table,
  takeRows,
  toDoubles,
  unknownColumn,
} from "@tildeml/frame";

/** A table as a learner takes it: no number infinite, and every weight at least 0. */
export interface TrainingSet {
  readonly matrix: Matrix;
  /** Empty for a family without a response. */
  readonly labels: Float64Array;
  /** For survival: 1 where the label is the time of an event, and 0 where it is censored. */
  readonly events?: Float64Array;
  /** For `cbind(successes, failures) ~`: their sums. The labels are then shares, and the weights include these. */
  readonly trials?: Float64Array;
  readonly weights: Float64Array | null;
  /** Which rows of the table are left, or `null` if all are. */
  readonly kept: Int32Array | null;
  /** How many rows the table has. */
  readonly tableRows: number;
  readonly warnings: Warning[];
}

export function checkHasRows(rows: number): void {
  if (rows === 0) throw new TildemlError("INVALID_DATA", "The table has no rows, so there is nothing to fit.");
}

/** `takesGaps` lets continuous features be NaN. */
export function* trainingSet(
  encoder: Encoder,
  table: Table,
  weightCol: string | undefined,
  takesGaps = false,
): Job<TrainingSet> {
  const { matrix, response, trials, kept } = yield* encode(encoder, table, "complete");
  const labels = response ?? new Float64Array(0);
  if (matrix.rows === 0) throw yield* noRowLeftError(variablesOf(encoder), alignedData(encoder, table));
  for (const [i, block] of [...matrix.blocks, ...(response ? [denseColumn(response)] : [])].entries()) {
    yield PAUSE;
    if (!block.values || allFinite(block.values)) continue;
    const term = encoder.terms[i];
    const features = term && describeFeatures({ ...encoder, terms: [term] });
    const found = findUnusable(block, matrix.rows, (index) => takesGaps && features?.arities[index] === 0);
    if (!found) continue;
    const variables = term?.variables.map((own) => encoder.variables[own]) ?? [encoder.response as Variable];
    const name = features?.names[found.index] ?? variables[0].name;
    throw notFinite(
      name,
      found.value,
      variables,
      alignInputs(encoder, variables, table),
      kept?.[found.row] ?? found.row,
    );
  }
  const given = weightCol === undefined ? null : readWeights(table, weightCol, kept);
  const weights = trials ? weightsOfTrials(encoder, trials, given) : given;
  const skipped = kept ? [yield* skippedAtFitWarning(encoder, alignedData(encoder, table), matrix.rows)] : [];
  const warnings = [...skipped, ...weightWarnings(encoder, weightCol)];
  return { matrix, labels, ...(trials && { trials }), weights, kept, tableRows: table.rows, warnings };
}

/** A row of counts weighs as much as that many rows. */
export function timesTrials(given: Float64Array | null, trials: Float64Array | undefined): Float64Array | null {
  return trials && given ? trials.map((count, row) => count * given[row]) : (trials ?? given);
}

function weightsOfTrials(encoder: Encoder, trials: Float64Array, given: Float64Array | null): Float64Array {
  const weights = timesTrials(given, trials) as Float64Array;
  const total = weights.reduce((sum, weight) => sum + weight);
  if (total > 0 && total < Infinity) return weights;
  throw noTrials(encoder, total);
}

/** The error for weighted trials that add up to 0, or overflow. */
export function noTrials({ trials }: Encoder, total = 0): TildemlError {
  return new TildemlError(
    "INVALID_DATA",
    `The trials of ${trials?.name} have a total weight of ${total}, so they cannot be fitted.`,
  );
}

/** A training table that is given again, as to `outOfBag`, may spell its columns' names otherwise. */
function alignedData(encoder: Encoder, table: Table): LocalData {
  return new LocalData(alignInputs(encoder, variablesOf(encoder), table));
}

export function weightWarnings(encoder: Encoder, weightCol: string | undefined): Warning[] {
  if (!withoutOffsets(encoder).variables.some(({ expr }) => columnsRead(expr).includes(weightCol as string))) return [];
  const message = `The weight column ${quote(weightCol)} is also a feature. If that is not meant, remove it from the formula with -.`;
  return [{ code: "WEIGHT_IS_FEATURE", message }];
}

/** The first value that is infinite, or NaN at a place that may not be missing. */
function findUnusable(
  block: Block,
  rows: number,
  mayBeMissing: (index: number) => boolean,
): { row: number; index: number; value: number } | undefined {
  let found: ReturnType<typeof findUnusable>;
  let row = 0;
  const check = (index: number, value: number): void => {
    if (Number.isNaN(value) ? !mayBeMissing(index) : !Number.isFinite(value)) found ??= { row, index, value };
  };
  for (; row < rows && !found; row++) forEachStored(block, row, check);
  return found;
}

function notFinite(name: string, value: number, variables: Variable[], inputs: Table, row: number): TildemlError {
  const missing =
    Number.isNaN(value) &&
    variables.find(({ kind, expr }) => kind !== "factor" && missingMask(evaluate(expr, inputs))[row]);
  if (missing) {
    const remedy = missing.kind === "vector" ? '"skip"' : '"impute" or "skip"';
    const advice = `This fit cannot learn from a missing number: use handleInvalid: ${remedy}, or fill it in with fillna.`;
    return new TildemlError("MISSING_VALUE", `${describeMissing(missing, inputs, row)} ${advice}`);
  }
  const advice = "A model learns only from finite numbers: filter such rows out, or replace the value.";
  return new TildemlError("INVALID_DATA", `${quote(name)} is ${value} in row ${row + 1}. ${advice}`);
}

/** The exact name of the column that `weightCol` means. */
export function weightColumn(table: Table, weightCol: string): string {
  const name = columnFinder(table.names)(weightCol);
  if (name === undefined)
    throw new TildemlError("UNKNOWN_COLUMN", `weightCol: ${unknownColumn(weightCol, table.names).message}`);
  if (isNumeric(table.typeOf(name))) return name;
  throw new TildemlError(
    "TYPE_MISMATCH",
    `weightCol ${quote(name)} must hold numbers, not ${withArticle(table.typeOf(name))}.`,
  );
}

export function noWeight(name: string): TildemlError {
  return new TildemlError("INVALID_DATA", `weightCol ${quote(name)} is 0 in every row, so there is nothing to fit.`);
}

export function readWeights(table: Table, weightCol: string, kept: Int32Array | null): Float64Array {
  const name = weightColumn(table, weightCol);
  const column = table.column(name);
  const weights = toDoubles((kept ? takeRows(column, kept) : column) as NumberColumn);
  let total = 0;
  for (let i = 0; i < weights.length; i++) {
    total += weights[i];
    if (weights[i] >= 0 && total < Infinity) continue;
    const fault = `weightCol ${quote(name)} is ${Number.isNaN(weights[i]) ? "missing" : weights[i]} in row ${(kept?.[i] ?? i) + 1}`;
    throw new TildemlError("INVALID_DATA", `${fault}. A weight must be a finite number of at least 0.`);
  }
  if (total === 0) throw noWeight(name);
  return weights;
}

export function readEvents(table: Table, eventCol: string, kept: Int32Array | null): Float64Array {
  const name = columnFinder(table.names)(eventCol) ?? eventCol;
  const column = table.column(name);
  if (!isNumeric(column.type) && column.type !== "boolean")
    throw new TildemlError(
      "TYPE_MISMATCH",
      `The status ${quote(name)} must hold 0 and 1, not ${withArticle(column.type)}.`,
    );
  const events = toDoubles((kept ? takeRows(column, kept) : column) as NumberColumn);
  const wrong = events.findIndex((event) => event !== 0 && event !== 1);
  if (wrong < 0) return events;
  const value = Number.isNaN(events[wrong]) ? "missing" : events[wrong];
  const fault = `The status ${quote(name)} is ${value} in row ${(kept?.[wrong] ?? wrong) + 1}`;
  throw new TildemlError("INVALID_DATA", `${fault}. It must be 1 for an event, or 0 for a censored time.`);
}

/** The variance squares a sum of the response, and an overflow there would silently spoil the fit. */
export function checkSquaresFit(size: number, name: string | undefined): void {
  if (size < 1e150) return;
  throw new TildemlError(
    "INVALID_DATA",
    `The response ${quote(name)} is too large for its variance to be computed. Rescale it.`,
  );
}
