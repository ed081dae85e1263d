import { formatCount, plural, quote } from "@tildeml/core";
import { LogisticRegressionModel, type Model, summary, type TreeModel, tidy, tidyLogit } from "@tildeml/ml";
import { treeCount, treeDepth } from "@tildeml/trees";
import { classesOf, featureName, largest, modelled, onlySome } from "../subject";
import { clean, formatNumber } from "../text";
import { type Block, element, type Fact, facts, join, table, warningList } from "./page";

const MAX_TERMS = 50;
const MAX_CLASSES = 12;

export function kindOf(model: Model): string {
  if (model instanceof LogisticRegressionModel)
    return `${model.data.multinomial ? "Multinomial" : "Binomial"} logistic regression`;
  const family = model.data.spec.learner === "randomForest" ? "Random forest" : "Decision tree";
  return `${family} ${model.scorer.classes > 0 ? "classifier" : "regression"}`;
}

function logitFacts(model: LogisticRegressionModel): Fact[] {
  const { deviance, nullDeviance, aic, iterations, converged, data } = model;
  const known = (name: string, value: number | null, more = ""): Fact[] =>
    value === null ? [] : [[name, formatNumber(value, 6) + more]];
  return [
    ...(data.multinomial ? [] : [["Models", modelled(model)] as const]),
    ...known("Deviance", deviance, nullDeviance === null ? "" : ` (null deviance ${formatNumber(nullDeviance, 6)})`),
    ...known("AIC", aic),
    ...known("Iterations", iterations, converged === false ? ", without converging" : ""),
  ];
}

function treeFacts({ data: { forest } }: TreeModel): Fact[] {
  const trees = treeCount(forest);
  let depth = 0;
  for (let tree = 0; tree < trees; tree++) depth = Math.max(depth, treeDepth(forest, tree));
  return [["Size", `${plural(trees, "tree")}, ${plural(forest.feature.length, "node")}, depth ${depth}`]];
}

/** The options that shape a model, unlike those that name its columns. */
const SHAPING = [
  ...["numTrees", "maxDepth", "maxBins", "impurity", "featureSubsetStrategy", "subsamplingRate", "minInstancesPerNode"],
  ...[
    "minInfoGain",
    "seed",
    "regParam",
    "elasticNetParam",
    "standardization",
    "thresholds",
    "classWeights",
    "preset",
    "weightCol",
    "handleInvalid",
  ],
];

/** What the model is, how it was asked for, and what the fit noticed. */
export function overview(model: Model): Block {
  const { formula, options } = model.data.spec;
  const classes = classesOf(model);
  const more = classes.length > MAX_CLASSES ? ` and ${formatCount(classes.length - MAX_CLASSES)} more` : "";
  const settings = SHAPING.flatMap((name) => {
    const value = (options as Record<string, unknown>)[name];
    return value === undefined ? [] : [`${name}: ${typeof value === "bigint" ? value : quote(value)}`];
  });
  const list: Fact[] = [
    ["Model", kindOf(model)],
    ["Formula", formula ?? ""],
    [
      "Classes",
      classes
        .slice(0, MAX_CLASSES)
        .map((name) => clean(name, 60))
        .join(", ") + more,
    ],
    ["Features", formatCount(model.features.names.length)],
    ...(model instanceof LogisticRegressionModel ? logitFacts(model) : treeFacts(model as TreeModel)),
    ["Options", settings.join(", ")],
  ];
  return join([facts(list.filter(([, value]) => value !== "")), warningList(model.warnings)]);
}

function leftOut(sentence: string | false): Block | false {
  return !!sentence && element("p", `${sentence} tidy(model) has them all.`);
}

export function importanceTable(model: Model, top = MAX_TERMS): Block {
  const all = tidy(model).collect();
  const rows = largest(
    all.map(({ importance }) => importance),
    top,
  ).map((i) => [featureName(model, all[i].term), formatNumber(all[i].importance, 7)]);
  return join([
    table(["feature", "importance"], rows),
    leftOut(onlySome(rows.length, "most important", all.length, "features")),
  ]);
}

/** `tidy`'s table, without the columns that are empty. */
export function coefficientTable(model: LogisticRegressionModel, top = MAX_TERMS): Block {
  const all = tidyLogit(model);
  const names = all.columns.slice(0, model.data.statistics.standardErrors ? undefined : -3);
  const cell = (name: string, value: unknown): string => {
    if (name === "term" || name === "class") return name === "term" ? featureName(model, String(value)) : String(value);
    return value === null ? "" : formatNumber(value as number, name === "estimate" ? 7 : 4);
  };
  const rows = all.head(top).map((row) => names.map((name) => cell(name, row[name])));
  return join([
    // The overview says which class a binomial model is about.
    model.data.multinomial && element("p", `${modelled(model)}:`),
    table(names, rows, names.indexOf("term") + 1),
    leftOut(onlySome(rows.length, "first", all.count(), "coefficients")),
    ...all.warnings.map(({ message }) => element("p", message)),
  ]);
}

/** SparkR's own matrix: a multinomial model has a column for every class there, and no baseline. */
export function coefficientMatrix(model: LogisticRegressionModel): Block {
  const { rowNames, colNames, values } = summary(model).coefficients;
  const classes = colNames.slice(0, MAX_CLASSES);
  const rows = rowNames
    .slice(0, MAX_TERMS)
    .map((name, i) => [name, ...classes.map((_, k) => formatNumber(values[i][k], 7))]);
  const notes = [
    onlySome(rows.length, "first", rowNames.length, "terms"),
    onlySome(classes.length, "first", colNames.length, "classes"),
  ];
  return join([table(["", ...classes], rows), ...notes.map((note) => !!note && element("p", note))]);
}
