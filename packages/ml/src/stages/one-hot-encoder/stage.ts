import { type Job, PAUSE } from "@tildeml/compute";
import type { Column, Table } from "@tildeml/frame";
import { FeatureStage, indexColumn } from "../../contract/feature-stage";
import { checkNamesFree } from "../../predictions";
import type { Transformed } from "../../stage";
import { dummyCount, dummyIndex, ONE_HOT_ENCODER_SCORING, type OneHotEncoderData } from "./scoring";

/** Turns indexes into sparse vectors of dummies. */
export class OneHotEncoderModel extends FeatureStage<OneHotEncoderData> {
  readonly inputs: readonly string[] = this.stored.columns.map(({ input }) => input);

  constructor(data: OneHotEncoderData) {
    super(ONE_HOT_ENCODER_SCORING, data);
  }

  *apply(data: Table): Job<Transformed> {
    let table = data;
    for (const column of this.stored.columns) {
      yield PAUSE;
      checkNamesFree(table.names, [{ option: "outputCol", name: column.output }]);
      table = table.with(column.output, this.dummies(data, column));
    }
    return { table, kept: null };
  }

  private dummies(table: Table, column: OneHotEncoderData["columns"][number]): Column {
    const { input, categories } = column;
    const width = dummyCount(this.stored, column);
    const { values, levels } = indexColumn(table, input);
    const offsets = new Int32Array(table.rows + 1);
    const indices = new Int32Array(table.rows);
    let filled = 0;
    for (let row = 0; row < values.length; row++) {
      const index = dummyIndex(this.stored, column, values[row], row);
      if (index < width) indices[filled++] = index;
      offsets[row + 1] = filled;
    }
    const names = Array.from({ length: width }, (_, i) =>
      i < categories ? (levels?.[i] ?? String(i)) : "invalidValues",
    );
    return {
      type: "vector",
      block: { kind: "sparse", width, offsets, indices: indices.subarray(0, filled), values: null },
      missing: new Uint8Array(table.rows),
      features: { names, arities: names.map(() => 2) },
    };
  }

  override toString(): string {
    const { dropLast, handleInvalid } = this.stored;
    return `OneHotEncoderModel: uid=${this.uid}, dropLast=${dropLast}, handleInvalid=${handleInvalid}`;
  }
}
