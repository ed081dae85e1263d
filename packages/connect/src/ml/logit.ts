import type { Warning } from "@tildeml/core";
import { describeFeatures } from "@tildeml/formula";
import {
  FITTED_BY_SPARK,
  type FitPlan,
  LogisticRegressionModel,
  type LogitSpec,
  logitSettings,
  modelData,
  stoppedAtMaxIter,
} from "@tildeml/ml";
import type { Run } from "../wire/client";
import { fetch, matrixLiteral, type Params, readMatrix, readVector, vectorLiteral, withFitted } from "./operators";
import type { RemoteSet } from "./training-set";

/** One side of the bounds, which for each output are its intercept's and then its features'. */
function boundParams(side: string, bounds: Float64Array | undefined, features: number, intercept: boolean): Params {
  if (!bounds) return {};
  const outputs = Array.from({ length: bounds.length / (features + 1) }, (_, k) => [
    ...bounds.subarray(k * (features + 1), (k + 1) * (features + 1)),
  ]);
  return {
    [`${side}BoundsOnCoefficients`]: features > 0 ? matrixLiteral(outputs.map((own) => own.slice(1))) : undefined,
    [`${side}BoundsOnIntercepts`]: intercept ? vectorLiteral(outputs.map(([first]) => first)) : undefined,
  };
}

export function fitLogit(run: Run, plan: FitPlan<LogitSpec>, { dataset }: RemoteSet): Promise<LogisticRegressionModel> {
  const { multinomial, intercept, bounds, ...shared } = logitSettings(plan);
  const features = describeFeatures(plan.encoder).names.length;
  const params = {
    ...shared,
    family: multinomial ? "multinomial" : "binomial",
    fitIntercept: intercept,
    weightCol: "weight",
    ...boundParams("lower", bounds?.lower, features, intercept),
    ...boundParams("upper", bounds?.upper, features, intercept),
  };
  return withFitted(run, { estimator: "classification.LogisticRegression", params, dataset }, async (model) => {
    const slopes = readMatrix(await fetch(run, model, ["coefficientMatrix"]));
    const intercepts = readVector(await fetch(run, model, ["interceptVector"]));
    const { integer: iterations } = await fetch(run, model, ["summary", "totalIterations"]);
    const converged = iterations < shared.maxIter;
    const warnings: Warning[] = converged ? [] : [stoppedAtMaxIter(iterations)];
    return new LogisticRegressionModel({
      ...modelData(plan, warnings),
      classes: plan.classes,
      multinomial,
      intercept,
      coefficients: Float64Array.from(slopes.flatMap((row, k) => [intercepts[k], ...row.slice(0, features)])),
      statistics: { ...FITTED_BY_SPARK, iterations, converged },
    });
  });
}
