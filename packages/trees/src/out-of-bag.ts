import { type Job, withWorkspace } from "@tildeml/compute";
import { KERNELS } from "../generated/kernels";
import { countOfEntry, drawBags, expectedEntries, rowOfEntry } from "./bags";
import { type Forest, nodeWeight, statCount, treeCount } from "./forest";
import type { LeafValues } from "./leaf-values";
import { planScoring, scoreInWaves } from "./score";
import type { Bagging, TreeData } from "./settings";

export interface OutOfBag {
  /** For each row, the sum of its leaves' values in the trees that did not draw it. */
  readonly sums: Float64Array;
  /** How many such trees each row has. */
  readonly trees: Int32Array;
}

/**
 * Redraws each tree's rows from the seed. They must add up to the sums that each leaf recorded, which holds only for
 * the training rows in their original order. For any other rows the result is `null`.
 */
export function* scoreOutOfBag(
  forest: Forest,
  leaves: LeafValues,
  data: Omit<TreeData, "arities">,
  bagging: Bagging,
  threads?: number,
): Job<OutOfBag | null> {
  const { matrix, labels, weights, classes } = data;
  const { width, values } = leaves;
  const treeTotal = treeCount(forest);
  const sums = new Float64Array(matrix.rows * width);
  const trees = new Int32Array(matrix.rows);
  const stats = new Float64Array(forest.stats.length);
  const addDrawn = (leaf: number, label: number, weight: number): void => {
    stats[classes > 0 ? leaf * classes + label : 3 * leaf] += weight;
    if (classes > 0) return;
    stats[3 * leaf + 1] += weight * label;
    stats[3 * leaf + 2] += weight * label * label;
  };
  const plan = planScoring(forest, matrix.rows, threads);
  yield* withWorkspace(
    KERNELS,
    { ...plan, bytes: plan.bytes + 4 * expectedEntries(matrix.rows, bagging) },
    function* (workspace) {
      const { lists, sizes } = yield* drawBags(workspace, matrix.rows, bagging);
      const bags = lists.map((list, tree) => workspace.view(Uint32Array, list, sizes[tree]));
      const cursors = new Int32Array(treeTotal);
      yield* scoreInWaves(workspace, forest, null, matrix, (reached, from) => {
        for (let at = 0, row = from; at < reached.length; row++) {
          for (let tree = 0; tree < treeTotal; tree++) {
            const leaf = reached[at++];
            const entry = cursors[tree] < sizes[tree] ? bags[tree][cursors[tree]] : -1;
            if (entry >= 0 && rowOfEntry(entry) === row) {
              cursors[tree]++;
              addDrawn(leaf, labels[row], countOfEntry(entry) * (weights ? weights[row] : 1));
            } else {
              trees[row]++;
              for (let i = 0; i < width; i++) sums[row * width + i] += values[leaf * width + i];
            }
          }
        }
      });
    },
  );
  return agreesWithLeaves(forest, stats) ? { sums, trees } : null;
}

/** A leaf's sums were found by subtraction from its root's, so the tolerance is relative to the root's sums. */
function agreesWithLeaves(forest: Forest, stats: Float64Array): boolean {
  const count = statCount(forest);
  for (let tree = 0; tree < treeCount(forest); tree++) {
    const root = forest.treeStarts[tree];
    const weight = nodeWeight(forest, root);
    const squares = forest.stats[3 * root + 2];
    const scales = forest.classes > 0 ? [] : [weight, Math.sqrt(weight * squares), squares];
    for (let node = root; node < forest.treeStarts[tree + 1]; node++) {
      for (let i = 0; i < count && forest.feature[node] < 0; i++) {
        if (!(Math.abs(stats[node * count + i] - forest.stats[node * count + i]) <= 1e-10 * (scales[i] ?? weight)))
          return false;
      }
    }
  }
  return true;
}
