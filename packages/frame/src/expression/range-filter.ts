// The commonest condition of a filter, a column of numbers against constants, tested without computing a column.
import { isNumberColumn, type NumberColumn } from "../column";
import type { Scope } from "./scope";
import type { Expr } from "./tree";

/** The numbers from `low` to `high`, without `excluded`. NaN excludes none. */
type Range = readonly [low: number, high: number, excluded: number];

const RANGES = new Map<string, (...bounds: number[]) => Range>([
  ["==/1", (value) => [value, value, NaN]],
  [">/1", (low) => [low, Infinity, low]],
  [">=/1", (low) => [low, Infinity, NaN]],
  ["</1", (high) => [-Infinity, high, high]],
  ["<=/1", (high) => [-Infinity, high, NaN]],
  ["between/2", (low, high) => [low, high, NaN]],
]);

const isPlainNumber = (type: string): boolean => type === "double" || type === "integer";

/** The value of a literal that compares with the column as it is, or else NaN. */
function boundOf(expr: Expr, column: NumberColumn): number {
  if (expr.kind !== "literal" || typeof expr.value !== "number" || expr.interval) return NaN;
  return expr.type === column.type || (isPlainNumber(expr.type) && isPlainNumber(column.type)) ? expr.value : NaN;
}

/**
 * The rows that meet the condition, or `undefined` if it is of another kind. With `among`, only those rows are tested,
 * and that list is overwritten.
 */
export function rowsInRange(scope: Scope, condition: Expr, among?: Int32Array): Int32Array | undefined {
  if (condition.kind !== "call" || condition.distinct || condition.filter) return undefined;
  const [subject, ...others] = condition.args;
  const rangeOf = RANGES.get(`${condition.name}/${others.length}`);
  if (!rangeOf || subject.kind !== "column" || others.some(({ kind }) => kind !== "literal")) return undefined;
  // Of a few rows that are left, it is cheaper to gather them than the whole column.
  if (among && among.length * 16 < scope.rows) return undefined;
  const column = scope.column(subject.name);
  if (!isNumberColumn(column) || column.interval) return undefined;
  const bounds = others.map((expr) => boundOf(expr, column));
  if (bounds.some(Number.isNaN)) return undefined;
  const range = rangeOf(...bounds);
  const rows = among ?? new Int32Array(scope.rows);
  const test = among ? keepListed : listAll;
  let count = 0;
  for (let from = 0; from < rows.length; from += BLOCK_ROWS) {
    count = test(column.values, range, rows, count, from, Math.min(from + BLOCK_ROWS, rows.length));
  }
  return count * 4 < scope.rows ? rows.slice(0, count) : rows.subarray(0, count);
}

/** V8 compiles a function that is called often better than one long loop. With an odd size, it sees every line run. */
const BLOCK_ROWS = 4099;

const passes = (value: number, low: number, high: number, excluded: number): number =>
  +(value >= low) & +(value <= high) & +(value !== excluded);

// Both loops add to the `found` rows at the start of `rows`. They write every row and advance only past those that pass,
// since a branch would often be mispredicted.

/** It takes four rows to a turn, as V8 checks each array once in every turn. */
function listAll(
  values: Float64Array,
  range: Range,
  rows: Int32Array,
  found: number,
  from: number,
  to: number,
): number {
  const [low, high, excluded] = range;
  let count = found;
  let row = from;
  for (; row + 4 <= to; row += 4) {
    const a = passes(values[row], low, high, excluded);
    const b = passes(values[row + 1], low, high, excluded);
    const c = passes(values[row + 2], low, high, excluded);
    const d = passes(values[row + 3], low, high, excluded);
    rows[count] = row;
    rows[count + a] = row + 1;
    rows[count + a + b] = row + 2;
    rows[count + a + b + c] = row + 3;
    count = (count + a + b + c + d) | 0;
  }
  for (; row < to; row++) {
    rows[count] = row;
    count += passes(values[row], low, high, excluded);
  }
  return count;
}

function keepListed(
  values: Float64Array,
  range: Range,
  rows: Int32Array,
  found: number,
  from: number,
  to: number,
): number {
  const [low, high, excluded] = range;
  let count = found;
  for (let i = from; i < to; i++) {
    const row = rows[i];
    rows[count] = row;
    count = (count + passes(values[row], low, high, excluded)) | 0;
  }
  return count;
}
