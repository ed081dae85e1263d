// A reader types each file by itself, so a level such as "3.10" may come as a number in one file and as text in
// another. What the file wrote is kept beside the column, and only a model that was fitted on text asks for it.
import type { Column, StringColumn } from "./column";

/** How a file wrote a column. */
export interface Written {
  /** The column as text. Only a small table keeps it. */
  readonly text?: StringColumn;
  /** The spellings that were read as missing, such as `NA`. */
  readonly gaps: readonly string[];
}

/** Past this many cells, keeping the text would cost memory that shows. */
export const MAX_WRITTEN_CELLS = 2 ** 17;

// Kept apart from the columns, so that a column computed from another never inherits it.
const notes = new WeakMap<Column, Written>();

export const writtenAs = (column: Column): Written | undefined => notes.get(column);

export function noteWritten(column: Column, written: Written): Column {
  notes.set(column, written);
  return column;
}
