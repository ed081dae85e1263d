/** A function of one or two doubles, in which NaN is missing and a boolean is 0 or 1. */
export type Scalar = (a: number, b: number) => number;

const anyMissing = (a: number, b: number): boolean => Number.isNaN(a) || Number.isNaN(b);

/**
 * What the numeric functions make of one row, by Spark's names and with Spark's meaning: a logarithm outside its domain
 * is missing. Whole columns and `predictRow` both go by this table.
 */
export const SCALARS: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["try_divide", (a, b) => (b === 0 ? NaN : a / b)],
  ["negative", (a) => -a],
  ["power", (a, b) => (anyMissing(a, b) ? NaN : a ** b)],
  ["abs", Math.abs],
  ["sqrt", Math.sqrt],
  ["exp", Math.exp],
  ["ln", (a) => (a > 0 ? Math.log(a) : NaN)],
  ["log2", (a) => (a > 0 ? Math.log(a) / Math.LN2 : NaN)],
  ["log10", (a) => (a > 0 ? Math.log10(a) : NaN)],
  ["log1p", (a) => (a > -1 ? Math.log1p(a) : NaN)],
  ["==", (a, b) => (anyMissing(a, b) ? NaN : Number(a === b))],
  ["!=", (a, b) => (anyMissing(a, b) ? NaN : Number(a !== b))],
  ["<", (a, b) => (anyMissing(a, b) ? NaN : Number(a < b))],
  ["<=", (a, b) => (anyMissing(a, b) ? NaN : Number(a <= b))],
  [">", (a, b) => (anyMissing(a, b) ? NaN : Number(a > b))],
  [">=", (a, b) => (anyMissing(a, b) ? NaN : Number(a >= b))],
  ["and", (a, b) => (a === 0 || b === 0 ? 0 : a * b)],
  ["or", (a, b) => (a === 1 || b === 1 ? 1 : a + b)],
  ["not", (a) => 1 - a],
  ["double", (a) => a],
]);
