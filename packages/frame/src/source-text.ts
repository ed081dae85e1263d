// A reader infers types for each file separately, so a level such as "3.10" may be a number in one file and text in
// another. The file's original text is therefore kept beside the column, for models that were fitted on text.
import type { Column, StringColumn } from "./column";

/** How a file wrote a column. */
export interface SourceText {
  /** The column as text. Only a small table keeps it. */
  readonly text?: StringColumn;
  /** The spellings that were read as missing, such as `NA`. */
  readonly gaps: readonly string[];
}

/** Above this many cells, keeping the original text would use a noticeable amount of memory. */
export const MAX_WRITTEN_CELLS = 2 ** 17;

// Kept apart from the columns, so that a column computed from another never inherits it.
const sourceTexts = new WeakMap<Column, SourceText>();

export const sourceTextOf = (column: Column): SourceText | undefined => sourceTexts.get(column);

export function attachSourceText(column: Column, written: SourceText): Column {
  sourceTexts.set(column, written);
  return column;
}

/** What arrays serve as in list-text.ts: each row's text, or with `fromItems` the compact JSON of its items. */
export type ListText = StringColumn | "fromItems";

const listTexts = new WeakMap<Column, ListText>();

export const listTextOf = (column: Column): ListText | undefined => listTexts.get(column);

/** Lets a new column of arrays serve as text. Without a `text`, or for any other column, it does nothing. */
export function attachListText<C extends Column>(column: C, text: ListText | undefined): C {
  if (text && column.type === "array") listTexts.set(column, text);
  return column;
}
