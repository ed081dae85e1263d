import { runSync } from "@tildeml/compute";
import { blockRow, emitWarnings, isRecord, quote, TildemlError } from "@tildeml/core";
import {
  type Cell,
  columnFromCells,
  columnsRead,
  type Expr,
  isList,
  type Row,
  readVector,
  SCALARS,
  type SparseVector,
  Table,
  unknownColumn,
} from "@tildeml/frame";
import { columnFinder } from "./column-names";
import { encode } from "./encode";
import { type Encoder, keepsLevels, polyValues, type Term, termWidth, type Variable, variableWidth } from "./encoder";
import { splitFill, withoutFills } from "./fills";
import { levelFinder } from "./levels";
import { expectsGaps } from "./row-warnings";

/** Writes a row's features from `out[at]` on, or returns false if the row is not plain. */
type Writer = (row: Row, out: Float64Array, at: number) => boolean;

/**
 * Compiles an encoder for single rows. The result is `null` for a row that `skip` drops, and is overwritten by the next
 * call. Plain, valid values take microseconds; anything else goes the way of a one-row table, so both agree on it.
 */
export function rowEncoder(encoder: Encoder): (row: Row) => Float64Array | null {
  const writers = encoder.terms.map((term) => termWriter(encoder, term));
  const starts = [0];
  for (const term of encoder.terms) starts.push(starts[starts.length - 1] + termWidth(encoder, term));
  const features = new Float64Array(starts[writers.length]);
  return (row) => {
    if (typeof row !== "object" || row === null) return encodeAsTable(encoder, row);
    for (let i = 0; i < writers.length; i++)
      if (!writers[i](row, features, starts[i])) return encodeAsTable(encoder, row);
    return features;
  };
}

function encodeAsTable(encoder: Encoder, row: Row): Float64Array | null {
  if (!isRecord(row))
    throw new TildemlError("INVALID_DATA", `A row must be an object keyed by column, not ${quote(row)}.`);
  const keys = Object.keys(row);
  const find = columnFinder(keys);
  const names = [...new Set(encoder.variables.flatMap(({ expr }) => columnsRead(expr)))];
  const columns = names.map((name) => {
    const key = find(name);
    if (key === undefined) throw unknownColumn(name, keys);
    return columnFromCells(name, [row[key]]);
  });
  const { matrix, warnings } = runSync(encode(encoder, Table.of(names, columns, 1), "ignore"));
  // A row that is dropped says so by its null prediction.
  if (matrix.rows > 0) emitWarnings(warnings);
  return matrix.rows === 0 ? null : Float64Array.from(matrix.blocks.flatMap((block) => blockRow(block, 0)));
}

function termWriter(encoder: Encoder, term: Term): Writer {
  const parts = term.variables.map((i) => {
    const width = variableWidth(encoder.variables[i], term, encoder.handleInvalid);
    // In an interaction, a table leaves the other levels 0 where a product with NaN would not.
    const takesGaps = term.variables.length === 1 && keepsLevels(encoder.handleInvalid) && expectsGaps(encoder, i);
    return { width, write: variableWriter(encoder.variables[i], term, width, takesGaps) };
  });
  return parts.reduceRight((right, left) => {
    const a = new Float64Array(left.width);
    const b = new Float64Array(right.width);
    const write: Writer = (row, out, at) => {
      if (!left.write(row, a, 0) || !right.write(row, b, 0)) return false;
      for (let i = 0; i < a.length; i++) for (let j = 0; j < b.length; j++) out[at + i * b.length + j] = a[i] * b[j];
      return true;
    };
    return { width: left.width * right.width, write };
  }).write;
}

/** Not `undefined`, which may come from a misspelt name. */
const isGap = (cell: Cell): boolean => cell === null || Number.isNaN(cell);

/** `takesGaps` says that a missing value needs neither a warning nor a refusal. */
function variableWriter(variable: Variable, term: Term, width: number, takesGaps: boolean): Writer {
  const { expr } = variable;
  if (variable.kind === "factor") {
    if (expr.kind !== "column" || (term.variables.length > 1 && width === 1)) return () => false;
    const find = levelFinder(variable);
    const plain = variable.type === "string" ? "string" : "number";
    return (row, out, at) => {
      const cell: Cell = row[expr.name];
      let index = -1;
      if (isGap(cell)) index = takesGaps ? variable.levels.length : -1;
      else if (typeof cell === plain) index = find(cell);
      out.fill(0, at, at + width);
      if (term.indexed) out[at] = term.ranks ? term.ranks[index] : index;
      else if (index >= 0 && index < width) out[at + index] = 1;
      return index >= 0;
    };
  }
  if (variable.kind === "vector") {
    const [name] = columnsRead(expr);
    return (row, out, at) => {
      const cell: unknown = row[name];
      if ((isList(cell) ? cell.length : (cell as SparseVector | null)?.size) !== width) return false;
      let finite = true;
      out.fill(0, at, at + width);
      readVector(name, 0, cell, (index, value) => {
        out[at + index] = value;
        finite &&= Number.isFinite(value);
      });
      return finite;
    };
  }
  const unfilled = withoutFills(expr);
  const compute = compile(unfilled);
  const gapColumn = takesGaps && variable.kind === "number" && unfilled.kind === "column" ? unfilled.name : null;
  const fill = splitFill(expr)?.fill ?? NaN;
  return (row, out, at) => {
    if (gapColumn !== null && isGap(row[gapColumn])) {
      out[at] = fill;
      return true;
    }
    const x = compute(row);
    if (variable.kind === "poly") polyValues(variable, x, out, at);
    else out[at] = x;
    return Number.isFinite(x);
  };
}

/** An expression on numbers and booleans as a function of a row. Anything else in it makes the result NaN. */
function compile(expr: Expr): (row: Row) => number {
  if (expr.kind === "column") {
    return (row) => {
      const cell = row[expr.name];
      return typeof cell === "number" ? cell : typeof cell === "boolean" ? Number(cell) : NaN;
    };
  }
  if (expr.kind === "literal" && typeof expr.value !== "string") return () => Number(expr.value ?? NaN);
  const scalar = expr.kind === "call" && SCALARS.get(expr.name);
  if (!scalar) return () => NaN;
  const [left, right = (): number => 0] = expr.args.map(compile);
  return (row) => {
    const a = left(row);
    const b = right(row);
    return Number.isNaN(a) || Number.isNaN(b) ? NaN : scalar(a, b);
  };
}
