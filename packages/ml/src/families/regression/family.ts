import type { Family } from "../../contract/family";
import { fitGlmOnCluster, fitLmOnCluster, scoreOnCluster } from "./cluster";
import { fitGeneralized, fitLm } from "./fit";
import { type FittedParts, GeneralizedLinearRegressionModel, LinearRegressionModel } from "./model";
import {
  type CheckedGlmOptions,
  type CheckedLevelOptions,
  type CheckedLmOptions,
  GLM_OPTIONS,
  LEVEL_OPTIONS,
  LM_OPTIONS,
} from "./options";
import { REGRESSION_SCORING } from "./scoring";
import { checkGlmSpec, checkLmSpec, glmSettings, lmSettings } from "./settings";
import { GLM_LAYOUT, LM_LAYOUT } from "./spark";

const SHARED = {
  role: "family",
  scoring: REGRESSION_SCORING,
  formulaOptions: LEVEL_OPTIONS,
  response: "required",
  takesWeights: true,
  takesOffsets: true,
  codesBooleansAsR: true,
  givesProbabilities: false,
  checksResponseLevels: true,
  task: () => "regression" as const,
  levelOrder: ({ stringIndexerOrderType }: CheckedLevelOptions) => stringIndexerOrderType,
  scoreOnCluster,
} as const;

export const GLM: Family<CheckedGlmOptions, FittedParts> = {
  ...SHARED,
  name: "glm",
  options: GLM_OPTIONS,
  takesTrials: true,
  offsetCol: ({ offsetCol }) => offsetCol,
  checkSpec: checkGlmSpec,
  checkPlan: glmSettings,
  fit: fitGeneralized,
  model: (family, data) => new GeneralizedLinearRegressionModel(family, data),
  spark: GLM_LAYOUT,
  fitOnCluster: fitGlmOnCluster,
};

export const LM: Family<CheckedLmOptions, FittedParts> = {
  ...SHARED,
  name: "lm",
  options: LM_OPTIONS,
  checkSpec: checkLmSpec,
  checkPlan: lmSettings,
  fit: fitLm,
  model: (family, data) => new LinearRegressionModel(family, data),
  spark: LM_LAYOUT,
  fitOnCluster: fitLmOnCluster,
};
