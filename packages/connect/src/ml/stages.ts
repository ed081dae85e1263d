// Estimators fitted, and fitted stages applied, on a remote frame.
import { runAsync } from "@tildeml/compute";
import { TildemlError } from "@tildeml/core";
import { describeFeatures } from "@tildeml/formula";
import {
  type Column,
  columnRef,
  isNumeric,
  missingColumn,
  type NumberColumn,
  Table,
  toDoubles,
  withArraysAsVectors,
} from "@tildeml/frame";
import {
  buildModel,
  checkHasRows,
  Estimator,
  estimatorTask,
  type FitPlan,
  type FitRequest,
  type FitResult,
  labelLevels,
  Model,
  ModelEstimator,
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
import { columnNamed, emptyTable, type Output, type Plan, select, shapeOf, unchangedOutput } from "../plan/plan";
import { summarise } from "../plan/summaries";
import { firstRows, totals } from "../plan/transfer";
import { computed } from "../plan/translate";
import type { Run } from "../wire/client";
import { ColumnBuilder, encodingOf, usableRows, warnOfSkipping } from "./encoding";
import { assemble, vectorShape } from "./features";
import { checkFitsOnCluster, onlyLocal } from "./refusals";
import { addPredictions } from "./score";
import { serverFit } from "./server-fit";
import { RemoteData } from "./training-data";
import { remoteSet, withoutRowNumbers } from "./training-set";

/** More labels than any classifier accepts, so that the local check can tell when there are too many. */
const MAX_LABELS_FETCHED = 10_002;

/** Plans a Spark ML estimator's fit on a small local table, which has the vectors' size and each distinct label. */
async function planFromVectors(run: Run, request: FitRequest, plan: Plan): Promise<FitPlan> {
  const { featuresCol = "features", labelCol } = request.spec.options;
  const features = withArraysAsVectors(featuresCol, columnNamed(plan, featuresCol).shape);
  const label = labelCol === undefined ? undefined : columnNamed(plan, labelCol).shape;
  if (features.type !== "vector" || (label && !isNumeric(label.type))) return planVectorFit(request, emptyTable(plan));
  const { size } = await runAsync(RemoteData.of(run, plan).describeVector(featuresCol), run);
  let values: Float64Array = new Float64Array(0);
  if (labelCol !== undefined && estimatorTask(request) === "classification") {
    const distinct = await summarise(run, plan, [computed(columnRef(labelCol), plan)], []);
    values = toDoubles((await firstRows(run, distinct, MAX_LABELS_FETCHED)).columns[0] as NumberColumn);
  }
  const vectors = { ...missingColumn("vector", values.length, size), features: features.features } as Column;
  // Without rows it can have every column, such as that of an offset.
  let table = (values.length > 0 ? Table.of([], [], values.length) : emptyTable(plan)).with(featuresCol, vectors);
  if (labelCol !== undefined)
    table = table.with(labelCol, { type: "double", values, levels: (label as NumberColumn).levels });
  return withoutRowNumbers(() => planVectorFit(request, table));
}

async function fitModel(run: Run, request: FitRequest, frame: Plan): Promise<Model> {
  const { family } = request;
  const plan = request.formula
    ? await runAsync(planFormulaFit(request, RemoteData.of(run, frame)), run)
    : await planFromVectors(run, request, frame);
  const set = await remoteSet(run, plan, frame);
  const result = await family.fitOnCluster?.(plan, serverFit(run, family, plan, set));
  return buildModel(family, plan, set.warnings, result as FitResult);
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

export async function fitStage(run: Run, estimator: Estimator, plan: Plan): Promise<Transformer> {
  for (const stage of estimator instanceof Pipeline ? estimator.stages : [estimator])
    if (stage instanceof ModelEstimator) checkFitsOnCluster(stage);
  if (estimator instanceof Pipeline) return fitPipeline(run, estimator, plan);
  const [rows] = await totals({ ...run, onProgress: undefined }, limit(plan.relation, 1), [fn("count", int(1))]);
  checkHasRows(rows);
  if (estimator instanceof ModelEstimator) return fitModel(run, estimator.request, plan);
  if (estimator instanceof RFormula) return runAsync(estimator.fitData(RemoteData.of(run, plan)), run);
  throw onlyLocal(estimator);
}

function addFeatures(run: Run, formula: RFormulaModel, plan: Plan): Promise<Plan> {
  const { encoder, options } = formula;
  const encoding = encodingOf(encoder, plan, formula.responseUse(emptyTable(plan)));
  warnOfSkipping(encoder);
  const builder = new ColumnBuilder(usableRows(encoding));
  const { vector } = assemble(builder, encoding);
  const added: Output[] = [{ name: options.featuresCol, value: vector, shape: vectorShape(describeFeatures(encoder)) }];
  if (encoding.label) {
    const shape = { ...shapeOf("double"), levels: labelLevels(encoder) } as Column;
    added.push({ name: options.labelCol, value: encoding.label, shape });
  }
  return select(run, builder.relation, [...plan.columns.map(unchangedOutput), ...added]);
}

export async function applyStage(run: Run, stage: Transformer, data: Plan, options: PredictOptions): Promise<Plan> {
  if (stage instanceof Model) return addPredictions(run, stage, data, options);
  if (stage instanceof RFormulaModel) return addFeatures(run, stage, data);
  if (!(stage instanceof PipelineModel)) throw onlyLocal(stage);
  if (options.keepRows) {
    const advice = 'Fit its formula with handleInvalid: "keep" or "impute", which drop no row.';
    throw new TildemlError("INVALID_OPTION", `predictAsync: on a cluster, a pipeline cannot take keepRows. ${advice}`);
  }
  const learner = stage.stages.findLast((inner) => inner instanceof Model);
  let plan = data;
  for (const inner of stage.stages) plan = await applyStage(run, inner, plan, inner === learner ? options : {});
  return plan;
}
