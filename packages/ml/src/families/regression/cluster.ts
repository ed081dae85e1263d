// Generalized and plain linear regressions on a cluster.
import { quoteList, TildemlError, type Warning } from "@tildeml/core";
import { describeFeatures } from "@tildeml/formula";
import { type Coefficients, type GlmSettings, type LinearSettings, MAX_GLM_FEATURES } from "@tildeml/linear";
import type { ServerExpressions, ServerFit, ServerModel, ServerParams, ServerScores } from "../../contract/cluster";
import type { FitPlan, FitResult } from "../../contract/family";
import { sparkOptions } from "../../contract/spark-params";
import { linearWarnings } from "../../linear-warnings";
import { constantFeatures, finishGlm, type SparkFit } from "./cluster-glm";
import { checkResponse } from "./cluster-response";
import { DistributionSql } from "./cluster-sql";
import { labelLessOffsets, lessOffsetMeans, type Moments, momentsOf, pointAt, squaresAround } from "./cluster-sums";
import type { FittedParts } from "./model";
import { withUnitCoefficients } from "./offsets";
import { type CheckedGlmOptions, type CheckedLmOptions, GLM_OPTIONS } from "./options";
import type { RegressionParts } from "./scoring";
import { estimatedFeatures, GAUSSIAN, glmSettings, hasFixedDispersion, lmSettings } from "./settings";
import { glmParts, linearStatistics } from "./statistics";
import { fitWarnings } from "./warnings";

type Fitted = Pick<FitResult<object, FittedParts>, "parts" | "warnings">;

/** A model without features has one all the same in Spark, which is left out here. */
async function readCoefficients(model: ServerModel, { featureMeans }: Moments): Promise<Coefficients> {
  const slopes = await model.vector("coefficients");
  return Float64Array.from([await model.double("intercept"), ...slopes.slice(0, featureMeans.length)]);
}

/** `fit` gives `undefined` where Spark's estimator gives up, as on a constant feature without an intercept. */
async function unlessSparkFails(fit: Promise<SparkFit>): Promise<SparkFit | undefined> {
  try {
    return await fit;
  } catch (error) {
    if (error instanceof TildemlError && error.code === "SPARK_ERROR") return undefined;
    throw error;
  }
}

async function fitByLikelihood(
  { caller, encoder }: FitPlan,
  server: ServerFit,
  settings: GlmSettings,
  isDispersionFixed: boolean,
  fitInSpark: (moments: Moments) => Promise<SparkFit>,
): Promise<Fitted> {
  const moments = await momentsOf(server);
  const fit = await finishGlm(caller, server, settings, moments, await unlessSparkFails(fitInSpark(moments)));
  const offsets = { sums: null, means: moments.offsetMeans };
  const parts = { ...glmParts(fit, settings, isDispersionFixed, offsets), training: null };
  // A mean at the end of the range is every row's label.
  const { labelMean } = moments;
  const isAtEnd = labelMean === 0 || (settings.variance === "binomial" && labelMean === 1);
  return { parts, warnings: fitWarnings(fit, encoder, () => (isAtEnd ? labelMean : undefined)) };
}

export async function fitGlmOnCluster(plan: FitPlan<CheckedGlmOptions>, server: ServerFit): Promise<Fitted> {
  const { options } = plan.spec;
  const settings = glmSettings(plan);
  const rowWarnings = await checkResponse(plan, server, settings.variance);
  const { offsetCol, linkPredictionCol, ...params } = sparkOptions(GLM_OPTIONS, options);
  const { parts, warnings = [] } = await fitByLikelihood(
    plan,
    server,
    settings,
    hasFixedDispersion(options.family),
    (moments) => {
      const rows = server.rows();
      const { sql, label, weight, offsets } = rows;
      const offset = offsets.reduce((sum, own) => sql.call("+", sum, own), sql.double(0));
      return rows.fit({ ...params, fitIntercept: settings.intercept }, { label, weight, offset }, async (model) => ({
        coefficients: await readCoefficients(model, moments),
        iterations: await model.integer("summary", "numIterations"),
      }));
    },
  );
  return { parts, warnings: [...rowWarnings, ...warnings] };
}

/** Spark's LinearRegression has no offset, so that is taken from the response. */
function fitLinearInSpark(
  server: ServerFit,
  params: ServerParams,
  moments: Moments,
): Promise<SparkFit & { scale: number }> {
  const rows = server.rows();
  return rows.fit(params, { label: labelLessOffsets(rows), weight: rows.weight }, async (model) => ({
    coefficients: await readCoefficients(model, moments),
    iterations: await model.integer("summary", "totalIterations"),
    scale: await model.double("scale"),
  }));
}

function lostConstantWarnings({ encoder }: FitPlan, { intercept }: LinearSettings, moments: Moments): Warning[] {
  const lost = intercept ? [] : constantFeatures(moments, true).filter((j) => moments.featureMeans[j] !== 0);
  if (lost.length === 0) return [];
  const { names } = describeFeatures(encoder);
  const fault = `Spark gives a constant feature the coefficient 0, even without an intercept: ${quoteList(lost.map((j) => names[j]))}.`;
  return [{ code: "CONSTANT_FEATURE", message: `${fault} Fit an intercept in its place.` }];
}

/** A penalised or robust fit is where Spark's solver stopped. */
async function fitByLoss(
  plan: FitPlan,
  server: ServerFit,
  settings: LinearSettings,
  params: ServerParams,
): Promise<Fitted> {
  const { intercept, regParam, elasticNetParam, maxIter } = settings;
  const moments = await momentsOf(server);
  const { coefficients, iterations, scale } = await fitLinearInSpark(server, params, moments);
  const mean = lessOffsetMeans(moments.labelMean, moments);
  const constant = constantFeatures(moments, intercept);
  const slopes = coefficients.subarray(1);
  const active =
    regParam * elasticNetParam > 0 ? slopes.filter((slope) => slope !== 0).length : slopes.length - constant.length;
  const fit = {
    coefficients,
    scale,
    // The direct solver of a ridge takes no steps.
    ending: iterations > 0 && iterations >= maxIter ? ("maxIter" as const) : ("converged" as const),
    iterations,
    observations: moments.observations,
    activeCoefficients: active + Number(intercept),
    residualSquares: (await pointAt(server, GAUSSIAN, coefficients)).deviance,
    totalSquares: await squaresAround(server, intercept ? mean : 0),
    featureMeans: moments.featureMeans,
    constant,
    collinear: [],
    diverging: [],
  };
  const offsets = { sums: null, means: moments.offsetMeans };
  const parts = {
    ...GAUSSIAN,
    intercept,
    coefficients: withUnitCoefficients(coefficients, offsets),
    scale,
    statistics: linearStatistics(fit, settings, offsets),
    training: null,
  };
  const warnings = [
    ...linearWarnings(fit, plan.encoder, regParam === 0),
    ...lostConstantWarnings(plan, settings, moments),
  ];
  return { parts, warnings };
}

export function fitLmOnCluster(plan: FitPlan<CheckedLmOptions>, server: ServerFit): Promise<Fitted> {
  const settings = lmSettings(plan);
  const { intercept, ...shared } = settings;
  const { loss, regParam, maxIter, tol } = settings;
  const params = { ...shared, fitIntercept: intercept, aggregationDepth: plan.spec.options.aggregationDepth };
  if (loss === "huber" || regParam > 0 || estimatedFeatures(plan.encoder) > MAX_GLM_FEATURES)
    return fitByLoss(plan, server, settings, params);
  return fitByLikelihood(plan, server, { ...GAUSSIAN, intercept, regParam, maxIter, tol }, false, (moments) =>
    fitLinearInSpark(server, { ...params, solver: "normal" }, moments),
  );
}

export function scoreOnCluster<Expression>(
  { variance, link, coefficients }: RegressionParts,
  expressions: ServerExpressions<Expression>,
): ServerScores<Expression> {
  const sql = new DistributionSql(expressions);
  const eta = sql.column(expressions.linear(coefficients[0], coefficients.subarray(1)));
  const mu = sql.withinRange(variance, sql.column(sql.meanOf(link, eta)));
  return { scores: expressions.array([mu]), link: eta };
}
