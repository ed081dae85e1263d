import type { Family } from "../../contract/family";
import { POSITIONAL_BOUNDS, refuseBoundsWithL1 } from "./bounds";
import { fitLogit } from "./fit";
import { LogisticRegressionModel } from "./model";
import { type CheckedLogitOptions, CLASS_OPTIONS, LOGIT_OPTIONS } from "./options";
import { LOGIT_SCORING, type LogitParts } from "./scoring";
import { logitSettings, withPositiveClass } from "./settings";
import { fitOnCluster, SPARK_LAYOUT, scoreOnCluster } from "./spark";

export const LOGIT: Family<CheckedLogitOptions, LogitParts> = {
  role: "family",
  name: "logit",
  scoring: LOGIT_SCORING,
  options: LOGIT_OPTIONS,
  formulaOptions: CLASS_OPTIONS,
  response: "required",
  takesWeights: true,
  givesProbabilities: true,
  positionalOptions: POSITIONAL_BOUNDS,
  task: () => "classification",
  checkSpec: (caller, { options }) => refuseBoundsWithL1(caller, options),
  orderClasses: withPositiveClass,
  checkPlan: logitSettings,
  fit: fitLogit,
  model: (family, data) => new LogisticRegressionModel(family, data),
  spark: SPARK_LAYOUT,
  fitOnCluster,
  scoreOnCluster,
};
