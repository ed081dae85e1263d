import type { Job, RunOptions } from "@tildeml/compute";
import { emitWarnings, formatCount, ownArguments, quote, quoteList, TildemlError } from "@tildeml/core";
import { DataFrame, type Row, type Table } from "@tildeml/frame";
import type { Label } from "./classes";
import { MllibModel } from "./contract/mllib-model";
import type { ArrayCodecs, KnownLevels, RowStep } from "./contract/scoring";
import { ModelEstimator } from "./estimator";
import { checkTotalFeatures } from "./json/checks";
import { MAX_STAGES } from "./json/schema";
import type { StoredPipeline } from "./json/stored";
import { Model } from "./model";
import { outputsOf, type PredictOptions } from "./predictions";
import type { RowPrediction, RowPredictor } from "./score/model-row";
import { chainSteps, type LastModel, pipelineLabels, pipelinePredictor } from "./score/pipeline-row";
import { chainResults, Estimator, newUid, type Transformed, Transformer } from "./stage";

/** What can stand in a pipeline: an estimator, or something already fitted. */
export type PipelineStage = Estimator | Transformer;

/** What `predict`, `summary` and the like take: a model, or a fitted pipeline that has one. */
export type AnyModel = Model | PipelineModel;

/**
 * Chains stages as Spark ML does: each is fitted on what the ones before it give.
 *
 * @example
 * const fitted = pipeline(rFormula("Species ~ ."), randomForestClassifier({ seed: 1 })).fit(datasets.iris());
 * fitted.transform(datasets.iris()).show();
 */
export function pipeline(...stages: PipelineStage[]): Pipeline {
  return new Pipeline(newUid("pipeline"), []).append(...stages);
}

/** What {@link pipeline} returns. */
export class Pipeline extends Estimator<PipelineModel> {
  readonly uid: string;
  readonly stages: readonly PipelineStage[];
  /** @internal */
  override readonly run: RunOptions;

  /** @internal */
  constructor(uid: string, stages: readonly PipelineStage[]) {
    super();
    this.uid = uid;
    this.stages = Object.freeze(stages.flatMap((stage) => (stage instanceof Pipeline ? stage.stages : stage)));
    this.run =
      this.stages.findLast((stage): stage is Estimator => stage instanceof Estimator && !!stage.run.onProgress)?.run ??
      {};
  }

  /**
   * A new pipeline with more stages at its end.
   *
   * @example
   * pipeline(rFormula("Species ~ .")).append(logisticRegression({ regParam: 0.1 }));
   */
  append(...stages: PipelineStage[]): Pipeline {
    for (const stage of stages as unknown[]) {
      if (stage instanceof Estimator || stage instanceof Transformer) continue;
      const advice = Array.isArray(stage)
        ? "Give the stages one by one."
        : 'Give ones such as rFormula("y ~ .") or randomForestClassifier().';
      throw new TildemlError("INVALID_OPTION", `pipeline: ${quote(stage)} is not a stage. ${advice}`);
    }
    return new Pipeline(this.uid, [...this.stages, ...stages]);
  }

  /** @internal */
  withOptions(caller: string, changes: Row): Pipeline {
    const last = this.stages.findLastIndex((stage) => stage instanceof ModelEstimator);
    const learner = this.stages[last];
    if (learner instanceof Estimator)
      return new Pipeline(this.uid, this.stages.with(last, learner.withOptions(caller, changes)));
    const names = Object.keys(changes);
    if (names.length === 0) return this;
    throw new TildemlError("INVALID_OPTION", `${caller}: the pipeline has no learner to take ${quoteList(names)}.`);
  }

  /** @internal */
  *fitTable(data: Table): Job<PipelineModel> {
    const last = this.stages.findLastIndex((stage) => stage instanceof Estimator);
    const fitted: Transformer[] = [];
    let table = data;
    for (const [i, stage] of this.stages.entries()) {
      fitted.push(stage instanceof Estimator ? yield* stage.fitTable(table) : stage);
      if (i >= last) continue;
      const transformed = yield* fitted[i].apply(table, {});
      emitWarnings(transformed.warnings ?? []);
      table = transformed.table;
    }
    return new PipelineModel(this.uid, fitted);
  }

  /** @internal */
  get stored(): StoredPipeline {
    return { kind: "pipeline", uid: this.uid, stages: this.stages.map((stage) => stage.stored) };
  }

  /** @internal */
  toContent(codecs: ArrayCodecs): unknown {
    return pipelineContent("pipeline", this, codecs);
  }

  override toString(): string {
    return listStages("Pipeline", this);
  }
}

function pipelineContent(
  kind: StoredPipeline["kind"],
  { uid, stages }: Pipeline | PipelineModel,
  codecs: ArrayCodecs,
): object {
  if (stages.length > MAX_STAGES)
    throw new TildemlError("LIMIT_EXCEEDED", `A saved pipeline has at most ${formatCount(MAX_STAGES)} stages.`);
  return { kind, uid, stages: stages.map((stage) => stage.toContent(codecs)) };
}

function listStages(title: string, { uid, stages }: Pipeline | PipelineModel): string {
  return [`${title}: uid=${uid}`, ...stages.map((stage, i) => `  ${i}: ${stage}`)].join("\n");
}

/** Not a private field, which would change the class's released type. */
const ROW_PREDICTORS = new WeakMap<PipelineModel, RowPredictor>();

function rowPredictorOf(fitted: PipelineModel): RowPredictor {
  const known = ROW_PREDICTORS.get(fitted);
  if (known) return known;
  const predictor = pipelinePredictor(fitted.rowStep(new Map()), outputsOf(learnerOf("predictRow", fitted), {}));
  ROW_PREDICTORS.set(fitted, predictor);
  return predictor;
}

/** Remembered, since finding the levels compiles the earlier stages, and `labels` may be read for every row. */
const LAST_MODELS = new WeakMap<PipelineModel, LastModel>();

function lastModelOf(fitted: PipelineModel): LastModel | undefined {
  const known = LAST_MODELS.get(fitted);
  if (known) return known;
  const position = fitted.stages.findLastIndex((stage) => stage instanceof Model);
  if (position < 0) return undefined;
  const { stored: model, scorer } = fitted.stages[position] as Model;
  const levels: KnownLevels = new Map();
  new PipelineModel(fitted.uid, fitted.stages.slice(0, position)).rowStep(levels);
  const last = { model, scorer, position, labelLevels: levels.get(model.spec.options.labelCol as string) };
  LAST_MODELS.set(fitted, last);
  return last;
}

/** A fitted pipeline. */
export class PipelineModel extends Transformer {
  readonly uid: string;
  readonly stages: readonly Transformer[];

  /** @internal */
  constructor(uid: string, stages: readonly Transformer[]) {
    super();
    this.uid = uid;
    this.stages = Object.freeze(stages.flatMap((stage) => (stage instanceof PipelineModel ? stage.stages : stage)));
  }

  /**
   * The stages, ready to be fitted to other data.
   *
   * @example
   * const updated = fitted.estimator.fit(newRows);
   */
  get estimator(): Pipeline {
    return new Pipeline(
      this.uid,
      this.stages.map((stage) => (stage as { estimator?: Estimator }).estimator ?? stage),
    );
  }

  /**
   * The classes, in the order of `probability`. Empty unless it classifies. As in Spark, an estimator's model in a
   * pipeline predicts a class's index, which is its place here.
   *
   * @example
   * fitted.labels[fitted.predictRow(row).prediction]; // "setosa"
   */
  get labels(): Label[] {
    const last = lastModelOf(this);
    return last ? pipelineLabels(this.stored, last) : [];
  }

  /**
   * The prediction and the probabilities that `transform` gives for one plain object. Either is `null` if its column
   * is turned off with an empty name.
   *
   * @example
   * fitted.predictRow({ Sepal_Length: 5.1, Sepal_Width: 3.5, Petal_Length: 1.4, Petal_Width: 0.2 });
   */
  predictRow(...given: [row: Row]): RowPrediction {
    const [row] = ownArguments("predictRow", given, 1, "For options, use predict.");
    return rowPredictorOf(this)(row);
  }

  /** @internal */
  rowStep(levels: KnownLevels): RowStep {
    checkTotalFeatures(this.stored);
    return chainSteps(this.stages.map((stage) => stage.rowStep(levels)));
  }

  /** @internal */
  *apply(data: Table, options: PredictOptions): Job<Transformed> {
    const learner = this.stages.findLast((stage) => stage instanceof Model);
    let result: Transformed = { table: data, kept: null };
    for (const stage of this.stages) {
      const { threads, keepRows } = options;
      const next = yield* stage.apply(result.table, stage === learner ? options : { threads, keepRows });
      result = chainResults(result, next);
    }
    return result;
  }

  /** @internal */
  get stored(): StoredPipeline {
    return { kind: "pipelineModel", uid: this.uid, stages: this.stages.map((stage) => stage.stored) };
  }

  /** @internal */
  toContent(codecs: ArrayCodecs): unknown {
    return pipelineContent("pipelineModel", this, codecs);
  }

  override toString(): string {
    return listStages("PipelineModel", this);
  }
}

/** The model itself, or a fitted pipeline's last one. Refuses anything else in the name of `caller`. */
export function learnerOf(caller: string, given: unknown): Model {
  const model = given instanceof PipelineModel ? given.stages.findLast((stage) => stage instanceof Model) : given;
  if (model instanceof Model) return model;
  const describe = (): string => {
    if (given instanceof PipelineModel) return "a pipeline without a learner. Use its transform.";
    if (given instanceof MllibModel) return given.refusal;
    if (given instanceof Estimator) return "an estimator. Call its fit first.";
    if (typeof (given as PromiseLike<unknown> | null)?.then === "function")
      return "a promise. Did you forget to await it?";
    return given instanceof DataFrame ? "a DataFrame." : `${quote(given)}.`;
  };
  throw new TildemlError("INVALID_MODEL", `${caller} takes a fitted model first, not ${describe()}`);
}
