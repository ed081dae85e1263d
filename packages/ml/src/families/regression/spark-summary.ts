// The summary of a generalized linear model, which SparkR keeps whole in its folder `rMetadata`.
import { describeFeatures } from "@tildeml/formula";
import { twoSidedP } from "@tildeml/linear";
import * as z from "zod/mini";
import { NAMES } from "../../contract/spark-columns";
import { SparkDouble, type SparkReader } from "../../contract/spark-files";
import type { StoredModel } from "../../json/stored";
import { ANY_NUMBER, DOUBLE, damaged } from "../../json/values";
import { estimatesOf } from "./coefficients";
import type { FamilyName } from "./options";
import type { RegressionParts, RegressionStatistics } from "./scoring";
import { estimatedFeatures } from "./settings";

export const FITTED_BY_SPARK: RegressionStatistics = {
  observations: null,
  rank: null,
  dfNull: null,
  dfResidual: null,
  deviance: null,
  nullDeviance: null,
  dispersion: null,
  aic: null,
  iterations: null,
  converged: null,
  standardErrors: null,
  covarianceRoot: null,
  featureMeans: null,
  whyNoErrors: "Spark fitted the model, and keeps none",
};

/** Spark loads neither NaN nor null here, so what is not known goes as infinite. The sidecar has the truth. */
function known(value: number | null): SparkDouble {
  return new SparkDouble(value === null || Number.isNaN(value) ? Infinity : value);
}

export function summaryFields(model: StoredModel & RegressionParts): object {
  const { spec, encoder, statistics } = model;
  const family = spec.options.family as FamilyName;
  const { rows, degrees } = estimatesOf({ data: model, family, features: describeFeatures(encoder) });
  const ratios = rows.map(({ estimate, stdError }) => estimate / stdError);
  const columns = [
    rows.map(({ estimate }) => estimate),
    rows.map(({ stdError }) => stdError),
    ratios,
    ratios.map((ratio) => twoSidedP(ratio, degrees)),
  ];
  const shown = columns.some((column) => column.some(Number.isNaN)) ? columns.slice(0, 1) : columns;
  return {
    rFeatures: rows.map(({ term }) => term),
    rCoefficients: shown.flat().map(known),
    rDispersion: known(statistics.dispersion),
    rNullDeviance: known(statistics.nullDeviance),
    rDeviance: known(statistics.deviance),
    rResidualDegreeOfFreedomNull: statistics.dfNull ?? 0,
    rResidualDegreeOfFreedom: statistics.dfResidual ?? 0,
    rAic: known(statistics.aic ?? 0),
    rNumIterations: statistics.iterations ?? 0,
  };
}

/** Spark spells what JSON lacks as text, and we spell an infinity as a number that is too large. */
const STATISTIC = z.union([DOUBLE, ANY_NUMBER]);

const SUMMARY = {
  rFeatures: NAMES,
  rCoefficients: z.array(STATISTIC),
  rDispersion: STATISTIC,
  rNullDeviance: STATISTIC,
  rDeviance: STATISTIC,
  rResidualDegreeOfFreedomNull: z.int(),
  rResidualDegreeOfFreedom: z.int(),
  rAic: STATISTIC,
  rNumIterations: z.int(),
};

export function readSummary(
  wrapper: Pick<SparkReader, "fields">,
  { encoder, intercept, variance }: StoredModel & RegressionParts,
): { features: string[]; parts: Pick<RegressionParts, "statistics"> } {
  const saved = wrapper.fields(SUMMARY);
  const rows = estimatedFeatures(encoder) + Number(intercept);
  const columns = saved.rCoefficients.length / rows;
  if (saved.rFeatures.length !== rows || (columns !== 1 && columns !== 4))
    throw damaged(`rFeatures and rCoefficients do not match the model's ${rows} coefficients`);
  const errors = [...(intercept ? [] : [NaN]), ...saved.rCoefficients.slice(rows, 2 * rows)];
  const observations = saved.rResidualDegreeOfFreedomNull + Number(intercept);
  const hasAic = variance === "binomial" || variance === 0 || variance === 1 || variance === 2;
  const statistics = {
    ...FITTED_BY_SPARK,
    observations,
    rank: observations - saved.rResidualDegreeOfFreedom,
    dfNull: saved.rResidualDegreeOfFreedomNull,
    dfResidual: saved.rResidualDegreeOfFreedom,
    deviance: saved.rDeviance,
    nullDeviance: saved.rNullDeviance,
    dispersion: saved.rDispersion,
    aic: hasAic ? saved.rAic : null,
    iterations: saved.rNumIterations,
    standardErrors: columns === 4 ? Float64Array.from(errors) : null,
    whyNoErrors: columns === 4 ? null : "Spark's folder has none, as when the design is singular",
  };
  return { features: saved.rFeatures.slice(Number(intercept)), parts: { statistics } };
}
