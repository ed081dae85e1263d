import { type Column, isNumberColumn, missingMask, type NumberColumn, takeRows } from "../column";
import { byName } from "../functions/define";
import { type Aggregate, type Aggregation, flagArgument, parameter } from "./aggregation";
import { approxCountDistinct } from "./distinct-estimate";
import { counts, extremeRows, firstOrLastRows, sums } from "./kernels";
import { LISTS } from "./lists";
import { mode } from "./mode";
import { PERCENTILES } from "./percentiles";
import { ranked, rankValues } from "./ranked";
import { STATISTICS } from "./statistics";
import { TOTALS } from "./totals";

function count({ node, sets, arg }: Aggregation): Column {
  if (node.args[0].kind === "star") return { type: "integer", values: counts(sets) };
  const masks = node.args.map((_, i) => missingMask(arg(i).column));
  const incomplete = masks.reduce((either, mask) => either.map((missing, row) => missing | mask[row]));
  return { type: "integer", values: counts(sets, incomplete) };
}

/** A number for each row that sorts the same way as the column's value, or NaN if the value is missing. */
const orderValues = (column: Column): Float64Array =>
  isNumberColumn(column) ? column.values : rankValues(ranked(column));

/** The largest value (`sign` 1) or the smallest (-1). */
const extreme = (sign: number): Aggregate => [
  1,
  1,
  ({ sets, arg }) => {
    const { column } = arg(0);
    return takeRows(column, extremeRows(sets, orderValues(column), sign));
  },
];

/** The first argument in the row where the second is extreme. As in Spark, the last of equal rows wins. */
const atExtreme = (sign: number): Aggregate => [
  2,
  2,
  ({ sets, arg }) => takeRows(arg(0).column, extremeRows(sets, orderValues(arg(1).column), sign, true)),
];

const firstOrLast = (last: boolean): Aggregate => [
  1,
  2,
  (aggregation) => {
    const { column } = aggregation.arg(0);
    const skipsMissing = flagArgument(aggregation, 1) || aggregation.node.ignoreNulls;
    return takeRows(column, firstOrLastRows(aggregation.sets, last, skipsMissing ? missingMask(column) : undefined));
  },
  "ignoreNulls",
];

const booleans = (aggregation: Aggregation): Float64Array =>
  (parameter(aggregation, 0, "boolean") as NumberColumn).values;

const logical = (sign: number): Aggregate => [
  1,
  1,
  (aggregation) => {
    const values = booleans(aggregation);
    return takeRows({ type: "boolean", values }, extremeRows(aggregation.sets, values, sign));
  },
];

/** The aggregate functions, by Spark's names. All but `first`, `last` and `any_value` skip missing values. */
export const AGGREGATES: ReadonlyMap<string, Aggregate> = byName<Aggregate>({
  count: [1, Infinity, count],
  count_if: [1, 1, (a) => ({ type: "integer", values: sums(a.sets, booleans(a)).map((total) => total || 0) })],
  ...TOTALS,
  min: extreme(-1),
  max: extreme(1),
  min_by: atExtreme(-1),
  max_by: atExtreme(1),
  "first first_value any_value": firstOrLast(false),
  "last last_value": firstOrLast(true),
  ...STATISTICS,
  ...PERCENTILES,
  mode: [0, 2, mode, "withinGroup"],
  approx_count_distinct: [1, 2, approxCountDistinct],
  ...LISTS,
  "bool_and every": logical(-1),
  "bool_or any some": logical(1),
});
