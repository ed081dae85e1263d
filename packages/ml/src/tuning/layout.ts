// Classes and levels are ordered by their counts, so a fit on other rows may put them in other places.
import type { Job } from "@tildeml/compute";
import { describeFeatures, type Encoder, LocalData } from "@tildeml/formula";
import type { Table } from "@tildeml/frame";
import { classNames } from "../classes";
import { ModelEstimator } from "../estimator";
import { planFormulaFit, planVectorFit } from "../fit";
import { logitSettings } from "../logit/settings";
import { type AnyModel, learnerOf, Pipeline, PipelineModel } from "../pipeline";
import { RFormulaModel } from "../r-formula";
import type { Spec } from "../spec";
import type { Estimator, Transformer } from "../stage";

/** Where a learner has each class and each feature. */
export interface Layout {
  /** The learner's own, by which its options name classes. */
  readonly encoder: Encoder;
  /** The user's names for them, even if the learner sees only indexes. */
  readonly classes: readonly string[];
  readonly features: readonly string[];
}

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

/** The spec of an estimator's last learner, if it has one. */
export function specOf(estimator: Estimator): Spec | undefined {
  const stages = estimator instanceof Pipeline ? estimator.stages : [estimator];
  return stages.findLast((stage) => stage instanceof ModelEstimator)?.spec;
}

/** The layout that a fit on this table would have, found without running the last learner. */
export function* layoutOn(caller: string, estimator: Estimator, data: Table): Job<Layout> {
  const spec = specOf(estimator) as Spec;
  const stages = estimator instanceof Pipeline ? estimator.stages : [estimator];
  const last = stages.findLastIndex((stage) => stage instanceof ModelEstimator);
  const lead = yield* new Pipeline(estimator.uid, stages.slice(0, last)).fitTable(data);
  const { table } = yield* lead.apply(data, {});
  const plan =
    spec.formula === null
      ? planVectorFit(caller, spec, table)
      : yield* planFormulaFit(caller, spec, new LocalData(table));
  // Bounds of the wrong shape must be refused before they are moved.
  if (spec.learner === "logit") logitSettings({ ...plan, spec });
  return layoutAfter(lead.stages, spec, plan.encoder, plan.classes);
}
