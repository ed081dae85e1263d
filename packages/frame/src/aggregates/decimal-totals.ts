// Sums and means of decimals. They add whole units, so that no rounding error builds up.
import { missingMask, type NumberColumn } from "../column";
import { decimalResults } from "../decimals/arithmetic";
import { nearestDouble } from "../decimals/exact";
import { type DecimalType, meanType } from "../decimals/types";
import { fewestPlaces, MAX_PLACES, MAX_UNITS, POWERS_OF_TEN, roundDecimal } from "../expression/rounding";
import { counts, sums } from "./kernels";
import type { RowSets } from "./row-sets";

/** The numbers as units of so many places, if those add up exactly. */
function exactUnits(values: Float64Array, places: number): Float64Array | undefined {
  if (places > MAX_PLACES) return undefined;
  const units = new Float64Array(values.length);
  let size = 0;
  for (let row = 0; row < values.length; row++) {
    units[row] = Math.round(values[row] * POWERS_OF_TEN[places]);
    if (Math.abs(units[row]) >= MAX_UNITS) return undefined;
    size += Math.abs(units[row]) || 0;
  }
  return size <= Number.MAX_SAFE_INTEGER ? units : undefined;
}

const PART_PLACES = 15;
const LOW_UNITS = 1e7;

/** Adds the whole parts and two halves of the fractions apart. Numbers of more than 15 digits add up as doubles. */
function sumsInParts(sets: RowSets, values: Float64Array): Float64Array {
  const parts = [0, 1, 2, 3].map(() => new Float64Array(values.length));
  const [wholes, highs, lows, others] = parts;
  for (let row = 0; row < values.length; row++) {
    const places = fewestPlaces(values[row]);
    if (places < 0 || places > PART_PLACES) {
      others[row] = values[row];
      continue;
    }
    wholes[row] = Math.trunc(values[row]);
    const unit = POWERS_OF_TEN[places];
    const fraction = (Math.round(values[row] * unit) - wholes[row] * unit) * POWERS_OF_TEN[PART_PLACES - places];
    highs[row] = Math.trunc(fraction / LOW_UNITS);
    lows[row] = fraction - highs[row] * LOW_UNITS;
  }
  const [whole, high, low, other] = parts.map((part) => sums(sets, part));
  const present = counts(sets, missingMask({ type: "double", values }));
  return present.map((count, set) => {
    if (count === 0) return NaN;
    const fraction = BigInt(high[set]) * BigInt(LOW_UNITS) + BigInt(low[set]);
    const units = BigInt(whole[set]) * BigInt(POWERS_OF_TEN[PART_PLACES]) + fraction;
    return nearestDouble({ units, scale: PART_PLACES }) + (other[set] || 0);
  });
}

export function decimalSums(sets: RowSets, values: Float64Array, { scale }: DecimalType): Float64Array {
  const units = exactUnits(values, scale);
  return units ? sums(sets, units).map((total) => total / POWERS_OF_TEN[scale]) : sumsInParts(sets, values);
}

/** Spark takes the mean of decimals up to this long in doubles, which decides the way that a half is rounded. */
const SHORT_PRECISION = 11;

export function decimalMeans(sets: RowSets, column: NumberColumn, type: DecimalType): NumberColumn {
  const decimal = meanType(type);
  const units = type.precision <= SHORT_PRECISION ? exactUnits(column.values, type.scale) : undefined;
  if (units) {
    const rounded = (mean: number): number => roundDecimal(mean / POWERS_OF_TEN[type.scale], decimal.scale);
    return { type: "double", values: sums(sets, units, true).map(rounded), decimal };
  }
  const totals: NumberColumn = { type: "double", values: decimalSums(sets, column.values, type) };
  const sizes: NumberColumn = { type: "integer", values: counts(sets, missingMask(column)) };
  const values = new Float64Array(sets.size);
  decimalResults(values, decimal.scale, "/", { column: totals, scale: type.scale }, { column: sizes, scale: 0 });
  return { type: "double", values, decimal };
}
