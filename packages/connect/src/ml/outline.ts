// A forest rebuilt from its `toDebugString` and the sums at its leaves.
import { linkForest } from "@tildeml/ml";
import { type Forest, nodeStats, nodeWeight, statCount, type TreeSettings } from "@tildeml/trees";

const NODE = /^ *(?:Predict: (\S+)|If \(feature (\d+) (?:<= (\S+)|in \{(.*)\})\))$/gm;

/** The splits and the leaves' predictions of a `toDebugString`, with every sum 0. */
export function parseOutline(printed: string, classes: number, arities: readonly number[], trees: number): Forest {
  const nodes = [...printed.matchAll(NODE)];
  const categories: number[] = [];
  const categoryStarts = new Int32Array(nodes.length + 1);
  for (const [node, [, , , , set]] of nodes.entries()) {
    for (const category of Int32Array.from(set ? set.split(",") : [], Number).sort()) categories.push(category);
    categoryStarts[node + 1] = categories.length;
  }
  const zeros = (width = 1): Float64Array => new Float64Array(nodes.length * width);
  const unlinked = {
    classes,
    features: arities.length,
    categoryStarts,
    categories: Int32Array.from(categories),
    prediction: Float64Array.from(nodes, ([, prediction = 0]) => Number(prediction)),
    feature: Int32Array.from(nodes, ([, , feature = -1]) => Number(feature)),
    threshold: Float64Array.from(nodes, ([, , , threshold = 0]) => Number(threshold)),
    arity: Int32Array.from(nodes, ([, , feature, , set]) => (set === undefined ? 0 : arities[Number(feature)])),
    stats: zeros(statCount({ classes })),
    rawCount: zeros(),
    impurity: zeros(),
    gain: zeros().fill(-1),
  };
  return linkForest(unlinked, trees);
}

function impurityOf(kind: TreeSettings["impurity"], sums: Float64Array, weight: number): number {
  if (weight === 0) return 0;
  if (kind === "variance") return (sums[2] - (sums[1] * sums[1]) / weight) / weight;
  let impurity = kind === "gini" ? 1 : 0;
  for (const sum of sums) {
    const share = sum / weight;
    if (share > 0) impurity -= share * (kind === "gini" ? share : Math.log(share) / Math.LN2);
  }
  return impurity;
}

function predictionOf({ classes }: Forest, sums: Float64Array): number {
  if (classes === 0) return sums[0] === 0 ? 0 : sums[1] / sums[0];
  return sums.indexOf(sums.reduce((max, sum) => Math.max(max, sum)));
}

/** Adds the leaves' sums up the trees, and works out what follows from them. A count of -1 is unknown. */
export function withSums(leaves: Forest, kind: TreeSettings["impurity"]): Forest {
  const stats = leaves.stats.slice();
  const rawCount = leaves.rawCount.slice();
  const impurity = leaves.impurity.slice();
  const gain = leaves.gain.slice();
  const prediction = leaves.prediction.slice();
  const forest = { ...leaves, stats, rawCount, impurity, gain, prediction };
  for (let node = forest.feature.length - 1; node >= 0; node--) {
    const sums = nodeStats(forest, node);
    const children = forest.feature[node] < 0 ? [] : [node + 1, forest.right[node]];
    for (const child of children) for (const [i, sum] of nodeStats(forest, child).entries()) sums[i] += sum;
    const weight = nodeWeight(forest, node);
    impurity[node] = impurityOf(kind, sums, weight);
    if (children.length === 0) continue;
    const [left, right] = children;
    const weightedImpurity = (child: number): number => (nodeWeight(forest, child) / weight) * impurity[child];
    gain[node] = Math.max(impurity[node] - weightedImpurity(left) - weightedImpurity(right), 0) || 0;
    rawCount[node] = Math.max(rawCount[left] + rawCount[right], -1);
    prediction[node] = predictionOf(forest, sums);
  }
  return forest;
}

/** Spark saves the impurity -1 for a leaf that it tried and failed to split. */
export function withLeafImpurities(forest: Forest, kind: TreeSettings["impurity"]): Forest {
  const impurity = forest.impurity.map((saved, node) =>
    saved === -1 ? impurityOf(kind, nodeStats(forest, node), nodeWeight(forest, node)) : saved,
  );
  return { ...forest, impurity };
}

/** Whether each leaf's sums give the prediction that Spark printed for it, apart from rounding. */
export function leavesAgree(forest: Forest): boolean {
  return forest.prediction.every((printed, node) => {
    if (forest.feature[node] >= 0) return true;
    const sums = nodeStats(forest, node);
    const computed = predictionOf(forest, sums);
    if (forest.classes > 0) return sums[printed] >= sums[computed] * (1 - 1e-9);
    return Math.abs(computed - printed) <= 1e-7 * Math.sqrt(sums[2] / sums[0] || 0) + 1e-12;
  });
}
