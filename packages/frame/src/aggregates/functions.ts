import { TildemlError } from "@tildeml/core";
import { type Column, isNumberColumn, missingMask, type NumberColumn, takeRows } from "../column";
import { checkedLong, INTEGER_OVERFLOW } from "../expression/arithmetic";
import { asParameter, type Parameter } from "../expression/coerce";
import { buildColumn } from "../expression/map-rows";
import { type Arg, RowError, type Scope, shortSql } from "../expression/scope";
import type { Call } from "../expression/tree";
import { byName } from "../functions/define";
import type { Codes } from "../keys/pairs";
import { sortRows } from "../keys/sort";
import { counts, extremeRows, firstOrLastRows, type MomentFormula, quantiles, secondMoments, sums } from "./kernels";

/** One call of an aggregate. Its arguments have a value for every row. */
export interface Aggregation {
  readonly scope: Scope;
  readonly node: Call;
  readonly args: readonly Arg[];
  readonly groups: Codes;
}

type Aggregate = readonly [minArgs: number, maxArgs: number, run: (aggregation: Aggregation) => Column];

const parameter = ({ scope, node, args }: Aggregation, index: number, type: Parameter): Column =>
  asParameter(scope, node, args[index], type);
const doubles = (aggregation: Aggregation, index = 0): Float64Array =>
  (parameter(aggregation, index, "double") as NumberColumn).values;

/** The value of an argument that must be a literal, such as a percentile's probability. */
function constantArgument(
  { node }: Aggregation,
  index: number,
  wanted: string,
  test: (value: unknown) => boolean,
): unknown {
  const arg = node.args[index];
  if (arg === undefined) return undefined;
  if (arg.kind === "literal" && test(arg.value)) return arg.value;
  throw new TildemlError("INVALID_EXPRESSION", `In ${shortSql(node)}, ${shortSql(arg)} must be ${wanted}.`);
}

function count({ args, groups }: Aggregation): Column {
  if (args.length < 2) return { type: "integer", values: counts(groups, args[0]?.column) };
  const complete = new Float64Array(groups.codes.length);
  for (const { column } of args) {
    const missing = missingMask(column);
    for (let row = 0; row < missing.length; row++) if (missing[row]) complete[row] = NaN;
  }
  return { type: "integer", values: counts(groups, { type: "double", values: complete }) };
}

function sum(aggregation: Aggregation): Column {
  const { node, groups } = aggregation;
  const column = parameter(aggregation, 0, "number");
  const overflow = ({ reason }: RowError) =>
    new TildemlError("INVALID_DATA", `Cannot compute ${shortSql(node)}: ${reason}`);
  if (column.type === "long") {
    const totals = new Array<bigint | null>(groups.size).fill(null);
    for (const [row, group] of groups.codes.entries()) {
      if (!column.missing[row]) totals[group] = (totals[group] ?? 0n) + column.values[row];
    }
    return buildColumn("long", groups.size, (group) => {
      const total = totals[group] === null ? null : checkedLong(totals[group]);
      if (total instanceof RowError) throw overflow(total);
      return total;
    });
  }
  const { type, values } = column as NumberColumn;
  if (type === "integer") {
    // Once a running sum passes 2^53 it has lost digits, even if later values bring it back down.
    const running = new Float64Array(groups.size);
    for (let row = 0; row < values.length; row++) {
      running[groups.codes[row]] += values[row] || 0;
      if (Math.abs(running[groups.codes[row]]) > Number.MAX_SAFE_INTEGER) throw overflow(INTEGER_OVERFLOW);
    }
  }
  return { type, values: sums(groups, values) };
}

/** A number for each row that sorts the same way as the column's value, or NaN if the value is missing. */
function orderValues(column: Column): Float64Array {
  if (isNumberColumn(column)) return column.values;
  const missing = missingMask(column);
  const order = sortRows([{ column: () => column, descending: false, nullsFirst: true }], missing.length);
  const values = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) values[order[i]] = missing[order[i]] ? NaN : i;
  return values;
}

/**
 * The first argument's value in the row where the last argument is largest (`sign` 1) or smallest (-1). This covers
 * both `max(x)` and `max_by(x, y)`.
 */
const extreme = (sign: number, arity: number): Aggregate => [
  arity,
  arity,
  ({ args, groups }) => takeRows(args[0].column, extremeRows(groups, orderValues(args[arity - 1].column), sign)),
];

const firstOrLast = (last: boolean): Aggregate => [
  1,
  2,
  (aggregation) => {
    const { column } = aggregation.args[0];
    const skipsMissing = constantArgument(aggregation, 1, "true or false", (value) => typeof value === "boolean");
    return takeRows(
      column,
      firstOrLastRows(
        aggregation.groups,
        last,
        skipsMissing || aggregation.node.ignoreNulls ? missingMask(column) : undefined,
      ),
    );
  },
];

const fromMoments = (arity: number, finish: MomentFormula): Aggregate => [
  arity,
  arity,
  (aggregation) => {
    const xs = doubles(aggregation);
    return {
      type: "double",
      values: secondMoments(aggregation.groups, xs, arity > 1 ? doubles(aggregation, 1) : xs, finish),
    };
  },
];

function quantile(aggregation: Aggregation, interpolated: boolean): Column {
  const probability = constantArgument(
    aggregation,
    1,
    "a number from 0 to 1",
    (p) => typeof p === "number" && p >= 0 && p <= 1,
  );
  constantArgument(aggregation, 2, "a number above 0", (accuracy) => typeof accuracy === "number" && accuracy > 0);
  const { column } = aggregation.args[0];
  const numeric = !interpolated && isNumberColumn(column) && column.type !== "boolean" ? column : undefined;
  const values = quantiles(
    aggregation.groups,
    numeric?.values ?? doubles(aggregation),
    Number(probability ?? 0.5),
    interpolated,
  );
  return { type: numeric?.type ?? "double", values };
}

const booleans = (aggregation: Aggregation): Float64Array =>
  (parameter(aggregation, 0, "boolean") as NumberColumn).values;

const logical = (sign: number): Aggregate => [
  1,
  1,
  (aggregation) => {
    const values = booleans(aggregation);
    return takeRows({ type: "boolean", values }, extremeRows(aggregation.groups, values, sign));
  },
];

/** The aggregate functions, by Spark's names. All but `first` and `last` skip missing values. */
export const AGGREGATES: ReadonlyMap<string, Aggregate> = byName<Aggregate>({
  count: [1, Infinity, count],
  count_if: [1, 1, (a) => ({ type: "integer", values: sums(a.groups, booleans(a)).map((total) => total || 0) })],
  sum: [1, 1, sum],
  "avg mean": [1, 1, (a) => ({ type: "double", values: sums(a.groups, doubles(a), true) })],
  min: extreme(-1, 1),
  max: extreme(1, 1),
  min_by: extreme(-1, 2),
  max_by: extreme(1, 2),
  "first first_value": firstOrLast(false),
  "last last_value": firstOrLast(true),
  "variance var_samp": fromMoments(1, (n, xx) => xx / (n - 1)),
  var_pop: fromMoments(1, (n, xx) => xx / n),
  "stddev std stddev_samp": fromMoments(1, (n, xx) => Math.sqrt(xx / (n - 1))),
  stddev_pop: fromMoments(1, (n, xx) => Math.sqrt(xx / n)),
  covar_samp: fromMoments(2, (n, xy) => xy / (n - 1)),
  covar_pop: fromMoments(2, (n, xy) => xy / n),
  corr: fromMoments(2, (_, xy, xx, yy) => xy / Math.sqrt(xx * yy)),
  median: [1, 1, (a) => quantile(a, true)],
  percentile: [2, 2, (a) => quantile(a, true)],
  "percentile_approx approx_percentile": [2, 3, (a) => quantile(a, false)],
  "bool_and every": logical(-1),
  "bool_or any some": logical(1),
});
