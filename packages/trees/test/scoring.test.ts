import { runSync } from "@tildeml/compute";
import { blockRow, denseColumn } from "@tildeml/core";
import fc from "fast-check";
import { seeded, times } from "../../../test/random";
import { sumLeaves, sumLeavesOfRow } from "../src";

const ODD = [NaN, Infinity, -Infinity, 0, -0, 1e308, -1e308, 5e-324];
/** R's NA is a NaN with low bits of its own. */
const [R_NA] = new Float64Array(Uint32Array.of(1954, 0x7ff80000).buffer);
/** Features 0 to 3 are continuous, with ever more thresholds. */
const ARITIES = [0, 0, 0, 0, 2, 5, 300];

/** Trees of any shape and any thresholds, as a saved model may have. */
function randomForest(random, trees, depth) {
  const nodes = [];
  const cut = (feature) =>
    [() => 0.5, () => random.pick(...ODD), () => random.int(-9, 9) / 4, () => random.normal() ** 5][feature]();
  const grow = (levels, kinds) => {
    const node = { feature: -1, threshold: 0, right: -1, arity: 0, categories: [] };
    nodes.push(node);
    if (levels === 0 || random.chance(0.1)) return;
    node.feature = random.int(0, kinds - 1);
    node.arity = ARITIES[node.feature];
    if (node.arity === 0) node.threshold = cut(node.feature);
    else if (node.arity === 2) node.categories = [random.int(0, 1)];
    else node.categories = times(node.arity, (i) => i).filter(() => random.chance(0.5));
    grow(levels - 1, kinds);
    node.right = nodes.length;
    grow(levels - 1, kinds);
  };
  const treeStarts = [0];
  for (let tree = 0; tree < trees; tree++) {
    grow(depth, random.pick(4, 5, 7));
    treeStarts.push(nodes.length);
  }
  const column = (type, key) => type.from(nodes, (node) => node[key]);
  let listed = 0;
  return {
    classes: 0,
    features: ARITIES.length,
    treeStarts: Int32Array.from(treeStarts),
    feature: column(Int32Array, "feature"),
    threshold: column(Float64Array, "threshold"),
    right: column(Int32Array, "right"),
    arity: column(Int32Array, "arity"),
    categoryStarts: Int32Array.from([{ categories: [] }, ...nodes], ({ categories }) => {
      listed += categories.length;
      return listed;
    }),
    categories: Int32Array.from(nodes.flatMap(({ categories }) => categories)),
  };
}

function randomRow(random, { threshold }) {
  return ARITIES.map((arity) => {
    if (arity === 2 || random.chance(0.3)) return arity === 2 ? random.int(0, 1) : 0;
    if (random.chance(0.1)) return random.pick(R_NA, -1, 2.5, 300, ...ODD);
    if (arity > 0) return random.int(0, arity - 1);
    return random.chance(0.3) ? threshold[random.int(0, threshold.length - 1)] : random.normal() ** 5;
  });
}

const LAYOUTS = {
  columns: (rows) => ARITIES.map((_, j) => denseColumn(Float64Array.from(rows, (row) => row[j]))),
  vector: (rows) => [{ kind: "dense", width: ARITIES.length, values: Float64Array.from(rows.flat()) }],
  sparse(rows) {
    const [offsets, indices, values] = [[0], [], []];
    for (const row of rows) {
      indices.push(...[...row.keys()].filter((j) => row[j] !== 0));
      values.push(...row.filter((value) => value !== 0));
      offsets.push(indices.length);
    }
    const lists = { offsets: Int32Array.from(offsets), indices: Int32Array.from(indices) };
    return [{ kind: "sparse", width: ARITIES.length, ...lists, values: Float64Array.from(values) }];
  },
};

test.each(Object.keys(LAYOUTS))("the kernel reaches the leaves that a plain walk does, from %s", (layout) => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = seeded(seed);
    const forest = randomForest(random, random.int(1, 6), random.pick(0, 1, 5, 6, 10));
    const width = random.pick(1, 2, 3, 4);
    const leaves = { width, values: Float64Array.from(times(forest.feature.length * width, random.normal)) };
    const rows = times(random.pick(1, 65, 2500), () => randomRow(random, forest));
    const blocks = LAYOUTS[layout](rows);
    const expected = new Float64Array(rows.length * width);
    for (let row = 0; row < rows.length; row++) {
      const features = Float64Array.from(blocks.flatMap((block) => blockRow(block, row)));
      sumLeavesOfRow(forest, leaves, features, expected.subarray(row * width));
    }
    const sums = runSync(sumLeaves(forest, leaves, { rows: rows.length, blocks }));
    expect(expected.findIndex((value, i) => value !== sums[i])).toBe(-1);
  });
  fc.assert(property, { seed: 1, numRuns: 30, endOnFailure: true });
});
