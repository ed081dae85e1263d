import type { Encoder } from "@tildeml/formula";
import type { FeatureInfo } from "@tildeml/frame";
import type { Estimates } from "../../inference/coefficient-table";
import type { FamilyName } from "./options";
import type { RegressionParts } from "./scoring";
import { estimatedFeatures, hasFixedDispersion } from "./settings";

/** A model, or the stored parts of one. */
interface Estimated {
  readonly data: RegressionParts & { readonly encoder: Encoder };
  readonly family: FamilyName;
  readonly features: FeatureInfo;
}

/** The intercept, if there is one, and then each feature but the offsets. */
export function estimatesOf({ data, family, features }: Estimated): Estimates {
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
