// Runs Spark's own estimator for a family.
import {
  type Family,
  type FitPlan,
  type ServerFit,
  type ServerModel,
  type ServerParams,
  sparkClassOf,
} from "@tildeml/ml";
import type { Run } from "../wire/client";
import { type FitCommand, fetch, matrixLiteral, readMatrix, readVector, vectorLiteral, withFitted } from "./operators";
import type { RemoteSet } from "./training-set";
import { fitTrees } from "./trees";

function serverModel(run: Run, id: string): ServerModel {
  return {
    integer: async (...methods) => (await fetch(run, id, methods)).integer,
    vector: async (...methods) => readVector(await fetch(run, id, methods)),
    matrix: async (...methods) => readMatrix(await fetch(run, id, methods)),
  };
}

export function serverFit(run: Run, family: Family, plan: FitPlan, set: RemoteSet): ServerFit {
  const request = (params: ServerParams): FitCommand => ({
    estimator: sparkClassOf(family, plan.task).estimator,
    params: { ...params, weightCol: family.takesWeights ? "weight" : undefined },
    dataset: set.dataset,
  });
  return {
    vector: vectorLiteral,
    matrix: matrixLiteral,
    fit: (params, read) => withFitted(run, request(params), (id) => read(serverModel(run, id))),
    fitTrees: (params, settings, isEnsemble) => fitTrees({ run, plan, settings, isEnsemble, set }, request(params)),
  };
}
