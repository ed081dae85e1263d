// Path-dependent TreeSHAP (Lundberg, Erion and Lee 2018), exactly, in time linear in the nodes.
//
// For one leaf, let z be the share of training weight that follows the leaf's path at a feature's splits, and o be 1 if
// the row does, else 0. Shapley's weights are a beta integral, so the leaf gives feature i
//   value · (oᵢ − zᵢ) · ∫₀¹ Π gⱼ(t) dt over the other features j,   where g(t) = z + t (o − z).
// The integrand is a polynomial, which Gauss-Legendre quadrature takes exactly from a few values of t.
import { type Forest, goesLeft, nodeWeight, treeCount, treeDepth } from "./forest";

/** The points and weights of Gauss-Legendre quadrature on [0, 1], by Newton's method on Legendre's polynomial. */
function quadrature(count: number): { points: Float64Array; weights: Float64Array } {
  const points = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      let value = 1;
      let previous = 0;
      for (let n = 1; n <= count; n++) {
        const next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
        previous = value;
        value = next;
      }
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    points[i] = (1 - x) / 2;
    weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return { points, weights };
}

/** Splits the sum of a row's leaf values among the features. */
export class TreeShap {
  /** The expected sum: what is left when no feature is known. */
  readonly baseline: number = 0;
  /** Each node's share of its parent's weight. */
  private readonly shares: Float64Array;
  private readonly points: Float64Array;
  private readonly weights: Float64Array;
  /** For each feature, its z and o on the current path. */
  private readonly covered: Float64Array;
  private readonly followed: Float64Array;
  /**
   * For each depth and point: the product of every g on the path, and that times the value, summed over the leaves
   * below.
   */
  private readonly products: Float64Array;
  private readonly below: Float64Array;

  /** `values` has a number for each leaf, at its node. */
  constructor(
    private readonly forest: Forest,
    private readonly values: Float64Array,
  ) {
    const { feature, right, treeStarts } = forest;
    this.shares = new Float64Array(feature.length);
    const expected = values.slice();
    for (let node = feature.length - 1; node >= 0; node--) {
      if (feature[node] < 0) continue;
      const left = Math.max(0, nodeWeight(forest, node + 1));
      const other = Math.max(0, nodeWeight(forest, right[node]));
      this.shares[node + 1] = left + other > 0 ? left / (left + other) : 0.5;
      this.shares[right[node]] = left + other > 0 ? other / (left + other) : 0.5;
      expected[node] = this.shares[node + 1] * expected[node + 1] + this.shares[right[node]] * expected[right[node]];
    }
    let depth = 1;
    for (let tree = 0; tree < treeCount(forest); tree++) {
      this.baseline += expected[treeStarts[tree]];
      depth = Math.max(depth, treeDepth(forest, tree));
    }
    const { points, weights } = quadrature(Math.ceil(Math.min(depth, forest.features || 1) / 2));
    this.points = points;
    this.weights = weights;
    this.covered = new Float64Array(forest.features).fill(1);
    this.followed = new Float64Array(forest.features).fill(1);
    this.products = new Float64Array((depth + 1) * points.length).fill(1);
    this.below = new Float64Array((depth + 1) * points.length).fill(1);
  }

  /** Writes each feature's part for one row to `out`. */
  explain(row: Float64Array, out: Float64Array): void {
    out.fill(0);
    for (let tree = 0; tree < treeCount(this.forest); tree++) this.visit(this.forest.treeStarts[tree], 0, row, out);
  }

  private visit(node: number, at: number, row: Float64Array, out: Float64Array): void {
    const { forest, points, weights, products, below, covered, followed } = this;
    const feature = forest.feature[node];
    const count = points.length;
    for (let q = 0; q < count; q++) below[at + q] = feature < 0 ? this.values[node] * products[at + q] : 0;
    if (feature < 0) return;
    const z = covered[feature];
    const o = followed[feature];
    const left = goesLeft(forest, node, row[feature]);
    for (let side = 0; side < 2; side++) {
      const child = side === 0 ? node + 1 : forest.right[node];
      const childZ = z * this.shares[child];
      const childO = left === (side === 0) ? o : 0;
      if (childZ === 0 && childO === 0) continue;
      covered[feature] = childZ;
      followed[feature] = childO;
      for (let q = 0; q < count; q++) {
        products[at + count + q] =
          (products[at + q] * (childZ + points[q] * (childO - childZ))) / (z + points[q] * (o - z));
      }
      this.visit(child, at + count, row, out);
      // Each split on a feature adds the change that it makes, so over a path only the last z and o remain.
      for (let q = 0; q < count; q++) {
        const change =
          (childO - childZ) / (childZ + points[q] * (childO - childZ)) - (o - z) / (z + points[q] * (o - z));
        out[feature] += weights[q] * below[at + count + q] * change;
        below[at + q] += below[at + count + q];
      }
    }
    covered[feature] = z;
    followed[feature] = o;
  }
}
