export * from "./calls";
export * from "./classes";
export * from "./distinct-names";
export * from "./estimator";
export * from "./estimators";
export type { Baseline } from "./evaluation/baseline";
export { shownClasses } from "./evaluation/class-tables";
export { evaluate, outOfBag } from "./evaluation/evaluate";
export * from "./evaluation/evaluation";
export * from "./evaluation/evaluators";
export * from "./evaluation/judge";
export * from "./evaluation/measure";
export * from "./evaluation/metrics";
export * from "./evaluation/options";
export { evaluationNotes, metricNames } from "./evaluation/print-evaluation";
export { shuffler } from "./evaluation/resampling";
export * from "./evaluation/two-values";
export * from "./explanation/inputs";
export * from "./explanation/partial-dependence";
export * from "./explanation/permutation";
export * from "./explanation/shap";
export * from "./fit";
export * from "./json";
export { stoppedAtMaxIter } from "./logit/fit";
export * from "./logit/model";
export * from "./logit/options";
export * from "./logit/settings";
export { type LogitSummary, tidyLogit } from "./logit/summary";
export * from "./mllib";
export * from "./model";
export {
  type AbortOptions,
  type ClassWeights,
  RUN,
  type RunOptions,
  signalOption,
  THRESHOLDS,
  type Thresholds,
} from "./options";
export * from "./outputs";
export * from "./pipeline";
export * from "./predict";
export { Printed } from "./printed";
export * from "./r-formula";
export * from "./remote";
export * from "./spec";
export * from "./stage";
export { FeatureStage } from "./stages/feature-stage";
export * from "./summary";
export * from "./text-grid";
export * from "./training-set";
export { checkedTreeSettings, checkSquaresFit, finishTrees } from "./trees/fit";
export * from "./trees/model";
export * from "./trees/options";
export type { ForestSummary, TreeSummary } from "./trees/summary";
export * from "./tuning/cross-validate";
export { CrossValidation, crossValidationNotes } from "./tuning/cross-validation";
export type { CrossValidateOptions } from "./tuning/options";
export * from "./tuning/tune";
export { Tuning } from "./tuning/tuning";
export * from "./vector-input";
export * from "./view";
