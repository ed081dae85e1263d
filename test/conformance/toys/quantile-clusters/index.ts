// A model without a response: the centres lie at even quantiles of each feature.
import { PAUSE } from "@tildeml/compute";
import { is } from "@tildeml/core";
import { createDataFrame } from "@tildeml/frame";
import { fitFormula, fitFormulaAsync, vectorEstimator } from "../../../../packages/ml/src/calls";
import type { Family } from "../../../../packages/ml/src/contract/family";
import { option, values } from "../../../../packages/ml/src/contract/options";
import { rowByRow } from "../../../../packages/ml/src/contract/row-by-row";
import { denseMatrix, MATRIX_PARAM, matrixValue } from "../../../../packages/ml/src/contract/spark-matrices";
import { Model } from "../../../../packages/ml/src/model";
import { printedAs } from "../../../../packages/ml/src/printed";
import { featureRows } from "../feature-rows";
import { sparkClass } from "../spark";
import { CLUSTER_SCORING, type ClusterParts } from "./scoring";

class QuantileClustersModel extends Model {
  readonly data;
  readonly scorer;

  constructor(family: Family, data) {
    super(family);
    this.data = data;
    this.scorer = rowByRow(CLUSTER_SCORING.scorer(data), this.features.names.length);
  }

  get capabilities() {
    const centres = [...this.data.centres];
    return {
      title: "Quantile clustering",
      summary: () => printedAs({ centres }, () => centres.join(" "), this),
      tidy: () => createDataFrame({ centre: centres }),
    };
  }

  override toString(): string {
    return `QuantileClustersModel: uid=${this.uid}`;
  }
}

export const QUANTILE_CLUSTERS: Family<{ k: number }, ClusterParts> = {
  role: "family",
  name: "quantileClusters",
  scoring: CLUSTER_SCORING,
  options: { k: option(values.integer(is.integer(2, 100)), { default: 2, inSpark: true, shown: true }) },
  response: "none",
  takesWeights: false,
  givesProbabilities: false,
  task: () => "clustering",
  *fit(plan, set) {
    yield PAUSE;
    const { k } = plan.spec.options;
    const rows = featureRows(plan, set);
    const sorted = rows[0].map((_, j) => Float64Array.from(rows, (row) => row[j]).sort());
    const centres = Array.from({ length: k }, (_, c) =>
      sorted.map((column) => column[Math.floor(((c + 0.5) / k) * rows.length)]),
    );
    return { parts: { clusters: k, centres: Float64Array.from(centres.flat()) } };
  },
  model: (family, data) => new QuantileClustersModel(family, data),
  spark: {
    classes: [sparkClass("clustering", "QuantileClusters")],
    wrapperFields: () => ({}),
    write({ uid, clusters, centres }, files, { model }, params) {
      files.metadata(model, uid, params);
      return files.data({ centres: "matrix" }, [{ centres: matrixValue(clusters, [...centres]) }]);
    },
    async read(stage) {
      const { centres } = await stage.dataRow({ centres: MATRIX_PARAM });
      const flat = denseMatrix(centres).flatMap((row) => [...row]);
      return { parts: { clusters: centres.numRows, centres: Float64Array.from(flat) }, features: centres.numCols };
    },
  },
};

export const quantileClusters = (...given) => fitFormula(QUANTILE_CLUSTERS, given);
export const quantileClustersAsync = (...given) => fitFormulaAsync(QUANTILE_CLUSTERS, given);
export const quantileClusterer = (...given) => vectorEstimator("quantileClusterer", QUANTILE_CLUSTERS, given);
