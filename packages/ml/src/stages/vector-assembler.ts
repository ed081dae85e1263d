import type { Job } from "@tildeml/compute";
import { joinBlocks } from "@tildeml/core";
import { columnFinder, describeFeatures, encode, type HandleInvalid, type Variable } from "@tildeml/formula";
import { columnRef, type NumberColumn, type Table } from "@tildeml/frame";
import { checkNamesFree, type PredictOptions } from "../outputs";
import { scoringEncoder, type Transformed } from "../stage";
import { bareEncoder, FeatureStage } from "./feature-stage";

export interface VectorAssemblerData {
  readonly kind: "vectorAssembler";
  readonly uid: string;
  /** `keep` makes a missing number NaN. */
  readonly handleInvalid: HandleInvalid;
  readonly inputs: readonly string[];
  readonly output: string;
}

/** Joins numbers, booleans and vectors into one vector, which is sparse if that is smaller. */
export class VectorAssembler extends FeatureStage<VectorAssemblerData> {
  readonly inputs: readonly string[] = this.stored.inputs;

  *apply(table: Table, options: PredictOptions): Job<Transformed> {
    const { handleInvalid, inputs, output } = this.stored;
    checkNamesFree(table.names, [{ option: "outputCol", name: output }]);
    const find = columnFinder(table.names);
    const columns = inputs.map((name) => table.column(find(name) ?? name));
    const variables = columns.map((column, i): Variable => {
      const named = { name: inputs[i], expr: columnRef(inputs[i]) };
      if (column.type !== "vector") return { kind: "number", ...named };
      return { kind: "vector", ...named, size: column.block.width, features: column.features };
    });
    const types = new Map(variables.map(({ name, kind }) => [name, kind === "vector" ? kind : ("double" as const)]));
    const encoder = bareEncoder({
      handleInvalid,
      variables,
      inputs: [...types].map(([name, type]) => ({ name, type })),
      terms: variables.map((_, i) => ({ variables: [i], dropLast: false })),
    });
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
