import { describeFeatures, type Encoder, offsetVariables } from "@tildeml/formula";
import type { FeatureInfo } from "@tildeml/frame";
import type { Spec } from "./contract/family";

/** A model's features, offsets included. Those in an estimator's vector keep the names that an earlier stage gave them. */
export function featuresOf({ formula }: Spec, encoder: Encoder): FeatureInfo {
  const [vector] = encoder.variables;
  const own = formula === null && vector.kind === "vector" && vector.features;
  if (!own) return describeFeatures(encoder);
  const offsets = offsetVariables(encoder).map(({ name }) => name);
  if (offsets.length === 0) return own;
  return { names: [...own.names, ...offsets], arities: [...own.arities, ...offsets.map(() => 0)] };
}
