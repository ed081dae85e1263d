import { checkFits, type Job, PAUSE } from "@tildeml/compute";
import { type Block, denseColumn, type Matrix, plural, quote, TildemlError, takeIndexes } from "@tildeml/core";
import {
  type Column,
  evaluate,
  isAllMissing,
  isNumberColumn,
  missingColumn,
  type NumberColumn,
  rowsWhere,
  signs,
  type Table,
  takeRows,
  toDoubles,
  type VectorColumn,
} from "@tildeml/frame";
import { type Encoder, polyValues, type Term, type Variable, variableWidth } from "./encoder";
import { alignInputs } from "./inputs";
import { missingRows, missingValue, type UncheckedNumbers, unseenLevel } from "./invalid";
import { indexLevels, MISSING } from "./levels";
import { dummies, interact, withMissingAsNaN } from "./products";

/** A table as a learner sees it. */
export interface Encoded {
  /** A block for each term. */
  readonly matrix: Matrix;
  /** The response's values or level indexes, if it was asked for. */
  readonly response: Float64Array | null;
  /** Which rows of the table are left, or `null` if all are. */
  readonly kept: Int32Array | null;
}

/** `lenient` lets a numeric response be missing, as Spark's RFormula does; a learner needs it `complete`. */
export type ResponseUse = "ignore" | "lenient" | "complete";

/** A variable's values: level indexes for a factor, else its column. */
type Values = Int32Array | Column;

/**
 * Replays a fitted formula on a table, applying its `handleInvalid`. With `unchecked`, the caller takes on the search for
 * missing numbers that are errors.
 */
export function* encode(encoder: Encoder, data: Table, use: ResponseUse, unchecked?: UncheckedNumbers): Job<Encoded> {
  const response = use === "ignore" ? null : encoder.response;
  const variables = response ? [...encoder.variables, response] : encoder.variables;
  const table = alignInputs(encoder, variables, data);
  const computed = encoder.terms.filter((term) => term.variables.length > 1).length;
  const demand = { what: `Computing ${plural(computed, "interaction")}`, advice: "Use fewer interactions or rows." };
  checkFits(demand, 8 * computed * table.rows);

  let dropped: Uint8Array | undefined;
  let values: Values[] = [];
  for (const variable of variables) {
    yield PAUSE;
    const column = readVariable(variable, table);
    const indexes = variable.kind === "factor" ? indexLevels(variable, column) : null;
    values.push(indexes ?? column);
    const isLabel = variable === response && !indexes;
    if (isLabel && use === "lenient") continue;
    if (unchecked && encoder.handleInvalid === "error" && !indexes && isNumberColumn(column)) {
      unchecked.add(variable, column, table);
      continue;
    }
    const invalid = indexes ? negativeRows(indexes) : missingRows([column]);
    if (!invalid) continue;
    if (encoder.handleInvalid === "skip") dropped = dropped?.map((flag, row) => flag | invalid[row]) ?? invalid;
    else if (encoder.handleInvalid === "error" || isLabel) {
      unchecked?.check();
      const row = invalid.indexOf(1);
      if (variable.kind === "factor" && indexes?.[row] !== MISSING) throw unseenLevel(variable, column, row);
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
  const label = response && values[variables.length - 1];
  const labels = label && ("type" in label ? toDoubles(label as NumberColumn) : new Float64Array(label));
  return { matrix: { rows, blocks }, response: labels, kept };
}

function readVariable(variable: Variable, table: Table): Column {
  const column = evaluate(variable.expr, table);
  if (variable.kind !== "vector" || column.type !== "vector" || column.block.width === variable.size) return column;
  if (isAllMissing(column)) return missingColumn("vector", table.rows, variable.size);
  const sizes = `vectors of size ${column.block.width}, but the fit saw size ${variable.size}`;
  throw new TildemlError("TYPE_MISMATCH", `Column ${quote(variable.name)} has ${sizes}.`);
}

function negativeRows(indexes: Int32Array): Uint8Array | null {
  let any = 0;
  for (let row = 0; row < indexes.length; row++) any |= indexes[row];
  return any < 0 ? signs(indexes) : null;
}

function toBlock({ handleInvalid }: Encoder, term: Term, variable: Variable, values: Values): Block {
  const width = variableWidth(variable, term, handleInvalid);
  if (!("type" in values)) {
    // Within an interaction, Spark takes a one-level column for a number: its index, 0.
    return width === 1 && term.variables.length > 1 ? denseColumn(new Float64Array(values)) : dummies(values, width);
  }
  if (variable.kind === "vector") {
    const { block, missing } = values as VectorColumn;
    return missing.includes(1) ? withMissingAsNaN(block, missing) : block;
  }
  const numbers = toDoubles(values as NumberColumn);
  if (variable.kind !== "poly") return denseColumn(numbers);
  const polynomials = new Float64Array(numbers.length * width);
  for (let row = 0; row < numbers.length; row++) polyValues(variable, numbers[row], polynomials, row * width);
  return { kind: "dense", width, values: polynomials };
}
