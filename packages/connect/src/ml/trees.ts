// Trees fitted on the server, and the ways to fetch them.
import { formatCount, plural, TildemlError, type Warning } from "@tildeml/core";
import { describeFeatures } from "@tildeml/formula";
import type { FitPlan } from "@tildeml/ml";
import { type Forest, featureImportances, type TreeSettings } from "@tildeml/trees";
import type { Run } from "../wire/client";
import { countLeaves, MAX_REDRAWN, probeLeaves, redrawBags } from "./leaves";
import { type FitCommand, fetch, readVector, withFitted, withServerModels } from "./operators";
import { leavesAgree, parseOutline, withLeafImpurities, withSums } from "./outline";
import { fetchViaScratchPath } from "./scratch";
import type { RemoteSet } from "./training-set";

/** Spark 4.0 caches 100 models per session, in four equal segments. Each probed tree counts as a model. */
const MAX_CACHED_TREES = 50;

interface Fit {
  readonly run: Run;
  readonly plan: FitPlan;
  readonly isEnsemble: boolean;
  readonly settings: TreeSettings;
  readonly set: RemoteSet;
}

const isBagged = ({ bootstrap, subsamplingRate }: TreeSettings): boolean => bootstrap || subsamplingRate < 1;

const canProbe = ({ run, plan, settings }: Fit): boolean =>
  plan.classes > 0 && (settings.numTrees <= MAX_CACHED_TREES || !run.client.version.startsWith("4.0."));

function canRedrawBags({ plan, settings, set }: Fit): boolean {
  const splittable = Math.min(describeFeatures(plan.encoder).names.length, settings.numTrees * 2 ** settings.maxDepth);
  return set.count <= MAX_REDRAWN.rows && set.count * splittable <= MAX_REDRAWN.numbers;
}

function needsScratchError({ run, plan, settings }: Fit): TildemlError {
  const fault = `Spark ${run.client.version} cannot hand over the ${plural(settings.numTrees, "tree")} of this classifier without storage.`;
  const advice = `Give connect a scratchPath, or fit at most ${formatCount(MAX_CACHED_TREES)} trees.`;
  return new TildemlError("LIMIT_EXCEEDED", `${plan.caller}: ${fault} ${advice}`);
}

const SIZES_ESTIMATED_WARNING: Warning = {
  code: "NODE_SIZES_ESTIMATED",
  message:
    "The forest's splits and predictions are Spark's, but its node sizes, and so its importances, were estimated from all rows. For exact ones, give connect a scratchPath.",
};

/** Probes in one session run one after another, or they could evict each other's trees from the server's cache. */
const probeQueues = new WeakMap<Run["client"], Promise<unknown>>();

function probeForest({ run, plan, isEnsemble }: Fit, model: string, outline: Forest): Promise<Forest> {
  const weighted = plan.spec.options.weightCol !== undefined;
  if (!isEnsemble) return probeLeaves(run, outline, [model], weighted);
  const probe = async (): Promise<Forest> => {
    const trees: string[] = (await fetch(run, model, ["trees"])).string.split(",");
    return withServerModels(run, trees, () => probeLeaves(run, outline, trees, weighted));
  };
  const queued = (probeQueues.get(run.client) ?? Promise.resolve()).then(probe, probe);
  probeQueues.set(run.client, queued);
  return queued;
}

/** Spark prints every split and prediction, but not what reached each leaf. */
async function fetchWithoutStorage(fit: Fit, model: string): Promise<[Forest, Warning[]]> {
  const { run, plan, settings, set } = fit;
  const { string: printed } = await fetch(run, model, ["toDebugString"]);
  const outline = parseOutline(printed, plan.classes, describeFeatures(plan.encoder).arities, settings.numTrees);
  const finish = (leaves: Forest): Forest => withSums(leaves, settings.impurity);
  if (canProbe(fit)) return [finish(await probeForest(fit, model, outline)), []];
  if (!isBagged(settings)) return [finish(await countLeaves(run, outline, set, 1)), []];
  if (canRedrawBags(fit)) {
    const forest = finish(await redrawBags(run, outline, set, settings));
    const localImportances = featureImportances(forest);
    const sparkImportances = readVector(await fetch(run, model, ["featureImportances"]));
    // They differ if the rows came in another order this time.
    if (
      leavesAgree(forest) &&
      sparkImportances.every((importance, i) => Math.abs(importance - (localImportances.get(i) ?? 0)) < 1e-6)
    )
      return [forest, []];
  }
  if (plan.classes > 0) throw needsScratchError(fit);
  return [finish(await countLeaves(run, outline, set, settings.subsamplingRate)), [SIZES_ESTIMATED_WARNING]];
}

export function fitTrees(given: Fit, command: FitCommand): Promise<{ forest: Forest; warnings: Warning[] }> {
  const { plan, settings } = given;
  const run = { ...given.run, stage: "fetching the model" };
  const fit = { ...given, run };
  const { scratchPath } = run.client.settings;
  if (scratchPath === undefined && plan.classes > 0 && isBagged(settings) && !canProbe(fit) && !canRedrawBags(fit)) {
    throw needsScratchError(fit);
  }
  return withFitted(run, command, async (model) => {
    const [forest, warnings] =
      scratchPath === undefined
        ? await fetchWithoutStorage(fit, model)
        : await fetchViaScratchPath(run, model, scratchPath);
    const features = describeFeatures(plan.encoder).names.length;
    return { forest: { ...withLeafImpurities(forest, settings.impurity), features }, warnings };
  });
}
