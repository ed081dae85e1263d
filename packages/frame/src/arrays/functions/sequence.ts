import { type Column, isDateOrTimestamp, isNumeric } from "../../column";
import { unify } from "../../expression/coerce";
import { buildColumn, type Raw, rawReader, type ScalarType } from "../../expression/map-rows";
import { type Arg, typeError } from "../../expression/scope";
import type { FunctionTable } from "../../functions/define";
import { DAYS, type IntervalType, isInterval } from "../../intervals/fields";
import { addInterval, intervalMillis, intervalMonths } from "../../intervals/shift";
import { DAY } from "../../time";
import { startOfDay } from "../../times/calendar";
import type { ArrayCall, ArrayFunction } from "../array-call";
import { arrayColumn, offsetsOf, rowsOfItems } from "../build";

type Point = number | bigint;

/** How the values of one type are stepped through. */
interface Steps {
  readonly type: ScalarType;
  /** Why these values make no sequence, if they do not. */
  fault(start: Point, stop: Point, step: Point): string | undefined;
  /** How many whole steps fit between the two. */
  count(start: Point, stop: Point, step: Point): number;
  after(start: Point, step: Point, steps: number): Point;
}

const INTEGERS: Steps = {
  type: "integer",
  fault: (...values) => (values.every(Number.isSafeInteger) ? undefined : "it takes whole numbers."),
  count: (start: number, stop: number, step: number) => Math.floor((stop - start) / step),
  after: (start: number, step: number, steps) => start + step * steps,
};

const LONGS: Steps = {
  type: "long",
  fault: () => undefined,
  count: (start, stop, step) => Number((BigInt(stop) - BigInt(start)) / BigInt(step)),
  after: (start, step, steps) => BigInt(start) + BigInt(step) * BigInt(steps),
};

/** The mean length of a month. */
const MONTH = (365.2425 / 12) * DAY;

function times(type: "date" | "timestamp", interval: IntervalType): Steps {
  const millis = (step: number): number => intervalMillis(step, interval) + intervalMonths(step, interval) * MONTH;
  return {
    type,
    fault(_start, _stop, step: number) {
      return type === "date" && Math.abs(millis(step)) < DAY ? "dates take a step of a day or more." : undefined;
    },
    count(start: number, stop: number, step: number) {
      // Months differ in length, so the quotient may be one off.
      let steps = Math.floor((stop - start) / millis(step)) + 1;
      while (steps > 0 && (addInterval(start, step * steps, interval) - stop) * step > 0) steps--;
      return steps;
    },
    after(start: number, step: number, steps) {
      const time = addInterval(start, step * steps, interval);
      return type === "date" ? startOfDay(time) : time;
    },
  };
}

/** The operands in the types that they are stepped in. */
function operands(call: ArrayCall): { steps: Steps; columns: Column[] } {
  const args = call.node.args.map((_, i) => call.arg(i));
  const inOneType = (some: readonly Arg[]): Column[] => unify(call.what, some, () => call.scope);
  const step: Arg | undefined = args[2];
  const timed = args.slice(0, 2).find(({ column }) => isDateOrTimestamp(column.type));
  if (timed) {
    const bounds = inOneType(args.slice(0, 2));
    const interval = step && isInterval(step.column) ? step.column.interval : undefined;
    if (step && !interval && !step.untypedNull) {
      throw typeError(call.node, "an interval as its step", step, "Write one as INTERVAL 1 DAY.");
    }
    const steps = times(bounds[0].type as "date" | "timestamp", interval ?? DAYS);
    return { steps, columns: step ? [...bounds, step.column] : bounds };
  }
  const columns = inOneType(args);
  const [first] = columns;
  if (!isNumeric(first.type) || isInterval(first)) {
    throw typeError(call.node, "whole numbers, dates or timestamps", { ...args[0], column: first });
  }
  return { steps: first.type === "long" ? LONGS : INTEGERS, columns };
}

function sequence(call: ArrayCall): Column {
  const { steps, columns } = operands(call);
  const [startAt, stopAt, givenStepAt] = columns.map(rawReader) as ((row: number) => Point)[];
  const stepAt = givenStepAt ?? ((row: number) => (startAt(row) <= stopAt(row) ? 1 : -1));
  const missing = new Uint8Array(call.rows);
  const offsets = offsetsOf(call.rows, (row) => {
    const start = startAt(row);
    const stop = stopAt(row);
    const step = stepAt(row);
    missing[row] = Number(start === null || stop === null || step === null);
    if (missing[row]) return 0;
    const fault = steps.fault(start, stop, step);
    if (fault) throw call.error(row, fault);
    if (start === stop) return 1;
    if (start < stop ? step <= 0 : step >= 0)
      throw call.error(row, "the step does not lead from the start to the end.");
    return steps.count(start, stop, step) + 1;
  });
  const rows = rowsOfItems(offsets);
  const itemAt = (at: number): Raw => steps.after(startAt(rows[at]), stepAt(rows[at]), at - offsets[rows[at]]);
  return arrayColumn(offsets, buildColumn(steps.type, rows.length, itemAt), missing);
}

export const SEQUENCE: FunctionTable<ArrayFunction> = { sequence: [2, 3, sequence] };
