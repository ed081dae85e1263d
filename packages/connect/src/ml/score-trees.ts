// A forest as one expression. Its nodes are sent as array literals, so more nodes need no more operations.
import { type Forest, goesLeft, type LeafValues, treeDepth } from "@tildeml/trees";
import { at, cast, double, type Expression, fn, fnOf, int, lambda, list } from "../plan/build";
import type { Encoding } from "./encoding";
import { featureValues } from "./features";

export const splitFeatures = ({ feature }: Forest): number[] =>
  [...new Set(feature)].filter((featureIndex) => featureIndex >= 0);

/** The node that follows `node` for the values `x` of the features `used`. A leaf follows itself. */
function nextNode(forest: Forest, used: readonly number[], x: Expression, node: Expression): Expression {
  const { feature, right, arity, threshold, missingLeft } = forest;
  const slots = new Map(used.map((featureIndex, slot) => [featureIndex, slot]));
  const ofNode = (values: Int32Array): Expression => at(list("integer", values), node);
  const value = at(x, ofNode(feature.map((featureIndex) => slots.get(featureIndex) ?? 0)));
  const lefts = feature.map((featureIndex, index) => index + Number(featureIndex >= 0));
  const rights = right.map((child, index) => (child < 0 ? index : child));
  // A missing value fails this test, and so goes right: NaN is above every number in Spark.
  const isBelow = fn("<=", value, at(list("double", threshold), node));
  const isMissing = fn("isnan", fn("coalesce", value, double(NaN)));
  const sideIsLeft = missingLeft && fn("==", ofNode(Int32Array.from(missingLeft)), int(1));
  const isLeft = sideIsLeft ? fn("if", isMissing, sideIsLeft, isBelow) : isBelow;
  const byThreshold = fn("if", isLeft, ofNode(lefts), ofNode(rights));
  const maxArity = arity.reduce((max, count) => Math.max(max, count), 0);
  if (maxArity === 0) return byThreshold;

  // A categorical split lists the child for an unknown category, and then that of each category.
  const categories = Array.from({ length: maxArity }, (_, category) => category);
  const children: number[] = [];
  const starts = arity.map((count, index) => {
    if (count === 0) return -1;
    for (const category of [NaN, ...categories])
      children.push(goesLeft(forest, index, category) ? index + 1 : right[index]);
    return children.length - maxArity - 1;
  });
  const position = fn("coalesce", cast(fn("array_position", list("double", categories), value), "int"), int(0));
  const byCategory = at(list("integer", children), fn("+", ofNode(starts), position));
  return fn("if", fn("<", ofNode(starts), int(0)), byThreshold, byCategory);
}

/** The array of the leaves that a row reaches, one in each tree. */
export function leavesReached(forest: Forest, encoding: Encoding): Expression {
  const used = splitFeatures(forest);
  const roots = forest.treeStarts.subarray(0, -1);
  const depth = roots.reduce((max, _, tree) => Math.max(max, treeDepth(forest, tree)), 0);
  if (depth === 0) return list("integer", roots);
  const steps = list("integer", new Int32Array(depth));
  const descend = (x: Expression): Expression => {
    const step = lambda(["node", "step"], (node) => nextNode(forest, used, x, node));
    const fromRoot = lambda(["root"], (root) => fn("aggregate", steps, root, step));
    return fn("transform", list("integer", roots), fromRoot);
  };
  // Passing the features as a lambda's argument computes them once, where Spark would inline a column at every step.
  const features = fn("array", fnOf("array", featureValues(encoding, used)));
  return at(fn("transform", features, lambda(["x"], descend)), int(0));
}

/** The array of the sums of the leaves' values, added up in the order of the trees as locally. */
export function sumOfLeaves(leaves: Expression, { width, values }: LeafValues): Expression {
  const addLeaf = lambda(["sums", "leaf"], (sums, leaf) => {
    const valueAt = (i: Expression): Expression => at(list("double", values), fn("+", fn("*", leaf, int(width)), i));
    return fn(
      "transform",
      sums,
      lambda(["sum", "i"], (sum, i) => fn("+", sum, valueAt(i))),
    );
  });
  return fn("aggregate", leaves, fn("array_repeat", double(0), int(width)), addLeaf);
}
