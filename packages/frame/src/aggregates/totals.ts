// Sums, means and bitwise totals, of whole numbers, decimals, doubles and intervals.

import { TildemlError } from "@tildeml/core";
import { type Column, type LongColumn, type NumberColumn, toDoubles } from "../column";
import { decimalOverflow, dropTooLarge } from "../decimals/arithmetic";
import { decimalOf, sumType, withDecimal } from "../decimals/types";
import { checkedLong, INTEGER_OVERFLOW } from "../expression/arithmetic";
import { wholeColumn } from "../expression/cast";
import { buildColumn } from "../expression/map-rows";
import { RowError, shortSql, typeError } from "../expression/scope";
import { isInterval, ticksFit } from "../intervals/fields";
import { finestInterval, intervalsFromTicks, ticksOfColumn } from "../intervals/ticks";
import { wordsOf } from "../keys/codes";
import { type Aggregate, type Aggregation, doubles, parameter } from "./aggregation";
import { decimalMeans, decimalSums } from "./decimal-totals";
import { reduced, sums } from "./kernels";
import type { RowSets } from "./row-sets";

const INTERVAL_OVERFLOW = new RowError("the result is longer than Spark's intervals can be.");

/** Bits `from` up to `from + 16` of each whole number, or NaN. The highest part has the sign. */
function partOf(column: NumberColumn | LongColumn, from: number): Float64Array {
  const unsigned = (part: number): number => (from === 48 ? part : part & 0xffff);
  if (column.type !== "long") {
    return column.values.map((value) => (Number.isNaN(value) ? NaN : unsigned(Math.floor(value / 2 ** from))));
  }
  const words = wordsOf(column.values);
  const parts = new Float64Array(column.missing.length);
  return parts.map((_, row) => (column.missing[row] ? NaN : unsigned(words[2 * row + (from >> 5)] >> (from & 31))));
}

/** Totals of whole numbers of any size. They are totalled 16 bits at a time, which doubles hold exactly. */
function exactTotals(
  column: NumberColumn | LongColumn,
  total: (parts: Float64Array) => Float64Array,
): (set: number) => bigint | null {
  const totals = [48, 32, 16, 0].map((from) => total(partOf(column, from)));
  return (set) =>
    Number.isNaN(totals[0][set]) ? null : totals.reduce((high, part) => (high << 16n) + BigInt(part[set]), 0n);
}

/** Whether no sum of some of these whole numbers can pass 2^53, and so lose digits. */
function addsExactly(values: Float64Array): boolean {
  let size = 0;
  for (let row = 0; row < values.length; row++) size += Math.abs(values[row]) || 0;
  return size <= Number.MAX_SAFE_INTEGER;
}

function wholeSums(sets: RowSets, column: NumberColumn | LongColumn, overflow: (error: RowError) => null): Column {
  const totalOf = exactTotals(column, (parts) => sums(sets, parts));
  const checkedTotal = (set: number): bigint | null => {
    const total = totalOf(set);
    const checked = total === null ? null : checkedLong(total);
    return checked instanceof RowError ? overflow(checked) : checked;
  };
  if (column.type === "long") return buildColumn("long", sets.size, checkedTotal);
  return wholeColumn((type) => buildColumn(type, sets.size, checkedTotal));
}

/** If it is `lenient`, a sum that Spark cannot hold is missing. */
function sum(aggregation: Aggregation, lenient: boolean): Column {
  const { node, sets } = aggregation;
  const overflow = ({ reason }: RowError): null => {
    if (lenient) return null;
    throw new TildemlError("INVALID_DATA", `Cannot compute ${shortSql(node)}: ${reason}`);
  };
  const given = aggregation.arg(0).column;
  if (isInterval(given)) {
    const fits = (ticks: number): boolean => Number.isNaN(ticks) || ticksFit(BigInt(ticks), given.interval);
    const totals = sums(sets, ticksOfColumn(given)).map((ticks) =>
      fits(ticks) ? ticks : (overflow(INTERVAL_OVERFLOW) ?? NaN),
    );
    return intervalsFromTicks(totals, given.interval);
  }
  const column = parameter(aggregation, 0, "number") as NumberColumn | LongColumn;
  const decimal = decimalOf(column);
  if (decimal && column.type === "double") {
    const values = decimalSums(sets, column.values, decimal);
    if (dropTooLarge(values, sumType(decimal)) >= 0) overflow(decimalOverflow(sumType(decimal)));
    return { type: "double", values, decimal: sumType(decimal) };
  }
  if (column.type === "double" || (column.type !== "long" && addsExactly(column.values))) {
    return withDecimal({ type: column.type, values: sums(sets, toDoubles(column)) }, decimal && sumType(decimal));
  }
  const totals = wholeSums(sets, column, overflow);
  if (totals.type !== column.type) overflow(INTEGER_OVERFLOW);
  return totals;
}

function average(aggregation: Aggregation): Column {
  const { column } = aggregation.arg(0);
  const decimal = decimalOf(column);
  if (decimal) return decimalMeans(aggregation.sets, column as NumberColumn, decimal);
  if (!isInterval(column)) return { type: "double", values: sums(aggregation.sets, doubles(aggregation), true) };
  const means = sums(aggregation.sets, ticksOfColumn(column), true);
  const rounded = means.map((ticks) => Math.sign(ticks) * Math.round(Math.abs(ticks)));
  return intervalsFromTicks(rounded, finestInterval(column.interval));
}

/** An argument that must hold whole numbers. */
export function wholeArgument({ node, arg }: Aggregation, index: number): NumberColumn | LongColumn {
  const given = arg(index);
  const { column } = given;
  if (column.type === "long" || column.type === "integer") return column;
  if (given.untypedNull) return { type: "integer", values: (column as NumberColumn).values };
  throw typeError(node, "whole numbers", given, "Cast it to bigint first.");
}

const bitwise = (combine: (a: number, b: number) => number): Aggregate => [
  1,
  1,
  (aggregation) => {
    const { sets } = aggregation;
    const column = wholeArgument(aggregation, 0);
    const totalOf = exactTotals(column, (parts) => reduced(sets, parts, combine));
    return buildColumn(column.type, sets.size, totalOf);
  },
];

export const TOTALS: Record<string, Aggregate> = {
  sum: [1, 1, (aggregation) => sum(aggregation, false)],
  try_sum: [1, 1, (aggregation) => sum(aggregation, true)],
  "avg mean try_avg": [1, 1, average],
  product: [1, 1, (a) => ({ type: "double", values: reduced(a.sets, doubles(a), (x, y) => x * y) })],
  bit_and: bitwise((a, b) => a & b),
  bit_or: bitwise((a, b) => a | b),
  bit_xor: bitwise((a, b) => a ^ b),
};
