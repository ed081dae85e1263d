import { compare } from "../parity/compare";
import { randomTable, sparseVectors } from "../random";
import { randomCases, someOf } from "./cases";
import { useOracle } from "./oracle";
import { SPARK_VERSION } from "./pyspark.mjs";

const ask = useOracle();

function randomFit(random, rows, weighted) {
  const [fn, classify] = [random.pick("randomForest", "randomForest", "decisionTree"), random.chance(0.55)];
  const skipping = classify && !weighted && random.chance(0.3);
  const data = randomTable(random, rows, { holes: skipping ? 0.05 : 0 });
  const terms = random.pick(
    "x + r + k + z + flag + a + b",
    "many + a + r",
    "a*k + b:x + z",
    "many:r + many + k",
    "v + x",
    "a + b",
  );
  if (terms.startsWith("v")) data.v = sparseVectors(random, rows, 60, random.pick(0.03, 0.3));
  const tree = {
    maxDepth: random.int(0, 9),
    maxBins: random.pick(2, 5, 16, 100, 300),
    minInstancesPerNode: random.int(2, 12),
    minInfoGain: random.pick(0.001, 0.02),
    maxMemoryInMB: random.pick(0, 1),
    ...(classify && { impurity: "entropy" }),
    ...(weighted && { minWeightFractionPerNode: random.pick(0.01, 0.1) }),
  };
  const forest = {
    featureSubsetStrategy: random.pick("all", "log2", "onethird", "2", "0.7"),
    subsamplingRate: random.pick(0.3, 0.8, 0.015),
    bootstrap: false,
  };
  const options = {
    type: classify ? "classification" : "regression",
    seed: random.int(-1e9, 1e9),
    ...someOf(random, 0.3, tree),
    ...(fn === "randomForest" && { numTrees: random.pick(1, 3, 7, 20, 40), ...someOf(random, 0.3, forest) }),
    ...(skipping && { handleInvalid: "skip" }),
    ...(weighted && { weightCol: random.pick("w", "n") }),
  };
  // Spark cannot score a row for which no tree drew anything, nor skip a missing number within an interaction.
  if (options.subsamplingRate * rows < 20) delete options.subsamplingRate;
  const response = classify ? random.pick("two", "four", "count") : random.pick("y", "count");
  return { fn, data, options, formula: `${response} ~ ${skipping ? terms.replace("many:r", "many:x") : terms}` };
}

const small = randomCases(36, (random) => randomFit(random, random.pick(12, 60, 400, 2000), false));
const weighted = randomCases(20, (random) => randomFit(random, random.pick(40, 400, 2000), true));
// Thresholds come from a sample past 10,000 rows, and the bagging stream is split from about 300,000 counts on.
const large = randomCases(8, (random, i) => randomFit(random, random.pick(11_000, 27_000, 40_000), i % 3 === 0));
const manyCounts = randomCases(1, (random) => ({
  fn: "randomForest",
  data: randomTable(random, 60_000),
  formula: "two ~ x + r + k + z + a",
  options: { type: "classification", numTrees: 80, maxDepth: 3, seed: random.int(0, 1000) },
}));

test.each([...small, ...weighted, ...large, ...manyCounts])(
  "$name: $fn $formula $options",
  async (c) => {
    const answer = await ask(c.options.weightCol ? "weighted_trees" : "trees", c);
    expect(answer.refusal).toBeUndefined();
    const options = { ...c.options, sparkVersion: Number.parseInt(SPARK_VERSION, 10) };
    await compare("trees", { ...c, options, expect: answer });
  },
  300_000,
);
