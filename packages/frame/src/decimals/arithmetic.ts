import { type LongColumn, type NumberColumn, toDoubles } from "../column";
import { rawReader } from "../expression/map-rows";
import { scaledDecimal } from "../expression/rounding";
import { RowError } from "../expression/scope";
import { exactResult, nearestDouble, type Scaled } from "./exact";
import { fillResults } from "./kernel";
import { type DecimalType, decimalName, type Operation, wholeDigits } from "./types";

export interface Operand {
  readonly column: NumberColumn | LongColumn;
  readonly scale: number;
}

function exactReader({ column, scale }: Operand): (row: number) => Scaled {
  const read = rawReader(column);
  return (row) => ({ units: scaledDecimal(read(row) as number | bigint, scale), scale });
}

/** Fills `values` with the doubles nearest to the exact results, which are rounded half up to `scale` places. */
export function decimalResults(
  values: Float64Array,
  scale: number,
  operation: Operation,
  a: Operand,
  b: Operand,
): void {
  const readA = exactReader(a);
  const readB = exactReader(b);
  const exactly = (row: number): number =>
    nearestDouble({ units: exactResult(operation, readA(row), readB(row), scale), scale });
  const [left, right] = [a, b].map((operand) => ({ values: toDoubles(operand.column), scale: operand.scale }));
  fillResults({ values, scale }, operation, left, right, exactly);
}

/** Makes the numbers that the type cannot hold missing, and gives the first such row, or -1. */
export function dropTooLarge(values: Float64Array, type: DecimalType): number {
  // The largest decimals of a long type round to the limit itself, so that has to pass.
  const limit = Number(`1e${wholeDigits(type)}`);
  let first = -1;
  for (let row = values.length - 1; row >= 0; row--) {
    if (!(Math.abs(values[row]) > limit)) continue;
    values[row] = NaN;
    first = row;
  }
  return first;
}

export const decimalOverflow = (type: DecimalType): RowError =>
  new RowError(`the result does not fit ${decimalName(type)}. Cast to double first.`);
