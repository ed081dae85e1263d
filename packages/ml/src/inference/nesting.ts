// Whether two fits can be compared by the fall in their deviance.
import { formatCount, quote, quoteList, shortNumber, TildemlError } from "@tildeml/core";
import { type Encoder, offsetCount } from "@tildeml/formula";
import { columnsRead } from "@tildeml/frame";
import { meanAt, meanSlope, varianceOf } from "@tildeml/linear";
import type { FittedRows, Likelihood, Regression } from "../contract/capabilities";
import type { Model } from "../model";

export interface ComparedFit extends Likelihood {
  readonly model: Model;
  /** Its place among the arguments, from 1. */
  readonly position: number;
}

/** Deviances that differ by less than this share of the null deviance differ only by rounding and tolerance. */
const SAME_DEVIANCE = 1e-8;
/** A fall in the deviance of less than this, in units of the dispersion, means nothing. */
const NO_GAIN = 1e-4;

const trainingRowsOf = ({ model }: ComparedFit): FittedRows | null =>
  model.capabilities.regression?.trainingRows ?? null;
const hasIntercept = ({ model }: ComparedFit): boolean => model.capabilities.coefficients?.hasIntercept ?? false;

function offsetsOf({ model }: ComparedFit): string {
  const { names } = model.features;
  return JSON.stringify(names.slice(names.length - offsetCount(model.data.encoder)).sort());
}

function refusal(a: ComparedFit, b: ComparedFit, fault: string): TildemlError {
  const [first, second] = [a.position, b.position].sort((x, y) => x - y);
  return new TildemlError("INVALID_MODEL", `anova: models ${first} and ${second} ${fault}`);
}

function sameNumbers(a: Float64Array | null, b: Float64Array | null, rows: number): boolean {
  for (let row = 0; row < rows; row++) if ((a ? a[row] : 1) !== (b ? b[row] : 1)) return false;
  return true;
}

/** Training rows are compared if both fits have them. Otherwise the null deviance has to stand for them. */
function haveSameRows(a: ComparedFit, b: ComparedFit): boolean {
  const first = trainingRowsOf(a);
  const second = trainingRowsOf(b);
  if (first && second && hasSameOrder(first, second)) return true;
  if (hasIntercept(a) !== hasIntercept(b) || offsetsOf(a) !== offsetsOf(b)) return !(first && second);
  return (
    Math.abs(a.nullDeviance - b.nullDeviance) <= SAME_DEVIANCE * a.nullDeviance || a.nullDeviance === b.nullDeviance
  );
}

/** Whether they have the same responses and weights, row by row. */
function hasSameOrder(a: FittedRows, b: FittedRows): boolean {
  const rows = a.labels.length;
  return b.labels.length === rows && sameNumbers(a.labels, b.labels, rows) && sameNumbers(a.weights, b.weights, rows);
}

/** Refuses fits that are not of the same response, on the same rows, by the same family. */
export function checkComparable(a: ComparedFit, b: ComparedFit): void {
  const [first, second] = [a, b].map(({ model }) => model.data.encoder.response?.name);
  if (first !== second) throw refusal(a, b, `have different responses, ${quote(first)} and ${quote(second)}.`);
  if (a.family !== b.family) throw refusal(a, b, `have different families: ${a.family}, and ${b.family}.`);
  if (a.observations !== b.observations) {
    const counts = `${formatCount(a.observations)} and ${formatCount(b.observations)}`;
    throw refusal(a, b, `were fitted to different rows, ${counts} of them. If values are missing, use dropna first.`);
  }
  if (!haveSameRows(a, b)) throw refusal(a, b, "were fitted to different rows, or with different weights.");
}

/** Whether the names alone show that the large fit has all that the small one has. */
function hasAllFeatures(small: ComparedFit, large: ComparedFit): boolean {
  const names = new Set(large.model.features.names);
  return (
    small.model.data.spec.formula !== null &&
    small.model.features.names.every((name) => names.has(name)) &&
    offsetsOf(small) === offsetsOf(large) &&
    (hasIntercept(large) || !hasIntercept(small))
  );
}

/**
 * About how far the large fit's deviance could fall along the line through both fits' linear predictors. If it contains
 * the small one it contains that line, and being the optimum, it has nothing to gain there.
 */
function gainAlongLine(regression: Regression, large: FittedRows, small: FittedRows): number {
  const { linearPredictors, labels, weights } = large;
  let score = 0;
  let information = 0;
  for (let row = 0; row < labels.length; row++) {
    const eta = linearPredictors[row];
    const mean = meanAt(regression, eta);
    const precision = (weights ? weights[row] : 1) / varianceOf(regression.variance, mean);
    if (precision === 0) continue;
    const change = meanSlope(regression.link, eta) * (small.linearPredictors[row] - eta);
    score += precision * change * (labels[row] - mean);
    information += precision * change * change;
  }
  // Between fits that are the same but for rounding, the line points anywhere, so only its own length is trusted.
  return Math.min(information, score ** 2 / information);
}

function inputsOf({ variables }: Encoder): string[] {
  return [...new Set(variables.flatMap(({ expr }) => columnsRead(expr)))];
}

/** A change in the deviance that rounding and tolerance can explain. */
function noiseOf(small: ComparedFit, large: ComparedFit): number {
  return NO_GAIN * (large.dispersion ?? 1) + SAME_DEVIANCE * small.deviance + Number.EPSILON * small.nullDeviance;
}

const bySize = (a: ComparedFit, b: ComparedFit): [small: ComparedFit, large: ComparedFit] =>
  a.dfResidual >= b.dfResidual ? [a, b] : [b, a];

/** Whether the fit with more coefficients has the higher deviance, which nested optima cannot have. */
export function isLargerWorse(a: ComparedFit, b: ComparedFit): boolean {
  const [small, large] = bySize(a, b);
  return large.dfResidual < small.dfResidual && large.deviance - small.deviance > noiseOf(small, large);
}

/** Refuses fits of which neither contains the other, as far as that shows. */
export function checkNested(a: ComparedFit, b: ComparedFit): void {
  const [small, large] = bySize(a, b);
  if (hasAllFeatures(small, large)) return;
  const refuse = (reason: string): TildemlError =>
    refusal(a, b, `are not nested: ${reason}. Compare such models by the aic that glance gives.`);
  const noise = noiseOf(small, large);
  const fall = small.deviance - large.deviance;
  const areOptima = small.converged && large.converged;
  if (areOptima && small.dfResidual === large.dfResidual && Math.abs(fall) > noise)
    throw refuse("they differ, but have as many coefficients");
  if (areOptima && isLargerWorse(small, large))
    throw refuse(`model ${large.position} has more coefficients, but a deviance that is ${shortNumber(-fall)} higher`);
  const { regression } = large.model.capabilities;
  const smallRows = trainingRowsOf(small);
  if (areOptima && regression?.trainingRows && smallRows && hasSameOrder(regression.trainingRows, smallRows)) {
    if (!(gainAlongLine(regression, regression.trainingRows, smallRows) > noise)) return;
    throw refuse(`the terms of model ${large.position} cannot give the fit of model ${small.position}`);
  }
  const inputs = new Set(inputsOf(large.model.data.encoder));
  const lacking = inputsOf(small.model.data.encoder).filter((name) => !inputs.has(name));
  if (lacking.length > 0) throw refuse(`model ${large.position} lacks ${quoteList(lacking)}`);
}
