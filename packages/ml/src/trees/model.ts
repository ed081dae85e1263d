import { fitLine, ownArguments } from "@tildeml/core";
import {
  describeTree,
  type Forest,
  featureImportances,
  type LeafKind,
  leafValues,
  sumLeaves,
  sumLeavesInWaves,
  sumLeavesOfRow,
  treeCount,
  treeDepth,
} from "@tildeml/trees";
import { ModelEstimator } from "../estimator";
import type { StoredTrees } from "../json/stored";
import { Model, type ModelData } from "../model";
import type { Scorer } from "../scorer";
import type { TreeSpec } from "../spec";
import type { Estimator } from "../stage";

const MAX_PRINTED_FEATURES = 5;

export interface TreeModelData extends ModelData {
  readonly spec: TreeSpec;
  readonly forest: Forest;
  /** For a regression that nobody asked for by name: whether its response had just two values. */
  readonly looksLikeClasses?: boolean;
}

export interface TreeScorer extends Scorer {
  readonly leafKind: LeafKind;
}

/** A forest adds up its leaves' class shares, a lone tree gives its leaf's class weights, and regression averages. */
function treeScorer({ spec, forest }: TreeModelData): TreeScorer {
  const { classes } = forest;
  const leafKind = classes === 0 ? "prediction" : spec.learner === "randomForest" ? "shares" : "weights";
  const trees = treeCount(forest);
  return {
    classes,
    leafKind,
    variances: (matrix, threads) => sumLeaves(forest, leafValues(forest, "variance"), matrix, threads),
    score: (matrix, threads, take) =>
      sumLeavesInWaves(forest, leafValues(forest, leafKind), matrix, threads, (sums, from) => {
        if (classes === 0) for (let row = 0; row < sums.length; row++) sums[row] /= trees;
        take(sums, from);
      }),
    scoreRow(features, out) {
      sumLeavesOfRow(forest, leafValues(forest, leafKind), features, out);
      if (classes === 0) out[0] /= trees;
    },
    toProbabilities(scores, out) {
      for (let at = 0; at < scores.length; at += classes) {
        let total = 0;
        for (let i = at; i < at + classes; i++) total += scores[i];
        // The total is 0 only if no tree drew a row.
        for (let i = at; i < at + classes; i++) out[i] = total === 0 ? 1 / classes : scores[i] / total;
      }
    },
  };
}

/** What a forest and a lone tree have in common. */
export abstract class TreeModel extends Model {
  /** @internal */
  readonly data: TreeModelData;
  /** @internal */
  readonly scorer: TreeScorer;

  /** @internal */
  constructor(data: TreeModelData) {
    super();
    this.data = data;
    this.scorer = treeScorer(data);
  }

  /** @internal */
  get stored(): StoredTrees {
    return { kind: "trees", ...this.data };
  }

  get estimator(): Estimator<this> {
    return ModelEstimator.of(this);
  }

  /** @internal */
  protected override details(): string[] {
    const { forest, spec, looksLikeClasses } = this.data;
    const { names } = this.features;
    const main = [...featureImportances(forest)].sort(([, a], [, b]) => b - a).slice(0, MAX_PRINTED_FEATURES);
    const listed = main.map(([feature, share]) => `${fitLine(names[feature], 30)} ${Math.round(100 * share)}%`);
    return [
      ...(spec.options.preset === "accurate" ? ["Preset: accurate"] : []),
      ...(listed.length > 0 ? [`Main features: ${listed.join(", ")}`] : []),
      ...(looksLikeClasses ? ['Note: the response has two values. To classify, set type: "classification".'] : []),
    ];
  }

  /**
   * Every split and leaf, as Spark prints them. Features go by their place in `summary(model).features`, and classes
   * by theirs in `model.labels`.
   *
   * @example
   * console.log(model.toDebugString());
   */
  abstract toDebugString(): string;
}

function headline(family: string, { uid, forest: { classes, features } }: TreeModelData, size: string): string {
  const [task, classCount] = classes > 0 ? ["Classification", `numClasses=${classes}, `] : ["Regression", ""];
  return `${family}${task}Model: uid=${uid}, ${size}, ${classCount}numFeatures=${features}`;
}

/** What `randomForest` returns. */
export class RandomForestModel extends TreeModel {
  /** Tells the kinds of model apart. */
  readonly kind = "randomForest";

  toString(): string {
    return headline("RandomForest", this.data, `numTrees=${treeCount(this.data.forest)}`);
  }

  toDebugString(...given: []): string {
    ownArguments("toDebugString", given, 0);
    const { forest } = this.data;
    const trees = Array.from(
      { length: treeCount(forest) },
      (_, tree) => `  Tree ${tree} (weight 1.0):\n${describeTree(forest, tree, 4)}`,
    );
    return `${this}\n${trees.join("")}`;
  }
}

/** What `decisionTree` returns. */
export class DecisionTreeModel extends TreeModel {
  /** Tells the kinds of model apart. */
  readonly kind = "decisionTree";

  toString(): string {
    const { forest } = this.data;
    return headline("DecisionTree", this.data, `depth=${treeDepth(forest, 0)}, numNodes=${forest.feature.length}`);
  }

  toDebugString(...given: []): string {
    ownArguments("toDebugString", given, 0);
    return `${this}\n${describeTree(this.data.forest, 0, 2)}`;
  }
}

export function treeModel(data: TreeModelData): TreeModel {
  return data.spec.learner === "randomForest" ? new RandomForestModel(data) : new DecisionTreeModel(data);
}
