// The aggregates of spread, shape, correlation and regression.
import { type Aggregate, type Aggregation, doubles } from "./aggregation";
import { counts, sums } from "./kernels";
import { fromHigherMoments, fromSecondMoments, fromSquares, type HigherMoments, type SecondMoments } from "./moments";

const statistic = (arity: number, compute: (aggregation: Aggregation) => Float64Array): Aggregate => [
  arity,
  arity,
  (aggregation) => ({ type: "double", values: compute(aggregation) }),
];

const spread = (finish: (n: number, xx: number) => number): Aggregate =>
  statistic(1, (a) => fromSquares(a.sets, doubles(a), finish));

const shape = (finish: (moments: HigherMoments) => number): Aggregate =>
  statistic(1, (a) => fromHigherMoments(a.sets, doubles(a), finish));

const ofPairs = (finish: (moments: SecondMoments) => number): Aggregate =>
  statistic(2, (a) => fromSecondMoments(a.sets, doubles(a, 0), doubles(a, 1), finish));

/** The functions of a regression take y first. */
const Y = 0;
const X = 1;

const regression = (finish: (moments: SecondMoments) => number): Aggregate =>
  statistic(2, (a) => fromSecondMoments(a.sets, doubles(a, X), doubles(a, Y), finish));

/** One of two arguments, in the rows that have the other too. */
function paired(aggregation: Aggregation, index: number): Float64Array {
  const other = doubles(aggregation, 1 - index);
  return doubles(aggregation, index).map((value, row) => (Number.isNaN(other[row]) ? NaN : value));
}

const pairedMean = (index: number): Aggregate => statistic(2, (a) => sums(a.sets, paired(a, index), true));

const pairedSquares = (index: number): Aggregate =>
  statistic(2, (a) => fromSquares(a.sets, paired(a, index), (_, squares) => squares));

const correlation = ({ xy, xx, yy }: SecondMoments): number => xy / Math.sqrt(xx * yy);
const slope = ({ xy, xx }: SecondMoments): number => (xx === 0 ? NaN : xy / xx);

/** Spark gives 1 for a constant x, and nothing for a constant y. The SQL standard has it the other way round. */
function explainedShare(moments: SecondMoments): number {
  if (moments.yy === 0) return NaN;
  return moments.xx === 0 ? 1 : correlation(moments) ** 2;
}

export const STATISTICS: Record<string, Aggregate> = {
  "variance var_samp": spread((n, xx) => xx / (n - 1)),
  var_pop: spread((n, xx) => xx / n),
  "stddev std stddev_samp": spread((n, xx) => Math.sqrt(xx / (n - 1))),
  stddev_pop: spread((n, xx) => Math.sqrt(xx / n)),
  skewness: shape(({ n, m2, m3 }) => (Math.sqrt(n) * m3) / Math.sqrt(m2 * m2 * m2)),
  kurtosis: shape(({ n, m2, m4 }) => (n * m4) / (m2 * m2) - 3),
  covar_samp: ofPairs(({ n, xy }) => xy / (n - 1)),
  covar_pop: ofPairs(({ n, xy }) => xy / n),
  corr: ofPairs(correlation),
  regr_count: [
    2,
    2,
    (a) => ({
      type: "integer",
      values: counts(
        a.sets,
        Uint8Array.from(paired(a, X), (x) => +Number.isNaN(x)),
      ),
    }),
  ],
  regr_avgx: pairedMean(X),
  regr_avgy: pairedMean(Y),
  regr_sxx: pairedSquares(X),
  regr_syy: pairedSquares(Y),
  regr_sxy: ofPairs(({ xy }) => xy),
  regr_slope: regression(slope),
  regr_intercept: regression((moments) => moments.meanY - slope(moments) * moments.meanX),
  regr_r2: regression(explainedShare),
};
