export * from "./calls";
export * from "./classes";
export type * from "./contract/capabilities";
export type * from "./contract/cluster";
export * from "./contract/family";
export { FeatureStage } from "./contract/feature-stage";
export * from "./contract/mllib-model";
export { checksOf, namesWhere, type OptionTable, optionsBeyondSpark } from "./contract/options";
export type * from "./contract/scoring";
export * from "./contract/spark-columns";
export * from "./contract/spark-files";
export * from "./contract/spark-params";
export type * from "./contract/stage-type";
export * from "./distinct-names";
export * from "./estimator";
export type { Baseline } from "./evaluation/baseline";
export { shownClasses } from "./evaluation/class-tables";
export { evaluate, outOfBag } from "./evaluation/evaluate";
export * from "./evaluation/evaluation";
export * from "./evaluation/evaluators";
export { asOutcomes, isBinomialRegression } from "./evaluation/glm-metrics";
export * from "./evaluation/labeled-predictions";
export * from "./evaluation/measure";
export * from "./evaluation/metrics";
export * from "./evaluation/options";
export { evaluationNotes, metricNames } from "./evaluation/print-evaluation";
export { shuffler } from "./evaluation/resampling";
export * from "./evaluation/tasks";
export * from "./evaluation/two-values";
export * from "./explanation/inputs";
export * from "./explanation/partial-dependence";
export * from "./explanation/permutation";
export * from "./explanation/shap";
export * from "./families/list";
export * from "./fit";
export * from "./inference/anova";
export { splitTableAndOptions } from "./inference/arguments";
export type { FoundRows } from "./inference/fitted-rows";
export * from "./inference/glance";
export * from "./inference/level";
export * from "./inference/residual-values";
export * from "./inference/residuals";
export * from "./json";
export * from "./model";
export {
  type AbortOptions,
  type ClassWeights,
  callOptions,
  optionsBehindFormula,
  RUN,
  type RunOptions,
  signalOption,
  THRESHOLDS,
  type Thresholds,
  without,
} from "./options";
export { absentOutputs } from "./output-options";
export * from "./pipeline";
export * from "./predict";
export * from "./predictions";
export { Printed } from "./printed";
export * from "./r-formula";
export * from "./r-formula-options";
export * from "./registry";
export * from "./remote";
export { rowReader } from "./row-reader";
export * from "./score/load";
export type { RowPrediction } from "./score/model-row";
export type { Output } from "./score/outputs";
export { labelLevels } from "./score/pipeline-row";
export * from "./skipped-rows";
export * from "./spec";
export * from "./stage";
export * from "./stages/list";
export * from "./text-grid";
export * from "./tidy";
export * from "./training-set";
export * from "./tuning/cross-validate";
export { CrossValidation, crossValidationNotes } from "./tuning/cross-validation";
export type { CrossValidateOptions } from "./tuning/options";
export * from "./tuning/tune";
export { Tuning } from "./tuning/tuning";
export * from "./vector-input";
export * from "./view";
