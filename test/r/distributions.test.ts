import { chiSquaredTail, criticalValue, fTail, logGamma, twoSidedP, upperQuantile } from "@tildeml/linear";
import recorded from "./recorded/distributions.json";

/** Tails are compared by their ratio, since any two tiny numbers are close. */
const expectDigits = (actual: number, expected: number, digits: number): void =>
  expect(actual / expected).toBeCloseTo(1, digits);

test.each(recorded.logGamma)("logGamma(%d) is R's", (x, expected) => {
  expect(Math.abs(logGamma(x) - expected)).toBeLessThan(1e-14 * Math.max(1, Math.abs(expected)));
});

test.each(recorded.t)("the p-value of t = %d on %d degrees of freedom is R's", (t, degrees, p) => {
  expectDigits(twoSidedP(-t, degrees), p, 12);
});

test.each(recorded.critical)("the critical value at %d on %d degrees of freedom is R's", (level, degrees, t) => {
  expectDigits(criticalValue(level, degrees), t, 12);
});

test.each(recorded.chiSquared)("the chi-squared tail of %d on %d degrees of freedom is R's", (p, degrees, x) => {
  const tail = (value: number): number => chiSquaredTail(value, degrees);
  expectDigits(tail(x), p, 8);
  expectDigits(upperQuantile(tail, p), x, 10);
});

test.each(recorded.f)("the tail of F = %d on %d and %d degrees of freedom is R's", (f, first, second, p) => {
  expectDigits(fTail(f, first, second), p, 11);
});

test("infinite degrees of freedom give the normal and the chi-squared", () => {
  expectDigits(criticalValue(0.95), 1.959963984540054, 14);
  expectDigits(fTail(3, 2, Infinity), Math.exp(-3), 13);
});

test("the ends of the range give 0 and 1, and what is undefined gives NaN", () => {
  expect([twoSidedP(Infinity), twoSidedP(Infinity, 3), chiSquaredTail(Infinity, 2)]).toEqual([0, 0, 0]);
  expect([chiSquaredTail(0, 2), fTail(0, 2, 3)]).toEqual([1, 1]);
  const undefinedTails = [twoSidedP(NaN), twoSidedP(NaN, 3), twoSidedP(1, 0), chiSquaredTail(NaN, 1), fTail(1, 0, 3)];
  expect([...undefinedTails, criticalValue(0.95, 0), logGamma(-1e300)]).toEqual(Array(7).fill(NaN));
});
