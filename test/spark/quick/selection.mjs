/**
 * The tests that `npm run test:spark:quick` runs, by how their full names begin. An entry that matches no test fails the
 * run. Seeded cases are named with their kind, so that a change to how they are drawn cannot drop a kind unnoticed.
 */
export const SELECTION = [
  "formula: seed 100000: two ~ b*a",
  "formula: seed 100003:",
  "formula: seed 100004:",
  "formula: seed 100010:",
  "formula: seed 100013:",

  "frame: expressions x + y and others",
  "frame: expressions x = y and others",
  "frame: expressions upper(s) and others",
  "frame: expressions year(d) and others",
  "frame: expressions count(*) and others",
  "frame: expressions x / y is refused",
  // Each of the first eleven seeds ends in another verb.
  "frame: random verbs: seed 10000",
  "frame: random verbs: seed 100010",

  "sql: expression of seed 10000",
  "sql: expression of seed 10001",
  "sql: query of seed 10000",

  // Classifiers and regressors. Each of these seeds has a case with weights and one without.
  "trees: seed 100008: randomForest",
  "trees: seed 100009: decisionTree",
  "trees: seed 100011: decisionTree",
  "trees: seed 100013: randomForest",
  // A table so long that the thresholds come from a sample.
  "trees: seed 100002: randomForest y ~",

  // Binomial with the elastic net, with bounds, and multinomial.
  "logit: seed 100006: two ~",
  "logit: seed 100003: two ~ x + r + a",
  "logit: seed 100013: four ~",

  "doors: seed 100003: decisionTreeRegressor and regressionEvaluator",
  "doors: seed 100001: MLlib's trainClassifier",

  "saving: Spark opens what is saved here forest-classifier",
  "saving: Spark opens what is saved here tree-regressor",
  "saving: Spark opens what is saved here logit-binomial",
  "saving: Spark opens what is saved here mllib-classifier",
  "saving: what SparkR saves opens here decisionTree, two ~ z + colour",
  "saving: what SparkR saves opens here logit, two ~ x + size",
  "saving: what PySpark saves opens here, and goes back a formula and a forest",
  "saving: regressions and computed terms Spark scores and summarises glm of count ~ z + offset(log(x)) + offset(w)",
  "saving: regressions and computed terms Spark scores and summarises glm of count ~ ns(x, 3)",
  "saving: what MLlib's trainRegressor saves opens here",

  "parquet: Spark reads what we write with snappy",

  "our descriptors agree with the .proto files",
  "on one server frames the recorded case",
  "on one server frames faults have the local codes",
  "on one server models randomForest of two ~ r + a + many",
  "on one server models decisionTree of log(count + 1) ~ x + a",
  "on one server models logit of flag ~ a + x - 1",
  "on one server models a pipeline is fitted and applied",
  "on one server regressions glm of count ~ size + offset(log(x))",
  "on one server failures an abort interrupts a query",
  "on one server failures a wrong token is refused",
];
