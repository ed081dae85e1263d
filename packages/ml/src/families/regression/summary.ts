import { DataFrame, Table } from "@tildeml/frame";
import { coefficientTable } from "../../inference/coefficient-table";
import { residualValues } from "../../inference/residual-values";
import { type CoefficientMatrix, printedWithCoefficients } from "../../print-coefficients";
import { estimatesOf } from "./coefficients";
import type { GeneralizedLinearRegressionModel, LinearRegressionModel, RegressionModel } from "./model";
import type { FamilyName } from "./options";
import { GLM_STYLE, printGlm } from "./print-summary";
import { estimatedFeatures } from "./settings";

/**
 * SparkR's summary of a generalized linear model. A statistic is `null` if Spark fitted the model and did not report it.
 *
 * @example
 * const { deviance, dfResidual }: GlmSummary = summary(glm(datasets.mtcars(), "mpg ~ wt"));
 */
export interface GlmSummary {
  /** The training rows' `devianceResiduals`, computed when first read. `null` once loaded, or from a cluster. */
  readonly devianceResid: DataFrame | null;
  /** `Estimate`, `Std. Error`, `t value` and `Pr(>|t|)`; only the first if the design is singular. */
  coefficients: CoefficientMatrix;
  /** 1 for binomial and poisson; otherwise Pearson's estimate. */
  dispersion: number | null;
  nullDeviance: number | null;
  deviance: number | null;
  dfNull: number | null;
  dfResidual: number | null;
  /** A tweedie model has one only if its `varPower` is 0, 1 or 2. */
  aic: number | null;
  iter: number | null;
  family: FamilyName;
  isLoaded: boolean;
}

/**
 * SparkR's summary of a linear regression. `tidy` and `glance` have R's statistics.
 *
 * @example
 * const { coefficients }: LmSummary = summary(lm(datasets.mtcars(), "mpg ~ wt"));
 */
export interface LmSummary {
  /** One column, `Estimate`. */
  coefficients: CoefficientMatrix;
  numFeatures: number;
}

/** SparkR's name for each column of `tidy`. */
const COLUMNS = { Estimate: "estimate", "Std. Error": "stdError", "t value": "statistic", "Pr(>|t|)": "pValue" };

function coefficientMatrix(model: RegressionModel, hasTests: boolean): CoefficientMatrix {
  const estimates = estimatesOf(model);
  const table = coefficientTable(estimates);
  const shown = Object.entries(COLUMNS).slice(0, hasTests ? undefined : 1);
  const columns = shown.map(([, name]) => table.column(name) as (number | null)[]);
  return {
    rowNames: estimates.rows.map(({ term }) => term),
    colNames: shown.map(([heading]) => heading),
    values: estimates.rows.map((_, row) => columns.map((column) => column[row] ?? NaN)),
  };
}

function devianceResiduals({ data }: RegressionModel): Float64Array | null {
  return data.training ? residualValues(data, data.training, "deviance") : null;
}

function residualFrame(model: RegressionModel): DataFrame | null {
  const values = devianceResiduals(model);
  return values && new DataFrame(Table.of(["devianceResiduals"], [{ type: "double", values }], values.length));
}

export function summariseGlm(model: GeneralizedLinearRegressionModel): GlmSummary {
  const { statistics, training } = model.data;
  const { dispersion, nullDeviance, deviance, dfNull, dfResidual, aic, iterations } = statistics;
  // Without degrees of freedom every error is NaN, though the design is not singular.
  const hasTests =
    statistics.standardErrors !== null &&
    (Number.isNaN(dispersion) || !estimatesOf(model).rows.some(({ stdError }) => Number.isNaN(stdError)));
  let residuals: DataFrame | null | undefined;
  const summary: GlmSummary = {
    get devianceResid() {
      residuals ??= residualFrame(model);
      return residuals;
    },
    coefficients: coefficientMatrix(model, hasTests),
    dispersion,
    nullDeviance,
    deviance,
    dfNull,
    dfResidual,
    aic,
    iter: iterations,
    family: model.family,
    isLoaded: training === undefined,
  };
  const print = (coefficients: string): string => printGlm(summary, coefficients, devianceResiduals(model));
  return printedWithCoefficients(summary, model, print, GLM_STYLE);
}

export function summariseLm(model: LinearRegressionModel): LmSummary {
  const numFeatures = estimatedFeatures(model.data.encoder);
  const print = (coefficients: string): string =>
    `$coefficients\n${coefficients}\n\n$numFeatures\n[1] ${numFeatures}\n`;
  return printedWithCoefficients({ coefficients: coefficientMatrix(model, false), numFeatures }, model, print);
}
