import * as z from "zod/mini";
import type { ModelScoring } from "../../../../packages/ml/src/contract/scoring";
import { unequalFeatures } from "../../../../packages/ml/src/json/checks";
import { DOUBLE, MAX_FEATURES, whole } from "../../../../packages/ml/src/json/values";

export interface ExponentialParts {
  readonly featureCount: number;
  /** The mean time to an event where the first feature is at most 0, and where it is above. */
  readonly meanTimes: readonly [number, number];
}

export const EXPONENTIAL_SCORING: ModelScoring<ExponentialParts> = {
  role: "model",
  kind: "exponential",
  fields: () => ({ featureCount: whole(1, MAX_FEATURES), meanTimes: z.tuple([DOUBLE, DOUBLE]) }),
  check({ featureCount }, features) {
    if (featureCount !== features) throw unequalFeatures(features, featureCount);
  },
  scorer: ({ meanTimes }) => ({
    task: "survival",
    classes: 0,
    scoreRow([first], out) {
      out[0] = Number.isNaN(first) ? NaN : meanTimes[Number(first > 0)];
    },
  }),
};

export const SCORING = [EXPONENTIAL_SCORING];
