// exp and log of two doubles at once, good to about one unit in the last place.

/** V8 rebuilds a vector constant at every use, but loads one from memory in a single step. */
const EXP = memory.data<f64>([
  1 / 6227020800.0,
  1 / 479001600.0,
  1 / 39916800.0,
  1 / 3628800.0,
  1 / 362880.0,
  1 / 40320.0,
  1 / 5040.0,
  1 / 720.0,
  1 / 120.0,
  1 / 24.0,
  1 / 6.0,
  0.5,
  1,
  -700,
  Math.LOG2E,
  6755399441055744,
  0.6931471803691238,
  1.9082149292705877e-10,
]);
const LOG = memory.data<f64>([
  2 / 21.0,
  2 / 19.0,
  2 / 17.0,
  2 / 15.0,
  2 / 13.0,
  2 / 11.0,
  2 / 9.0,
  2 / 7.0,
  2 / 5.0,
  2 / 3.0,
  2,
  1,
  Math.SQRT1_2,
  Math.LN2,
  4503599627370496,
]);

// @inline
function constant(table: usize, index: u32): v128 {
  return v128.load64_splat(table + (index << 3));
}

// @inline
export function ones(): v128 {
  return constant(EXP, 12);
}

/** c[index] · x + c[index + 1] */
// @inline
function linearTerm(table: usize, index: u32, x: v128): v128 {
  return f64x2.add(f64x2.mul(constant(table, index), x), constant(table, index + 1));
}

// @inline
function multiplyAdd(high: v128, by: v128, low: v128): v128 {
  return f64x2.add(f64x2.mul(high, by), low);
}

/** For x ≤ 0, with x below -700 taken as -700: 2^k times Taylor's series of the rest, in Estrin's order. */
// @inline
export function expOfNegative(value: v128): v128 {
  const x = f64x2.pmax(value, constant(EXP, 13));
  // Adding 1.5 · 2^52 rounds to a whole number, which is then also in the low bits.
  const shifted = multiplyAdd(x, constant(EXP, 14), constant(EXP, 15));
  const k = f64x2.sub(shifted, constant(EXP, 15));
  const r = f64x2.sub(f64x2.sub(x, f64x2.mul(k, constant(EXP, 16))), f64x2.mul(k, constant(EXP, 17)));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const high = multiplyAdd(
    multiplyAdd(linearTerm(EXP, 0, r), r2, linearTerm(EXP, 2, r)),
    r4,
    multiplyAdd(linearTerm(EXP, 4, r), r2, linearTerm(EXP, 6, r)),
  );
  const series = multiplyAdd(
    multiplyAdd(high, r4, multiplyAdd(linearTerm(EXP, 8, r), r2, linearTerm(EXP, 10, r))),
    r2,
    r,
  );
  return i64x2.add(f64x2.add(series, ones()), i64x2.shl(shifted, 52));
}

/** For x ≥ 1: x = 2^k · m with m near 1, and ln m = 2 atanh((m - 1) / (m + 1)). */
// @inline
export function logOfAtLeastOne(x: v128): v128 {
  const k = i64x2.shr_u(i64x2.sub(x, constant(LOG, 12)), 52);
  const m = i64x2.sub(x, i64x2.shl(k, 52));
  const t = f64x2.div(f64x2.sub(m, constant(LOG, 11)), f64x2.add(m, constant(LOG, 11)));
  const s = f64x2.mul(t, t);
  const s2 = f64x2.mul(s, s);
  const high = multiplyAdd(
    multiplyAdd(linearTerm(LOG, 0, s), s2, linearTerm(LOG, 2, s)),
    f64x2.mul(s2, s2),
    multiplyAdd(linearTerm(LOG, 4, s), s2, linearTerm(LOG, 6, s)),
  );
  const series = multiplyAdd(multiplyAdd(high, s2, linearTerm(LOG, 8, s)), s, constant(LOG, 10));
  const exponent = f64x2.sub(v128.or(k, constant(LOG, 14)), constant(LOG, 14));
  return multiplyAdd(exponent, constant(LOG, 13), f64x2.mul(series, t));
}
