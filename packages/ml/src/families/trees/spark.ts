// Forests and trees in Spark's folders, and on a cluster.
import { leafValues, treeCount } from "@tildeml/trees";
import type { ServerExpressions, ServerFit, ServerScores } from "../../contract/cluster";
import type { FitPlan, FitResult, SparkClass, SparkLayout } from "../../contract/family";
import type { Task } from "../../contract/scoring";
import type { ForestShape, SparkReader } from "../../contract/spark-files";
import { sparkOptions } from "../../contract/spark-params";
import { MAX_NODES } from "../../json/forest";
import { MAX_CLASSES, MAX_FEATURES, whole } from "../../json/values";
import { checkedTreeSettings, finishTrees } from "./fit";
import type { TreeModelData } from "./model";
import { FOREST_OPTIONS, TREE_OPTIONS, type TreeOptions } from "./options";
import { isForest, leafKindOf, type TreeParts } from "./scoring";
import { treeSettings } from "./settings";

function sparkClasses(name: string, initials: string): SparkClass[] {
  return [
    {
      task: "classification",
      estimator: `classification.${name}Classifier`,
      model: `classification.${name}ClassificationModel`,
      wrapper: `r.${name}ClassifierWrapper`,
      uidPrefix: `${initials}c`,
    },
    {
      task: "regression",
      estimator: `regression.${name}Regressor`,
      model: `regression.${name}RegressionModel`,
      wrapper: `r.${name}RegressorWrapper`,
      uidPrefix: `${initials}r`,
    },
  ];
}

const TREE_CLASSES = sparkClasses("DecisionTree", "dt");
const FOREST_CLASSES = sparkClasses("RandomForest", "rf");

function readShape(stage: SparkReader, task: Task, isEnsemble: boolean): ForestShape {
  return {
    classes: task === "classification" ? stage.fields({ numClasses: whole(1, MAX_CLASSES) }).numClasses : 0,
    features: stage.fields({ numFeatures: whole(0, MAX_FEATURES) }).numFeatures,
    trees: isEnsemble ? stage.fields({ numTrees: whole(1, MAX_NODES) }).numTrees : 1,
  };
}

const MISSING_LEFT =
  'some splits send missing numbers left, and it sends them all right (missingSide: "right" avoids that)';

export function sparkLayout(isEnsemble: boolean): SparkLayout<TreeOptions, TreeParts> {
  const layout = isEnsemble ? "ensemble" : "tree";
  return {
    classes: isEnsemble ? FOREST_CLASSES : TREE_CLASSES,
    settleOptions: (spec, task) => treeSettings("writeMl", spec, task === "classification"),
    impliedOptions: ({ sparkVersion }, type) => ({ type, ...(isEnsemble && sparkVersion <= 3 && { sparkVersion: 3 }) }),
    formulaOptions: ({ terms }) => (terms.some((term) => term.indexed) ? { textSplits: "sets" } : {}),
    wrapperFields: ({ formula }) => ({ formula }),

    async write({ uid, forest }, files, sparkClass, params) {
      // Spark's regressor divides by the param, so that must be the real count too.
      const numTrees = isEnsemble ? treeCount(forest) : undefined;
      const sizes = { numFeatures: forest.features, numClasses: forest.classes || undefined, numTrees };
      if (forest.missingLeft) files.notForSpark(uid, MISSING_LEFT);
      else files.metadata(sparkClass.model, uid, { ...params, numTrees }, sizes);
      await files.nodes(forest, layout);
      const treeClass = TREE_CLASSES.find(({ task }) => task === sparkClass.task) as SparkClass;
      if (numTrees) await files.treeList(treeClass.model, uid, numTrees);
    },

    async read(stage, task) {
      const forest = await stage.nodes(readShape(stage, task, isEnsemble), layout);
      return { parts: { forest }, features: forest.features };
    },
  };
}

export async function fitOnCluster(
  plan: FitPlan<TreeOptions>,
  server: ServerFit,
): Promise<FitResult<TreeOptions, TreeParts>> {
  const settings = checkedTreeSettings(plan);
  const isEnsemble = isForest(plan.spec);
  const table = isEnsemble ? { ...TREE_OPTIONS, ...FOREST_OPTIONS } : TREE_OPTIONS;
  const params = sparkOptions(table, { ...plan.spec.options, ...settings });
  const { forest, warnings } = await server.fitTrees(params, settings, isEnsemble);
  const result = finishTrees(plan, forest);
  return { ...result, warnings: [...warnings, ...(result.warnings ?? [])] };
}

export function scoreOnCluster<Expression>(
  data: TreeModelData,
  sql: ServerExpressions<Expression>,
): ServerScores<Expression> {
  const { forest } = data;
  const [leaves] = sql.columns([sql.leaves(forest)]);
  const [sums] = sql.columns([sql.sumOfLeaves(leaves, leafValues(forest, leafKindOf(data)))]);
  if (forest.classes > 0) return { scores: sums, probabilities: sql.shares(sums, forest.classes) };
  return {
    scores: sql.map(sums, (sum) => sql.call("/", sum, sql.double(treeCount(forest)))),
    variance: sql.first(sql.sumOfLeaves(leaves, leafValues(forest, "variance"))),
  };
}
