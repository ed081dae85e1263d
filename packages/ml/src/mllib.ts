// MLlib's older calls, on a table of `label` and `features`.

import { runSync } from "@tildeml/compute";
import {
  checkOptions,
  type Inspection,
  inspected,
  is,
  isRecord,
  ownArguments,
  quote,
  type Seed,
  TildemlError,
} from "@tildeml/core";
import { type Encoder, encode, rowEncoder } from "@tildeml/formula";
import { isList, type NumberColumn, type SparseVector, type Table, type TableLike, toTable } from "@tildeml/frame";
import {
  describeTree,
  type Forest,
  leafValues,
  leftCategories,
  sumLeaves,
  sumLeavesOfRow,
  treeCount,
} from "@tildeml/trees";
import { chooseClass } from "./classes";
import { fitModel } from "./fit";
import { writeDocument } from "./json/document";
import type { StoredMllibForest } from "./json/stored";
import { MAX_FEATURES } from "./json/values";
import { RUN, type RunOptions } from "./options";
import { checkSpec } from "./spec";
import type { TreeModel } from "./trees/model";
import { FOREST_PARAMS } from "./trees/options";
import { vectorEncoder } from "./vector-input";

/** Options of `RandomForest.trainRegressor`. */
export interface TrainRegressorOptions extends RunOptions {
  /** For each categorical feature, by its index, the number of categories. Its values are then 0, 1, 2 and so on. */
  categoricalFeaturesInfo?: Readonly<Record<number, number>> | ReadonlyMap<number, number>;
  /** Default: 20. */
  numTrees?: number;
  /** As for `randomForest`. Default: `"auto"`. */
  featureSubsetStrategy?: string | number;
  /** Default: `"gini"` for classification, `"variance"` for regression. */
  impurity?: "auto" | "gini" | "entropy" | "variance";
  /** Default: 4. */
  maxDepth?: number;
  /** Default: 32. */
  maxBins?: number;
  /** Default: that of `randomForest`. */
  seed?: Seed;
  /** As for `randomForest`. Default: 4. */
  sparkVersion?: 3 | 4;
}

/** Options of `RandomForest.trainClassifier`. */
export interface TrainClassifierOptions extends TrainRegressorOptions {
  /** Labels are from 0 to one less than this. Default: one more than the largest label. */
  numClasses?: number;
}

const entriesOf = (info: object): [unknown, unknown][] =>
  isRecord(info) ? Object.entries(info) : [...(info as Map<number, number>)];

const { numTrees, featureSubsetStrategy, impurity, maxBins, seed, sparkVersion } = FOREST_PARAMS;
const OPTIONS = {
  categoricalFeaturesInfo: is.optional(
    is.custom<object>("feature indexes, each with a number of categories of at least 2, such as { 0: 4 }", (info) => {
      const listable = isRecord(info) || Object.prototype.toString.call(info) === "[object Map]";
      return (
        listable &&
        entriesOf(info as object).every(
          ([index, arity]) => /^\d+$/.test(String(index)) && Number.isInteger(arity) && (arity as number) >= 2,
        )
      );
    }),
  ),
  numTrees,
  featureSubsetStrategy,
  impurity,
  maxBins,
  seed,
  sparkVersion,
  maxDepth: is.or(is.integer(0, 30), 4),
  ...RUN,
};

/** The table with the options written onto its columns, where Spark ML's learner looks for them. */
function annotate(caller: string, table: Table, info: object, numClasses: number | undefined): Table {
  const features = table.column("features");
  const label = table.column("label") as NumberColumn;
  if (features.type !== "vector") return table;
  const arities = new Array<number>(features.block.width).fill(0);
  for (const [index, arity] of entriesOf(info)) {
    if (Number(index) >= arities.length) {
      throw new TildemlError(
        "INVALID_OPTION",
        `${caller}: categoricalFeaturesInfo names feature ${index}, but there are ${arities.length}.`,
      );
    }
    arities[Number(index)] = arity as number;
  }
  const levels = numClasses === undefined ? undefined : Array.from({ length: numClasses }, (_, i) => String(i));
  return table
    .with("features", { ...features, features: { names: arities.map((_, i) => String(i)), arities } })
    .with("label", { ...label, levels });
}

function train(
  caller: string,
  type: "classification" | "regression",
  points: TableLike,
  given: unknown,
): MllibForestModel {
  const shape = type === "regression" ? OPTIONS : { numClasses: is.optional(is.integer(2, 10_000)), ...OPTIONS };
  const {
    categoricalFeaturesInfo = {},
    numClasses,
    ...rest
  } = { numClasses: undefined, ...checkOptions(caller, shape, given) };
  // Unlike Spark ML, MLlib grows a forest of one tree on all the rows.
  const { spec, run } = checkSpec(caller, "randomForest", null, { ...rest, bootstrap: rest.numTrees > 1 }, { type });
  const table = annotate(caller, toTable(points, false), categoricalFeaturesInfo, numClasses);
  return new MllibForestModel(runSync(fitModel(caller, spec, table, run.threads), run) as TreeModel);
}

/**
 * MLlib's RandomForest. `points` is a table of `label` and `features`, such as `readLibsvm` gives.
 *
 * @example
 * const model = RandomForest.trainClassifier(points, { numClasses: 2, numTrees: 3, categoricalFeaturesInfo: { 0: 4 } });
 * model.predict([1, 0.5]);
 */
export const RandomForest = Object.freeze({
  /** Fits a forest that predicts the class most of its trees vote for. */
  trainClassifier(...given: [points: TableLike, options?: TrainClassifierOptions]): MllibForestModel {
    const [points, options] = ownArguments("trainClassifier", given, 2);
    return train("trainClassifier", "classification", points, options);
  },
  /** Fits a forest that predicts the average of its trees. */
  trainRegressor(...given: [points: TableLike, options?: TrainRegressorOptions]): MllibForestModel {
    const [points, options] = ownArguments("trainRegressor", given, 2);
    return train("trainRegressor", "regression", points, options);
  },
});

interface VectorReader {
  readonly forest: Forest;
  readonly encoder: Encoder;
  readonly encodeRow: ReturnType<typeof rowEncoder>;
}

/** MLlib sends right whatever a split does not list. So does Spark ML's scorer, if the list is the smaller side. */
function mllibArities(forest: Forest): Int32Array {
  return forest.arity.map((arity, node) => arity && Math.max(arity, 3, 2 * leftCategories(forest, node).length));
}

/** What `RandomForest.trainClassifier` and `trainRegressor` return. */
export class MllibForestModel {
  /** @internal */
  readonly model: TreeModel;
  readonly numTrees: number;
  readonly totalNumNodes: number;
  readonly #sized: boolean;
  #reader?: VectorReader;

  /** @internal */
  constructor(model: TreeModel, sized = true) {
    this.model = model;
    this.#sized = sized;
    this.numTrees = treeCount(model.data.forest);
    this.totalNumNodes = model.data.forest.feature.length;
  }

  /**
   * Predicts one vector, or each row of a table with `features`.
   *
   * @example
   * model.predict([1, 0.5]); // 1
   * model.predict(points); // [1, 0, 0, …]
   */
  predict(features: ArrayLike<number> | SparseVector): number;
  predict(points: TableLike): number[];
  predict(...given: [input: ArrayLike<number> | SparseVector | TableLike]): number | number[] {
    const [input] = ownArguments("predict", given, 1);
    if (typeof input !== "object")
      throw new TildemlError("INVALID_DATA", `predict takes a vector or a table, not ${quote(input)}.`);
    const isVector = isList(input)
      ? typeof input[0] === "number"
      : typeof (input as SparseVector | null)?.size === "number" && "indices" in input;
    const table = isVector ? null : toTable(input, false);
    const column = table?.column("features");
    const size =
      column?.type === "vector" ? column.block.width : isList(input) ? input.length : (input as SparseVector).size;
    const { forest, encoder, encodeRow } = this.#readerFor(size);
    const leaves = leafValues(forest, forest.classes > 0 ? "vote" : "prediction");
    const decide = (sums: Float64Array, row: number): number =>
      forest.classes > 0 ? chooseClass(sums, row * forest.classes, forest.classes, null) : sums[row] / this.numTrees;
    if (!table) {
      const sums = new Float64Array(leaves.width);
      sumLeavesOfRow(forest, leaves, encodeRow({ features: input }) as Float64Array, sums);
      return decide(sums, 0);
    }
    const { matrix } = runSync(encode(encoder, table, "ignore"));
    const sums = runSync(sumLeaves(forest, leaves, matrix));
    return Array.from({ length: matrix.rows }, (_, row) => decide(sums, row));
  }

  /** A forest from MLlib's files knows only the features that it splits on, so it takes any longer vector too. */
  #readerFor(size: number): VectorReader {
    const { forest } = this.model.data;
    const features =
      !this.#sized && Number.isInteger(size) && size > forest.features && size <= MAX_FEATURES ? size : forest.features;
    if (this.#reader?.forest.features !== features) {
      const encoder = vectorEncoder("features", "label", features);
      this.#reader = {
        forest: { ...forest, features, arity: mllibArities(forest) },
        encoder,
        encodeRow: rowEncoder(encoder),
      };
    }
    return this.#reader;
  }

  /**
   * Every split and leaf, as MLlib prints them.
   *
   * @example
   * console.log(model.toDebugString());
   */
  toDebugString(...given: []): string {
    ownArguments("toDebugString", given, 0);
    const trees = Array.from(
      { length: this.numTrees },
      (_, tree) => `  Tree ${tree}:\n${describeTree(this.model.data.forest, tree, 4)}`,
    );
    return `${this}\n\n${trees.join("")}`;
  }

  /** @internal */
  get stored(): StoredMllibForest {
    return { kind: "mllibForest", model: this.model.stored, sized: this.#sized };
  }

  /**
   * What `JSON.stringify` writes: a versioned document, which `modelFromJson` reads.
   *
   * @example
   * const copy = modelFromJson(JSON.stringify(model));
   */
  toJSON(): object {
    return writeDocument(this.stored);
  }

  toString(): string {
    return `TreeEnsembleModel ${this.model.scorer.classes > 0 ? "classifier" : "regressor"} with ${this.numTrees} trees`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](...call: Inspection): string {
    return inspected(this, call, () => this.toString(), this.toString());
  }
}
