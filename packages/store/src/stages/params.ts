// A learner's options to and from Spark's params.
import { isRecord } from "@tildeml/core";
import { BOUNDS, type Learner, type StoredSpec, type TreeSpec, treeSettings } from "@tildeml/ml";
import * as z from "zod/mini";
import { double, type SavedStage } from "../metadata";
import { denseMatrix, denseVector, MATRIX_PARAM, VECTOR_PARAM } from "./linear-algebra";

export interface LearnerKind {
  readonly learner: Learner;
  readonly classifies: boolean;
  /** Spark's class names. */
  readonly estimator: string;
  readonly model: string;
}

function treeKinds(learner: Learner, family: string): LearnerKind[] {
  return [
    {
      learner,
      classifies: true,
      estimator: `classification.${family}Classifier`,
      model: `classification.${family}ClassificationModel`,
    },
    {
      learner,
      classifies: false,
      estimator: `regression.${family}Regressor`,
      model: `regression.${family}RegressionModel`,
    },
  ];
}

export const LEARNER_KINDS: readonly LearnerKind[] = [
  ...treeKinds("randomForest", "RandomForest"),
  ...treeKinds("decisionTree", "DecisionTree"),
  {
    learner: "logit",
    classifies: true,
    estimator: "classification.LogisticRegression",
    model: "classification.LogisticRegressionModel",
  },
];

export function kindOf({ learner, options }: StoredSpec): LearnerKind {
  const classifies = options.type !== "regression";
  return LEARNER_KINDS.find((kind) => kind.learner === learner && kind.classifies === classifies) as LearnerKind;
}

const TREE = [
  ...["maxDepth", "maxBins", "impurity", "seed", "minInstancesPerNode", "minWeightFractionPerNode", "minInfoGain"],
  ...["maxMemoryInMB", "checkpointInterval", "cacheNodeIds"],
];
const OWN: Record<Learner, readonly string[]> = {
  decisionTree: TREE,
  randomForest: [...TREE, "numTrees", "featureSubsetStrategy", "subsamplingRate", "bootstrap"],
  logit: [
    "regParam",
    "elasticNetParam",
    "maxIter",
    "tol",
    "family",
    "standardization",
    "fitIntercept",
    "aggregationDepth",
  ],
};
const DOUBLES = ["minWeightFractionPerNode", "minInfoGain", "subsamplingRate", "regParam", "elasticNetParam", "tol"];
/** Spark reads these in any case. */
const CHOICES = ["impurity", "featureSubsetStrategy", "family"];

/** The params that have the same name on both sides. Spark refuses a load with any that the class lacks. */
function sharedNames({ learner, classifies }: LearnerKind): string[] {
  const outputs = classifies
    ? ["probabilityCol", "rawPredictionCol"]
    : learner === "decisionTree"
      ? ["varianceCol"]
      : [];
  return [...OWN[learner], "featuresCol", "labelCol", "weightCol", "predictionCol", ...outputs];
}

/** Spark cannot read an infinite bound, not even one that it wrote. */
const finite = (bound: number): number => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, bound));
const unbounded = (bound: number): number => (Math.abs(bound) === Number.MAX_VALUE ? bound * 2 : bound);

function boundParams(options: StoredSpec["options"]): object {
  const entries = BOUNDS.filter((name) => options[name] !== undefined).map((name) => {
    const rows = [options[name]].flat() as number[] | number[][];
    const values = rows.flat().map((bound) => double(finite(bound)));
    if (name.endsWith("Intercepts")) return [name, { type: 1, values }];
    const size = { numRows: rows.length, numCols: values.length / (rows.length || 1) };
    return [name, { class: "matrix", type: 1, ...size, values, isTransposed: true }];
  });
  return Object.fromEntries(entries);
}

/** An estimator's thresholds as Spark's list, or `undefined` if their keys are not the classes 0, 1 and so on. */
export function thresholdList(given: unknown): readonly number[] | null | undefined {
  if (given === undefined) return null;
  if (isRecord(given))
    return Object.keys(given).every((key, i) => key === String(i)) ? (Object.values(given) as number[]) : undefined;
  const list = [given as number | number[]].flat();
  return list.length === 1 ? [1 - list[0], list[0]] : list;
}

export function toParams(spec: StoredSpec, thresholds: readonly number[] | null): Record<string, unknown> {
  const kind = kindOf(spec);
  const settled = spec.learner === "logit" ? {} : treeSettings("writeMl", spec as TreeSpec, kind.classifies);
  const options: Record<string, unknown> = { ...spec.options, ...settled };
  const entries = sharedNames(kind).map((name) => [
    name,
    DOUBLES.includes(name) ? double(options[name] as number) : options[name],
  ]);
  const listed = kind.classifies && thresholds && thresholds.length > 1 ? thresholds.map(double) : undefined;
  return { ...Object.fromEntries(entries), ...boundParams(options), thresholds: listed };
}

/** Spark's defaults for the columns, which a spec leaves unsaid. */
const isDefaultColumn = (name: string, value: unknown): boolean =>
  name === "weightCol"
    ? value === ""
    : /^(prediction|probability|rawPrediction)Col$/.test(name) && `${value}Col` === name;

/** The spec of a stage that Spark saved, with its options yet to be checked. */
export function fromParams(stage: SavedStage, kind: LearnerKind): StoredSpec {
  const { learner, classifies } = kind;
  const options: Record<string, unknown> = { featuresCol: "features", labelCol: "label" };
  for (const name of sharedNames(kind)) {
    const value = stage.all[name];
    if (value === undefined || isDefaultColumn(name, value)) continue;
    options[name] = CHOICES.includes(name) && typeof value === "string" ? value.toLowerCase() : value;
  }
  const { thresholds, threshold = 0.5 } = stage.params({
    thresholds: z.optional(z.array(z.number())),
    threshold: z.optional(z.number()),
  });
  if (classifies) options.thresholds = thresholds ?? (learner === "logit" && threshold !== 0.5 ? threshold : undefined);
  if (learner === "randomForest" && stage.sparkVersion <= 3) options.sparkVersion = 3;
  if (learner !== "logit")
    return { learner, formula: null, options: { ...options, type: classifies ? "classification" : "regression" } };
  for (const name of BOUNDS.filter((bound) => stage.all[bound] !== undefined)) {
    if (name.endsWith("Intercepts"))
      options[name] = Array.from(denseVector(stage.params({ [name]: VECTOR_PARAM })[name]), unbounded);
    else
      options[name] = denseMatrix(stage.params({ [name]: MATRIX_PARAM })[name]).map((row) =>
        Array.from(row, unbounded),
      );
  }
  return { learner, formula: null, options };
}
