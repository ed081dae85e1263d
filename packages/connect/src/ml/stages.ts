// Estimators fitted, and fitted stages applied, on a remote frame.
import { runAsync } from "@tildeml/compute";
import { quote, TildemlError } from "@tildeml/core";
import { describeFeatures } from "@tildeml/formula";
import { type Column, columnRef, isNumeric, missingColumn, type NumberColumn, Table, toDoubles } from "@tildeml/frame";
import {
  checkHasRows,
  Estimator,
  type FitPlan,
  Model,
  ModelEstimator,
  optionsBeyondSpark,
  Pipeline,
  PipelineModel,
  type PredictOptions,
  planFormulaFit,
  planVectorFit,
  RFormula,
  RFormulaModel,
  type Transformer,
} from "@tildeml/ml";
import { fn, int, limit } from "../plan/build";
import { columnNamed, emptyTable, type Output, type Plan, passOn, select, shapeOf } from "../plan/plan";
import { summarise } from "../plan/summaries";
import { firstRows, totals } from "../plan/transfer";
import { computed } from "../plan/translate";
import type { Run } from "../wire/client";
import { encodingOf, usableRows, Workbench, warnOfSkipping } from "./encoding";
import { assemble, vectorShape } from "./features";
import { fitLogit } from "./logit";
import { addPredictions } from "./score";
import { RemoteData } from "./training-data";
import { locally, remoteSet } from "./training-set";
import { fitTrees } from "./trees";

/** More than any classifier takes, so that one too many is always among them. */
const LABELS_FETCHED = 10_002;

/** Plans a Spark ML estimator's fit on a stand-in table, which has the vectors' size and each distinct label. */
async function planFromVectors(run: Run, { caller, spec }: ModelEstimator<Model>, plan: Plan): Promise<FitPlan> {
  const { featuresCol = "features", labelCol = "label" } = spec.options;
  const [features, label] = [featuresCol, labelCol].map((name) => columnNamed(plan, name).shape);
  if (features.type !== "vector" || !isNumeric(label.type)) return planVectorFit(caller, spec, emptyTable(plan));
  const { size } = await runAsync(RemoteData.of(run, plan).describeVector(featuresCol), run);
  let values: Float64Array = new Float64Array(0);
  if (spec.learner === "logit" || spec.options.type !== "regression") {
    const distinct = await summarise(run, plan, [computed(columnRef(labelCol), plan)], []);
    values = toDoubles((await firstRows(run, distinct, LABELS_FETCHED)).columns[0] as NumberColumn);
  }
  const columns = [
    { ...missingColumn("vector", values.length, size), features: features.features },
    { type: "double", values, levels: (label as NumberColumn).levels },
  ] as Column[];
  return locally(() => planVectorFit(caller, spec, Table.of([featuresCol, labelCol], columns, values.length)));
}

async function fitModel(run: Run, estimator: ModelEstimator<Model>, plan: Plan): Promise<Model> {
  const { caller, spec } = estimator;
  const planned =
    spec.formula === null
      ? await planFromVectors(run, estimator, plan)
      : await runAsync(planFormulaFit(caller, spec, RemoteData.of(run, plan)), run);
  const set = await remoteSet(run, planned, plan);
  const ready = { ...planned, warnings: [...planned.warnings, ...set.warnings] };
  return spec.learner === "logit" ? fitLogit(run, { ...ready, spec }, set) : fitTrees(run, { ...ready, spec }, set);
}

async function fitPipeline(run: Run, { uid, stages }: Pipeline, data: Plan): Promise<PipelineModel> {
  const last = stages.findLastIndex((stage) => stage instanceof Estimator);
  const fitted: Transformer[] = [];
  let plan = data;
  for (const [i, stage] of stages.entries()) {
    fitted.push(stage instanceof Estimator ? await fitStage(run, stage, plan) : stage);
    if (i < last) plan = await applyStage(run, fitted[i], plan, {});
  }
  return new PipelineModel(uid, fitted);
}

function onlyLocal(stage: Estimator | Transformer): TildemlError {
  const advice = "Formulas, forests, trees, logistic regressions and pipelines of those do.";
  return new TildemlError("INVALID_MODEL", `The stage ${quote(stage.uid)} does not run on a cluster. ${advice}`);
}

function refuseLocalOptions({ caller, spec }: ModelEstimator<Model>): void {
  const options = optionsBeyondSpark(spec);
  if (options.length === 0) return;
  const preset = spec.learner !== "logit" && spec.options.preset === "accurate" ? ' (see preset: "accurate")' : "";
  const fault = `${caller}: Spark's learner cannot follow ${options.join(", ")}${preset}.`;
  const advice = "Leave that out, or fit on a local sample, as in await frame.sample({ fraction: 0.1 }).toLocal().";
  throw new TildemlError("INVALID_OPTION", `${fault} ${advice}`);
}

export async function fitStage(run: Run, estimator: Estimator, plan: Plan): Promise<Transformer> {
  for (const stage of estimator instanceof Pipeline ? estimator.stages : [estimator])
    if (stage instanceof ModelEstimator) refuseLocalOptions(stage);
  if (estimator instanceof Pipeline) return fitPipeline(run, estimator, plan);
  const [rows] = await totals({ ...run, onProgress: undefined }, limit(plan.relation, 1), [fn("count", int(1))]);
  checkHasRows(rows);
  if (estimator instanceof ModelEstimator) return fitModel(run, estimator, plan);
  if (estimator instanceof RFormula) return runAsync(estimator.fitData(RemoteData.of(run, plan)), run);
  throw onlyLocal(estimator);
}

function addFeatures(run: Run, formula: RFormulaModel, plan: Plan): Promise<Plan> {
  const { encoder, options } = formula;
  const encoding = encodingOf(encoder, plan, formula.responseUse(emptyTable(plan)));
  warnOfSkipping(encoder);
  const bench = new Workbench(usableRows(encoding));
  const { vector } = assemble(bench, encoding);
  const added: Output[] = [{ name: options.featuresCol, value: vector, shape: vectorShape(describeFeatures(encoder)) }];
  if (encoding.label) {
    const shape = { ...shapeOf("double"), levels: formula.labelLevels } as Column;
    added.push({ name: options.labelCol, value: encoding.label, shape });
  }
  return select(run, bench.relation, [...plan.columns.map(passOn), ...added]);
}

export async function applyStage(run: Run, stage: Transformer, data: Plan, options: PredictOptions): Promise<Plan> {
  if (stage instanceof Model) return addPredictions(run, stage, data, options);
  if (stage instanceof RFormulaModel) return addFeatures(run, stage, data);
  if (!(stage instanceof PipelineModel)) throw onlyLocal(stage);
  if (options.keepRows) {
    const advice = 'Fit its formula with handleInvalid: "keep" or "impute", which drop no row.';
    throw new TildemlError("INVALID_OPTION", `predictAsync: on a cluster, a pipeline cannot take keepRows. ${advice}`);
  }
  const learner = stage.stages.findLast((one) => one instanceof Model);
  let plan = data;
  for (const one of stage.stages) plan = await applyStage(run, one, plan, one === learner ? options : {});
  return plan;
}
