// A survival model: an exponential time for each of two groups. Its mean is the total time over the number of events.
import { PAUSE } from "@tildeml/compute";
import * as z from "zod/mini";
import { fitFormula, fitFormulaAsync, vectorEstimator } from "../../../../packages/ml/src/calls";
import type { Family } from "../../../../packages/ml/src/contract/family";
import { rowByRow } from "../../../../packages/ml/src/contract/row-by-row";
import { Model } from "../../../../packages/ml/src/model";
import { printedAs } from "../../../../packages/ml/src/printed";
import { featureRows } from "../feature-rows";
import { sparkClass } from "../spark";
import { EXPONENTIAL_SCORING, type ExponentialParts } from "./scoring";

class ExponentialModel extends Model {
  readonly data;
  readonly scorer;

  constructor(family: Family, data) {
    super(family);
    this.data = data;
    this.scorer = rowByRow(EXPONENTIAL_SCORING.scorer(data), this.features.names.length);
  }

  get capabilities() {
    const meanTimes = [...this.data.meanTimes];
    return { title: "Exponential survival", summary: () => printedAs({ meanTimes }, () => meanTimes.join(" "), this) };
  }

  override toString(): string {
    return `ExponentialModel: uid=${this.uid}`;
  }
}

export const EXPONENTIAL: Family<object, ExponentialParts> = {
  role: "family",
  name: "exponential",
  scoring: EXPONENTIAL_SCORING,
  options: {},
  response: "survival",
  takesWeights: false,
  givesProbabilities: false,
  task: () => "survival",
  *fit(plan, set) {
    yield PAUSE;
    const rows = featureRows(plan, set);
    const times = [0, 0];
    const events = [0, 0];
    for (const [i, [first]] of rows.entries()) {
      times[Number(first > 0)] += set.labels[i];
      events[Number(first > 0)] += set.events[i];
    }
    return { parts: { featureCount: rows[0].length, meanTimes: [times[0] / events[0], times[1] / events[1]] } };
  },
  model: (family, data) => new ExponentialModel(family, data),
  spark: {
    classes: [sparkClass("survival", "Exponential")],
    wrapperFields: () => ({}),
    write({ uid, featureCount, meanTimes }, files, { model }, params) {
      files.metadata(model, uid, params);
      return files.data({ featureCount: "integer", meanTimes: { list: "double" } }, [{ featureCount, meanTimes }]);
    },
    async read(stage) {
      const parts = await stage.dataRow({ featureCount: z.number(), meanTimes: z.tuple([z.number(), z.number()]) });
      return { parts, features: parts.featureCount };
    },
  },
};

export const exponential = (...given) => fitFormula(EXPONENTIAL, given);
export const exponentialAsync = (...given) => fitFormulaAsync(EXPONENTIAL, given);
export const exponentialSurvival = (...given) => vectorEstimator("exponentialSurvival", EXPONENTIAL, given);
