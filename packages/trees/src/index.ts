export * from "./describe";
export * from "./forest";
export { growForest } from "./grow";
export * from "./leaf-values";
export { rankLevels, rankThresholds } from "./level-ranks";
export { scoreOutOfBag } from "./out-of-bag";
export { sumLeaves, sumLeavesInWaves } from "./score";
export { type Bagging, isSubsetStrategy, maxUnorderedCategories, type TreeData, type TreeSettings } from "./settings";
export { TreeShap } from "./shap";
