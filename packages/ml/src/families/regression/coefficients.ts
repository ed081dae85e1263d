import type { Estimates } from "../../inference/coefficient-table";
import type { RegressionModel } from "./model";
import { estimatedFeatures, hasFixedDispersion } from "./settings";

/** The intercept, if there is one, and then each feature but the offsets. */
export function estimatesOf({ data, family, features }: RegressionModel): Estimates {
  const { encoder, coefficients, intercept, statistics } = data;
  const { standardErrors, dfResidual, whyNoErrors } = statistics;
  const terms = ["(Intercept)", ...features.names.slice(0, estimatedFeatures(encoder))];
  const rows = terms.map((term, j) => ({ term, estimate: coefficients[j], stdError: standardErrors?.[j] ?? NaN }));
  return {
    rows: intercept ? rows : rows.slice(1),
    degrees: hasFixedDispersion(family) ? Infinity : (dfResidual ?? NaN),
    whyNoErrors,
  };
}
