import type { Capabilities } from "../../contract/capabilities";
import { linearExplainer } from "../../explanation/linear";
import { coefficientTable } from "../../inference/coefficient-table";
import { estimatesOf } from "./coefficients";
import { factsOf, methodOf, scaleOf, subjectOf } from "./description";
import { inferenceOf } from "./inference";
import type { GeneralizedLinearRegressionModel, LinearRegressionModel, RegressionModel } from "./model";
import type { CheckedLmOptions } from "./options";
import { hasFixedDispersion } from "./settings";
import { type GlmSummary, type LmSummary, summariseGlm, summariseLm } from "./summary";

function capabilitiesOf(model: RegressionModel, title: string, summary: () => GlmSummary | LmSummary): Capabilities {
  const { data } = model;
  const { coefficients, statistics } = data;
  const scale = scaleOf(data.link);
  return {
    title,
    summary,
    facts: (spelling) => factsOf(model, spelling),
    coefficients: {
      table: (options) => coefficientTable(estimatesOf(model), options),
      matrix: () => summary().coefficients,
      perClass: false,
      hasIntercept: data.intercept,
      hasStandardErrors: statistics.standardErrors !== null,
      isStudent: !hasFixedDispersion(model.family),
      whyNoErrors: statistics.whyNoErrors,
      scale,
      subject: (spelling) => subjectOf(data, spelling),
    },
    ...inferenceOf(model),
    explanation: {
      scale,
      size: coefficients.length - 1,
      explainer: (_index, matrix) => linearExplainer(coefficients, statistics.featureMeans, matrix),
    },
  };
}

export function glmCapabilities(model: GeneralizedLinearRegressionModel): Capabilities {
  return capabilitiesOf(model, `Generalized linear model, ${model.family}`, () => summariseGlm(model));
}

export function lmCapabilities(model: LinearRegressionModel): Capabilities {
  return capabilitiesOf(model, methodOf(model.data.spec.options as CheckedLmOptions), () => summariseLm(model));
}
