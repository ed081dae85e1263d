import { TildemlError, totalWidth } from "@tildeml/core";
import type { RegressionData } from "../glm/types";
import type { LogitSettings } from "../types";
import { dot, sum } from "../vectors";
import type { Response } from "./response";
import type { LinearSettings } from "./types";

/** A penalty this strong already takes every coefficient to 0, and a stronger one could overflow. */
const STRONGEST = 1e100;

/** Whether Spark would solve the normal equations, and not search by L-BFGS. */
export function usesNormalEquations({ matrix }: RegressionData, { loss, solver }: LinearSettings): boolean {
  if (loss === "huber") return false;
  return solver === "normal" || (solver === "auto" && totalWidth(matrix.blocks) <= 4096);
}

/** A standard deviation with the divisor W, over one with W - Σw²/W. */
function deviationRatio({ labels, weights }: RegressionData): number {
  return Math.sqrt(1 - (weights ? dot(weights, weights) / sum(weights) ** 2 : 1 / labels.length));
}

/** As Spark does, since the penalty of squared error is divided by the response's standard deviation. */
export function checkCanPenalise({ unit, deviation, mean }: Response, { regParam }: LinearSettings): void {
  if (regParam === 0 || deviation > 0 || unit === 0) return;
  throw new TildemlError(
    "INVALID_DATA",
    `The response is ${mean} in every row, so a model without an intercept cannot be penalised. ` +
      "Keep the intercept, or set regParam to 0.",
  );
}

/** Spark's penalty, restated for the scaled response and for the solver's features, whose divisor is W - Σw²/W. */
export function solverSettings(data: RegressionData, settings: LinearSettings, response: Response): LogitSettings {
  const { loss, regParam, elasticNetParam, standardization } = settings;
  const plain = { ...settings, multinomial: false, bounds: null };
  if (regParam === 0 || response.unit === 0) return plain;
  if (loss === "huber") return { ...plain, regParam: Math.min(STRONGEST, regParam * response.unit) };
  const ratio = deviationRatio(data);
  const isNormal = usesNormalEquations(data, settings);
  const ofFeatures = isNormal && standardization ? ratio : 1;
  const deviation = isNormal ? response.deviation : response.deviation / (ratio || 1);
  const l1 = Math.min(STRONGEST, (regParam * elasticNetParam * ofFeatures) / response.unit);
  const l2 = Math.min(STRONGEST, (regParam * (1 - elasticNetParam) * ofFeatures ** 2) / deviation);
  return { ...plain, regParam: l1 + l2, elasticNetParam: l1 > 0 ? l1 / (l1 + l2) : 0 };
}
