import type { ModelScoring } from "../../../../packages/ml/src/contract/scoring";
import { unequalFeatures } from "../../../../packages/ml/src/json/checks";
import { MAX_CLASSES, whole } from "../../../../packages/ml/src/json/values";

export interface ClusterParts {
  readonly clusters: number;
  /** Centre after centre. */
  readonly centres: Float64Array;
}

export const CLUSTER_SCORING: ModelScoring<ClusterParts> = {
  role: "model",
  kind: "quantileClusters",
  fields: ({ doubles }) => ({ clusters: whole(1, MAX_CLASSES), centres: doubles }),
  check({ clusters, centres }, features) {
    if (centres.length !== clusters * features) throw unequalFeatures(features, centres.length / clusters);
  },
  scorer: ({ clusters, centres }) => ({
    task: "clustering",
    classes: 0,
    scoreRow(features, out) {
      const distances = Array.from({ length: clusters }, (_, c) =>
        features.reduce((sum, value, j) => sum + (value - centres[c * features.length + j]) ** 2, 0),
      );
      const min = Math.min(...distances);
      out[0] = Number.isFinite(min) ? distances.indexOf(min) : NaN;
    },
  }),
};

export const SCORING = [CLUSTER_SCORING];
