// Classes and levels are ordered by their counts, so a fit on other rows may put them in other places.
import type { Job } from "@tildeml/compute";
import { describeFeatures, type Encoder } from "@tildeml/formula";
import type { Table } from "@tildeml/frame";
import { classNames } from "../classes";
import type { Layout, Spec } from "../contract/family";
import { ModelEstimator } from "../estimator";
import { planLocalFit } from "../fit";
import type { Model } from "../model";
import { type AnyModel, learnerOf, Pipeline, PipelineModel } from "../pipeline";
import { RFormulaModel } from "../r-formula";
import type { Estimator, Transformer } from "../stage";

function layoutAfter(stages: readonly Transformer[], spec: Spec, encoder: Encoder, classes: number): Layout {
  const indexer = stages.findLast(
    (stage): stage is RFormulaModel =>
      stage instanceof RFormulaModel && !!stage.encoder.response && stage.options.labelCol === spec.options.labelCol,
  );
  return {
    encoder,
    classes: classNames(indexer?.encoder ?? encoder, classes),
    features: describeFeatures(encoder).names,
  };
}

export function layoutOf(caller: string, fitted: AnyModel): Layout {
  const learner = learnerOf(caller, fitted);
  const stages = fitted instanceof PipelineModel ? fitted.stages.slice(0, fitted.stages.lastIndexOf(learner)) : [];
  return layoutAfter(stages, learner.data.spec, learner.data.encoder, learner.scorer.classes);
}

/** An estimator's last learner, if it has one. */
export function lastLearner(estimator: Estimator): ModelEstimator<Model> | undefined {
  const stages = estimator instanceof Pipeline ? estimator.stages : [estimator];
  return stages.findLast((stage) => stage instanceof ModelEstimator);
}

/** The layout that a fit on this table would have, found without running the last learner. */
export function* layoutOn(caller: string, estimator: Estimator, data: Table): Job<Layout> {
  const { request } = lastLearner(estimator) as ModelEstimator<Model>;
  const stages = estimator instanceof Pipeline ? estimator.stages : [estimator];
  const last = stages.findLastIndex((stage) => stage instanceof ModelEstimator);
  const preprocessing = yield* new Pipeline(estimator.uid, stages.slice(0, last)).fitTable(data);
  const { table } = yield* preprocessing.apply(data, {});
  const plan = yield* planLocalFit({ ...request, caller }, table);
  return layoutAfter(preprocessing.stages, request.spec, plan.encoder, plan.classes);
}
