// The commonest condition of a filter, a column of numbers against constants, tested without computing a column.
import { isNumberColumn, type NumberColumn } from "../column";
import type { Scope } from "./scope";
import type { Expr } from "./tree";

/** The numbers from `low` to `high`, without `excluded`. NaN excludes none. */
interface Range {
  readonly low: number;
  readonly high: number;
  readonly excluded: number;
}

const RANGES = new Map<string, (...bounds: number[]) => Range>([
  ["==/1", (value) => ({ low: value, high: value, excluded: NaN })],
  [">/1", (low) => ({ low, high: Infinity, excluded: low })],
  [">=/1", (low) => ({ low, high: Infinity, excluded: NaN })],
  ["</1", (high) => ({ low: -Infinity, high, excluded: high })],
  ["<=/1", (high) => ({ low: -Infinity, high, excluded: NaN })],
  ["between/2", (low, high) => ({ low, high, excluded: NaN })],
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
  const count = among ? keepListed(column.values, range, rows) : listAll(column.values, range, rows);
  return count * 4 < scope.rows ? rows.slice(0, count) : rows.subarray(0, count);
}

// Both loops write every row and advance only past those that pass, since a branch would often be mispredicted. The
// longer takes four rows to a turn, as V8 checks each array once in every turn.

const passes = (value: number, low: number, high: number, excluded: number): number =>
  +(value >= low) & +(value <= high) & +(value !== excluded);

function listAll(values: Float64Array, { low, high, excluded }: Range, rows: Int32Array): number {
  let count = 0;
  let row = 0;
  for (; row + 4 <= values.length; row += 4) {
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
  for (; row < values.length; row++) if (passes(values[row], low, high, excluded)) rows[count++] = row;
  return count;
}

function keepListed(values: Float64Array, { low, high, excluded }: Range, rows: Int32Array): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    rows[count] = row;
    count = (count + passes(values[row], low, high, excluded)) | 0;
  }
  return count;
}
