// Runs Spark's own estimator for a family.
import { runAsync } from "@tildeml/compute";
import { type Family, type FitPlan, type ServerFit, type ServerParams, sparkClassOf } from "@tildeml/ml";
import type { Run } from "../wire/client";
import { type FitCommand, matrixLiteral, serverModel, vectorLiteral, withFitted } from "./operators";
import { RemoteRows } from "./server-rows";
import type { RemoteSet } from "./training-set";
import { fitTrees } from "./trees";

export function serverFit(run: Run, family: Family, plan: FitPlan, set: RemoteSet): ServerFit {
  const { estimator } = sparkClassOf(family, plan.task);
  const rows = (): RemoteRows => new RemoteRows(run, estimator, set);
  const request = (params: ServerParams): FitCommand => ({
    estimator,
    params: { ...params, weightCol: family.takesWeights ? "weight" : undefined },
    dataset: set.dataset,
  });
  return {
    rows,
    checkRows: (when, check) => set.checkRows(when(rows()), check),
    locally: (job) => runAsync(job, run),
    vector: vectorLiteral,
    matrix: matrixLiteral,
    fit: (params, read) => withFitted(run, request(params), (id) => read(serverModel(run, id))),
    fitTrees: (params, settings, isEnsemble) => fitTrees({ run, plan, settings, isEnsemble, set }, request(params)),
  };
}
