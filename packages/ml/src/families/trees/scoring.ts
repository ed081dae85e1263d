import { plural, quote } from "@tildeml/core";
import { type Forest, type LeafKind, type LeafValues, leafValues, sumLeavesOfRow, treeCount } from "@tildeml/trees";
import * as z from "zod/mini";
import type { MllibScoring, ModelScoring, RowScorer, Scoring } from "../../contract/scoring";
import { checkModel, unequalFeatures } from "../../json/checks";
import { modelFormat, schemaOf } from "../../json/schema";
import type { StoredModel } from "../../json/stored";
import { damaged } from "../../json/values";
import { mllibPredictor, type StoredMllibForest } from "./mllib-row";

export interface TreeParts {
  readonly forest: Forest;
  /** For a regression that nobody asked for by name: whether its response had just two values. */
  readonly looksLikeClasses?: boolean;
}

type Trees = Pick<StoredModel, "spec"> & TreeParts;

export const isForest = ({ learner }: { readonly learner: string }): boolean => learner === "randomForest";

/** A forest adds up its leaves' class shares, a lone tree gives its leaf's class weights, and regression averages. */
export function leafKindOf({ spec, forest }: Trees): LeafKind {
  if (forest.classes === 0) return "prediction";
  return isForest(spec) ? "shares" : "weights";
}

function scorer(model: Trees): RowScorer {
  const { forest } = model;
  const { classes } = forest;
  const leafKind = leafKindOf(model);
  const trees = treeCount(forest);
  let leaves: LeafValues | undefined;
  return {
    task: classes > 0 ? "classification" : "regression",
    classes,
    scoreRow(features, out) {
      leaves ??= leafValues(forest, leafKind);
      sumLeavesOfRow(forest, leaves, features, out);
      if (classes === 0) out[0] /= trees;
    },
    toProbabilities(scores, out) {
      for (let at = 0; classes > 0 && at < scores.length; at += classes) {
        let total = 0;
        for (let i = at; i < at + classes; i++) total += scores[i];
        // The total is 0 only if no tree drew a row.
        for (let i = at; i < at + classes; i++) out[i] = total === 0 ? 1 / classes : scores[i] / total;
      }
    },
    varianceOfRow(features) {
      const variance = new Float64Array(1);
      sumLeavesOfRow(forest, leafValues(forest, "variance"), features, variance);
      return variance[0];
    },
  };
}

export const TREE_SCORING: ModelScoring<TreeParts> = {
  role: "model",
  kind: "trees",
  fields: ({ forest }) => ({ forest, looksLikeClasses: z.optional(z.boolean()) }),
  check({ spec, forest }, features) {
    const trees = treeCount(forest);
    if (!isForest(spec) && (spec.learner !== "decisionTree" || trees > 1))
      throw damaged(`a ${spec.learner} cannot have ${plural(trees, "tree")}`);
    if (spec.options.type !== (forest.classes > 0 ? "classification" : "regression"))
      throw damaged(`the trees are not of the type ${quote(spec.options.type)}`);
    if (features !== forest.features) throw unequalFeatures(features, forest.features);
  },
  scorer,
};

export const MLLIB_SCORING: MllibScoring<StoredMllibForest> = {
  role: "mllib",
  kind: "mllibForest",
  fields: (codecs) => ({ model: schemaOf(modelFormat(TREE_SCORING), codecs), sized: z.boolean() }),
  check({ model }) {
    if (model.spec.formula !== null) throw damaged("an MLlib forest cannot have a formula");
    checkModel(model, TREE_SCORING);
  },
  classes: ({ model }) => model.forest.classes,
  predictor: mllibPredictor,
};

export const SCORING: readonly Scoring[] = [TREE_SCORING, MLLIB_SCORING];
