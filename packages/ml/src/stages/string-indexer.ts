import type { Job } from "@tildeml/compute";
import { columnFinder, encode, type HandleInvalid, UNKNOWN_LEVEL } from "@tildeml/formula";
import { columnRef, type Table } from "@tildeml/frame";
import { checkNamesFree, type PredictOptions } from "../outputs";
import { chainResults, scoringEncoder, type Transformed } from "../stage";
import { bareEncoder, FeatureStage } from "./feature-stage";

export interface StringIndexerData {
  readonly kind: "stringIndexer";
  readonly uid: string;
  readonly handleInvalid: HandleInvalid;
  readonly columns: readonly { readonly input: string; readonly output: string; readonly labels: readonly string[] }[];
}

/** Gives each value its place among the labels. */
export class StringIndexerModel extends FeatureStage<StringIndexerData> {
  readonly inputs: readonly string[] = this.stored.columns.map(({ input }) => input);

  *apply(data: Table, options: PredictOptions): Job<Transformed> {
    const { handleInvalid, columns } = this.stored;
    const find = columnFinder(data.names);
    let result: Transformed = { table: data, kept: null };
    // As in Spark, an absent column is passed over: it is usually the response, which new rows lack.
    for (const { input: name, output, labels } of columns.filter(({ input }) => find(input) !== undefined)) {
      const { table } = result;
      checkNamesFree(table.names, [{ option: "outputCol", name: output }]);
      const response = { kind: "factor", name, expr: columnRef(name), type: "string", levels: labels } as const;
      const encoder = bareEncoder({ handleInvalid, inputs: [{ name, type: "string" }], response });
      const { response: indexes, kept, warnings } = yield* encode(scoringEncoder(encoder, options), table, "complete");
      const levels = handleInvalid === "keep" ? [...labels, UNKNOWN_LEVEL] : labels;
      const indexed = { type: "double", values: indexes as Float64Array, levels } as const;
      result = chainResults(result, { table: (kept ? table.take(kept) : table).with(output, indexed), kept, warnings });
    }
    return result;
  }

  override toString(): string {
    return `StringIndexerModel: uid=${this.uid}, handleInvalid=${this.stored.handleInvalid}`;
  }
}
