// The options of `predict` that ask for the link's scale, standard errors or intervals.
import { is, quote, TildemlError } from "@tildeml/core";
import type { Model } from "../model";
import { LEVEL } from "./level";

/** What `predict` takes for a `glm` or an `lm`. */
export interface IntervalOptions {
  /** The scale of the prediction, and of its error and interval. Default: `"response"`, as in Spark. */
  type?: "response" | "link";
  /** Adds `seFit`, the standard error of the predicted mean. Default: `false`. */
  seFit?: boolean;
  /**
   * Adds `lower` and `upper`. A `"confidence"` interval is for the mean: Wald's on the link's scale, and on the response's
   * scale that one transformed. A `"prediction"` interval is for a new response, and needs a Gaussian fit with the identity
   * link. Default: `"none"`.
   */
  interval?: "none" | "confidence" | "prediction";
  /** The interval's level. Default: 0.95. */
  level?: number;
  /** Default: `"seFit"`. */
  seFitCol?: string;
  /** Default: `"lower"`. */
  lowerCol?: string;
  /** Default: `"upper"`. */
  upperCol?: string;
  /** Adds the linear predictor under this name. */
  linkPredictionCol?: string;
}

export const INTERVAL_OPTIONS = {
  type: is.optional(is.oneOf("response", "link")),
  seFit: is.optional(is.boolean),
  interval: is.optional(is.oneOf("none", "confidence", "prediction")),
  level: is.optional(LEVEL),
  seFitCol: is.optional(is.text),
  lowerCol: is.optional(is.text),
  upperCol: is.optional(is.text),
  linkPredictionCol: is.optional(is.text),
};

export const hasInterval = ({ interval }: IntervalOptions): boolean => interval !== undefined && interval !== "none";

/** The option that asks for a prediction's error, if any does. */
function errorOption(options: IntervalOptions): "seFit" | "interval" | undefined {
  if (options.seFit) return "seFit";
  return hasInterval(options) ? "interval" : undefined;
}

/** Refuses what the model cannot give, and options that would be ignored. */
export function checkIntervalOptions(caller: string, model: Model, options: IntervalOptions): void {
  const refuse = (fault: string): TildemlError => new TildemlError("INVALID_OPTION", `${caller}: ${fault}.`);
  const { type, seFit, interval, seFitCol, linkPredictionCol } = options;
  const ofInterval = (["level", "lowerCol", "upperCol"] as const).find((name) => options[name] !== undefined);
  if (ofInterval && !hasInterval(options)) throw refuse(`${ofInterval} applies only together with interval`);
  if (seFitCol !== undefined && !seFit) throw refuse("seFitCol applies only together with seFit: true");
  const asked = errorOption(options) ?? (type && "type") ?? (linkPredictionCol && "linkPredictionCol");
  if (!asked) return;
  const { regression, title } = model.capabilities;
  if (regression?.covariance === undefined) {
    const advice = regression ? `. A glm with family: "binomial" takes it` : "";
    throw refuse(`${asked} applies only to a glm or an lm, not to this model (${title})${advice}`);
  }
  if (interval === "prediction" && (regression.variance !== 0 || regression.link !== 1))
    throw refuse(`interval ${quote(interval)} needs a Gaussian fit with the identity link. Use "confidence"`);
  if (errorOption(options) && typeof regression.covariance === "string")
    throw refuse(`${asked} needs the coefficients' covariance, which is missing: ${regression.covariance}`);
}

/** A cluster gives the prediction on the response's scale, and the linear predictor beside it. */
export function refuseIntervalsOnCluster(options: IntervalOptions): void {
  const asked = errorOption(options) ?? (options.type === "link" ? 'type "link"' : undefined);
  if (asked === undefined) return;
  const advice = errorOption(options) ? "Collect the rows first" : "Use linkPredictionCol, or collect the rows first";
  throw new TildemlError("INVALID_OPTION", `predictAsync: ${asked} is not available on a cluster. ${advice}.`);
}
