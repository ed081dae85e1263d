import { fitLine, formatCount, javaDouble } from "@tildeml/core";
import { printable } from "@tildeml/frame";
import { type Forest, featureImportances, treeCount } from "@tildeml/trees";
import { printedAs } from "../../printed";
import type { TreeModel } from "./model";
import { isForest } from "./scoring";

/** Up to these sizes `console.log` gives SparkR's whole print. The lines are those of the largest default forest. */
const MAX_PRINTED_LINES = 2000;
const MAX_PRINTED_FEATURES = 50;
const MAX_LISTED = 15;

/** SparkR's summary of a decision tree. */
export interface TreeSummary {
  formula: string;
  numFeatures: number;
  features: string[];
  /** One for each feature; they add up to 1 unless nothing was split. */
  featureImportances: number[];
  /** The option, not the depth that the trees reached. */
  maxDepth: number;
}

/** SparkR's summary of a random forest. */
export interface ForestSummary extends TreeSummary {
  numTrees: number;
  treeWeights: number[];
}

/** Each feature's importance, in the features' order. */
export function importancesOf(forest: Forest): number[] {
  const shares = featureImportances(forest);
  return Array.from({ length: forest.features }, (_, feature) => shares.get(feature) ?? 0);
}

export function summariseTrees(model: TreeModel): TreeSummary | ForestSummary {
  const { spec, encoder, forest } = model.data;
  const { maxDepth } = spec.options;
  const { names } = model.features;
  const importances = featureImportances(forest);
  const treeWeights = new Array<number>(treeCount(forest)).fill(1);
  const summary = {
    formula: encoder.formula,
    numFeatures: names.length,
    features: [...names],
    featureImportances: importancesOf(forest),
    maxDepth,
    ...(isForest(spec) ? { numTrees: treeWeights.length, treeWeights } : {}),
  };
  const inFull = (): string =>
    [
      `Formula:  ${encoder.formula}`,
      `Number of features:  ${names.length}`,
      `Features:  ${names.join(" ")}`,
      `Feature importances:  (${names.length},[${[...importances.keys()]}],[${[...importances.values()].map(javaDouble)}])`,
      `Max Depth:  ${maxDepth}`,
      ...(isForest(spec) ? [`Number of trees:  ${treeWeights.length}`, `Tree weights:  ${treeWeights.join(" ")}`] : []),
      ` ${model.toDebugString()} `,
    ].join("\n");
  // A split prints two lines and a leaf one.
  const isLong = 1.5 * forest.feature.length > MAX_PRINTED_LINES || names.length > MAX_PRINTED_FEATURES;
  return printedAs(summary, inFull, model, isLong ? () => printShort(model, summary) : inFull);
}

function printShort(model: TreeModel, { formula, features, featureImportances, maxDepth }: TreeSummary): string {
  const { forest } = model.data;
  const main = [...features.keys()].sort((a, b) => featureImportances[b] - featureImportances[a]).slice(0, MAX_LISTED);
  const lines = [
    `Formula:  ${formula}`,
    `Number of features:  ${features.length}`,
    main.length < features.length ? `The ${main.length} largest feature importances:` : "Feature importances:",
    ...main.map((feature) => `  ${featureImportances[feature].toFixed(3)}  ${features[feature]}`),
    `Max Depth:  ${maxDepth}`,
    `Number of trees:  ${treeCount(forest)}`,
    `Number of nodes:  ${formatCount(forest.feature.length)}`,
    "String(summary(model)) is SparkR's whole print, with every tree.",
  ];
  return lines.map((line) => fitLine(printable(line))).join("\n");
}
