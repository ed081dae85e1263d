// Decimal arithmetic on doubles. A decimal of up to 15 digits is a whole number of units, which doubles hold exactly.
import { fewestPlaces, MAX_PLACES, MAX_UNITS, POWERS_OF_TEN } from "../expression/rounding";
import { rowMask } from "../expression/scope";
import type { Operation } from "./types";

/** In place of a result: this way of computing it would not be exact. No decimal is infinite. */
const UNSETTLED = Infinity;
const SAFE = Number.MAX_SAFE_INTEGER;

/** `x / y` for positive whole numbers, rounded half up to `scale` places. Past 15 digits it is the plain quotient. */
function quotient(x: number, y: number, scale: number): number {
  const estimate = (x / y) * POWERS_OF_TEN[Math.min(scale, MAX_PLACES)];
  const nearest = Math.floor(estimate + 0.5);
  const isClear = 0.5 - Math.abs(estimate - nearest) > estimate * 5e-16;
  if (isClear && scale <= MAX_PLACES) return nearest / POWERS_OF_TEN[scale];
  if (y * 10 > SAFE) return UNSETTLED;
  // Long division, by several digits at a time where there is room.
  let units = Math.floor(x / y);
  let rest = x - units * y;
  let places = 0;
  while (rest > 0 && places < scale && units * 10 < MAX_UNITS) {
    const step = places + 4 <= scale && Math.max(y, units + 1) * 1e4 <= MAX_UNITS ? 4 : 1;
    rest *= POWERS_OF_TEN[step];
    const digits = Math.floor(rest / y);
    rest -= digits * y;
    units = units * POWERS_OF_TEN[step] + digits;
    places += step;
  }
  if (places > MAX_PLACES) return UNSETTLED;
  const unitsLeftOut = POWERS_OF_TEN[Math.min(scale - places, MAX_PLACES)];
  if (2 * (y - rest) * unitsLeftOut <= y) return (units + 1) / POWERS_OF_TEN[places];
  return 2 * rest * unitsLeftOut < y ? units / POWERS_OF_TEN[places] : x / y;
}

/** The product of two numbers that have so many places. */
function product(a: number, placesA: number, b: number, placesB: number, scale: number): number {
  const places = placesA + placesB;
  if (places > MAX_PLACES) return UNSETTLED;
  const x = Math.round(a * POWERS_OF_TEN[placesA]);
  const y = Math.round(b * POWERS_OF_TEN[placesB]);
  if (Math.abs(x) >= MAX_UNITS || Math.abs(y) >= MAX_UNITS) return UNSETTLED;
  const units = x * y;
  if (Math.abs(units) <= SAFE) return atScale(units, places, scale);
  // Unless it ends in a zero or is rounded, it has more digits than a double.
  return places <= scale && ((x % 10) * (y % 10)) % 10 !== 0 ? units / POWERS_OF_TEN[places] : UNSETTLED;
}

function atScale(units: number, places: number, scale: number): number {
  if (places <= scale) return units / POWERS_OF_TEN[places];
  return Math.sign(units) * quotient(Math.abs(units), POWERS_OF_TEN[places], scale);
}

/** `x` and `y` are whole numbers, or else the result is only as good as doubles give it. */
function plainResult(operation: Operation, x: number, y: number): number {
  if (operation === "+") return x + y;
  if (operation === "-") return x - y;
  if (operation === "*") return x * y;
  if (operation === "/") return x / y;
  if (operation === "div") return Math.trunc(x / y);
  return operation === "pmod" && x % y < 0 ? ((x % y) + y) % y : x % y;
}

/** Any other operation, for which both numbers are counted in the same units. */
function inSameUnits(operation: Operation, a: number, b: number, places: number, scale: number): number {
  if (places > MAX_PLACES) return UNSETTLED;
  const x = Math.round(a * POWERS_OF_TEN[places]);
  const y = Math.round(b * POWERS_OF_TEN[places]);
  if (Math.abs(x) >= MAX_UNITS || Math.abs(y) >= MAX_UNITS) return UNSETTLED;
  if (operation === "/") return Math.sign(x * y) * quotient(Math.abs(x), Math.abs(y), scale);
  const units = plainResult(operation, x, y);
  return operation === "div" ? units : atScale(units, places, scale);
}

/** Tries again without the zeros at the numbers' ends, which a type of many places gives them. */
function withFewestPlaces(operation: Operation, a: number, b: number, scale: number): number {
  const placesA = fewestPlaces(a);
  const placesB = fewestPlaces(b);
  if (placesA >= 0 && placesB >= 0) {
    return operation === "*"
      ? product(a, placesA, b, placesB, scale)
      : inSameUnits(operation, a, b, Math.max(placesA, placesB), scale);
  }
  const isExtreme = (value: number): boolean => Math.abs(value) >= MAX_UNITS || Math.abs(value) < 1e-7;
  if ((placesA < 0 && isExtreme(a)) || (placesB < 0 && isExtreme(b)) || !"+-*/".includes(operation)) return UNSETTLED;
  // An operand has lost digits already, so there is no exact result to find.
  const plain = plainResult(operation, a, b);
  const units = Math.abs(plain) * POWERS_OF_TEN[Math.min(scale, MAX_PLACES)];
  return units < SAFE && scale <= MAX_PLACES ? (Math.sign(plain) * Math.round(units)) / POWERS_OF_TEN[scale] : plain;
}

/** Doubles that stand for decimals of `scale` places: one for each row, or one that all rows share. */
export interface Decimals {
  readonly values: Float64Array;
  readonly scale: number;
}

/** Fills `out`. A division by zero is missing, and `exactly` gives the result of a row that doubles cannot settle. */
export function fillResults(
  out: Decimals,
  operation: Operation,
  left: Decimals,
  right: Decimals,
  exactly: (row: number) => number,
): void {
  const { values, scale } = out;
  const maskA = rowMask(left.values);
  const maskB = rowMask(right.values);
  const places = Math.max(left.scale, right.scale);
  const divides = !"+-*".includes(operation);
  for (let row = 0; row < values.length; row++) {
    const a = left.values[row & maskA];
    const b = right.values[row & maskB];
    let result = NaN;
    if (!Number.isNaN(a + b) && !(divides && b === 0)) {
      result =
        operation === "*" ? product(a, left.scale, b, right.scale, scale) : inSameUnits(operation, a, b, places, scale);
      if (!Number.isFinite(result)) result = withFewestPlaces(operation, a, b, scale);
      if (!Number.isFinite(result)) result = exactly(row);
    }
    // A decimal has no negative zero.
    values[row] = result + 0;
  }
}
