import { TildemlError } from "@tildeml/core";
import { type Column, columnLength } from "../column";
import { type Arg, shortSql, typeName, withArticle } from "../expression/scope";
import { intervalColumn } from "./column";
import { type IntervalColumn, type IntervalType, isInterval, TICKS, widerInterval } from "./fields";

/** The same intervals, counted in the last field of a wider type. */
function widen(column: IntervalColumn, type: IntervalType): IntervalColumn {
  const factor = TICKS[column.interval.to] / TICKS[type.to];
  return intervalColumn(factor === 1 ? column.values : column.values.map((count) => count * factor), type);
}

/** Converts operands, of which at least one is an interval, to the type that holds the fields of all. */
export function unifyIntervals(what: () => string, args: readonly Arg[]): IntervalColumn[] {
  const first = args.find(({ column }) => isInterval(column)) as Arg;
  let type = (first.column as IntervalColumn).interval;
  for (const { expr, column, untypedNull } of args) {
    if (untypedNull) continue;
    const wider = isInterval(column) ? widerInterval(type, column.interval) : undefined;
    if (wider) {
      type = wider;
      continue;
    }
    const describe = (name: string, of: Column): string => `${name} is ${withArticle(typeName(of))}`;
    const types = `${describe(shortSql(first.expr), first.column)} and ${describe(shortSql(expr), column)}`;
    const advice = isInterval(column)
      ? "A month has no fixed number of days."
      : "Write an interval, such as INTERVAL 7 DAYS, or cast the interval to bigint.";
    throw new TildemlError("TYPE_MISMATCH", `In ${what()}, ${types}. ${advice}`);
  }
  return args.map(({ column }) =>
    isInterval(column) ? widen(column, type) : intervalColumn(new Float64Array(columnLength(column)).fill(NaN), type),
  );
}
