import type { ModelScoring } from "../../../../packages/ml/src/contract/scoring";
import { unequalFeatures } from "../../../../packages/ml/src/json/checks";
import { MAX_CLASSES, whole } from "../../../../packages/ml/src/json/values";

export interface NearestMeanParts {
  readonly classes: number;
  /** Each class's mean of each feature, class after class. */
  readonly means: Float64Array;
}

export const NEAREST_MEAN_SCORING: ModelScoring<NearestMeanParts> = {
  role: "model",
  kind: "nearestMean",
  fields: ({ doubles }) => ({ classes: whole(1, MAX_CLASSES), means: doubles }),
  check({ classes, means }, features) {
    if (means.length !== classes * features) throw unequalFeatures(features, means.length / classes);
  },
  scorer: ({ classes, means }) => ({
    task: "classification",
    classes,
    scoreRow(features, out) {
      for (let c = 0; c < classes; c++)
        out[c] = -features.reduce((sum, value, j) => sum + (value - means[c * features.length + j]) ** 2, 0);
    },
  }),
};

export const SCORING = [NEAREST_MEAN_SCORING];
