import { TildemlError } from "@tildeml/core";
import { arrayColumn, checkItemCount, offsetsOf } from "../arrays/build";
import { type Column, cellAt, isNumberColumn, type NumberColumn, takeRows, toDoubles } from "../column";
import { asParameter } from "../expression/coerce";
import { type Arg, RowError, shortSql } from "../expression/scope";
import { isInterval } from "../intervals/fields";
import { finestInterval, intervalsFromTicks, ticksOfColumn } from "../intervals/ticks";
import { type Aggregate, type Aggregation, constantArgument, doubles, wrongConstant } from "./aggregation";
import { onlySortKey } from "./clauses";
import { ranked, rankValues } from "./ranked";
import { type SortedVisitor, visitSorted } from "./sorted-values";
import { wholeArgument } from "./totals";

/** Finds a percentile among `count` values in order. */
type Rule = (probability: number, count: number, valueAt: (place: number) => number) => number;

/** The first value at or past the probability. */
const discrete: Rule = (probability, count, valueAt) => valueAt(Math.max(Math.ceil(probability * count) - 1, 0));

/** Interpolates between the two nearest values. */
const continuous: Rule = (probability, count, valueAt) => {
  const position = (count - 1) * probability;
  const below = Math.floor(position);
  const above = Math.ceil(position);
  const low = valueAt(below);
  const high = valueAt(above);
  return low === high ? low : (above - position) * low + (position - below) * high;
};

const fromTheTop =
  (rule: Rule): Rule =>
  (probability, count, valueAt) =>
    rule(probability, count, (place) => valueAt(count - 1 - place));

/** A column as numbers, and the way from percentiles of those to a result. */
interface Measure {
  readonly values: Float64Array;
  toColumn(percentiles: Float64Array): Column;
}

/** For results that are doubles, or intervals with all their fields. */
function asDoubles({ scope, node }: Aggregation, arg: Arg): Measure {
  const { column } = arg;
  if (isInterval(column)) {
    const type = finestInterval(column.interval);
    return { values: ticksOfColumn(column), toColumn: (ticks) => intervalsFromTicks(ticks.map(Math.trunc), type) };
  }
  const { values } = asParameter(scope, node, arg, "double") as NumberColumn;
  return { values, toColumn: (percentiles) => ({ type: "double", values: percentiles }) };
}

/** For results that are values of the first argument, with its type. */
function asOwnType(aggregation: Aggregation): Measure {
  const { column } = aggregation.arg(0);
  if (column.type === "long") {
    const ranking = ranked(column);
    const rowAt = (rank: number): number => (Number.isNaN(rank) ? -1 : ranking.rowOf[rank]);
    return { values: rankValues(ranking), toColumn: (ranks) => takeRows(column, Int32Array.from(ranks, rowAt)) };
  }
  if (!isNumberColumn(column) || column.type === "boolean") {
    return { values: doubles(aggregation), toColumn: (values) => ({ type: "double", values }) };
  }
  const { type } = column;
  return {
    values: column.values,
    toColumn: (values) => (isInterval(column) || column.decimal ? { ...column, values } : { type, values }),
  };
}

/** A probability, or an array of them. */
function probabilitiesAt(aggregation: Aggregation, index: number): number | number[] {
  const column = aggregation.constant(index);
  const checked = (cell: unknown): number => {
    const value = typeof cell === "string" && cell.trim() !== "" ? Number(cell) : cell;
    if (typeof value === "number" && value >= 0 && value <= 1) return value;
    throw wrongConstant(aggregation, index, "a number from 0 to 1, or an array of such numbers");
  };
  const cell = column && cellAt(column, 0);
  return Array.isArray(cell) ? cell.map(checked) : checked(cell);
}

function percentiles(
  { sets }: Aggregation,
  { values, toColumn }: Measure,
  rule: Rule,
  wanted: number | number[],
  frequencies?: Float64Array,
): Column {
  const isArray = Array.isArray(wanted);
  const probabilities = isArray ? wanted : [wanted];
  checkItemCount(sets.size * probabilities.length);
  const results = new Float64Array(sets.size * probabilities.length);
  const missing = new Uint8Array(sets.size);
  let filled = 0;
  const visit: SortedVisitor = (set, count, valueAt) => {
    missing[set] = Number(count === 0 || probabilities.length === 0);
    if (count > 0) for (const probability of probabilities) results[filled++] = rule(probability, count, valueAt);
    else if (!isArray) results[filled++] = NaN;
  };
  visitSorted(sets, values, visit, frequencies);
  if (!isArray) return toColumn(results);
  const offsets = offsetsOf(sets.size, (set) => (missing[set] ? 0 : probabilities.length));
  return arrayColumn(offsets, toColumn(results.subarray(0, filled)), missing);
}

function frequenciesAt(aggregation: Aggregation, index: number): Float64Array | undefined {
  const { scope, node } = aggregation;
  if (index >= node.args.length) return undefined;
  const frequencies = toDoubles(wholeArgument(aggregation, index));
  const negative = frequencies.findIndex((frequency) => frequency < 0);
  if (negative >= 0) throw scope.error(node, negative, new RowError("a frequency cannot be negative."));
  if (frequencies.reduce((total, frequency) => total + (frequency || 0), 0) > Number.MAX_SAFE_INTEGER) {
    throw new TildemlError("LIMIT_EXCEEDED", `The frequencies in ${shortSql(node)} add up to more than 2^53.`);
  }
  return frequencies;
}

const withinGroup = (rule: Rule): Aggregate => [
  1,
  1,
  (aggregation) => {
    const { descending } = onlySortKey(aggregation.node, `${aggregation.node.name}(0.5)`);
    const measure = asDoubles(aggregation, aggregation.sortArg(0));
    return percentiles(aggregation, measure, descending ? fromTheTop(rule) : rule, probabilitiesAt(aggregation, 0));
  },
  "withinGroup",
];

/** It is exact, so any accuracy is met. */
function approximate(aggregation: Aggregation): Column {
  const wanted = probabilitiesAt(aggregation, 1);
  constantArgument(aggregation, 2, "a number above 0", (accuracy) => typeof accuracy === "number" && accuracy > 0);
  return percentiles(aggregation, asOwnType(aggregation), discrete, wanted);
}

export const PERCENTILES: Record<string, Aggregate> = {
  median: [1, 1, (a) => percentiles(a, asDoubles(a, a.arg(0)), continuous, 0.5)],
  percentile: [
    2,
    3,
    (a) => percentiles(a, asDoubles(a, a.arg(0)), continuous, probabilitiesAt(a, 1), frequenciesAt(a, 2)),
  ],
  "percentile_approx approx_percentile": [2, 3, approximate],
  percentile_cont: withinGroup(continuous),
  percentile_disc: withinGroup(discrete),
};
