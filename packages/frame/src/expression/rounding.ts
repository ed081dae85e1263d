/** A whole number rounded to a multiple of 10^places. A half goes away from zero, or else to the even neighbour. */
export function roundWhole(value: bigint, places: number, halfEven = false): bigint {
  if (places <= 0) return value;
  const unit = 10n ** BigInt(Math.min(places, 400));
  const size = value < 0n ? -value : value;
  const units = size / unit;
  const twice = (size % unit) * 2n;
  const up = twice > unit || (twice === unit && (!halfEven || units % 2n === 1n));
  return (up ? units + 1n : units) * unit * (value < 0n ? -1n : 1n);
}

/** 10^22 is the last power of ten that a double holds exactly. */
export const MAX_PLACES = 22;
export const POWERS_OF_TEN = Float64Array.from({ length: MAX_PLACES + 1 }, (_, power) => Number(`1e${power}`));
/** Decimals of up to 15 digits all have doubles of their own. */
export const MAX_UNITS = 1e15;

/** How many decimals it takes to write a number, or -1 if it has more than 15 digits. */
export function fewestPlaces(value: number): number {
  for (let places = 0; places <= MAX_PLACES; places++) {
    const units = Math.round(value * POWERS_OF_TEN[places]);
    if (!(Math.abs(units) < MAX_UNITS)) break;
    if (units / POWERS_OF_TEN[places] === value) return places;
  }
  return -1;
}

/** The whole number nearest to `value` × 10^`digits`, if doubles tell it safely. Near a half they do not. */
export function quicklyScaled(value: number, digits: number): number | undefined {
  const scaled = Math.abs(value) * 10 ** digits;
  const clear = digits >= 0 && digits <= 15 && scaled < 1e11 && Math.abs((scaled % 1) - 0.5) > 1e-4;
  return clear ? Math.sign(value) * Math.round(scaled) : undefined;
}

/** Rounds a double as it is written in decimals, as Spark does: 2.675 goes to 2.68, though its bits lie just below. */
export function roundDecimal(value: number, digits: number, halfEven = false): number {
  if (!Number.isFinite(value)) return value;
  const quick = quicklyScaled(value, digits);
  if (quick !== undefined) return quick / 10 ** digits + 0;
  const places = digits >= 0 ? fewestPlaces(value) : -1;
  if (places >= 0 && places <= digits) return value + 0;
  if (places >= 0) {
    const units = Math.round(Math.abs(value) * POWERS_OF_TEN[places]);
    const step = POWERS_OF_TEN[places - digits];
    const below = Math.floor(units / step);
    const twice = 2 * (units - below * step);
    const up = twice > step || (twice === step && (!halfEven || below % 2 === 1));
    return (Math.sign(value) * (below + Number(up))) / POWERS_OF_TEN[digits] + 0;
  }
  const { whole, power } = decimalParts(value);
  return Number(`${roundWhole(whole, -digits - power, halfEven)}e${power}`);
}

/** A finite number as it is written in decimals, which is `whole` × 10^`power`. A text is in the form `1.5e+3`. */
export function decimalParts(value: number | bigint | string): { whole: bigint; power: number } {
  if (typeof value === "bigint") return { whole: value, power: 0 };
  const [mantissa, exponent] = (typeof value === "string" ? value : value.toExponential()).split("e");
  return { whole: BigInt(mantissa.replace(".", "")), power: Number(exponent) - (mantissa.split(".")[1]?.length ?? 0) };
}

/** A finite number times 10^`scale`, rounded to a whole number: 2.675 at scale 2 is 268. */
export function scaledDecimal(value: number | bigint | string, scale: number, halfEven = false): bigint {
  const quick = typeof value === "number" ? quicklyScaled(value, scale) : undefined;
  if (quick !== undefined) return BigInt(quick);
  const { whole, power } = decimalParts(value);
  const shift = power + scale;
  return shift >= 0 ? whole * 10n ** BigInt(shift) : roundWhole(whole, -shift, halfEven) / 10n ** BigInt(-shift);
}
