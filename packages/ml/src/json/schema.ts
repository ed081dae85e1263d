// The schema of a document's content, put together from the formats of the families and stages.
import * as z from "zod/mini";
import { completeOptions } from "../contract/options";
import type { Codecs, ModelScoring, StoredFormat } from "../contract/scoring";
import { R_FORMULA_OPTIONS } from "../r-formula-options";
import { ENCODER } from "./encoder";
import type { Stored } from "./stored";
import { DOUBLE } from "./values";

export const MAX_STAGES = 10_000;

const WARNINGS = z.array(z.object({ code: z.string(), message: z.string() }));

const FORMULA_OPTIONS = completeOptions(R_FORMULA_OPTIONS);

export const FORMULA_FORMAT: StoredFormat = {
  kind: "rFormula",
  fields: () => ({ formula: z.string(), options: FORMULA_OPTIONS }),
};

export const FORMULA_MODEL_FORMAT: StoredFormat = {
  kind: "rFormulaModel",
  fields: () => ({ encoder: ENCODER, options: FORMULA_OPTIONS, warnings: WARNINGS }),
};

export const ESTIMATOR_FORMAT: StoredFormat = {
  kind: "estimator",
  fields: ({ spec }) => ({ uid: z.string(), spec }),
};

/** A family's own fields, after those that every model has. */
export function modelFormat(scoring: ModelScoring): StoredFormat {
  return {
    kind: scoring.kind,
    fields: (codecs) => ({
      uid: z.string(),
      spec: codecs.spec,
      encoder: ENCODER,
      thresholds: z.nullable(z.array(DOUBLE)),
      warnings: WARNINGS,
      ...scoring.fields(codecs),
    }),
  };
}

export function schemaOf(format: StoredFormat, codecs: Codecs): z.ZodMiniObject {
  return z.object({ kind: z.literal(format.kind), ...format.fields(codecs) });
}

/** The formats that a reader knows, by where each may stand. */
export interface Formats {
  /** Models and fitted feature stages. */
  readonly transformers: readonly StoredFormat[];
  /** Only an unfitted pipeline may hold these. */
  readonly estimators: readonly StoredFormat[];
  /** No pipeline may hold these. */
  readonly standalone: readonly StoredFormat[];
}

function oneOf(schemas: readonly z.ZodMiniObject[]): z.ZodMiniType {
  return z.discriminatedUnion("kind", schemas as [z.ZodMiniObject]);
}

function pipelineSchema(kind: string, stages: readonly z.ZodMiniObject[]): z.ZodMiniObject {
  const list = z.array(oneOf(stages)).check(z.maxLength(MAX_STAGES));
  return z.object({ kind: z.literal(kind), uid: z.string(), stages: list });
}

export function contentSchema(formats: Formats, codecs: Codecs): z.ZodMiniType<Stored> {
  const schemasOf = (list: readonly StoredFormat[]): z.ZodMiniObject[] => list.map((one) => schemaOf(one, codecs));
  const transformers = schemasOf([...formats.transformers, FORMULA_MODEL_FORMAT]);
  const stages = [...transformers, pipelineSchema("pipelineModel", transformers), ...schemasOf(formats.estimators)];
  return oneOf([
    ...stages,
    pipelineSchema("pipeline", stages),
    ...schemasOf(formats.standalone),
  ]) as z.ZodMiniType<Stored>;
}
