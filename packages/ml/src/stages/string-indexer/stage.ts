import type { Job } from "@tildeml/compute";
import { bareEncoder, columnFinder, encode, indexedLevels } from "@tildeml/formula";
import type { Table } from "@tildeml/frame";
import { FeatureStage } from "../../contract/feature-stage";
import { checkNamesFree, type PredictOptions } from "../../predictions";
import { chainResults, scoringEncoder, type Transformed } from "../../stage";
import { indexerVariable, STRING_INDEXER_SCORING, type StringIndexerData } from "./scoring";

/** Gives each value its place among the labels. */
export class StringIndexerModel extends FeatureStage<StringIndexerData> {
  readonly inputs: readonly string[] = this.stored.columns.map(({ input }) => input);

  constructor(data: StringIndexerData) {
    super(STRING_INDEXER_SCORING, data);
  }

  *apply(data: Table, options: PredictOptions): Job<Transformed> {
    const { handleInvalid, columns } = this.stored;
    const find = columnFinder(data.names);
    let result: Transformed = { table: data, kept: null };
    // As in Spark, an absent column is passed over: it is usually the response, which new rows lack.
    for (const { input: name, output, labels } of columns.filter(({ input }) => find(input) !== undefined)) {
      const { table } = result;
      checkNamesFree(table.names, [{ option: "outputCol", name: output }]);
      const response = indexerVariable(name, labels);
      const encoder = bareEncoder({ handleInvalid, inputs: [{ name, type: "string" }], response });
      const { response: indexes, kept, warnings } = yield* encode(scoringEncoder(encoder, options), table, "lenient");
      const levels = indexedLevels(labels, handleInvalid);
      const indexed = { type: "double", values: indexes as Float64Array, levels } as const;
      result = chainResults(result, { table: (kept ? table.take(kept) : table).with(output, indexed), kept, warnings });
    }
    return result;
  }

  override toString(): string {
    return `StringIndexerModel: uid=${this.uid}, handleInvalid=${this.stored.handleInvalid}`;
  }
}
