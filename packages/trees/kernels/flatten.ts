// Prunes the grown trees and writes them out in pre-order, as the columns of `Forest` in src/forest.ts.
import { f64At, setF64, setU32, u32At } from "../../compute/kernels/shared";
import { countOf, predictionOf } from "./impurity";
import { CONTINUOUS, featureAt, hasBit, type Node, nodeBytes, statCount } from "./layout";
import {
  mergesLeaves,
  outArity,
  outCategories,
  outCategoryStarts,
  outFeature,
  outGain,
  outImpurity,
  outMissingLeft,
  outPrediction,
  outRawCount,
  outRight,
  outStats,
  outThreshold,
  roots,
  treeCategoryStarts,
  treeStarts,
} from "./state";

let nextNode: u32 = 0;
let nextCategory: u32 = 0;

// @inline
function rootOf(tree: u32): Node {
  return changetype<Node>(roots + tree * nodeBytes());
}

// @inline
function arityOf(node: Node): u32 {
  return node.children && featureAt(node.feature).kind !== CONTINUOUS ? featureAt(node.feature).bins : 0;
}

/** Bottom up, two sibling leaves with one prediction become a leaf with that prediction and their parent's sums. */
function prune(node: Node): void {
  nextNode++;
  node.prediction = predictionOf(node.sums());
  if (!node.children) return;
  const left = node.child(0);
  const right = node.child(1);
  prune(left);
  prune(right);
  if (mergesLeaves && !left.children && !right.children && left.prediction === right.prediction) {
    node.children = 0;
    node.prediction = left.prediction;
    nextNode -= 2;
  }
  for (let category: u32 = 0; category < arityOf(node); category++)
    nextCategory += hasBit(node.leftCategories(), category);
}

/** Prunes a tree, and notes how many nodes and listed categories it has. */
export function pruneTree(tree: u32, _lane: u32): void {
  nextNode = 0;
  nextCategory = 0;
  prune(rootOf(tree));
  setU32(treeStarts, tree + 1, nextNode);
  setU32(treeCategoryStarts, tree + 1, nextCategory);
}

function write(node: Node): void {
  const id = nextNode++;
  const arity = arityOf(node);
  setU32(outFeature, id, node.children ? node.feature : <u32>-1);
  setF64(outThreshold, id, node.children && !arity ? f64At(featureAt(node.feature).thresholds, node.bin) : 0);
  store<u8>(outMissingLeft + id, node.children !== 0 && node.missingLeft);
  setU32(outArity, id, arity);
  for (let category: u32 = 0; category < arity; category++) {
    if (hasBit(node.leftCategories(), category)) setU32(outCategories, nextCategory++, category);
  }
  setU32(outCategoryStarts, id + 1, nextCategory);
  for (let i: u32 = 0; i < statCount(); i++) setF64(outStats, id * statCount() + i, f64At(node.sums(), i));
  setF64(outRawCount, id, countOf(node.sums()));
  setF64(outImpurity, id, node.impurity);
  setF64(outGain, id, node.children ? node.gain : -1);
  setF64(outPrediction, id, node.prediction);
  if (node.children) write(node.child(0));
  setU32(outRight, id, node.children ? nextNode : <u32>-1);
  if (node.children) write(node.child(1));
}

/** Writes a tree where the running totals in `treeStarts` and `treeCategoryStarts` place it. */
export function flattenTree(tree: u32, _lane: u32): void {
  nextNode = u32At(treeStarts, tree);
  nextCategory = u32At(treeCategoryStarts, tree);
  write(rootOf(tree));
}
