// What a regression needs to know of its rows on a cluster. Each function is one pass over them, or a few.
import type { Coefficients, Sums } from "@tildeml/linear";
import type { ServerFit, ServerRows, ServerValue } from "../../contract/cluster";
import { DistributionSql } from "./cluster-sql";
import type { Distribution } from "./settings";

/** What does not depend on the coefficients. Means and deviations are weighted. */
export interface Moments {
  readonly observations: number;
  readonly weight: number;
  readonly labelMean: number;
  readonly offsetMeans: number[];
  readonly featureMeans: Float64Array;
  readonly deviations: Float64Array;
  /** From each feature's least value to its greatest. */
  readonly spans: Float64Array;
  /** Its mean for a feature that is nowhere 0, and 0 for the others, which so stay sparse. */
  readonly shifts: Float64Array;
}

/** A column whose deviation is below this share of its mean is constant but for rounding. */
const NO_DEVIATION = 1e-13;

/** From the weighted `squares` around the mean. */
export function deviationOf(squares: number, weight: number, mean: number): number {
  const deviation = Math.sqrt(squares / weight);
  return deviation > NO_DEVIATION * Math.abs(mean) ? deviation : 0;
}

export function lessOffsetMeans(value: number, { offsetMeans }: Moments): number {
  return offsetMeans.reduce((rest, mean) => rest - mean, value);
}

export async function momentsOf(server: ServerFit): Promise<Moments> {
  const rows = server.rows();
  const { of } = new DistributionSql(rows.sql);
  const weighted = (value: ServerValue | number): ServerValue => of("sum", of("*", rows.weight, value));
  const [observations, weight, ...sums] = await rows.totals([
    of("count", 1),
    ...[1, rows.label, ...rows.offsets].map(weighted),
  ]);
  const [labelMean, ...offsetMeans] = sums.map((sum) => sum / weight);
  const [counts, totals, lows, highs] = await rows.featureTotals((x) => [
    of("count", 1),
    weighted(x),
    of("min", x),
    of("max", x),
  ]);
  const isDense = (j: number): boolean => counts[j] === observations;
  const featureMeans = totals.map((total, j) => (isDense(j) && lows[j] === highs[j] ? lows[j] : total / weight));
  const [weights, squares] = await rows.featureTotals((x, ofFeature) => [
    weighted(1),
    weighted(of("power", of("-", x, ofFeature(featureMeans)), 2)),
  ]);
  const deviations = featureMeans.map((mean, j) => {
    const atZero = isDense(j) ? 0 : Math.max(0, weight - weights[j]) * mean ** 2;
    return deviationOf(squares[j] + atZero, weight, mean);
  });
  const shifts = featureMeans.map((mean, j) => (isDense(j) ? mean : 0));
  const spans = highs.map((high, j) => (isDense(j) ? high - lows[j] : Math.max(high, 0) - Math.min(lows[j], 0)));
  return { observations, weight, labelMean, offsetMeans, featureMeans, deviations, spans, shifts };
}

/** The rows, with what the coefficients make of each. */
export interface FittedValues {
  readonly rows: ServerRows;
  readonly sql: DistributionSql<ServerValue>;
  readonly eta: ServerValue;
  readonly mu: ServerValue;
  /** Whether the mean is in its range without being forced there. */
  readonly isValid: ServerValue;
  /** Those of a step of iteratively reweighted least squares. */
  readonly workingWeight: ServerValue;
  readonly workingResidual: ServerValue;
}

export function fittedValues(
  server: ServerFit,
  { variance, link }: Distribution,
  coefficients: Coefficients,
): FittedValues {
  const rows = server.rows();
  const sql = new DistributionSql(rows.sql);
  const { of } = sql;
  const slopes = Float64Array.from([...coefficients.subarray(1), ...rows.offsets.map(() => 1)]);
  const eta = sql.column(rows.sql.linear(coefficients[0], slopes));
  const mu = sql.column(sql.withinRange(variance, sql.column(sql.meanOf(link, eta))));
  const isPower = typeof link === "number" && link !== 0;
  // Where the mean is held inside its range, its slope must not vanish.
  const floor = variance === 0 ? Number.MIN_VALUE : 1e-16;
  const exact = sql.meanSlope(link, eta);
  const slope = sql.column(isPower ? exact : of("greatest", exact, floor));
  const [workingWeight, workingResidual] = rows.sql.columns([
    of("try_divide", of("*", rows.weight, of("*", slope, slope)), sql.varianceOf(variance, mu)),
    of("try_divide", of("-", rows.label, mu), slope),
  ]);
  const isBounded = of("<", of("abs", of("*", workingWeight, workingResidual)), Infinity);
  const isValid = isPower && variance !== 0 ? of("and", isBounded, of(">", eta, 0)) : isBounded;
  return { rows, sql, eta, mu, isValid, workingWeight, workingResidual };
}

/** Coefficients, and how well they fit. */
export interface Point {
  readonly coefficients: Coefficients;
  readonly isValid: boolean;
  readonly deviance: number;
  readonly pearson: number;
  /** The sum of the working weights. */
  readonly information: number;
  /** The sum of the working weights times the working residuals. */
  readonly score: number;
}

export async function pointAt(
  server: ServerFit,
  distribution: Distribution,
  coefficients: Coefficients,
): Promise<Point> {
  const { rows, sql, mu, isValid, workingWeight, workingResidual } = fittedValues(server, distribution, coefficients);
  const { of } = sql;
  const squared = of("power", of("-", rows.label, mu), 2);
  const weighted = (value: ServerValue): ServerValue => of("sum", of("*", rows.weight, value));
  const [count, valid, deviance, pearson, information, score] = await rows.totals([
    of("count", 1),
    of("count_if", isValid),
    weighted(sql.unitDeviance(distribution.variance, rows.label, mu)),
    weighted(of("try_divide", squared, sql.varianceOf(distribution.variance, mu))),
    of("sum", workingWeight),
    of("sum", of("*", workingWeight, workingResidual)),
  ]);
  return { coefficients, isValid: valid === count && deviance < Infinity, deviance, pearson, information, score };
}

/** A weighted least-squares problem. */
export interface LeastSquares extends Sums {
  /** Each column's Σ weight · column · response. */
  readonly right: Float64Array;
}

export async function leastSquaresOf(
  rows: ServerRows,
  weight: ServerValue,
  response: ServerValue,
  columns: Pick<Sums, "shifts" | "chosen">,
): Promise<LeastSquares> {
  const all = await rows.crossProducts(weight, [response, rows.sql.double(1)], columns.shifts);
  const width = columns.shifts.length + 1;
  const rowOf = (i: number): Float64Array => all.subarray(i * (width + 1) + 1, (i + 1) * (width + 1));
  const products = new Float64Array(width * width);
  for (let i = 0; i < width; i++) products.set(rowOf(i + 1), i * width);
  return { ...columns, products, right: rowOf(0).slice() };
}

/** The response less the offsets. */
export function labelLessOffsets({ sql, label, offsets }: ServerRows): ServerValue {
  return offsets.reduce((rest, offset) => sql.call("-", rest, offset), label);
}

/** Σ weight · (response - offsets - centre)² */
export async function squaresAround(server: ServerFit, centre: number): Promise<number> {
  const rows = server.rows();
  const { of } = new DistributionSql(rows.sql);
  const squared = of("power", of("-", labelLessOffsets(rows), centre), 2);
  return (await rows.totals([of("sum", of("*", rows.weight, squared))]))[0];
}
