import { type Forest, leafOf, nodeWeight, treeCount } from "./forest";

/**
 * What a leaf adds to a row's score: its class `shares` (classifying with several trees), its class `weights` (with
 * one tree), its `vote` (in MLlib), its `prediction` (in regression), or its `variance`.
 */
export type LeafKind = "shares" | "weights" | "vote" | "prediction" | "variance";

export interface LeafValues {
  readonly width: number;
  /** `width` numbers for each node; those of splits are 0. */
  readonly values: Float64Array;
}

const cache = new WeakMap<Forest, Map<LeafKind, LeafValues>>();

export function leafValues(forest: Forest, kind: LeafKind): LeafValues {
  const byKind = cache.get(forest) ?? new Map<LeafKind, LeafValues>();
  const leaves = byKind.get(kind) ?? computeLeafValues(forest, kind);
  cache.set(forest, byKind.set(kind, leaves));
  return leaves;
}

function computeLeafValues(forest: Forest, kind: LeafKind): LeafValues {
  const { feature, stats, prediction, classes } = forest;
  const width = kind === "prediction" || kind === "variance" ? 1 : classes;
  const values = new Float64Array(feature.length * width);
  for (let node = 0; node < feature.length; node++) {
    if (feature[node] >= 0) continue;
    const weight = nodeWeight(forest, node);
    if (kind === "prediction") values[node] = prediction[node];
    else if (kind === "vote") values[node * width + prediction[node]] = 1;
    else if (weight === 0) continue;
    else if (kind === "variance") values[node] = (stats[3 * node + 2] - stats[3 * node + 1] ** 2 / weight) / weight;
    else
      for (let at = node * width; at < (node + 1) * width; at++)
        values[at] = stats[at] / (kind === "shares" ? weight : 1);
  }
  return { width, values };
}

/** Writes the sum of one row's leaves to `out`. */
export function sumLeavesOfRow(
  forest: Forest,
  { width, values }: LeafValues,
  features: Float64Array,
  out: Float64Array,
): void {
  for (let i = 0; i < width; i++) out[i] = 0;
  for (let tree = 0, trees = treeCount(forest); tree < trees; tree++) {
    const at = leafOf(forest, tree, features) * width;
    for (let i = 0; i < width; i++) out[i] += values[at + i];
  }
}
