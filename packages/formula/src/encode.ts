import { checkFits, type Job, PAUSE } from "@tildeml/compute";
import { type Block, denseColumn, type Matrix, plural, takeIndexes, type Warning } from "@tildeml/core";
import {
  type Column,
  evaluate,
  isAllMissing,
  isNumberColumn,
  missingColumn,
  type NumberColumn,
  negativeMask,
  rowsWhere,
  type Table,
  takeRows,
  toDoubles,
  type VectorColumn,
} from "@tildeml/frame";
import { basisWriter } from "./bases";
import { basisWidth, type Encoder, keepsLevels, type Term, type Variable, variableWidth } from "./encoder";
import { withoutFills } from "./fills";
import { alignInputs } from "./inputs";
import {
  countMarked,
  missingOffset,
  missingResponse,
  missingRows,
  missingValue,
  type UncheckedNumbers,
  unseenLevel,
} from "./invalid";
import { indexLevels } from "./level-columns";
import { MISSING, UNSEEN } from "./levels";
import { offsetVariables } from "./offsets";
import { dummies, interact, withMissingAsNaN } from "./products";
import { vectorSizeError } from "./row-errors";
import { type InvalidCounts, keptWarnings, skippedWarning } from "./row-warnings";
import { readTrials } from "./trials";

/** A table as a learner sees it. */
export interface Encoded {
  /** A block for each term. */
  readonly matrix: Matrix;
  /** The response's values or level indexes, if it was asked for. */
  readonly response: Float64Array | null;
  /** Beside a response of `cbind(successes, failures)`: their sums. */
  readonly trials?: Float64Array;
  /** Which rows of the table are left, or `null` if all are. */
  readonly kept: Int32Array | null;
  /** About rows that were dropped, or kept with missing values or unseen levels. The caller emits them. */
  readonly warnings: readonly Warning[];
}

/** `lenient` lets a numeric response be missing, as Spark's RFormula does; a learner needs it `complete`. */
export type ResponseUse = "ignore" | "lenient" | "complete";

/** A variable's values: level indexes for a factor, else its column. */
type Values = Int32Array | Column;

/**
 * Replays a fitted formula on a table, applying its `handleInvalid`. With `unchecked`, missing numbers that are errors
 * are not looked for here: the caller must call its `check`.
 */
export function* encode(encoder: Encoder, data: Table, use: ResponseUse, unchecked?: UncheckedNumbers): Job<Encoded> {
  const response = use === "ignore" ? null : encoder.response;
  const variables = response ? [...encoder.variables, response] : encoder.variables;
  const warnings: Warning[] = [];
  const table = alignInputs(encoder, variables, data, warnings);
  checkRoom(encoder, table.rows);

  const counts: InvalidCounts = { missing: variables.map(() => 0), unseen: variables.map(() => 0) };
  // A row that is dropped for its missing response must not cause an error through its other columns.
  const withoutResponse =
    response && encoder.skipsMissingResponse ? missingRows([readVariable(response, table)]) : null;
  const offsets: readonly Variable[] = offsetVariables(encoder);
  let dropped: Uint8Array | undefined;
  let values: Values[] = [];
  for (const [i, variable] of variables.entries()) {
    yield PAUSE;
    const column = readVariable(variable, table);
    const indexes = variable.kind === "factor" ? indexLevels(variable, column) : null;
    values.push(indexes ?? column);
    const isResponse = variable === response;
    const isOffset = offsets.includes(variable);
    const isNumericResponse = isResponse && !indexes;
    if (isNumericResponse && use === "lenient") continue;
    if (unchecked && encoder.handleInvalid === "error" && !indexes && !isOffset && isNumberColumn(column)) {
      unchecked.add(variable, column, table);
      continue;
    }
    // A value that `impute` fills in still counts as missing.
    const isFilled = encoder.handleInvalid === "impute" && !indexes && !isResponse;
    const invalid = indexes
      ? negativeRows(indexes)
      : missingRows([isFilled ? evaluate(withoutFills(variable.expr), table) : column]);
    if (!invalid) continue;
    counts.unseen[i] = indexes ? countUnseen(indexes) : 0;
    counts.missing[i] = countMarked(invalid) - counts.unseen[i];
    if (encoder.handleInvalid === "skip" || (isResponse && encoder.skipsMissingResponse)) {
      dropped = dropped?.map((flag, row) => flag | invalid[row]) ?? invalid;
    } else if (encoder.handleInvalid === "error" || isNumericResponse || (isOffset && use === "complete")) {
      const row = invalid.findIndex((flag, at) => flag === 1 && !withoutResponse?.[at]);
      if (row < 0) continue;
      unchecked?.check();
      if (isOffset) throw missingOffset(variable, table, row);
      if (variable.kind === "factor" && indexes?.[row] !== MISSING) throw unseenLevel(variable, column, row);
      if (isResponse && use === "complete") throw missingResponse(variable, table, row);
      throw missingValue(variable, table, row);
    } else if (variable.kind === "factor" && indexes) {
      for (let row = 0; row < indexes.length; row++) if (invalid[row]) indexes[row] = variable.levels.length;
    }
  }
  const kept = dropped ? rowsWhere(dropped, 0) : null;
  if (kept) values = values.map((all) => ("type" in all ? takeRows(all, kept) : takeIndexes(all, kept)));

  const rows = kept?.length ?? table.rows;
  const blocks: Block[] = [];
  for (const term of encoder.terms) {
    yield PAUSE;
    const parts = term.variables.map((i) => toBlock(encoder, term, variables[i], values[i]));
    // Spark multiplies from the right, and a threshold between two products depends on their last bit.
    blocks.push(parts.reduceRight((right, left) => interact(left, right, rows)));
  }
  const labels = response && responseNumbers(values[variables.length - 1]);
  if (keepsLevels(encoder.handleInvalid)) warnings.push(...keptWarnings(encoder, counts));
  if (kept) warnings.push(skippedWarning(encoder, table.rows - rows, table.rows, counts));
  const trials = response ? readTrials(encoder, table, kept) : undefined;
  return { matrix: { rows, blocks }, response: labels, ...(trials && { trials }), kept, warnings };
}

/** Interactions, polynomials and splines take memory that the table does not already hold. */
function checkRoom({ terms, variables }: Encoder, rows: number): void {
  const valuesPerRow = (variable: Variable): number =>
    variable.kind === "poly" || variable.kind === "spline" ? basisWidth(variable) : 1;
  let count = 0;
  let values = 0;
  for (const term of terms) {
    const width = term.variables.reduce((product, i) => product * valuesPerRow(variables[i]), 1);
    if (width === 1 && term.variables.length === 1) continue;
    count++;
    values += width;
  }
  const noun = values > count ? "term" : "interaction";
  const advice = `Use fewer ${values > count ? "features" : "interactions"} or rows.`;
  checkFits({ what: `Computing ${plural(count, noun)}`, advice }, 8 * values * rows);
}

function responseNumbers(values: Values): Float64Array {
  return "type" in values ? toDoubles(values as NumberColumn) : new Float64Array(values);
}

function countUnseen(indexes: Int32Array): number {
  let count = 0;
  for (let row = 0; row < indexes.length; row++) count += Number(indexes[row] === UNSEEN);
  return count;
}

function readVariable(variable: Variable, table: Table): Column {
  const column = evaluate(variable.expr, table);
  if (variable.kind !== "vector" || column.type !== "vector" || column.block.width === variable.size) return column;
  if (isAllMissing(column)) return missingColumn("vector", table.rows, variable.size);
  throw vectorSizeError(variable, column.block.width);
}

function negativeRows(indexes: Int32Array): Uint8Array | null {
  // The bitwise OR of all indexes is negative if any of them is.
  let combined = 0;
  for (let row = 0; row < indexes.length; row++) combined |= indexes[row];
  return combined < 0 ? negativeMask(indexes) : null;
}

function indexedValues({ ranks }: Term, indexes: Int32Array): Float64Array {
  const values = new Float64Array(indexes);
  for (let row = 0; ranks && row < values.length; row++) values[row] = ranks[indexes[row]];
  return values;
}

function toBlock({ handleInvalid }: Encoder, term: Term, variable: Variable, values: Values): Block {
  const width = variableWidth(variable, term, handleInvalid);
  if (!("type" in values)) {
    if (term.indexed) return denseColumn(indexedValues(term, values));
    // Within an interaction, Spark takes a one-level column for a number: its index, 0.
    return width === 1 && term.variables.length > 1 ? denseColumn(new Float64Array(values)) : dummies(values, width);
  }
  if (variable.kind === "vector") {
    const { block, missing } = values as VectorColumn;
    return missing.includes(1) ? withMissingAsNaN(block, missing) : block;
  }
  const numbers = toDoubles(values as NumberColumn);
  if (variable.kind !== "poly" && variable.kind !== "spline") return denseColumn(numbers);
  const writeBasis = basisWriter(variable);
  const features = new Float64Array(numbers.length * width);
  for (let row = 0; row < numbers.length; row++) writeBasis(numbers[row], features, row * width);
  return { kind: "dense", width, values: features };
}
