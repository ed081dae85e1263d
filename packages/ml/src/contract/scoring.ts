// What it takes to load a stored model and predict one row. `tildeml/score` holds this part of every family and stage,
// so a `scoring.ts` must import no learner, table or Node module.
import type { Row } from "@tildeml/frame";
import type { Forest } from "@tildeml/trees";
import type * as z from "zod/mini";
import type { StoredModel, StoredSpec } from "../json/stored";

/** What a model predicts: a class, a number, the index of a cluster, or a time to an event. */
export type Task = "classification" | "regression" | "clustering" | "survival";

export interface RowScorer {
  readonly task: Task;
  /** 0 unless it classifies. */
  readonly classes: number;
  /** Writes a score for each class, which is Spark's `rawPrediction`, or else the prediction itself. */
  scoreRow(features: Float64Array, out: Float64Array): void;
  /** Turns the scores of any number of rows into probabilities. Not every classifier has them. */
  toProbabilities?(scores: Float64Array, out: Float64Array): void;
  /** What `varianceCol` holds. */
  varianceOfRow?(features: Float64Array): number;
  /** What `linkPredictionCol` holds. */
  linkOfRow?(features: Float64Array): number;
}

/** How long arrays are stored. Node and browsers unpack them by different means, and a sidecar points to its forests. */
export interface ArrayCodecs {
  readonly doubles: z.ZodMiniType<Float64Array>;
  readonly forest: z.ZodMiniType<Forest>;
}

export interface Codecs extends ArrayCodecs {
  readonly spec: z.ZodMiniType<StoredSpec>;
}

/** A family's stored models. `Parts` is what they hold besides what every model does. */
export interface ModelScoring<Parts = object> {
  readonly role: "model";
  /** Names it in the JSON document, forever. */
  readonly kind: string;
  /** The schema of `Parts`. */
  fields(codecs: ArrayCodecs): z.core.$ZodShape;
  /** Refuses, through `damaged`, parts that disagree with each other, the spec, or the number of features. */
  check(model: StoredModel & Parts, features: number): void;
  scorer(model: Omit<StoredModel, "kind"> & Parts): RowScorer;
}

/** Anything else that is stored. */
export interface StoredFormat<Data = object> {
  /** Names it in the JSON document, forever. */
  readonly kind: string;
  /** The schema of all but `kind`. */
  fields(codecs: Codecs): z.core.$ZodShape;
  /** Refuses, through `damaged`, what the schema lets through but is wrong. */
  check?(data: Data): void;
}

/** Adds a stage's columns to a row, in place. Gives `false` if the row is dropped. */
export type RowStep = (row: Row) => boolean;

/** For each column of indexes that the stages so far add, what the indexes stand for. */
export type KnownLevels = Map<string, readonly string[]>;

/** A fitted feature stage. */
export interface StageScoring<Data = object> extends StoredFormat<Data> {
  readonly role: "stage";
  rowStep(data: Data, levels: KnownLevels): RowStep;
}

/** A model of MLlib's older calls, which stands in no pipeline. */
export interface MllibScoring<Data = object> extends StoredFormat<Data> {
  readonly role: "mllib";
  /** 0 unless it classifies. */
  classes(data: Data): number;
  /** Predicts from the row's `features`. */
  predictor(data: Data): (row: Row) => number;
}

/** Each `scoring.ts` exports a list of these as `SCORING`. */
export type Scoring = ModelScoring | StageScoring | MllibScoring;
