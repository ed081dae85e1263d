export * from "./calls";
export { DECISION_TREE, RANDOM_FOREST } from "./family";
export { RandomForest, type TrainClassifierOptions, type TrainRegressorOptions } from "./mllib";
export type { MllibForestModel } from "./mllib-model";
export { MLLIB_FOREST } from "./mllib-spark";
export type { DecisionTreeModel, RandomForestModel } from "./model";
export type {
  DecisionTreeEstimatorOptions,
  DecisionTreeOptions,
  RandomForestEstimatorOptions,
  RandomForestOptions,
} from "./options";
export type { ForestSummary, TreeSummary } from "./summary";
