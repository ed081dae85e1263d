import type { Job } from "@tildeml/compute";
import { joinBlocks } from "@tildeml/core";
import { columnFinder, describeFeatures, encode } from "@tildeml/formula";
import { type NumberColumn, type Table, withArraysAsVectors } from "@tildeml/frame";
import { FeatureStage } from "../../contract/feature-stage";
import { checkNamesFree, type PredictOptions } from "../../predictions";
import { scoringEncoder, type Transformed } from "../../stage";
import { assemblerEncoder, VECTOR_ASSEMBLER_SCORING, type VectorAssemblerData } from "./scoring";

/** Joins numbers, booleans and vectors into one vector, which is sparse if that is smaller. */
export class VectorAssembler extends FeatureStage<VectorAssemblerData> {
  readonly inputs: readonly string[] = this.stored.inputs;

  constructor(data: VectorAssemblerData) {
    super(VECTOR_ASSEMBLER_SCORING, data);
  }

  *apply(table: Table, options: PredictOptions): Job<Transformed> {
    const { handleInvalid, inputs, output } = this.stored;
    checkNamesFree(table.names, [{ option: "outputCol", name: output }]);
    const find = columnFinder(table.names);
    const columns = inputs.map((name) => withArraysAsVectors(name, table.column(find(name) ?? name)));
    const shapes = columns.map((column) =>
      column.type === "vector" ? { size: column.block.width, features: column.features } : null,
    );
    const encoder = assemblerEncoder(this.stored, shapes);
    const { matrix, kept, warnings } = yield* encode(scoringEncoder(encoder, options), table, "ignore");
    // To a tree, an indexed column is one categorical feature.
    const arities = columns.flatMap((column) =>
      column.type === "vector"
        ? (column.features?.arities ?? new Array<number>(column.block.width).fill(0))
        : ((column as NumberColumn).levels?.length ?? 0),
    );
    const features = {
      names: describeFeatures(encoder).names,
      arities,
      ...(handleInvalid === "keep" && { keepsGaps: true }),
    };
    const vector = {
      type: "vector",
      block: joinBlocks(matrix),
      missing: new Uint8Array(matrix.rows),
      features,
    } as const;
    return { table: (kept ? table.take(kept) : table).with(output, vector), kept, warnings };
  }

  override toString(): string {
    const { handleInvalid, inputs } = this.stored;
    return `VectorAssembler: uid=${this.uid}, handleInvalid=${handleInvalid}, numInputCols=${inputs.length}`;
  }
}
