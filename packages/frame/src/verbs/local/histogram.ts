import { quote, TildemlError } from "@tildeml/core";
import { isNumeric, type LongColumn, type NumberColumn, rowRange, toDoubles } from "../../column";
import { evaluate } from "../../expression/evaluate";
import { shortSql, withArticle } from "../../expression/scope";
import type { Expr } from "../../expression/tree";
import { Table } from "../../table";

/** SparkR first cuts a value's place between the least and the greatest down to a multiple of 1 / 10,000. */
export const HISTOGRAM_GRID = 10_000;

/** The least and the greatest value. */
export type Span = readonly [min: number, max: number];

/** The numbers that a histogram counts. */
export function numbersToBin(table: Table, expr: Expr): Float64Array {
  const column = evaluate(expr, table);
  if (isNumeric(column.type)) return toDoubles(column as NumberColumn | LongColumn);
  const fault = `histogram needs numbers, but ${shortSql(expr)} is ${withArticle(column.type)}.`;
  throw new TildemlError("TYPE_MISMATCH", `${fault} To count each value, use groupBy(name).count().`);
}

/** Refuses a span that cannot be cut into bins. */
export function checkSpan(expr: Expr, [min, max]: Span): void {
  if (min < max && Number.isFinite(max - min)) return;
  const found = min <= max ? `runs from ${quote(min)} to ${quote(max)}` : "has no values";
  const fault = `histogram needs finite values that are not all equal, but ${shortSql(expr)} ${found}.`;
  throw new TildemlError("INVALID_DATA", fault);
}

/** The point on the grid for the least value itself, which SparkR tells from those that are only cut down to 0. */
export const LEAST_POINT = HISTOGRAM_GRID + 1;

/**
 * The histogram, from the number of values at each point. A point on the edge of two bins belongs to the lower. So, as
 * in SparkR, values just above the least make a bin -1, and rounding can put the greatest in a bin past the last.
 */
export function binned(countsOnGrid: Float64Array, [min, max]: Span, bins: number): Table {
  const countOfBin = new Map(Array.from(rowRange(0, bins), (bin) => [bin, 0]));
  for (const [point, count] of countsOnGrid.entries()) {
    const bin = point === LEAST_POINT ? 0 : Math.ceil(point / HISTOGRAM_GRID / (1 / bins)) - 1;
    if (count > 0) countOfBin.set(bin, (countOfBin.get(bin) ?? 0) + count);
  }
  const numbers = Float64Array.from(countOfBin.keys()).sort();
  const counts = numbers.map((bin) => countOfBin.get(bin) as number);
  const width = (max - min) / bins;
  const columns: NumberColumn[] = [
    { type: "integer", values: numbers },
    { type: "integer", values: counts },
    { type: "double", values: numbers.map((bin) => bin * width + min + width / 2) },
  ];
  return Table.of(["bins", "counts", "centroids"], columns, numbers.length);
}

export function histogram(table: Table, expr: Expr, bins: number): Table {
  const values = numbersToBin(table, expr);
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < min) min = values[row];
    if (values[row] > max) max = values[row];
  }
  checkSpan(expr, [min, max]);
  const countsOnGrid = new Float64Array(LEAST_POINT + 1);
  for (let row = 0; row < values.length; row++) {
    if (values[row] === min) countsOnGrid[LEAST_POINT]++;
    if (values[row] > min) countsOnGrid[Math.floor(((values[row] - min) / (max - min)) * HISTOGRAM_GRID)]++;
  }
  return binned(countsOnGrid, [min, max], bins);
}
