/** For each of our options, what R's packages, scikit-learn, LightGBM and XGBoost call it. */
const FOREIGN_NAMES: Readonly<Record<string, readonly string[]>> = {
  numTrees: ["ntree", "ntrees", "n.trees", "trees", "n_estimators", "num_parallel_tree"],
  featureSubsetStrategy: ["mtry", "max_features", "colsample_bynode", "feature_fraction_bynode"],
  maxDepth: ["depth", "tree_depth"],
  minInstancesPerNode: ["nodesize", "min.node.size", "min.bucket", "min_n", "min_samples_leaf", "min_data_in_leaf"],
  minWeightFractionPerNode: ["min_weight_fraction_leaf"],
  minInfoGain: ["min_impurity_decrease", "min_gain_to_split"],
  impurity: ["criterion", "splitrule"],
  subsamplingRate: ["sample.fraction", "sampsize", "max_samples", "subsample", "bagging_fraction"],
  bootstrap: ["replace"],
  textSplits: ["respect.unordered.factors", "categorical_features", "enable_categorical"],
  classWeights: ["classwt", "scale_pos_weight", "is_unbalance"],
  weightCol: ["weights", "case.weights", "sample_weight"],
  thresholds: ["cutoff"],
  handleInvalid: ["na.action", "na.rm"],
  seed: ["random_state"],
  threads: ["n_jobs", "num.threads", "nthread"],
  regParam: ["lambda", "penalty", "C"],
  elasticNetParam: ["l1_ratio", "mixture"],
  offsetCol: ["offset"],
  varPower: ["var.power", "power", "tweedie_variance_power"],
  linkPower: ["link.power"],
  fitIntercept: ["intercept"],
  standardization: ["standardize"],
  maxIter: ["maxit"],
  tol: ["epsilon"],
  folds: ["cv", "nfolds", "n_splits", "numFolds"],
  grid: ["param_grid", "tuneGrid"],
  positiveClass: ["pos_label", "positive"],
};

const plain = (name: string): string => name.toLowerCase().replace(/[._]/g, "");

/** The one of our options `names` that another library calls `foreign`. */
export function ownOptionFor(foreign: string, names: readonly string[]): string | undefined {
  const wanted = plain(foreign);
  const known = Object.entries(FOREIGN_NAMES).find(([, others]) => others.some((other) => plain(other) === wanted));
  return known && names.includes(known[0]) ? known[0] : undefined;
}
