import { types } from "node:util";
import { isRecord } from "@tildeml/core";
import * as z from "zod/mini";
import type { Label } from "../classes";
import { FORMULA_HANDLE } from "./encoder";
import { ANY_NUMBER, DOUBLE, LONG } from "./values";

const LABEL = z.codec(
  z.union([
    z.string(),
    z.boolean(),
    z.object({ number: DOUBLE }),
    z.object({ long: LONG }),
    z.object({ time: DOUBLE }),
  ]),
  z.custom<Label>(),
  {
    decode(label) {
      if (typeof label !== "object") return label;
      return "time" in label ? new Date(label.time) : "long" in label ? label.long : label.number;
    },
    encode(label) {
      if (types.isDate(label)) return { time: label.getTime() };
      return typeof label === "number" ? { number: label } : typeof label === "bigint" ? { long: label } : label;
    },
  },
);

/** Pairs, since a label may be any text, `__proto__` too. */
const BY_LABEL = z.codec(
  z.object({ byLabel: z.array(z.tuple([z.string(), ANY_NUMBER])) }),
  z.custom<Record<string, number>>(isRecord),
  { decode: ({ byLabel }) => Object.fromEntries(byLabel), encode: (record) => ({ byLabel: Object.entries(record) }) },
);

const TEXT = z.string();
const FLAG = z.boolean();
const ROW = z.array(DOUBLE);

/** Only the types: the ranges are those of the calls, which check a loaded spec again. */
const OPTIONS = z.partial(
  z.strictObject({
    type: TEXT,
    maxDepth: DOUBLE,
    maxBins: DOUBLE,
    impurity: TEXT,
    seed: LONG,
    minInstancesPerNode: DOUBLE,
    minWeightFractionPerNode: DOUBLE,
    minInfoGain: DOUBLE,
    maxMemoryInMB: DOUBLE,
    checkpointInterval: DOUBLE,
    cacheNodeIds: FLAG,
    numTrees: DOUBLE,
    subsamplingRate: DOUBLE,
    bootstrap: FLAG,
    featureSubsetStrategy: z.union([TEXT, z.number()]),
    regParam: DOUBLE,
    elasticNetParam: DOUBLE,
    maxIter: DOUBLE,
    tol: DOUBLE,
    family: TEXT,
    standardization: FLAG,
    fitIntercept: FLAG,
    aggregationDepth: DOUBLE,
    threshold: DOUBLE,
    positiveClass: LABEL,
    lowerBoundsOnCoefficients: z.array(ROW),
    lowerBoundsOnIntercepts: z.union([DOUBLE, ROW]),
    upperBoundsOnCoefficients: z.array(ROW),
    upperBoundsOnIntercepts: z.union([DOUBLE, ROW]),
    featuresCol: TEXT,
    labelCol: TEXT,
    weightCol: TEXT,
    predictionCol: TEXT,
    probabilityCol: TEXT,
    rawPredictionCol: TEXT,
    varianceCol: TEXT,
    predictedLabelCol: TEXT,
    probabilityColumns: FLAG,
    thresholds: z.union([DOUBLE, ROW, BY_LABEL]),
    handleInvalid: FORMULA_HANDLE,
    uid: TEXT,
    preset: TEXT,
    textSplits: TEXT,
    missingSide: TEXT,
    missingResponse: TEXT,
    mergeLeaves: FLAG,
    sparkVersion: DOUBLE,
    classWeights: z.union([TEXT, BY_LABEL]),
  }),
);

export const SPEC = z.object({
  learner: z.enum(["randomForest", "decisionTree", "logit"]),
  formula: z.nullable(TEXT),
  options: OPTIONS,
});
