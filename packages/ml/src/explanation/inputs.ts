import { type Job, runSync } from "@tildeml/compute";
import { TildemlError } from "@tildeml/core";
import { columnFinder, type Encoded, encode } from "@tildeml/formula";
import { columnsRead, type Table } from "@tildeml/frame";
import { chainKept } from "../stage";
import type { ModelView } from "../view";

/** A table's features, through whatever stages come before the model. */
export function* encodeThrough({ model, lead }: ModelView, data: Table): Job<Encoded> {
  const led = yield* lead.apply(data, {});
  const encoded = yield* encode(model.data.encoder, led.table, "ignore");
  return {
    ...encoded,
    kept: chainKept(led.kept, encoded.kept),
  };
}

/** The table's own columns that the model's features come from, in table order. */
export function inputColumns(view: ModelView, table: Table): string[] {
  if (view.lead.stages.length === 0) {
    const find = columnFinder(table.names);
    const read = new Set(view.model.data.encoder.variables.flatMap(({ expr }) => columnsRead(expr)).map(find));
    return table.names.filter((name) => read.has(name));
  }
  // Behind other stages, a column is an input if the features cannot be made without it.
  return table.names.filter((name) => {
    try {
      runSync(encodeThrough(view, table.limit(0).pick(table.names.filter((other) => other !== name))));
      return false;
    } catch (error) {
      if (error instanceof TildemlError && error.code === "UNKNOWN_COLUMN") return true;
      throw error;
    }
  });
}

/** The rows that the model can score, which are all that an explanation can be about. */
export function* scorableRows(view: ModelView, table: Table): Job<Table> {
  const { kept, matrix } = yield* encodeThrough(view, table);
  if (matrix.rows === 0) throw new TildemlError("INVALID_DATA", "The table has no row that the model can score.");
  return kept ? table.take(kept) : table;
}
