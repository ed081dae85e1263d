import { fitLine, ownArguments } from "@tildeml/core";
import {
  describeTree,
  featureImportances,
  leafValues,
  sumLeaves,
  sumLeavesInWaves,
  treeCount,
  treeDepth,
} from "@tildeml/trees";
import type { Capabilities, Scorer } from "../../contract/capabilities";
import type { Family } from "../../contract/family";
import { Model, type ModelData } from "../../model";
import { treeCapabilities } from "./capabilities";
import type { TreeOptions } from "./options";
import { leafKindOf, TREE_SCORING, type TreeParts } from "./scoring";

const MAX_PRINTED_FEATURES = 5;

export type TreeModelData = ModelData<TreeOptions> & TreeParts;

function treeScorer(data: TreeModelData): Scorer {
  const { forest } = data;
  const trees = treeCount(forest);
  return {
    ...TREE_SCORING.scorer(data),
    variances: (matrix, threads) => sumLeaves(forest, leafValues(forest, "variance"), matrix, threads),
    score: (matrix, threads, take) =>
      sumLeavesInWaves(forest, leafValues(forest, leafKindOf(data)), matrix, threads, (sums, from) => {
        if (forest.classes === 0) for (let row = 0; row < sums.length; row++) sums[row] /= trees;
        take(sums, from);
      }),
  };
}

/** What a forest and a lone tree have in common. */
export abstract class TreeModel extends Model {
  /** @internal */
  readonly data: TreeModelData;
  /** @internal */
  readonly scorer: Scorer;

  /** @internal */
  constructor(family: Family, data: TreeModelData) {
    super(family);
    this.data = data;
    this.scorer = treeScorer(data);
  }

  /** @internal */
  get capabilities(): Capabilities {
    return treeCapabilities(this);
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

function headline(name: string, { uid, forest: { classes, features } }: TreeModelData, size: string): string {
  const task = classes > 0 ? "Classification" : "Regression";
  const classCount = classes > 0 ? `numClasses=${classes}, ` : "";
  return `${name}${task}Model: uid=${uid}, ${size}, ${classCount}numFeatures=${features}`;
}

/** What `randomForest` returns. */
export class RandomForestModel extends TreeModel {
  /** Tells the kinds of model apart. */
  readonly kind = "randomForest";

  override toString(): string {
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

  override toString(): string {
    const { forest } = this.data;
    return headline("DecisionTree", this.data, `depth=${treeDepth(forest, 0)}, numNodes=${forest.feature.length}`);
  }

  toDebugString(...given: []): string {
    ownArguments("toDebugString", given, 0);
    return `${this}\n${describeTree(this.data.forest, 0, 2)}`;
  }
}
