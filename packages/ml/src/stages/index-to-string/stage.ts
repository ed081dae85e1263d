import { type Job, PAUSE } from "@tildeml/compute";
import { columnFromCells, type Table, takeRows } from "@tildeml/frame";
import { FeatureStage, indexColumn } from "../../contract/feature-stage";
import { checkNamesFree } from "../../predictions";
import type { Transformed } from "../../stage";
import { INDEX_TO_STRING_SCORING, type IndexToStringData, labelIndex } from "./scoring";

/** Turns indexes back into labels. */
export class IndexToString extends FeatureStage<IndexToStringData> {
  readonly inputs: readonly string[] = [this.stored.input];

  constructor(data: IndexToStringData) {
    super(INDEX_TO_STRING_SCORING, data);
  }

  *apply(table: Table): Job<Transformed> {
    const { input, output } = this.stored;
    checkNamesFree(table.names, [{ option: "outputCol", name: output }]);
    const { values, levels = [] } = indexColumn(table, input);
    const labels = this.stored.labels ?? levels;
    yield PAUSE;
    const indexes = Int32Array.from(values, (value, row) => labelIndex(this.stored, value, labels.length, row));
    return { table: table.with(output, takeRows(columnFromCells(output, labels, "string"), indexes)), kept: null };
  }

  override toString(): string {
    return `IndexToString: uid=${this.uid}`;
  }
}
