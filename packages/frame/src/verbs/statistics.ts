import { is, quote, TildemlError } from "@tildeml/core";
import { DECIMAL } from "../cells";
import { type Column, isNumeric } from "../column";
import { decimalOf } from "../decimals/types";
import { withArticle } from "../expression/scope";
import { type Call, call, castTo, columnRef, doubleLiteral } from "../expression/tree";
import type { Table } from "../table";
import { Names } from "./resolve";

/** The statistics of `describe` and `summary`, by the names that Spark gives them. */
export const DESCRIBE_STATISTICS = ["count", "mean", "stddev", "min", "max"];
export const SUMMARY_STATISTICS = ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"];
const NAMED = [...DESCRIBE_STATISTICS, "count_distinct", "approx_count_distinct"];

/** 0.25 for "25%". */
function probabilityOf(statistic: string): number | undefined {
  const digits = statistic.slice(0, -1);
  const probability = statistic.endsWith("%") && DECIMAL.test(digits) ? Number(digits) / 100 : NaN;
  return probability >= 0 && probability <= 1 ? probability : undefined;
}

export const STATISTIC = is.custom<string>(
  `${NAMED.join(", ")} or a percentile from "0%" to "100%"`,
  (given) => typeof given === "string" && (NAMED.includes(given.toLowerCase()) || probabilityOf(given) !== undefined),
);

/** The aggregate for one statistic of a column. The mean or a percentile of text is that of the numbers in it. */
export function statisticOf(statistic: string, name: string, shape: Column): Call {
  const isDecimal = decimalOf(shape) !== undefined;
  const column = columnRef(name);
  const numbers = castTo(column, "double", true);
  const probability = probabilityOf(statistic);
  if (probability !== undefined) {
    return call(
      "percentile_approx",
      shape.type === "string" || isDecimal ? numbers : column,
      doubleLiteral(probability),
    );
  }
  const lower = statistic.toLowerCase();
  if (lower === "count_distinct") return { ...call("count", column), distinct: true };
  return call(lower, (lower === "mean" && !isDecimal) || lower === "stddev" ? numbers : column);
}

/** As in Spark, an interval is no number to the verbs that pick columns by their type. */
export const holdsNumbers = (shape: Table, name: string): boolean =>
  isNumeric(shape.typeOf(name)) && !shape.isInterval(name);

/** The number and text columns among `cols`. */
export function describedColumns(shape: Table, cols?: readonly string[]): string[] {
  const names = cols ?? shape.names.filter((name) => !shape.isUntyped(name));
  return names.filter((name) => holdsNumbers(shape, name) || shape.typeOf(name) === "string");
}

export function checkNumberColumns(verb: string, shape: Table, cols: readonly string[]): void {
  const names = new Names(shape.names);
  for (const name of cols) {
    const type = shape.typeOf(names.get(name));
    if (isNumeric(type)) continue;
    const fault = `${verb} needs numbers, but column ${quote(name)} is ${withArticle(type)}.`;
    throw new TildemlError("TYPE_MISMATCH", `${fault} Cast it first, or write the aggregate in agg.`);
  }
}
