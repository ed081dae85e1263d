// Every stage as plain data: what the JSON document and Spark's folders are both made from and read into.
import type { Warning } from "@tildeml/core";
import type { Encoder } from "@tildeml/formula";
import type { RFormulaOptions } from "../r-formula-options";

/** A spec whose options are yet to be checked. */
export interface StoredSpec {
  readonly learner: string;
  readonly formula: string | null;
  readonly options: Readonly<Record<string, unknown>>;
}

/** What every family's model holds. Its own parts stand beside these. */
export interface StoredModel {
  readonly kind: string;
  readonly uid: string;
  readonly spec: StoredSpec;
  readonly encoder: Encoder;
  readonly thresholds: readonly number[] | null;
  readonly warnings: readonly Warning[];
}

export interface StoredEstimator {
  readonly kind: "estimator";
  readonly uid: string;
  readonly spec: StoredSpec;
}

export interface StoredFormula {
  readonly kind: "rFormula";
  readonly formula: string;
  readonly options: Required<RFormulaOptions>;
}

export interface StoredFormulaModel {
  readonly kind: "rFormulaModel";
  readonly encoder: Encoder;
  readonly options: Required<RFormulaOptions>;
  readonly warnings: readonly Warning[];
}

export interface StoredPipeline {
  readonly kind: "pipeline" | "pipelineModel";
  readonly uid: string;
  readonly stages: readonly Stored[];
}

/** What a `StageType` stores. Only its own folder knows the rest. */
export interface StoredOther {
  readonly kind: string;
  readonly uid?: string;
}

interface BuiltIn {
  estimator: StoredEstimator;
  rFormula: StoredFormula;
  rFormulaModel: StoredFormulaModel;
  pipeline: StoredPipeline & { readonly kind: "pipeline" };
  pipelineModel: StoredPipeline & { readonly kind: "pipelineModel" };
}

export type Stored = StoredModel | StoredEstimator | StoredFormula | StoredFormulaModel | StoredPipeline | StoredOther;

/** Families and stages choose their own kinds, so comparing `kind` does not narrow the type by itself. */
export function hasKind<Kind extends keyof BuiltIn>(stored: Stored | undefined, kind: Kind): stored is BuiltIn[Kind] {
  return stored?.kind === kind;
}

export function isStoredModel(stored: Stored | undefined): stored is StoredModel {
  return stored !== undefined && "spec" in stored && "encoder" in stored;
}

export function isStoredPipeline(stored: Stored): stored is StoredPipeline {
  return stored.kind === "pipeline" || stored.kind === "pipelineModel";
}

export function uidOf(stored: Stored): string | undefined {
  if (hasKind(stored, "rFormula") || hasKind(stored, "rFormulaModel")) return stored.options.uid;
  return stored.uid;
}
