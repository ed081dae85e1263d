// A classifier without probabilities: a row gets the class whose mean is nearest.
import { PAUSE } from "@tildeml/compute";
import { is } from "@tildeml/core";
import { fitFormula, fitFormulaAsync, vectorEstimator } from "../../../../packages/ml/src/calls";
import type { Family } from "../../../../packages/ml/src/contract/family";
import { option, values } from "../../../../packages/ml/src/contract/options";
import { rowByRow } from "../../../../packages/ml/src/contract/row-by-row";
import { denseMatrix, MATRIX_PARAM, matrixValue } from "../../../../packages/ml/src/contract/spark-matrices";
import { Model } from "../../../../packages/ml/src/model";
import { printedAs } from "../../../../packages/ml/src/printed";
import { featureRows } from "../feature-rows";
import { sparkClass } from "../spark";
import { NEAREST_MEAN_SCORING, type NearestMeanParts } from "./scoring";

class NearestMeanModel extends Model {
  readonly data;
  readonly scorer;

  constructor(family: Family, data) {
    super(family);
    this.data = data;
    this.scorer = rowByRow(NEAREST_MEAN_SCORING.scorer(data), this.features.names.length);
  }

  get capabilities() {
    const means = [...this.data.means];
    return { title: "Nearest mean classifier", summary: () => printedAs({ means }, () => means.join(" "), this) };
  }

  override toString(): string {
    return `NearestMeanModel: uid=${this.uid}`;
  }
}

export const NEAREST_MEAN: Family<{ shrinkage: number }, NearestMeanParts> = {
  role: "family",
  name: "nearestMean",
  scoring: NEAREST_MEAN_SCORING,
  options: {
    /** The weight of a made-up row of zeros in each class. */
    shrinkage: option(values.double(is.nonNegative), { default: 0, inSpark: true, shown: true }),
  },
  response: "required",
  takesWeights: true,
  givesProbabilities: false,
  task: () => "classification",
  *fit(plan, set) {
    yield PAUSE;
    const { classes, spec } = plan;
    const rows = featureRows(plan, set);
    const width = rows[0].length;
    const sums = new Float64Array(classes * width);
    const totals = new Float64Array(classes).fill(spec.options.shrinkage);
    for (const [i, row] of rows.entries()) {
      const weight = set.weights?.[i] ?? 1;
      totals[set.labels[i]] += weight;
      for (const [j, value] of row.entries()) sums[set.labels[i] * width + j] += weight * value;
    }
    // A class without rows is infinitely far from every row.
    const means = sums.map((sum, at) =>
      totals[Math.floor(at / width)] > 0 ? sum / totals[Math.floor(at / width)] : Infinity,
    );
    return { parts: { classes, means } };
  },
  model: (family, data) => new NearestMeanModel(family, data),
  spark: {
    classes: [sparkClass("classification", "NearestMean")],
    wrapperFields: (_encoder, labels) => ({ labels }),
    write({ uid, classes, means }, files, { model }, params) {
      files.metadata(model, uid, params);
      return files.data({ means: "matrix" }, [{ means: matrixValue(classes, [...means]) }]);
    },
    async read(stage) {
      const { means } = await stage.dataRow({ means: MATRIX_PARAM });
      const parts = { classes: means.numRows, means: Float64Array.from(denseMatrix(means).flatMap((row) => [...row])) };
      return { parts, features: means.numCols };
    },
  },
};

export const nearestMean = (...given) => fitFormula(NEAREST_MEAN, given);
export const nearestMeanAsync = (...given) => fitFormulaAsync(NEAREST_MEAN, given);
export const nearestMeanClassifier = (...given) => vectorEstimator("nearestMeanClassifier", NEAREST_MEAN, given);
