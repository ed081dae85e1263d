import { type Job, PAUSE } from "@tildeml/compute";
import { quote, TildemlError } from "@tildeml/core";
import type { Column, Table } from "@tildeml/frame";
import { checkNamesFree } from "../outputs";
import type { Transformed } from "../stage";
import { FeatureStage, indexColumn } from "./feature-stage";

export interface OneHotEncoderData {
  readonly kind: "oneHotEncoder";
  readonly uid: string;
  /** `keep` adds a last category, for every value that is none of the others. */
  readonly handleInvalid: "error" | "keep";
  readonly dropLast: boolean;
  readonly columns: readonly { readonly input: string; readonly output: string; readonly categories: number }[];
}

/** Turns indexes into sparse vectors of dummies. */
export class OneHotEncoderModel extends FeatureStage<OneHotEncoderData> {
  readonly inputs: readonly string[] = this.stored.columns.map(({ input }) => input);

  *apply(data: Table): Job<Transformed> {
    let table = data;
    for (const { input, output, categories } of this.stored.columns) {
      yield PAUSE;
      checkNamesFree(table.names, [{ option: "outputCol", name: output }]);
      table = table.with(output, this.dummies(data, input, categories));
    }
    return { table, kept: null };
  }

  private dummies(table: Table, input: string, categories: number): Column {
    const keep = this.stored.handleInvalid === "keep";
    const width = categories + Number(keep) - Number(this.stored.dropLast);
    const { values, levels } = indexColumn(table, input);
    const offsets = new Int32Array(table.rows + 1);
    const indices = new Int32Array(table.rows);
    let filled = 0;
    for (let row = 0; row < values.length; row++) {
      const valid = values[row] >= 0 && values[row] < categories;
      if (!valid && !keep) {
        const missing = Number.isNaN(values[row]);
        const fault = `Column ${quote(input)} is ${missing ? "missing" : values[row]} in row ${row + 1}`;
        const code = missing ? "MISSING_VALUE" : "UNSEEN_LEVEL";
        throw new TildemlError(code, `${fault}, but its categories are 0 to ${categories - 1}.`);
      }
      const index = valid ? Math.trunc(values[row]) : categories;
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
