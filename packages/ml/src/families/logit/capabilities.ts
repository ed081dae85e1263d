import type { Capabilities, Fact, Spelling } from "../../contract/capabilities";
import { linearExplainer } from "../../explanation/linear";
import { glanceLogit, logitLikelihood, logitRegression } from "./inference";
import type { LogisticRegressionModel, LogitModelData } from "./model";
import { summariseLogit, tidyLogit } from "./summary";

/** Whose odds the coefficients are about, as `tidy` gives them. */
function subjectOf({ classes, multinomial }: LogitModelData, { response, className }: Spelling): string {
  if (classes < 2) return `Only ${response} = ${className(0)} was seen`;
  const subject = multinomial ? `each class of ${response}` : `${response} = ${className(1)}`;
  return `Log odds of ${subject} against ${className(0)}`;
}

function factsOf(data: LogitModelData, spelling: Spelling): Fact[] {
  const { deviance, nullDeviance, aic, iterations, converged } = data.statistics;
  const known = (name: string, value: number | null, more = ""): Fact[] =>
    value === null ? [] : [[name, spelling.number(value, 6) + more]];
  return [
    ...(data.multinomial ? [] : [["Models", subjectOf(data, spelling)] as const]),
    ...known("Deviance", deviance, nullDeviance === null ? "" : ` (null deviance ${spelling.number(nullDeviance, 6)})`),
    ...known("AIC", aic),
    ...known("Iterations", iterations, converged === false ? ", without converging" : ""),
  ];
}

/** The intercept and the slopes of one class's margin. */
function coefficientsOfClass({ coefficients, multinomial, classes }: LogitModelData, index: number): Float64Array {
  if (!multinomial) return index === 1 ? coefficients : coefficients.map((value) => -value);
  const width = coefficients.length / classes;
  return coefficients.subarray(index * width, (index + 1) * width);
}

export function logitCapabilities(model: LogisticRegressionModel): Capabilities {
  const { data } = model;
  const { multinomial, statistics } = data;
  return {
    title: `${multinomial ? "Multinomial" : "Binomial"} logistic regression`,
    summary: () => summariseLogit(model),
    facts: (spelling) => factsOf(data, spelling),
    coefficients: {
      table: (options) => tidyLogit(model, options),
      matrix: () => summariseLogit(model).coefficients,
      perClass: multinomial,
      hasIntercept: data.intercept,
      hasStandardErrors: statistics.standardErrors !== null,
      whyNoErrors: statistics.whyNoErrors,
      scale: "log odds",
      subject: (spelling) => subjectOf(data, spelling),
    },
    glance: () => glanceLogit(data),
    regression: logitRegression(data),
    likelihood: logitLikelihood(data),
    explanation: {
      scale: multinomial ? "margin" : "log odds",
      size: model.features.names.length,
      explainer: (index, matrix) => linearExplainer(coefficientsOfClass(data, index), statistics.featureMeans, matrix),
    },
  };
}
