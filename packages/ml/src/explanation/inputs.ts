import { type Job, runSync } from "@tildeml/compute";
import { chainKept, TildemlError } from "@tildeml/core";
import {
  alignInputs,
  columnFinder,
  type Encoded,
  type Encoder,
  encode,
  type FactorVariable,
  indexLevels,
} from "@tildeml/formula";
import { type Column, cellText, columnFromCells, columnsRead, isNumberColumn, type Table } from "@tildeml/frame";
import type { ModelView } from "../view";

/** A table's features, through whatever stages come before the model. */
export function* encodeThrough({ model, preprocessing }: ModelView, data: Table): Job<Encoded> {
  const preprocessed = yield* preprocessing.apply(data, {});
  const encoded = yield* encode(model.data.encoder, preprocessed.table, "ignore");
  return {
    ...encoded,
    kept: chainKept(preprocessed.kept, encoded.kept),
    warnings: [...(preprocessed.warnings ?? []), ...encoded.warnings],
  };
}

/** The table's own columns that the model's features come from, in table order. */
export function inputColumns(view: ModelView, table: Table): string[] {
  if (view.preprocessing.stages.length === 0) {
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
  const rows = kept ? table.take(kept) : table;
  return view.preprocessing.stages.length === 0 ? withTextAsInFit(view.model.data.encoder, rows) : rows;
}

/** A column's levels as text, if its values alone do not tell them: the number 3.1 may have been written "3.10". */
function respeltLevels(variable: FactorVariable, column: Column): Column | undefined {
  if (!isNumberColumn(column)) return undefined;
  const indexes = indexLevels(variable, column);
  const byValue = indexLevels(variable, { type: column.type, values: column.values.slice() });
  if (indexes.every((index, row) => index === byValue[row])) return undefined;
  const cells = Array.from(indexes, (index, row) => variable.levels[index] ?? cellText(column, row));
  return columnFromCells(variable.name, cells, "string");
}

/**
 * A column that was text in the fit may have been read as numbers here. This makes it text again, because a shuffled or
 * fixed number no longer knows how the file spelt it.
 */
function withTextAsInFit(encoder: Encoder, table: Table): Table {
  const find = columnFinder(table.names);
  const aligned = alignInputs(encoder, encoder.variables, table);
  let result = table;
  for (const { name, type } of encoder.inputs) {
    const own = find(name) as string;
    if (type !== "string" || !aligned.has(name) || table.typeOf(own) === "string") continue;
    const column = aligned.column(name);
    const factor = encoder.variables.find(({ expr }) => expr.kind === "column" && expr.name === name);
    const text = column.type === "string" ? column : factor?.kind === "factor" && respeltLevels(factor, column);
    if (text) result = result.with(own, text);
  }
  return result;
}
