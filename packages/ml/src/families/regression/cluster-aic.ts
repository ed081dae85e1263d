// Akaike's criterion of a fit on a cluster, with R's conventions for each distribution.
import { gammaLikelihood, gaussianLikelihood } from "@tildeml/linear";
import type { ServerValue } from "../../contract/cluster";
import type { RemoteProblem } from "./cluster-steps";
import { type FittedValues, fittedValues, type Point } from "./cluster-sums";

/** As in R, the weights count the trials, unless the formula gives some row more than one. */
async function trialsOf({ rows, sql }: FittedValues): Promise<ServerValue> {
  const { trials, weight } = rows;
  if (!trials) return weight;
  const [most] = await rows.totals([sql.of("max", trials)]);
  return most > 1 ? trials : weight;
}

function binomialLikelihood({ rows: { label, weight }, sql, mu }: FittedValues, trials: ServerValue): ServerValue {
  const { of } = sql;
  const count = sql.column(of("round", trials));
  const successes = sql.column(of("round", of("*", trials, label)));
  const failures = sql.column(of("-", count, successes));
  const ways = of("-", sql.logFactorial(count), of("+", sql.logFactorial(successes), sql.logFactorial(failures)));
  const ofOneWay = of("+", of("*", successes, of("ln", mu)), of("*", failures, of("log1p", of("negative", mu))));
  return of("*", of("/", weight, trials), of("+", ways, ofOneWay));
}

function poissonLikelihood({ rows: { label, weight }, sql, mu }: FittedValues): ServerValue {
  const { of } = sql;
  const count = sql.column(of("-", label, of("%", label, 1)));
  return of("*", weight, of("-", of("*", count, of("ln", mu)), of("+", mu, sql.logFactorial(count))));
}

/** -2 times the log-likelihood, and 2 more where the dispersion is estimated. */
async function lackOfFit({ server, settings, moments }: RemoteProblem, point: Point): Promise<number | null> {
  const { variance } = settings;
  const { observations, weight } = moments;
  const fitted = fittedValues(server, settings, point.coefficients);
  const { rows, sql } = fitted;
  const total = async (value: ServerValue): Promise<number> => (await rows.totals([sql.of("sum", value)]))[0];
  if (variance === "binomial") return -2 * (await total(binomialLikelihood(fitted, await trialsOf(fitted))));
  if (variance === 1) return -2 * (await total(poissonLikelihood(fitted)));
  if (variance === 0)
    return 2 - 2 * gaussianLikelihood(point.deviance, observations, await total(sql.of("ln", rows.weight)));
  if (variance !== 2) return null;
  const logLabels = await total(sql.of("*", rows.weight, sql.of("ln", rows.label)));
  return 2 - 2 * gammaLikelihood(point.deviance, weight, logLabels);
}

export async function aicOf(problem: RemoteProblem, point: Point, rank: number): Promise<number | null> {
  const lack = await lackOfFit(problem, point);
  return lack === null ? null : lack + 2 * rank;
}
