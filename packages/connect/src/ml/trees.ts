// Trees fitted on the server, and the ways by which they come home.
import { formatCount, plural, TildemlError, type Warning } from "@tildeml/core";
import { describeFeatures } from "@tildeml/formula";
import { checkedTreeSettings, type FitPlan, finishTrees, type TreeModel, type TreeSpec } from "@tildeml/ml";
import { type Forest, featureImportances, type TreeSettings } from "@tildeml/trees";
import type { Run } from "../wire/client";
import { countLeaves, MAX_REPLAYED, probeLeaves, replayBags } from "./leaves";
import { fetch, holding, readVector, withFitted } from "./operators";
import { leavesAgree, parseOutline, withLeafImpurities, withSums } from "./outline";
import { throughScratch } from "./scratch";
import type { RemoteSet } from "./training-set";

/** Spark 4.0 holds 100 models a session in four equal bins, and each tree that is looked at counts as one. */
const MAX_CACHED_TREES = 50;

/** The settings that Spark's estimators have too. They refuse any other. */
const TREE_PARAMS = [
  "impurity",
  "maxDepth",
  "maxBins",
  "minInstancesPerNode",
  "minWeightFractionPerNode",
  "minInfoGain",
  "maxMemoryInMB",
  "seed",
] as const;
const FOREST_PARAMS = [...TREE_PARAMS, "numTrees", "featureSubsetStrategy", "subsamplingRate", "bootstrap"] as const;

interface Fit {
  readonly run: Run;
  readonly plan: FitPlan<TreeSpec>;
  readonly settings: TreeSettings;
  readonly set: RemoteSet;
}

const isBagged = ({ bootstrap, subsamplingRate }: TreeSettings): boolean => bootstrap || subsamplingRate < 1;

const canProbe = ({ run, plan, settings }: Fit): boolean =>
  plan.classes > 0 && (settings.numTrees <= MAX_CACHED_TREES || !run.client.version.startsWith("4.0."));

function canReplay({ plan, settings, set }: Fit): boolean {
  const splittable = Math.min(describeFeatures(plan.encoder).names.length, settings.numTrees * 2 ** settings.maxDepth);
  return set.count <= MAX_REPLAYED.rows && set.count * splittable <= MAX_REPLAYED.numbers;
}

function needsScratch({ run, plan, settings }: Fit): TildemlError {
  const fault = `Spark ${run.client.version} cannot hand over the ${plural(settings.numTrees, "tree")} of this classifier without storage.`;
  const advice = `Give connect a scratchPath, or fit at most ${formatCount(MAX_CACHED_TREES)} trees.`;
  return new TildemlError("LIMIT_EXCEEDED", `${plan.caller}: ${fault} ${advice}`);
}

const ESTIMATED: Warning = {
  code: "NODE_SIZES_ESTIMATED",
  message:
    "The forest's splits and predictions are Spark's, but its node sizes, and so its importances, were estimated from all rows. For exact ones, give connect a scratchPath.",
};

/** Two fits that looked at their trees at once could push each other's out of the session's cache. */
const turns = new WeakMap<Run["client"], Promise<unknown>>();

function probed({ run, plan }: Fit, model: string, outline: Forest): Promise<Forest> {
  const weighted = plan.spec.options.weightCol !== undefined;
  if (plan.spec.learner === "decisionTree") return probeLeaves(run, outline, [model], weighted);
  const probe = async (): Promise<Forest> => {
    const trees: string[] = (await fetch(run, model, ["trees"])).string.split(",");
    return holding(run, trees, () => probeLeaves(run, outline, trees, weighted));
  };
  const turn = (turns.get(run.client) ?? Promise.resolve()).then(probe, probe);
  turns.set(run.client, turn);
  return turn;
}

/** Spark prints every split and prediction, but not what reached each leaf. */
async function withoutStorage(fit: Fit, model: string): Promise<[Forest, Warning[]]> {
  const { run, plan, settings, set } = fit;
  const { string: printed } = await fetch(run, model, ["toDebugString"]);
  const outline = parseOutline(printed, plan.classes, describeFeatures(plan.encoder).arities, settings.numTrees);
  const finish = (leaves: Forest): Forest => withSums(leaves, settings.impurity);
  if (canProbe(fit)) return [finish(await probed(fit, model, outline)), []];
  if (!isBagged(settings)) return [finish(await countLeaves(run, outline, set, 1)), []];
  if (canReplay(fit)) {
    const forest = finish(await replayBags(run, outline, set, settings));
    const ours = featureImportances(forest);
    const theirs = readVector(await fetch(run, model, ["featureImportances"]));
    // They differ if the rows came in another order this time.
    if (leavesAgree(forest) && theirs.every((one, i) => Math.abs(one - (ours.get(i) ?? 0)) < 1e-6)) return [forest, []];
  }
  if (plan.classes > 0) throw needsScratch(fit);
  return [finish(await countLeaves(run, outline, set, settings.subsamplingRate)), [ESTIMATED]];
}

export function fitTrees(caller: Run, plan: FitPlan<TreeSpec>, set: RemoteSet): Promise<TreeModel> {
  const settings = checkedTreeSettings(plan);
  const run = { ...caller, stage: "fetching the model" };
  const fit = { run, plan, settings, set };
  const { scratchPath } = run.client.settings;
  if (scratchPath === undefined && plan.classes > 0 && isBagged(settings) && !canProbe(fit) && !canReplay(fit)) {
    throw needsScratch(fit);
  }
  const { learner, options } = plan.spec;
  const names = learner === "randomForest" ? FOREST_PARAMS : TREE_PARAMS;
  const params = {
    ...Object.fromEntries(names.map((name) => [name, settings[name]])),
    cacheNodeIds: options.cacheNodeIds,
    checkpointInterval: options.checkpointInterval,
    weightCol: "weight",
  };
  const family = learner === "randomForest" ? "RandomForest" : "DecisionTree";
  const estimator = plan.classes > 0 ? `classification.${family}Classifier` : `regression.${family}Regressor`;
  return withFitted(run, { estimator, params, dataset: set.dataset }, async (model) => {
    const [forest, warnings] =
      scratchPath === undefined ? await withoutStorage(fit, model) : await throughScratch(run, model, scratchPath);
    const features = describeFeatures(plan.encoder).names.length;
    const whole = { ...withLeafImpurities(forest, settings.impurity), features };
    return finishTrees({ ...plan, warnings: [...plan.warnings, ...warnings] }, whole);
  });
}
