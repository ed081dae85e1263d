// Casts to and from intervals.
import { type Column, isNumeric } from "../column";
import { mapRows } from "../expression/map-rows";
import { type Arg, RowError, type Scope, typeError } from "../expression/scope";
import type { Cast } from "../expression/tree";
import { mapToIntervals } from "./column";
import {
  countsMonths,
  type IntervalColumn,
  type IntervalType,
  intervalTypeName,
  isInterval,
  secondsAsMicros,
  ticksOf,
} from "./fields";
import { plainNumbers } from "./plain";
import { readIntervalText } from "./read";
import { intervalText } from "./text";

/** A number counts the type's last field, and text is the type's literal or what stands between its quotes. */
export function castToInterval(scope: Scope, node: Cast, arg: Arg, type: IntervalType): Column {
  const { column } = arg;
  const convert = (ticks: (value: never) => number | RowError): Column =>
    mapToIntervals(scope, node, [column], type, ticks, node.lenient);
  if (isInterval(column)) {
    if (countsMonths(column.interval) === countsMonths(type)) {
      return convert((count: number) => ticksOf(count, column.interval));
    }
  } else if (column.type === "string") {
    const fault = new RowError(`it is not written like ${intervalText(62, type)}, or like the part in quotes.`);
    return convert((text: string) => {
      const ticks = readIntervalText(text, type);
      return ticks === undefined ? fault : Number(ticks);
    });
  } else if (isNumeric(column.type)) {
    return convert((count: number | bigint) =>
      type.to === "second" ? secondsAsMicros(Number(count)) : ticksOf(Number(count), type),
    );
  }
  throw typeError(node, `a value that can become an ${intervalTypeName(type)}`, arg, "");
}

export function intervalsAsText(scope: Scope, node: Cast, column: IntervalColumn): Column {
  const row = (count: number): string => intervalText(count, column.interval);
  return mapRows(scope, node, [column], { type: "string", row });
}

/** The counts of an interval's last field, for a cast to a whole number or a decimal. Spark has no others. */
export function intervalsAsNumbers(node: Cast, arg: Arg): Arg {
  if (/int$|^long$|^decimal/.test(node.to))
    return { expr: arg.expr, column: plainNumbers(arg.column as IntervalColumn) };
  throw typeError(node, "another type", arg, "An interval can become a bigint, a decimal or a string.");
}
