import { quote } from "@tildeml/core";
import { margins } from "@tildeml/linear";
import { classNames, type Label } from "../../classes";
import type { Capabilities, Scorer } from "../../contract/capabilities";
import type { Family } from "../../contract/family";
import { Model, type ModelData } from "../../model";
import { logitCapabilities } from "./capabilities";
import type { CheckedLogitOptions } from "./options";
import { LOGIT_SCORING, type LogitParts, writeBinomial } from "./scoring";

export type LogitModelData = ModelData<CheckedLogitOptions> & LogitParts;

function logitScorer(data: LogitModelData): Scorer {
  const { classes, multinomial, coefficients } = data;
  return {
    ...LOGIT_SCORING.scorer(data),
    score: (matrix, _threads, take) =>
      margins(coefficients, matrix, classes, (scores, from) => {
        if (!multinomial)
          for (let at = 0; at < scores.length; at += classes)
            writeBinomial(scores[at + classes - 1], classes, scores, at);
        take(scores, from);
      }),
  };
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
  constructor(family: Family, data: LogitModelData) {
    super(family);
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
  get capabilities(): Capabilities {
    return logitCapabilities(this);
  }

  /** Spark's one-line description, and which class is modelled. */
  override toString(): string {
    const { uid, classes, encoder, multinomial } = this.data;
    const line = `LogisticRegressionModel: uid=${uid}, numClasses=${classes}, numFeatures=${this.features.names.length}`;
    if (multinomial || classes === 1) return line;
    const [against, modelled] = classNames(encoder, 2).map(quote);
    return `${line}, modelling ${encoder.response?.name} = ${modelled} against ${against}`;
  }
}
