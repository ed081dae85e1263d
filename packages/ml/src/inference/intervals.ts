// The standard errors and intervals of predictions.
import type { Job } from "@tildeml/compute";
import { type Matrix, plural, type Warning } from "@tildeml/core";
import { criticalValue, meanAt, meanSlope } from "@tildeml/linear";
import type { Covariance, Regression } from "../contract/capabilities";
import type { Model } from "../model";
import { hasInterval, type IntervalOptions } from "./interval-options";
import { DEFAULT_LEVEL } from "./level";
import { linearPredictorErrors } from "./linear-predictors";

export interface IntervalOutput {
  readonly option: string;
  readonly name: string;
  readonly content: "seFit" | "lower" | "upper";
}

/** The columns that these options add after the model's own. An empty name leaves one out. */
export function intervalOutputs(options: IntervalOptions): IntervalOutput[] {
  const contents = [
    ...(options.seFit ? (["seFit"] as const) : []),
    ...(hasInterval(options) ? (["lower", "upper"] as const) : []),
  ];
  return contents
    .map((content) => ({ option: `${content}Col`, name: options[`${content}Col`] ?? content, content }))
    .filter(({ name }) => name !== "");
}

/** The mean at one end of the interval around `eta`. A power of the mean cannot change its sign, so the end stops at 0. */
function meanAtEnd(regression: Regression, eta: number, end: number): number {
  const { link } = regression;
  const stopsAtZero = typeof link === "number" && link !== 0 && link !== 1 && eta * end <= 0;
  if (!stopsAtZero) return meanAt(regression, end);
  return link < 0 ? Math.sign(eta) * Infinity : 0;
}

/** The values of each of `intervalOutputs`, for options that have been checked. */
export function* intervalValues(
  model: Model,
  matrix: Matrix,
  linearPredictors: Float64Array,
  options: IntervalOptions,
): Job<Record<IntervalOutput["content"], Float64Array> & { warnings: Warning[] }> {
  const { type, interval, level = DEFAULT_LEVEL } = options;
  const regression = model.capabilities.regression as Regression;
  const covariance = regression.covariance as Covariance;
  const { errors, undetermined } = yield* linearPredictorErrors(covariance, model.data.encoder, matrix);
  const isLink = type === "link";
  const lower = new Float64Array(hasInterval(options) ? matrix.rows : 0);
  const upper = new Float64Array(lower.length);
  const critical = criticalValue(level, covariance.degrees);
  const noise = interval === "prediction" ? covariance.dispersion : 0;
  for (let row = 0; row < lower.length; row++) {
    const eta = linearPredictors[row];
    const reach = critical * Math.sqrt(errors[row] ** 2 + noise);
    const first = isLink ? eta - reach : meanAtEnd(regression, eta, eta - reach);
    const second = isLink ? eta + reach : meanAtEnd(regression, eta, eta + reach);
    // An inverse link turns the interval round.
    lower[row] = Math.min(first, second);
    upper[row] = Math.max(first, second);
  }
  const onResponse = (error: number, row: number): number =>
    error * Math.abs(meanSlope(regression.link, linearPredictors[row]));
  const seFit = isLink || !options.seFit ? errors : errors.map(onResponse);
  return { seFit, lower, upper, warnings: warningsOf(model, options, undetermined) };
}

function warningsOf({ data: { spec } }: Model, { interval }: IntervalOptions, undetermined: number): Warning[] {
  const warnings: Warning[] = [];
  if (undetermined > 0) {
    const fault = `The training rows do not determine the prediction in ${plural(undetermined, "row")}, so it is arbitrary there, and its error and interval are null.`;
    const cause = "Such a row has levels that were never seen together, or varies what was constant or collinear.";
    warnings.push({ code: "NOT_ESTIMABLE", message: `${fault} ${cause}` });
  }
  if (interval === "prediction" && spec.options.weightCol !== undefined) {
    const message = "The fit is weighted, but as in R the prediction intervals are for new rows of weight 1.";
    warnings.push({ code: "UNIT_WEIGHT", message });
  }
  return warnings;
}
