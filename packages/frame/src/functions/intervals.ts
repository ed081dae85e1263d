import { TildemlError } from "@tildeml/core";
import type { NumberColumn } from "../column";
import { asParameter } from "../expression/coerce";
import { shortSql } from "../expression/scope";
import { intervalColumn, mapToIntervals } from "../intervals/column";
import {
  DAY_TO_SECOND,
  fieldsOf,
  type IntervalType,
  isInterval,
  secondsAsMicros,
  TICKS,
  YEAR_TO_MONTH,
} from "../intervals/fields";
import { plainNumbers } from "../intervals/plain";
import { unifyIntervals } from "../intervals/widen";
import type { FunctionTable, SqlFunction } from "./define";

/** Takes a number for each of the type's fields. Those that are left out are 0. */
function making(type: IntervalType): SqlFunction {
  const fields = fieldsOf(type);
  const ticks = (...counts: number[]): number =>
    counts.reduce(
      (sum, count, i) => sum + (fields[i] === "second" ? secondsAsMicros(count) : count * TICKS[fields[i]]),
      0,
    );
  return {
    minArgs: 0,
    maxArgs: fields.length,
    run(scope, node, args) {
      const columns = args.map((arg, i) =>
        asParameter(scope, node, arg, fields[i] === "second" ? "double" : "integer"),
      );
      return mapToIntervals(scope, node, columns, type, ticks);
    },
  };
}

export const INTERVALS: FunctionTable = {
  make_ym_interval: making(YEAR_TO_MONTH),
  make_dt_interval: making(DAY_TO_SECOND),
  "make_interval try_make_interval": {
    minArgs: 0,
    maxArgs: 7,
    run(_, { name }) {
      const fault = `${name} is supported only right after a time's + or -.`;
      throw new TildemlError("INVALID_EXPRESSION", `${fault} Elsewhere, use make_ym_interval or make_dt_interval.`);
    },
  },
};

/** A function of one number, extended to intervals. Unless it gives a number, its result has the interval's type. */
function takingInterval(ofNumber: SqlFunction, givesNumber: boolean): SqlFunction {
  return {
    ...ofNumber,
    run(scope, node, args) {
      const [{ expr, column }] = args;
      if (!isInterval(column)) return ofNumber.run(scope, node, args);
      const result = ofNumber.run(scope, node, [{ expr, column: plainNumbers(column) }]);
      // An interval has no negative zero.
      const values = (result as NumberColumn).values.map((count) => count + 0);
      return givesNumber ? result : intervalColumn(values, column.interval);
    },
  };
}

/** `width_bucket`, whose value and bounds may all be intervals. */
function bucketingIntervals(ofNumbers: SqlFunction): SqlFunction {
  return {
    ...ofNumbers,
    run(scope, node, args) {
      const spans = args.slice(0, 3);
      if (!spans.some(({ column }) => isInterval(column))) return ofNumbers.run(scope, node, args);
      const counts = unifyIntervals(() => shortSql(node), spans).map((column, i) => ({
        ...spans[i],
        column: plainNumbers(column),
      }));
      return ofNumbers.run(scope, node, [...counts, args[3]]);
    },
  };
}

/** Those of the functions of numbers that Spark applies to intervals too. */
export function takingIntervals(maths: ReadonlyMap<string, SqlFunction>): FunctionTable {
  const named = (name: string): SqlFunction => maths.get(name) as SqlFunction;
  return {
    negative: takingInterval(named("negative"), false),
    positive: takingInterval(named("positive"), false),
    abs: takingInterval(named("abs"), false),
    "sign signum": takingInterval(named("sign"), true),
    width_bucket: bucketingIntervals(named("width_bucket")),
  };
}
