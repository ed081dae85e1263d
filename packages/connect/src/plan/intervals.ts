// In a plan's columns, as in a local table, an interval is a number of its last field.
import { TildemlError } from "@tildeml/core";
import { type Column, type IntervalType, intervalTypeName, isInterval } from "@tildeml/frame";
import { cast, type Expression } from "./build";

/** Spark casts intervals only to and from exact numbers. */
const EXACT = "decimal(38,6)";

export const toInterval = (count: Expression, type: IntervalType): Expression =>
  cast(cast(count, EXACT), intervalTypeName(type));

export const fromInterval = (interval: Expression): Expression => cast(cast(interval, EXACT), "double");

/** Refuses to stack columns whose numbers count different things. */
export function checkSameIntervals(verb: string, name: string, shapes: readonly Column[]): void {
  const [first, other] = new Set(
    shapes.map((shape) => (isInterval(shape) ? intervalTypeName(shape.interval) : "other")),
  );
  if (other === undefined) return;
  const fault = `On a cluster, ${verb} cannot mix ${first} values with ${other} values in ${JSON.stringify(name)}.`;
  throw new TildemlError("TYPE_MISMATCH", `${fault} Cast them to one type.`);
}
