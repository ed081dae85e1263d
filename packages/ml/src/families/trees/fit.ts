import type { Job } from "@tildeml/compute";
import { formatCount, plural, TildemlError, type Warning } from "@tildeml/core";
import { describeFeatures, keepsLevels } from "@tildeml/formula";
import type { Table } from "@tildeml/frame";
import { type Forest, growForest, type TreeSettings } from "@tildeml/trees";
import { withClassWeights } from "../../class-weights";
import type { FitPlan, FitResult } from "../../contract/family";
import { hasTwoValues } from "../../evaluation/two-values";
import { checkSquaresFit, type TrainingSet, trainingSet } from "../../training-set";
import { checkCategories } from "../../vector-input";
import { withoutRanks, withRankedLevels } from "./level-sets";
import type { TreeModelData } from "./model";
import type { TreeOptions, TreeSpec } from "./options";
import type { TreeParts } from "./scoring";
import { treeSettings } from "./settings";

/** The learner's settings, checked against the features. */
export function checkedTreeSettings({ caller, spec, encoder, classes }: FitPlan<TreeOptions>): TreeSettings {
  const settings = treeSettings(caller, spec, classes > 0);
  const { arities } = describeFeatures(encoder);
  const widest = arities.findIndex((arity) => arity > settings.maxBins);
  if (widest >= 0) {
    const fault = `maxBins is ${settings.maxBins}, but must be at least the ${arities[widest]} categories of feature ${widest}`;
    throw new TildemlError("INVALID_OPTION", `${caller}: ${fault}.`);
  }
  return settings;
}

/** Whether the trees may meet NaN in training. Where nothing asks for that, it is refused as in Spark. */
export function learnsFromGaps({ spec, encoder }: FitPlan<TreeOptions>): boolean {
  const { formula, options } = spec;
  const { handleInvalid, variables } = encoder;
  if (formula !== null) return keepsLevels(handleInvalid);
  return options.missingSide === "best" || variables.some((one) => one.kind === "vector" && one.features?.keepsGaps);
}

export function* fitTrees(
  given: FitPlan<TreeOptions>,
  rows: TrainingSet,
  threads: number | undefined,
): Job<FitResult<TreeOptions, TreeParts>> {
  const { caller, spec, classes } = given;
  if (classes === 0) checkSquaresFit(responseSize(rows), given.encoder.response?.name);
  const { encoder, set } = yield* withRankedLevels(
    given.encoder,
    rows,
    classes,
    treeSettings(caller, spec, classes > 0),
  );
  const plan = { ...given, encoder };
  const settings = checkedTreeSettings(plan);
  const { arities } = describeFeatures(encoder);
  if (spec.formula === null) checkCategories(set.matrix, arities);
  const forest = yield* growForest({ ...set, arities, classes }, settings, threads);
  return finishTrees(plan, forest, spec.options.type === "auto" && classes === 0 && hasTwoValues(set.labels));
}

/** The rows as a model's trees learnt from them, if `table` is its training table. */
export function* replayTrainingSet(caller: string, data: TreeModelData, table: Table): Job<TrainingSet> {
  const { spec, forest } = data;
  const { classes } = forest;
  const encoder = withoutRanks(data.encoder);
  const unweighted = yield* trainingSet(encoder, table, spec.options.weightCol, true);
  const set = withClassWeights(caller, spec.options.classWeights, unweighted, { encoder, classes });
  return (yield* withRankedLevels(encoder, set, classes, treeSettings(caller, spec, classes > 0))).set;
}

/** The result of a grown forest. It keeps the type that was chosen, so that a refit is of the same kind. */
export function finishTrees(
  plan: FitPlan<TreeOptions>,
  forest: Forest,
  looksLikeClasses = false,
): FitResult<TreeOptions, TreeParts> {
  return {
    parts: { forest, ...(looksLikeClasses && { looksLikeClasses }) },
    warnings: [...emptyTrees(forest), ...unsplitTrees(forest, plan.spec)],
    encoder: plan.encoder,
    options: { type: plan.classes > 0 ? "classification" : "regression" },
  };
}

function responseSize({ labels, weights }: TrainingSet): number {
  let size = 0;
  for (let row = 0; row < labels.length; row++) size += Math.abs(labels[row]) * Math.max(1, weights?.[row] ?? 1);
  return size;
}

function emptyTrees({ treeStarts, rawCount, classes }: Forest): Warning[] {
  const empty = treeStarts.subarray(0, -1).filter((root) => rawCount[root] === 0).length;
  if (empty === 0) return [];
  const effect =
    classes > 0 ? "has no say in the prediction" : "predicts 0, which pulls the forest's average towards 0";
  return [
    { code: "EMPTY_TREES", message: `${plural(empty, "tree")} drew no row. As in Spark, such a tree ${effect}.` },
  ];
}

/** Trees without a split say the same of every row. With a rare class, merging leaves often leaves no other kind. */
function unsplitTrees({ treeStarts, feature, features, impurity, classes }: Forest, { options }: TreeSpec): Warning[] {
  const roots = treeStarts.subarray(0, -1);
  const unsplit = roots.filter((root) => feature[root] < 0 && impurity[root] > Number.EPSILON).length;
  if (features === 0 || options.maxDepth === 0 || unsplit <= roots.length / 2) return [];
  const fault = roots.every((root) => feature[root] < 0)
    ? "The model has no split, so every row gets the same prediction."
    : `${formatCount(unsplit)} of ${plural(roots.length, "tree")} have no split, so the model barely tells rows apart.`;
  const advice =
    classes > 0 && options.mergeLeaves
      ? 'As in Spark, leaves that predict one class are merged, which hides a rare class. Try mergeLeaves: false, or preset: "accurate".'
      : "No feature gives a split that minInstancesPerNode, minWeightFractionPerNode and minInfoGain allow.";
  return [{ code: "NO_SPLITS", message: `${fault} ${advice}` }];
}
