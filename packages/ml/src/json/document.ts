// The stored document. Every later release must read what this reads, so a change needs a new version. Version 2 only
// adds to version 1, so one schema reads both.
import { isRecord } from "@tildeml/core";
import type { Forest } from "@tildeml/trees";
import * as z from "zod/mini";
import { ENCODER, FORMULA_HANDLE, HANDLE } from "./encoder";
import { FOREST } from "./forest";
import { SPEC } from "./spec";
import type { Stored } from "./stored";
import { DOUBLE, DOUBLES, damaged, MAX_CLASSES, MAX_FEATURES, parseStored, whole } from "./values";

const VERSION = 2;
export const MAX_STAGES = 10_000;

/** How a document holds its forests: within itself, or as the sidecar does, by pointing to Spark's files. */
export type ForestCodec = z.ZodMiniType<Forest>;

function storedSchema(forest: ForestCodec): z.ZodMiniType<Stored> {
  const uid = z.string();
  const text = z.string();
  const texts = z.array(z.string());
  const warnings = z.array(z.object({ code: text, message: text }));
  const model = { uid, spec: SPEC, encoder: ENCODER, thresholds: z.nullable(z.array(DOUBLE)), warnings };
  const trees = z.object({ kind: z.literal("trees"), ...model, forest, looksLikeClasses: z.optional(z.boolean()) });
  const statistic = z.nullable(DOUBLE);
  const logit = z.object({
    kind: z.literal("logit"),
    ...model,
    classes: whole(1, MAX_CLASSES),
    multinomial: z.boolean(),
    intercept: z.boolean(),
    coefficients: DOUBLES,
    statistics: z.object({
      iterations: statistic,
      deviance: statistic,
      nullDeviance: statistic,
      aic: statistic,
      converged: z.nullable(z.boolean()),
      standardErrors: z.nullable(DOUBLES),
      whyNoErrors: z.nullable(text),
      featureMeans: z.nullable(DOUBLES),
    }),
  });
  const options = z.object({
    uid,
    handleInvalid: FORMULA_HANDLE,
    forceIndexLabel: z.boolean(),
    featuresCol: text,
    labelCol: text,
    stringIndexerOrderType: z.enum(["frequencyDesc", "frequencyAsc", "alphabetDesc", "alphabetAsc"]),
  });
  const input = text;
  const output = text;
  const transformers = [
    trees,
    logit,
    z.object({ kind: z.literal("rFormulaModel"), encoder: ENCODER, options, warnings }),
    z.object({
      kind: z.literal("stringIndexer"),
      uid,
      handleInvalid: HANDLE,
      columns: z.array(z.object({ input, output, labels: texts })),
    }),
    z.object({
      kind: z.literal("oneHotEncoder"),
      uid,
      handleInvalid: z.enum(["error", "keep"]),
      dropLast: z.boolean(),
      columns: z.array(z.object({ input, output, categories: whole(1, MAX_FEATURES) })),
    }),
    z.object({ kind: z.literal("vectorAssembler"), uid, handleInvalid: HANDLE, inputs: texts, output }),
    z.object({ kind: z.literal("indexToString"), uid, input, output, labels: z.nullable(texts) }),
  ] as const;
  const stages = <Stage extends z.ZodMiniType>(stage: Stage): z.ZodMiniArray<Stage> =>
    z.array(stage).check(z.maxLength(MAX_STAGES));
  const fitted = z.discriminatedUnion("kind", transformers);
  const stage = z.discriminatedUnion("kind", [
    ...transformers,
    z.object({ kind: z.literal("pipelineModel"), uid, stages: stages(fitted) }),
    z.object({ kind: z.literal("estimator"), uid, spec: SPEC }),
    z.object({ kind: z.literal("rFormula"), formula: text, options }),
  ]);
  return z.discriminatedUnion("kind", [
    stage,
    z.object({ kind: z.literal("pipeline"), uid, stages: stages(stage) }),
    z.object({ kind: z.literal("mllibForest"), model: trees, sized: z.boolean() }),
  ]);
}

export interface StoredDocument {
  readonly format: string;
  readonly version: number;
  readonly content: unknown;
}

export const MODEL_FORMAT = "tildeml-model";

export function writeDocument(stored: Stored, format = MODEL_FORMAT, forest: ForestCodec = FOREST): StoredDocument {
  return { format, version: VERSION, content: z.encode(storedSchema(forest), stored) };
}

/** Checks that this is a document of `format`, in a version that this release knows. */
export function openDocument(given: unknown, format: string): StoredDocument {
  if (!isRecord(given) || given.format !== format) throw damaged(`this is not a "${format}" document`);
  const { version } = parseStored(z.object({ version: whole(1, Number.MAX_SAFE_INTEGER) }), given);
  if (version > VERSION) {
    throw damaged(
      `its format, version ${version}, is newer than the ${VERSION} that this release reads. Upgrade tildeml`,
    );
  }
  return { format, version, content: given.content };
}

export function readDocument({ content }: StoredDocument, forest: ForestCodec = FOREST): Stored {
  return parseStored(storedSchema(forest), content);
}
