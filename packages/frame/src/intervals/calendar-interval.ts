// `make_interval` mixes months, days and times, which no column here can hold. It serves only to move a time.
import type { Column } from "../column";
import { castColumn } from "../expression/cast";
import { asParameter } from "../expression/coerce";
import { mapRows } from "../expression/map-rows";
import { checkedTime } from "../expression/row-errors";
import { type Arg, RowError, type Scope } from "../expression/scope";
import type { Call, Expr } from "../expression/tree";
import { addMonths, DAY } from "../time";
import { DAY_TO_SECOND } from "./fields";
import { addInterval } from "./shift";

const DATE_WITH_CLOCK = new RowError("a date cannot move by hours, minutes or seconds. Cast it to timestamp first.");
const SECONDS = 6;

const isCalendarInterval = (expr: Expr): expr is Call =>
  expr.kind === "call" && /^(try_)?make_interval$/.test(expr.name) && expr.args.length <= SECONDS + 1;

/** If the node moves a time by `make_interval`: that time, and then the interval's parts. */
export function calendarShiftOperands({ name, args: [left, right] }: Call): Expr[] | undefined {
  if ((name === "+" || name === "-") && isCalendarInterval(right)) return [left, ...right.args];
  return name === "+" && isCalendarInterval(left) ? [right, ...left.args] : undefined;
}

/** Moves by the months first, and then by the rest. */
export function calendarShift(scope: Scope, node: Call, [start, ...parts]: readonly Arg[]): Column {
  const type = start.column.type === "date" ? "date" : "timestamp";
  const sign = node.name === "-" ? -1 : 1;
  const columns = [
    asParameter(scope, node, start, type),
    ...parts.map((part, i) => asParameter(scope, node, part, i === SECONDS ? "double" : "integer")),
  ];
  const row = (time: number, years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0) => {
    const clock = hours * 3600 + minutes * 60 + seconds;
    if (type === "date" && clock !== 0) return DATE_WITH_CLOCK;
    const moved = addMonths(time, sign * (years * 12 + months));
    const rest = (weeks * 7 + days) * (DAY / 1000) + clock;
    return checkedTime(addInterval(moved, sign * rest, DAY_TO_SECOND));
  };
  const column = mapRows(scope, node, columns, { type, row });
  return start.column.type === "string" ? castColumn(scope, { expr: node, column }, "string") : column;
}
