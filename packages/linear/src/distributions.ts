// The tails behind p-values and intervals. A small tail is computed directly, never as 1 less the rest, so that it keeps
// its digits. @stdlib has these too, but adds 190 kB, and its chi-squared tail is wrong in the fourth digit at 10⁵
// degrees of freedom.
import { normalTail } from "./normal";

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** From here on, seven terms of Stirling's series give every digit. */
const STIRLING_FROM = 10;
/** The coefficients of 1/x, 1/x³, 1/x⁵, … in that series. */
const STIRLING_SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

function stirling(x: number): number {
  return (x - 0.5) * Math.log(x) - x + LOG_ROOT_TWO_PI;
}

/** ln Γ(x) less Stirling's formula. */
function stirlingError(x: number): number {
  if (x < STIRLING_FROM) return logGamma(x) - stirling(x);
  const step = 1 / (x * x);
  let sum = 0;
  for (let k = STIRLING_SERIES.length - 1; k >= 0; k--) sum = sum * step + STIRLING_SERIES[k];
  return sum / x;
}

/** ln Γ(x), for x above 0. */
export function logGamma(x: number): number {
  if (!(x > 0)) return NaN;
  if (x === 1 || x === 2) return 0;
  // Γ(x) = Γ(x + 1) / x carries a small argument up to where the series holds.
  let shifted = x;
  let product = 1;
  for (; shifted < STIRLING_FROM; shifted++) product *= shifted;
  return stirling(shifted) + stirlingError(shifted) - Math.log(product);
}

/** gap - count · ln(mean / count), where gap is mean - count. Near the mean the two cancel, so a series is used there. */
function divergence(count: number, mean: number, gap: number): number {
  const share = gap / count;
  if (!(Math.abs(share) < 0.25)) return gap - count * Math.log(mean / count);
  let sum = 0;
  for (let power = share * share, n = 2; sum + power / n !== sum; power *= -share, n++) sum += power / n;
  return count * sum;
}

/** first + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method. */
function continuedFraction(first: number, termAt: (n: number) => [a: number, b: number]): number {
  let value = first;
  let upper = first;
  let lower = 0;
  for (let n = 1; ; n++) {
    const [a, b] = termAt(n);
    upper = b + a / upper;
    lower = 1 / (b + a * lower);
    value *= upper * lower;
    if (!(Math.abs(upper * lower - 1) > 2 * Number.EPSILON)) return value;
  }
}

/** P(X > x) for a Gamma variable of this shape and the scale 1 (Abramowitz and Stegun, 6.5.29 and 6.5.31). */
function gammaTail(x: number, shape: number): number {
  // xᵃ e⁻ˣ / Γ(a), in a form that has no large terms to cancel.
  const front = Math.sqrt(shape) * Math.exp(-divergence(shape, x, x - shape) - stirlingError(shape) - LOG_ROOT_TWO_PI);
  if (x >= shape + 1) return front / continuedFraction(x - shape + 1, (n) => [n * (shape - n), x - shape + 1 + 2 * n]);
  let sum = 0;
  for (let term = 1 / shape, n = 1; sum + term > sum; term *= x / (shape + n), n++) sum += term;
  return 1 - front * sum;
}

/**
 * P(X < x) for a Beta(a, b) variable, by the continued fraction of DiDonato and Morris (1992, equation 40). `rest` is
 * 1 - x, which the caller knows to more digits than a subtraction would leave.
 */
function betaBelow(x: number, rest: number, a: number, b: number): number {
  const total = a + b;
  const gap = a * rest - b * x;
  if (gap < 0) return 1 - betaBelow(rest, x, b, a);
  const corrections = stirlingError(total) - stirlingError(a) - stirlingError(b) - LOG_ROOT_TWO_PI;
  const exponent = corrections - divergence(a, total * x, -gap) - divergence(b, total * rest, gap);
  const fraction = continuedFraction((a * (gap + 1)) / (a + 1), (n) => {
    const odd = a + 2 * n - 1;
    const shared = (n * (b - n) * x) / odd;
    return [
      (shared * x * (a + n - 1) * (total + n - 1)) / odd,
      n + shared + ((a + n) * (gap + 1 + n * (1 + rest))) / (odd + 2),
    ];
  });
  return (Math.sqrt((a * b) / total) * Math.exp(exponent)) / fraction;
}

/** P(X > x) for a chi-squared X. */
export function chiSquaredTail(x: number, degrees: number): number {
  if (!(degrees > 0)) return NaN;
  if (x <= 0) return 1;
  return x === Infinity ? 0 : gammaTail(x / 2, degrees / 2);
}

/** P(X > f) for an X with the F distribution. The denominator's degrees of freedom may be infinite. */
export function fTail(f: number, numerator: number, denominator: number): number {
  if (!(numerator > 0 && denominator > 0)) return NaN;
  if (denominator === Infinity) return chiSquaredTail(f * numerator, numerator);
  if (f <= 0) return 1;
  const odds = (f * numerator) / denominator;
  return odds === Infinity ? 0 : betaBelow(1 / (1 + odds), odds / (1 + odds), denominator / 2, numerator / 2);
}

/** P(|T| > |t|) for Student's T, which with infinite degrees of freedom is the standard normal. */
export function twoSidedP(t: number, degrees = Infinity): number {
  return degrees === Infinity ? 2 * normalTail(Math.abs(t)) : fTail(t * t, 1, degrees);
}

/** The upper quantile: the x above 0 at which one of the tails here equals `p`, found by bisection. */
export function upperQuantile(tail: (x: number) => number, p: number): number {
  if (Number.isNaN(tail(1) + p)) return NaN;
  if (p >= 1) return 0;
  if (p <= 0) return Infinity;
  let low = 0;
  let high = 1;
  while (tail(high) > p) high *= 2;
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (tail(middle) > p) low = middle;
    else high = middle;
  }
  return high;
}

/** How many standard errors an interval of this level reaches to each side: 1.96 for 0.95 and the normal. */
export function criticalValue(level: number, degrees = Infinity): number {
  return upperQuantile((t) => twoSidedP(t, degrees), 1 - level);
}
