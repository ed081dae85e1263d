// The shortest decimal that reads back as a given double, by the method of Giulietti, "The Schubfach way to render
// doubles" (2020). Scaled by a suitable power of ten, the numbers that round to the double span between 1 and 10. So at
// most one multiple of 10 is among them, which is then the answer. Otherwise a whole number next to the double is.
import { MIN_POWER, upperProduct } from "../csv/decimal";
import { powers } from "./state";

/** The power of ten of the last digit that `shortestDigits` returned. Each thread has its own. */
export let lastDigitPower: i32 = 0;

/** The whole part of a product, made odd if it has a fraction, so that it compares exactly with even numbers. */
// @inline
function oddIfInexact(whole: u64, fraction: u64): u64 {
  return whole | <u64>(fraction > 1);
}

/** The digits as a whole number, perhaps with zeros at its end. `bits` are those of a finite double above 0. */
// @inline
export function shortestDigits(bits: u64): u64 {
  const field = <i32>(bits >> 52);
  const fraction = (bits << 12) >> 12;
  const mantissa = fraction | ((<u64>(field > 0)) << 52);
  const exponent = max(field, 1) - 1075;
  // Below a power of two, doubles lie twice as close.
  const isLopsided = <i32>(fraction === 0 && field > 1);
  // Over 2^20, 315653 is log10(2) and 131008 is -log10(3/4). Over 2^16, 217706 is log2(10).
  const power = (exponent * 315653 - isLopsided * 131008) >> 20;
  const shift = <u64>(exponent + ((-power * 217706) >> 16) + 1);
  lastDigitPower = power;

  // The table's powers are cut short, and the method needs them rounded up.
  const entry = powers + <usize>((-power - MIN_POWER) << 4);
  const scaleLow = load<u64>(entry) + 1;
  const scaleHigh = load<u64>(entry, 8);

  // Four times the scaled double, in three words: the whole part and two of fraction.
  const factor = mantissa << (shift + 2);
  const low = scaleLow * factor;
  const carried = upperProduct(scaleLow, factor);
  const middle = scaleHigh * factor + carried;
  const whole = upperProduct(scaleHigh, factor) + <u64>(middle < carried);
  const value = oddIfInexact(whole, middle);

  // The ends are halfway to the next doubles. They round to this one only if its mantissa is even.
  const up = shift + 1;
  const upperLow = low + (scaleLow << up);
  const upperMiddle = middle + ((scaleHigh << up) | (scaleLow >> (64 - up))) + <u64>(upperLow < low);
  const upperWhole = whole + (scaleHigh >> (64 - up)) + <u64>(upperMiddle < middle);
  const upper = oddIfInexact(upperWhole, upperMiddle) - (mantissa & 1);
  const down = up - <u64>isLopsided;
  const lowerMiddle = middle - ((scaleHigh << down) | (scaleLow >> (64 - down))) - <u64>(low < scaleLow << down);
  const lowerWhole = whole - (scaleHigh >> (64 - down)) - <u64>(lowerMiddle > middle);
  const lower = oddIfInexact(lowerWhole, lowerMiddle) + (mantissa & 1);

  // Which case holds cannot be predicted, so all are worked out without branches.
  const below = value >> 2;
  const tenBelow = (below / 10) * 10;
  const tenBelowFits = <u64>(lower <= 4 * tenBelow);
  const tenAboveFits = <u64>(4 * tenBelow + 40 <= upper);
  const aboveIsNearer = <u64>(value + (below & 1) > 4 * below + 2);
  const takesAbove = <u64>(4 * below + 4 <= upper) & (aboveIsNearer | <u64>(lower > 4 * below));
  return select<u64>(tenBelow + 10 * tenAboveFits, below + takesAbove, tenBelowFits !== tenAboveFits);
}
