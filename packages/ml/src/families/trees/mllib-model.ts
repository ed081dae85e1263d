import { runSync } from "@tildeml/compute";
import { ownArguments, quote, TildemlError } from "@tildeml/core";
import { encode, vectorSizeOf } from "@tildeml/formula";
import { isList, type SparseVector, type TableLike, toTable, withArraysAsVectors } from "@tildeml/frame";
import { describeTree, sumLeaves, treeCount } from "@tildeml/trees";
import { MllibModel } from "../../contract/mllib-model";
import type { ArrayCodecs } from "../../contract/scoring";
import { encodeStored } from "../../json/write";
import { forestsBySize, mllibPrediction, predictVector, type SizedForest, type StoredMllibForest } from "./mllib-row";
import type { TreeModel } from "./model";
import { MLLIB_SCORING } from "./scoring";

/** What `RandomForest.trainClassifier` and `trainRegressor` return. */
export class MllibForestModel extends MllibModel {
  /** @internal */
  readonly model: TreeModel;
  readonly numTrees: number;
  readonly totalNumNodes: number;
  readonly #sized: boolean;
  readonly #forestFor: (size: number) => SizedForest;

  /** @internal */
  constructor(model: TreeModel, sized = true) {
    super();
    this.model = model;
    this.#sized = sized;
    this.#forestFor = forestsBySize(this.stored);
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
    if (isVector) return predictVector(this.#forestFor(vectorSizeOf(input)), { features: input });
    const table = toTable(input, false);
    const column = withArraysAsVectors("features", table.column("features"));
    const { forest, leaves, encoder } = this.#forestFor(column.type === "vector" ? column.block.width : NaN);
    const { matrix } = runSync(encode(encoder, table, "ignore"));
    const sums = runSync(sumLeaves(forest, leaves, matrix));
    return Array.from({ length: matrix.rows }, (_, row) => mllibPrediction(forest, sums, row));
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
    return { kind: "mllibForest", model: { ...this.model.stored, forest: this.model.data.forest }, sized: this.#sized };
  }

  /** @internal */
  get refusal(): string {
    return "an MLlib forest, which has its own predict. For this, fit a randomForestClassifier or randomForestRegressor.";
  }

  /** @internal */
  toContent(codecs: ArrayCodecs): unknown {
    return encodeStored(MLLIB_SCORING, this.stored, codecs, this.model.modelFamily);
  }

  override toString(): string {
    return `TreeEnsembleModel ${this.model.scorer.classes > 0 ? "classifier" : "regressor"} with ${this.numTrees} trees`;
  }
}
