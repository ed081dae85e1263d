// Logistic regressions in Spark's folders, and on a cluster.
import { describeFeatures } from "@tildeml/formula";
import * as z from "zod/mini";
import type { ServerExpressions, ServerFit, ServerParams, ServerScores } from "../../contract/cluster";
import type { FitPlan, FitResult, SparkLayout } from "../../contract/family";
import type { SparkColumns } from "../../contract/spark-files";
import {
  denseMatrix,
  denseVector,
  MATRIX_PARAM,
  matrixValue,
  VECTOR_PARAM,
  vectorValue,
} from "../../contract/spark-matrices";
import { MAX_CLASSES, MAX_FEATURES, whole } from "../../json/values";
import { stoppedAtMaxIter } from "../../linear-warnings";
import type { CheckedLogitOptions } from "./options";
import type { LogitParts, LogitStatistics } from "./scoring";
import { logitSettings } from "./settings";

const FITTED_BY_SPARK: LogitStatistics = {
  iterations: null,
  converged: null,
  deviance: null,
  nullDeviance: null,
  aic: null,
  standardErrors: null,
  featureMeans: null,
  whyNoErrors: "Spark fitted the model, and keeps none",
};

const DATA_COLUMNS: SparkColumns = {
  numClasses: "integer",
  numFeatures: "integer",
  interceptVector: "vector",
  coefficientMatrix: "matrix",
  isMultinomial: "boolean",
};

/** Spark keeps the intercepts apart from the slopes. We keep each output's intercept before its slopes. */
function splitIntercepts(coefficients: Float64Array, outputs: number): { intercepts: number[]; slopes: number[][] } {
  const width = coefficients.length / outputs;
  const rows = Array.from({ length: outputs }, (_, k) => Array.from(coefficients.subarray(k * width, (k + 1) * width)));
  return { intercepts: rows.map((row) => row[0]), slopes: rows.map((row) => row.slice(1)) };
}

function joinIntercepts(
  intercepts: ArrayLike<number>,
  slopes: readonly ArrayLike<number>[],
  features: number,
): Float64Array {
  const coefficients = new Float64Array(slopes.length * (features + 1));
  for (const [k, row] of slopes.entries()) {
    coefficients[k * (features + 1)] = intercepts[k];
    for (let j = 0; j < features; j++) coefficients[k * (features + 1) + 1 + j] = row[j];
  }
  return coefficients;
}

export const SPARK_LAYOUT: SparkLayout<CheckedLogitOptions, LogitParts> = {
  classes: [
    {
      task: "classification",
      estimator: "classification.LogisticRegression",
      model: "classification.LogisticRegressionModel",
      wrapper: "r.LogisticRegressionWrapper",
      uidPrefix: "logreg",
    },
  ],
  wrapperFields: (_encoder, labels) => ({ labels }),

  impliedOptions(stage) {
    const { threshold = 0.5 } = stage.params({ threshold: z.optional(z.number()) });
    return threshold === 0.5 || stage.all.thresholds !== undefined ? {} : { thresholds: threshold };
  },

  write({ uid, classes, multinomial, intercept, coefficients }, files, sparkClass, params) {
    const { intercepts, slopes } = splitIntercepts(coefficients, multinomial ? classes : 1);
    const row = {
      numClasses: classes,
      numFeatures: slopes[0].length,
      interceptVector: vectorValue(intercepts),
      coefficientMatrix: matrixValue(slopes.length, slopes.flat()),
      isMultinomial: multinomial,
    };
    files.metadata(sparkClass.model, uid, { ...params, fitIntercept: intercept });
    return files.data(DATA_COLUMNS, [row]);
  },

  async read(stage) {
    const row = await stage.dataRow({
      numClasses: whole(1, MAX_CLASSES),
      numFeatures: whole(0, MAX_FEATURES),
      isMultinomial: z.boolean(),
      interceptVector: VECTOR_PARAM,
      coefficientMatrix: MATRIX_PARAM,
    });
    const { numClasses: classes, numFeatures: features, isMultinomial: multinomial } = row;
    const { numRows, numCols } = row.coefficientMatrix;
    const intercepts = denseVector(row.interceptVector);
    if (numRows !== (multinomial ? classes : 1) || numCols !== features || intercepts.length !== numRows)
      stage.refuse(`the coefficients do not match ${classes} classes and ${features} features`);
    const coefficients = joinIntercepts(intercepts, denseMatrix(row.coefficientMatrix), features);
    const { fitIntercept: intercept } = stage.params({ fitIntercept: z._default(z.boolean(), true) });
    return {
      parts: { classes, multinomial, intercept, coefficients, statistics: FITTED_BY_SPARK },
      features,
      // Spark's lone `threshold` has no effect on a multinomial model.
      options: multinomial || classes === 1 ? { thresholds: stage.all.thresholds } : {},
    };
  },
};

export function fitOnCluster(
  plan: FitPlan<CheckedLogitOptions>,
  server: ServerFit,
): Promise<FitResult<CheckedLogitOptions, LogitParts>> {
  const { classes, encoder } = plan;
  const { multinomial, intercept, bounds, ...shared } = logitSettings(plan);
  const features = describeFeatures(encoder).names.length;
  const boundParams = (side: "lower" | "upper"): ServerParams => {
    if (!bounds) return {};
    const { intercepts, slopes } = splitIntercepts(bounds[side], multinomial ? classes : 1);
    return {
      [`${side}BoundsOnCoefficients`]: features > 0 ? server.matrix(slopes) : undefined,
      [`${side}BoundsOnIntercepts`]: intercept ? server.vector(intercepts) : undefined,
    };
  };
  const params = {
    ...shared,
    family: multinomial ? "multinomial" : "binomial",
    fitIntercept: intercept,
    ...boundParams("lower"),
    ...boundParams("upper"),
  };
  return server.fit(params, async (model) => {
    const slopes = await model.matrix("coefficientMatrix");
    const coefficients = joinIntercepts(await model.vector("interceptVector"), slopes, features);
    const iterations = await model.integer("summary", "totalIterations");
    const converged = iterations < shared.maxIter;
    const statistics = { ...FITTED_BY_SPARK, iterations, converged };
    return {
      parts: { classes, multinomial, intercept, coefficients, statistics },
      warnings: converged ? [] : [stoppedAtMaxIter(iterations)],
    };
  });
}

export function scoreOnCluster<Expression>(
  { coefficients, classes, multinomial }: LogitParts,
  sql: ServerExpressions<Expression>,
): ServerScores<Expression> {
  const { call } = sql;
  const one = sql.double(1);
  const { intercepts, slopes } = splitIntercepts(coefficients, multinomial ? classes : 1);
  const margins = sql.columns(slopes.map((row, k) => sql.linear(intercepts[k], Float64Array.from(row))));
  const raw = sql.array(multinomial ? margins : [call("negative", margins[0]), margins[0]].slice(0, classes));
  const isMissing = sql.lambda(["margin"], (margin) => call("isnull", margin));
  const [scores] = sql.columns([call("when", call("not", call("exists", raw, isMissing)), raw)]);
  if (!multinomial && classes === 2) {
    const logistic = (x: Expression): Expression => call("/", one, call("+", one, call("exp", call("negative", x))));
    return { scores, probabilities: sql.map(scores, logistic) };
  }
  const max = call("array_max", scores);
  const oddsOf = (x: Expression): Expression => call("if", call("==", x, max), one, call("exp", call("-", x, max)));
  const [odds] = sql.columns([sql.map(scores, oddsOf)]);
  return { scores, probabilities: sql.shares(odds, classes) };
}
