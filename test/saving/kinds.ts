// One of every kind of thing that can be saved, for the tests of both formats and of Spark.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as ml from "@tildeml/tildeml";

const column = (cell) => Array.from({ length: 40 }, (_, i) => cell(i));
const x = column((i) => ((i * 37) % 23) / 2 + 1);

export const DATA = {
  x,
  z: column((i) => Math.round(100 * Math.sin(i * 1.7)) / 50),
  colour: column((i) => ["red", "green", "blue", "red", "é:_"][i % 5]),
  size: column((i) => "SML"[((i * 7) % 11) % 3]),
  flag: column((i) => i % 3 === 0),
  v: column((i) => [i % 4, (i * 5) % 7]),
  w: column((i) => 1 + (i % 3) / 2),
  two: column((i) => (x[i] + ((i * 13) % 7) > 10 ? "yes" : "no")),
  three: column((i) => [5, 10, 2.5][(i + Math.floor(x[i] / 5)) % 3]),
  index: column((i) => Number(x[i] + ((i * 11) % 6) > 9)),
  truth: column((i) => x[i] + (i % 5) > 9),
  y: column((i) => x[i] / 2 + (i % 5) - (i % 3)),
};

/** With unseen levels and missing values. */
export const NEW_DATA = {
  ...DATA,
  colour: DATA.colour.with(1, "unseen").with(2, null),
  z: DATA.z.with(3, null),
  two: DATA.two.with(4, null),
};

/** With gaps to learn from, and a text column that has too many levels to be sorted at each node. */
const MESSY = {
  ...DATA,
  x: column((i) => (i % 6 === 1 ? null : x[i])),
  z: column((i) => (DATA.index[i] && i % 2 ? null : DATA.z[i])),
  flag: DATA.flag.with(5, null),
  size: DATA.size.with(7, null),
  town: column((i) => `town ${(i * 7) % 9}`),
  two: DATA.two.with(9, null),
};
const NEW_MESSY = { ...MESSY, colour: NEW_DATA.colour, town: MESSY.town.with(0, "new").with(4, null) };
const messy = (more = {}) => ({ data: MESSY, newData: NEW_MESSY, ...more });
const NEW_LEVELS = { ...DATA, colour: NEW_DATA.colour };
const DOTTED = { "Petal.Width": x, "odd name": DATA.colour, features: DATA.z, label: DATA.w, "the.class": DATA.two };

export const POINTS = { features: column((i) => [i % 4, x[i], DATA.z[i]]), label: DATA.index };
/** The first has a value that is none of its categories. */
export const NEW_POINTS = {
  ...POINTS,
  features: POINTS.features.map((point, i) => (i % 7 ? point : point.with(0, 9))),
};

const SMALL = { numTrees: 3, maxDepth: 3, seed: 3602138137157947777n };
const RIDGE = { regParam: 0.05 };
const MLLIB = { ...SMALL, categoricalFeaturesInfo: { 0: 4 } };

/** `loader` is what opens it in Spark; `refused` says that Spark must not. */
function kind(name, loader, make, more = {}) {
  return { name, loader, data: DATA, refused: false, ...more, make: () => make(more.data ?? DATA) };
}
const fromFormula = (name, fit, formula, options, more = {}) =>
  kind(name, "read.ml", (data) => fit(data, formula, options), more);
const beyondSpark = (name, fit, formula, options) => fromFormula(name, fit, formula, options, { refused: true });
const bare = (name, loader, estimator) => kind(name, loader, (data) => estimator.fit(data), { data: POINTS });
const stages = (formula, learner, options?) => ml.pipeline(ml.rFormula(formula, options), learner);

export const KINDS = [
  fromFormula("forest-classifier", ml.randomForest, "two ~ x + colour * size + flag + v", {
    ...{ ...SMALL, weightCol: "w", thresholds: { yes: 0.3, no: 0.7 }, impurity: "entropy" },
  }),
  fromFormula(
    "forest-regressor",
    ml.randomForest,
    "y ~ z + colour + x:size - 1",
    { ...SMALL, handleInvalid: "skip" },
    { newData: NEW_DATA },
  ),
  fromFormula(
    "tree-classifier-keep",
    ml.decisionTree,
    "three ~ z + colour",
    { type: "classification", handleInvalid: "keep" },
    { newData: NEW_DATA },
  ),
  fromFormula(
    "tree-classifier-skip",
    ml.decisionTree,
    "two ~ z + colour",
    { handleInvalid: "skip", predictedLabelCol: "answer", probabilityCol: "p", rawPredictionCol: "" },
    { newData: NEW_DATA },
  ),
  fromFormula("tree-regressor", ml.decisionTree, "log(x) ~ z + relevel(size, 'M')", {
    varianceCol: "variance",
    predictionCol: "guess",
  }),
  fromFormula("boolean-response", ml.decisionTree, "truth ~ x + flag", { maxDepth: 2 }),
  fromFormula("odd-names", ml.decisionTree, "the.class ~ .", {}, { data: DOTTED }),
  fromFormula("logit-binomial", ml.logit, "two ~ x + size", { positiveClass: "no", thresholds: 0.35 }),
  fromFormula(
    "logit-keep",
    ml.logit,
    "two ~ x + colour - 1",
    { ...RIDGE, handleInvalid: "keep" },
    { newData: NEW_LEVELS },
  ),
  fromFormula("logit-multinomial", ml.logit, "three ~ x + z", {
    ...{ ...RIDGE, thresholds: [0.2, 0.5, 0.3], lowerBoundsOnIntercepts: [-Infinity, 0, -1] },
    upperBoundsOnCoefficients: [
      [Infinity, 0],
      [1, Infinity],
      [0.1, 0.2],
    ],
  }),
  fromFormula("tree-learnt-gaps", ml.decisionTree, "y ~ x + z + colour", { handleInvalid: "keep" }, messy()),
  fromFormula(
    "forest-imputed",
    ml.randomForest,
    "y ~ x * size + z + flag",
    { ...SMALL, handleInvalid: "impute" },
    messy(),
  ),
  fromFormula(
    "logit-imputed",
    ml.logit,
    "two ~ x + z + colour",
    { ...RIDGE, handleInvalid: "impute", missingResponse: "skip", classWeights: { yes: 2 } },
    messy(),
  ),
  fromFormula(
    "forest-sets",
    ml.randomForest,
    "three ~ w + colour + size + town",
    { ...SMALL, type: "classification", preset: "accurate", classWeights: "balanced", sparkVersion: 3 },
    messy(),
  ),
  fromFormula(
    "forest-accurate",
    ml.randomForest,
    "two ~ x + z + colour + town",
    { ...SMALL, preset: "accurate", maxBins: 8 },
    messy({ refused: true }),
  ),
  fromFormula("two-valued-response", ml.decisionTree, "index ~ x", {}),
  fromFormula(
    "imputed-transforms",
    ml.decisionTree,
    "y ~ log(x - 2) + poly(z, 2)",
    { handleInvalid: "impute" },
    messy(),
  ),
  kind(
    "pipeline-imputed",
    "PipelineModel",
    (data) => stages("y ~ x + z + size", ml.randomForestRegressor(SMALL), { handleInvalid: "impute" }).fit(data),
    messy(),
  ),
  kind("formula-that-imputes", "RFormula", () => ml.rFormula("y ~ x", { handleInvalid: "impute" }), { refused: true }),
  kind(
    "accurate-estimator",
    "RandomForestClassifier",
    () => ml.randomForestClassifier({ ...SMALL, preset: "accurate" }),
    {
      data: POINTS,
      refused: true,
    },
  ),
  fromFormula("transforms", ml.logit, "two ~ log(x) + poly(z, 2) + scale(w) + I(size == 'M' & TRUE)", RIDGE),
  fromFormula("splines", ml.logit, "two ~ ns(x, 3) + bs(z, df = 4, degree = 2) + size/w", RIDGE),
  fromFormula(
    "conditions",
    ml.logit,
    "two ~ cut(x, c(-Inf, 4, 8, Inf)) + is.na(z) + ifelse(is.na(z), 0, z) + ifelse(size %in% c('S', 'M'), colour, 'any')",
    { ...RIDGE, handleInvalid: "impute" },
    messy(),
  ),
  fromFormula("numeric-factor", ml.randomForest, "y ~ factor(three)", SMALL),
  beyondSpark("intercept-only", ml.logit, "two ~ 1", {}),
  fromFormula("boolean-interaction", ml.decisionTree, "y ~ flag:x", {}),
  beyondSpark("vector-interaction", ml.decisionTree, "y ~ v:x", {}),
  bare(
    "ml-forest-classifier",
    "RandomForestClassificationModel",
    ml.randomForestClassifier({ ...SMALL, thresholds: 0.2 }),
  ),
  bare("ml-forest-regressor", "RandomForestRegressionModel", ml.randomForestRegressor(SMALL)),
  bare("ml-tree-classifier", "DecisionTreeClassificationModel", ml.decisionTreeClassifier({ uid: "árbol" })),
  bare("ml-tree-regressor", "DecisionTreeRegressionModel", ml.decisionTreeRegressor({ varianceCol: "variance" })),
  fromFormula("glm-offset", ml.glm, "three ~ x + size", {
    family: "tweedie",
    varPower: 1.5,
    linkPower: 0,
    offsetCol: "z",
    linkPredictionCol: "eta",
    stringIndexerOrderType: "alphabetAsc",
  }),
  fromFormula("glm-levels", ml.glm, "two ~ x + size * colour", { family: "binomial", link: "probit", ...RIDGE }),
  fromFormula("glm-singular", ml.glm, "x ~ size * two", { family: "Gamma", weightCol: "w" }),
  fromFormula("glm-trials", ml.glm, "cbind(index, 2 * w) ~ x + offset(log(w))", {
    family: "binomial",
  }),
  fromFormula("lm-huber", ml.lm, "y ~ x + colour", { loss: "huber", epsilon: 1.5 }),
  bare("ml-lm", "LinearRegressionModel", ml.linearRegression({ ...RIDGE, elasticNetParam: 0.5 })),
  kind("pipeline-glm", "PipelineModel", (data) =>
    stages("index ~ x + size", ml.generalizedLinearRegression({ family: "poisson", offsetCol: "z" })).fit(data),
  ),
  bare("ml-logit", "LogisticRegressionModel", ml.logisticRegression({ ...RIDGE, threshold: 0.7 })),
  kind("formula-model", "RFormulaModel", (data) =>
    ml
      .rFormula("three ~ x + colour:size", {
        forceIndexLabel: true,
        featuresCol: "f",
        stringIndexerOrderType: "alphabetAsc",
      })
      .fit(data),
  ),
  kind(
    "pipeline-model",
    "PipelineModel",
    (data) => stages("two ~ x + colour", ml.randomForestClassifier(SMALL), { handleInvalid: "skip" }).fit(data),
    { newData: NEW_DATA },
  ),
  kind("pipeline", "Pipeline", () => stages("y ~ x + colour", ml.randomForestRegressor(SMALL))),
  kind("formula", "RFormula", () => ml.rFormula("y ~ (x + size)^2")),
  kind(
    "estimator",
    "DecisionTreeClassifier",
    () => ml.decisionTreeClassifier({ maxDepth: 2, thresholds: { 0: 0.1, 1: 0.9 } }),
    { data: POINTS },
  ),
  kind("formula-with-transform", "RFormula", () => ml.rFormula("y ~ log(x)"), { refused: true }),
  kind("estimator-with-formula", "LogisticRegression", (data) => ml.logit(data, "three ~ x", RIDGE).estimator, {
    refused: true,
  }),
  kind("mllib-classifier", "mllib", (data) => ml.RandomForest.trainClassifier(data, MLLIB), {
    data: POINTS,
    newData: NEW_POINTS,
  }),
  kind("mllib-regressor", "mllib", (data) => ml.RandomForest.trainRegressor(data, MLLIB), {
    data: POINTS,
    newData: NEW_POINTS,
  }),
];

export const kindNamed = (name) => KINDS.find((one) => one.name === name);

/** The columns that it adds to new rows. An estimator is fitted first. */
export function outputsOf(saved, { data, newData = data }) {
  if (saved.totalNumNodes) return { prediction: saved.predict(newData) };
  const out = (saved.fit ? saved.fit(data) : saved).transform(newData);
  return Object.fromEntries(out.columns.filter((name) => !(name in newData)).map((name) => [name, out.column(name)]));
}

/** Gives fresh paths in a folder that is removed after the file's tests. */
export function usePaths() {
  const folder = mkdtempSync(join(tmpdir(), "tildeml-"));
  let count = 0;
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return () => join(folder, String(count++), "model");
}
