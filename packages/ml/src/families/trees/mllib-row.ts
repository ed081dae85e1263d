// How MLlib's forest predicts: by votes, and with its own rule for a value that is no category.
import { type Encoder, readCell, rowEncoder, vectorSizeOf } from "@tildeml/formula";
import type { Row } from "@tildeml/frame";
import { type Forest, type LeafValues, leafValues, leftCategories, sumLeavesOfRow, treeCount } from "@tildeml/trees";
import { chooseClass } from "../../classes";
import type { StoredModel } from "../../json/stored";
import { MAX_FEATURES } from "../../json/values";
import { vectorEncoder } from "../../vector-input";

export interface StoredMllibForest {
  readonly kind: "mllibForest";
  readonly model: StoredModel & { readonly forest: Forest };
  /** Whether the size of the vectors is known. MLlib's own files do not tell it. */
  readonly sized: boolean;
}

/** The forest, ready for vectors of one size. */
export interface SizedForest {
  readonly forest: Forest;
  readonly leaves: LeafValues;
  readonly encoder: Encoder;
  readonly encodeRow: ReturnType<typeof rowEncoder>;
}

/** MLlib sends right whatever a split does not list. So does Spark ML's scorer, if the list is the smaller side. */
function mllibArities(forest: Forest): Int32Array {
  return forest.arity.map((arity, node) => arity && Math.max(arity, 3, 2 * leftCategories(forest, node).length));
}

/** A forest from MLlib's files knows only the features that it splits on, so it takes any longer vector too. */
export function forestsBySize({ model, sized }: StoredMllibForest): (size: number) => SizedForest {
  const known = model.forest.features;
  let last: SizedForest | undefined;
  return (size) => {
    const features = !sized && Number.isInteger(size) && size > known && size <= MAX_FEATURES ? size : known;
    if (last?.forest.features === features) return last;
    const forest = { ...model.forest, features, arity: mllibArities(model.forest) };
    const leaves = leafValues(forest, forest.classes > 0 ? "vote" : "prediction");
    const encoder = vectorEncoder("features", "label", features);
    last = { forest, leaves, encoder, encodeRow: rowEncoder(encoder) };
    return last;
  };
}

/** A row's prediction, from the sums of the leaves of all rows. */
export function mllibPrediction(forest: Forest, sums: Float64Array, row: number): number {
  const { classes } = forest;
  return classes > 0 ? chooseClass(sums, row * classes, classes, null) : sums[row] / treeCount(forest);
}

export function predictVector({ forest, leaves, encodeRow }: SizedForest, row: Row): number {
  const sums = new Float64Array(leaves.width);
  sumLeavesOfRow(forest, leaves, encodeRow(row) as Float64Array, sums);
  return mllibPrediction(forest, sums, 0);
}

export function mllibPredictor(stored: StoredMllibForest): (row: Row) => number {
  const forestFor = forestsBySize(stored);
  return (row) => predictVector(forestFor(vectorSizeOf(readCell(row, "features"))), row);
}
