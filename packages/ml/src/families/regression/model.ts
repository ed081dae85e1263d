import { margins, meanAt } from "@tildeml/linear";
import { type Label, labelsOf } from "../../classes";
import type { Capabilities, FittedRows, Scorer } from "../../contract/capabilities";
import type { Family } from "../../contract/family";
import type { StoredModel } from "../../json/stored";
import { Model, type ModelData } from "../../model";
import { glmCapabilities, lmCapabilities } from "./capabilities";
import { printedDetails } from "./description";
import type { CheckedGlmOptions, CheckedLmOptions, FamilyName } from "./options";
import { REGRESSION_SCORING, type RegressionParts } from "./scoring";
import { estimatedFeatures, linkName } from "./settings";

export interface FittedParts extends RegressionParts {
  /** Never stored, so a loaded model lacks it. A fit on a cluster gives `null`. */
  readonly training?: FittedRows | null;
}

export type RegressionModelData<Options = object> = ModelData<Options> & FittedParts;

function regressionScorer(data: RegressionModelData): Scorer {
  const isIdentity = data.variance === 0 && data.link === 1;
  return {
    ...REGRESSION_SCORING.scorer(data),
    score: (matrix, _threads, take) =>
      margins(data.coefficients, matrix, 1, (scores, from) => {
        if (!isIdentity) for (let i = 0; i < scores.length; i++) scores[i] = meanAt(data, scores[i]);
        take(scores, from);
      }),
  };
}

/** What the models of `glm` and `lm` share. A statistic is `null` if Spark fitted the model and did not report it. */
export abstract class RegressionModel extends Model {
  /** @internal */
  readonly data: RegressionModelData;
  /** @internal */
  readonly scorer: Scorer;
  /** The distribution of the response, in lower case. */
  abstract readonly family: FamilyName;
  /** How many steps the solver took. */
  readonly iterations: number | null;
  /** Whether it reached the optimum. If not, `warnings` says why. */
  readonly converged: boolean | null;

  /** @internal */
  constructor(family: Family, data: RegressionModelData) {
    super(family);
    this.data = data;
    this.scorer = regressionScorer(data);
    this.iterations = data.statistics.iterations;
    this.converged = data.statistics.converged;
  }

  /** @internal */
  override get stored(): StoredModel {
    const { training, ...data } = this.data;
    return { kind: REGRESSION_SCORING.kind, ...data };
  }

  /** @internal */
  protected override details(): string[] {
    return printedDetails(this);
  }
}

/**
 * What `glm` returns.
 *
 * @example
 * const model: GeneralizedLinearRegressionModel = glm(datasets.mtcars(), "carb ~ hp", { family: "poisson" });
 */
export class GeneralizedLinearRegressionModel extends RegressionModel {
  /** Tells the kinds of model apart. */
  readonly kind = "glm";
  readonly family: FamilyName;
  /** The link's name. A power that has none is spelt as in R: `"mu^-0.5"`. */
  readonly link: string;
  /** On the training rows. */
  readonly deviance: number | null;
  /** The deviance of the intercept and the offsets alone. */
  readonly nullDeviance: number | null;
  /** Akaike's criterion. A tweedie model has one only if its `varPower` is 0, 1 or 2. */
  readonly aic: number | null;

  /** @internal */
  constructor(family: Family, data: RegressionModelData<CheckedGlmOptions>) {
    super(family, data);
    this.family = data.spec.options.family;
    this.link = linkName(data.link);
    this.deviance = data.statistics.deviance;
    this.nullDeviance = data.statistics.nullDeviance;
    this.aic = data.statistics.aic;
  }

  /**
   * For a response with two levels, the one whose probability is predicted; otherwise `null`. As in SparkR, it is the
   * rarer one.
   *
   * @example
   * glm(datasets.titanic(), "Survived ~ Sex", { family: "binomial", weightCol: "Freq" }).positiveClass; // "Yes"
   */
  get positiveClass(): Label | null {
    const { encoder } = this.data;
    return encoder.response?.kind === "factor" ? (labelsOf(encoder, 2)[1] ?? null) : null;
  }

  /** @internal */
  get capabilities(): Capabilities {
    return glmCapabilities(this);
  }

  /** Spark's one-line description. */
  override toString(): string {
    const features = estimatedFeatures(this.data.encoder);
    return `GeneralizedLinearRegressionModel: uid=${this.uid}, family=${this.family}, link=${this.link}, numFeatures=${features}`;
  }
}

/**
 * What `lm` returns.
 *
 * @example
 * const model: LinearRegressionModel = lm(datasets.mtcars(), "mpg ~ wt + hp");
 */
export class LinearRegressionModel extends RegressionModel {
  /** Tells the kinds of model apart. */
  readonly kind = "lm";
  readonly family = "gaussian";
  /** The scale of the residuals that the Huber loss found. Under squared error it is 1, as in Spark. */
  readonly scale: number;

  /** @internal */
  constructor(family: Family, data: RegressionModelData<CheckedLmOptions>) {
    super(family, data);
    this.scale = data.scale;
  }

  /** @internal */
  get capabilities(): Capabilities {
    return lmCapabilities(this);
  }

  /** Spark's one-line description. */
  override toString(): string {
    return `LinearRegressionModel: uid=${this.uid}, numFeatures=${estimatedFeatures(this.data.encoder)}`;
  }
}
