import { quote } from "@tildeml/core";
import { type Coefficients, marginOfRow, margins } from "@tildeml/linear";
import { classNames, type Label } from "../classes";
import { ModelEstimator } from "../estimator";
import type { StoredLogit } from "../json/stored";
import { Model, type ModelData } from "../model";
import type { Scorer } from "../scorer";
import type { LogitSpec } from "../spec";
import type { Estimator } from "../stage";

/** What a fit tells besides its coefficients. Each is `null` where Spark fitted the model and did not say. */
export interface LogitStatistics {
  readonly iterations: number | null;
  readonly converged: boolean | null;
  readonly deviance: number | null;
  readonly nullDeviance: number | null;
  readonly aic: number | null;
  /** Of the training rows, which SHAP values are measured from. */
  readonly featureMeans: Float64Array | null;
  /** As in `LogitFit`. */
  readonly standardErrors: Float64Array | null;
  /** Why some or all standard errors are missing, as the end of a sentence. */
  readonly whyNoErrors: string | null;
}

export const FITTED_BY_SPARK: LogitStatistics = {
  iterations: null,
  converged: null,
  deviance: null,
  nullDeviance: null,
  aic: null,
  standardErrors: null,
  featureMeans: null,
  whyNoErrors: "Spark fitted the model, and keeps none",
};

export interface LogitModelData extends ModelData {
  readonly spec: LogitSpec;
  readonly classes: number;
  readonly multinomial: boolean;
  readonly intercept: boolean;
  readonly coefficients: Coefficients;
  readonly statistics: LogitStatistics;
}

/** A multinomial model's scores are its margins; a binomial one's are (-margin, margin). */
function logitScorer({ classes, multinomial, coefficients }: LogitModelData): Scorer {
  const writeBinomial = (margin: number, out: Float64Array, at: number): void => {
    out[at] = -margin;
    if (classes === 2) out[at + 1] = margin;
  };
  return {
    classes,
    score: (matrix, _threads, take) =>
      margins(coefficients, matrix, classes, (scores, from) => {
        if (!multinomial)
          for (let at = 0; at < scores.length; at += classes) writeBinomial(scores[at + classes - 1], scores, at);
        take(scores, from);
      }),
    scoreRow(features, out) {
      if (multinomial) for (let k = 0; k < classes; k++) out[k] = marginOfRow(coefficients, k, features);
      else writeBinomial(marginOfRow(coefficients, 0, features), out, 0);
    },
    toProbabilities(scores, out) {
      if (multinomial || classes === 1)
        for (let at = 0; at < scores.length; at += classes) softmax(scores, out, at, at + classes);
      else for (let at = 0; at < scores.length; at++) out[at] = 1 / (1 + Math.exp(-scores[at]));
    },
  };
}

function softmax(scores: Float64Array, out: Float64Array, from: number, to: number): void {
  let most = -Infinity;
  let total = 0;
  for (let i = from; i < to; i++) most = Math.max(most, scores[i]);
  for (let i = from; i < to; i++) {
    // The test keeps an infinite margin from giving NaN.
    out[i] = scores[i] === most ? 1 : Math.exp(scores[i] - most);
    total += out[i];
  }
  for (let i = from; i < to; i++) out[i] /= total;
}

/** What `logit` returns. A statistic is `null` if Spark fitted the model and did not report it. */
export class LogisticRegressionModel extends Model {
  /** Tells the kinds of model apart. */
  readonly kind = "logit";
  /** @internal */
  readonly data: LogitModelData;
  /** @internal */
  readonly scorer: Scorer;
  /** The family that was fitted. */
  readonly family: "binomial" | "multinomial";
  /** Twice the weighted log loss on the training rows. */
  readonly deviance: number | null;
  /** The deviance of the intercept alone, or without one, of equal odds. */
  readonly nullDeviance: number | null;
  /** The deviance plus twice the number of free coefficients. Those that an L1 penalty set to 0 do not count. */
  readonly aic: number | null;
  /** How many steps the solver took. */
  readonly iterations: number | null;
  /** Whether it reached the optimum. If not, `warnings` says why. */
  readonly converged: boolean | null;

  /** @internal */
  constructor(data: LogitModelData) {
    super();
    this.data = data;
    this.scorer = logitScorer(data);
    this.family = data.multinomial ? "multinomial" : "binomial";
    this.deviance = data.statistics.deviance;
    this.nullDeviance = data.statistics.nullDeviance;
    this.aic = data.statistics.aic;
    this.iterations = data.statistics.iterations;
    this.converged = data.statistics.converged;
  }

  /**
   * The class whose log odds a binomial model's coefficients describe; otherwise `null`.
   *
   * @example
   * logit(datasets.titanic(), "Survived ~ .").positiveClass; // "Yes"
   */
  get positiveClass(): Label | null {
    return this.data.multinomial ? null : (this.labels[1] ?? null);
  }

  /** @internal */
  get stored(): StoredLogit {
    return { kind: "logit", ...this.data };
  }

  get estimator(): Estimator<this> {
    return ModelEstimator.of(this);
  }

  /** Spark's one-line description, and which class is modelled. */
  toString(): string {
    const { uid, classes, encoder, multinomial } = this.data;
    const line = `LogisticRegressionModel: uid=${uid}, numClasses=${classes}, numFeatures=${this.features.names.length}`;
    if (multinomial || classes === 1) return line;
    const [against, modelled] = classNames(encoder, 2).map(quote);
    return `${line}, modelling ${encoder.response?.name} = ${modelled} against ${against}`;
  }
}
