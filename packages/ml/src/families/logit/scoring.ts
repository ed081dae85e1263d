import { type Coefficients, marginOfRow } from "@tildeml/linear";
import * as z from "zod/mini";
import type { ModelScoring, RowScorer, Scoring } from "../../contract/scoring";
import { unequalFeatures } from "../../json/checks";
import { DOUBLE, damaged, MAX_CLASSES, whole } from "../../json/values";

/** What a fit tells besides its coefficients. Each is `null` where Spark fitted the model and did not say. */
export interface LogitStatistics {
  readonly iterations: number | null;
  readonly converged: boolean | null;
  readonly deviance: number | null;
  readonly nullDeviance: number | null;
  readonly aic: number | null;
  /** The rows that have weight. Models from Spark and from earlier releases lack it. */
  readonly observations?: number;
  /** Of the training rows, which SHAP values are measured from. */
  readonly featureMeans: Float64Array | null;
  /** As in `LogitFit`. */
  readonly standardErrors: Float64Array | null;
  /** Why some or all standard errors are missing, as the end of a sentence. */
  readonly whyNoErrors: string | null;
}

export interface LogitParts {
  readonly classes: number;
  readonly multinomial: boolean;
  readonly intercept: boolean;
  readonly coefficients: Coefficients;
  readonly statistics: LogitStatistics;
}

/** A multinomial model's scores are its margins; a binomial one's are (-margin, margin). */
export function writeBinomial(margin: number, classes: number, out: Float64Array, at: number): void {
  out[at] = -margin;
  if (classes === 2) out[at + 1] = margin;
}

function softmax(scores: Float64Array, out: Float64Array, from: number, to: number): void {
  let max = -Infinity;
  let total = 0;
  for (let i = from; i < to; i++) max = Math.max(max, scores[i]);
  for (let i = from; i < to; i++) {
    // The test keeps an infinite margin from giving NaN.
    out[i] = scores[i] === max ? 1 : Math.exp(scores[i] - max);
    total += out[i];
  }
  for (let i = from; i < to; i++) out[i] /= total;
}

function scorer({ classes, multinomial, coefficients }: LogitParts): RowScorer {
  return {
    task: "classification",
    classes,
    scoreRow(features, out) {
      if (multinomial) for (let k = 0; k < classes; k++) out[k] = marginOfRow(coefficients, k, features);
      else writeBinomial(marginOfRow(coefficients, 0, features), classes, out, 0);
    },
    toProbabilities(scores, out) {
      if (multinomial || classes === 1)
        for (let at = 0; at < scores.length; at += classes) softmax(scores, out, at, at + classes);
      else for (let at = 0; at < scores.length; at++) out[at] = 1 / (1 + Math.exp(-scores[at]));
    },
  };
}

export const LOGIT_SCORING: ModelScoring<LogitParts> = {
  role: "model",
  kind: "logit",
  fields: ({ doubles }) => ({
    classes: whole(1, MAX_CLASSES),
    multinomial: z.boolean(),
    intercept: z.boolean(),
    coefficients: doubles,
    statistics: z.object({
      iterations: z.nullable(DOUBLE),
      deviance: z.nullable(DOUBLE),
      nullDeviance: z.nullable(DOUBLE),
      aic: z.nullable(DOUBLE),
      observations: z.optional(DOUBLE),
      converged: z.nullable(z.boolean()),
      standardErrors: z.nullable(doubles),
      whyNoErrors: z.nullable(z.string()),
      featureMeans: z.nullable(doubles),
    }),
  }),
  check({ spec, classes, multinomial, coefficients, statistics }, features) {
    const width = features + 1;
    const outputs = multinomial ? classes : 1;
    if (spec.learner !== "logit") throw damaged(`a ${spec.learner} cannot have coefficients`);
    if (!multinomial && classes > 2) throw damaged(`a binomial model cannot have ${classes} classes`);
    if (coefficients.length !== outputs * width) throw unequalFeatures(features, coefficients.length / outputs - 1);
    if (statistics.standardErrors && statistics.standardErrors.length !== (multinomial ? classes - 1 : 1) * width)
      throw damaged("the standard errors do not match the coefficients");
    if (statistics.featureMeans && statistics.featureMeans.length !== features)
      throw damaged("the means do not match the features");
  },
  scorer,
};

export const SCORING: readonly Scoring[] = [LOGIT_SCORING];
