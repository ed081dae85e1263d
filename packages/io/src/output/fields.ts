// The columns of a text format, as `kernels/write/rows.ts` takes them.
import { storedCount } from "@tildeml/core";
import { type ArrayColumn, type Column, innermostItems, isDateOrTimestamp, type VectorColumn } from "@tildeml/frame";
import * as kinds from "../../kernels/write/kinds";
import { checkRange } from "./checks";
import { FIELD } from "./layout";
import type { SpellText } from "./texts";
import type { Staging } from "./waves";

export interface TextField {
  readonly name: string;
  readonly column: Column;
  /** What goes before the cell: a separator, or a key. */
  readonly before: string;
  /** When a cell that is not text goes in quotes, as one of the numbers in `kinds`. By default never. */
  readonly quoting?: number;
  /** How a text is written, in an array too. By default as it is. */
  readonly spell?: SpellText;
  /** Whether a vector is written as LIBSVM's pairs, and not as JSON. */
  readonly asPairs?: boolean;
}

type FieldRecord = Partial<Record<(typeof FIELD)[number], number>>;

/** No number, time or empty vector is longer, with its quotes. */
export const MAX_CELL_BYTES = { number: 34, vector: 64 };
/** A vector's index and number, or an array's item apart from its text, with the marks around them. */
const MAX_ENTRY_BYTES = 40;

export const KIND_OF_TYPE = {
  double: kinds.DOUBLE,
  integer: kinds.INTEGER,
  boolean: kinds.BOOLEAN,
  date: kinds.DATE,
  timestamp: kinds.TIMESTAMP,
  string: kinds.TEXT,
  long: kinds.LONG,
  vector: kinds.VECTOR,
  array: kinds.ARRAY,
};

export function checkField({ name, column }: TextField): void {
  if (isDateOrTimestamp(innermostItems(column).type)) checkRange(name, column);
}

function stageVectors(
  { input }: Staging,
  { block, missing }: VectorColumn,
  from: number,
  rowBytes: Float64Array,
): FieldRecord {
  const to = from + rowBytes.length;
  for (let row = from; row < to; row++) rowBytes[row - from] += MAX_ENTRY_BYTES * storedCount(block, row, row + 1);
  const start = storedCount(block, 0, from);
  const end = storedCount(block, 0, to);
  return {
    width: block.width,
    missing: input.copy(missing.subarray(from, to)),
    values: block.values ? input.copy(block.values.subarray(start, end)) : 0,
    offsets: block.kind === "sparse" ? input.copy(block.offsets.subarray(from, to + 1)) : 0,
    indices: block.kind === "sparse" ? input.copy(block.indices.subarray(start, end)) : 0,
  };
}

/** Stages the items as a field of their own, whose record lasts as long as they do. */
function stageArrays(
  staging: Staging,
  field: TextField,
  { offsets, items, missing }: ArrayColumn,
  from: number,
  rowBytes: Float64Array,
): FieldRecord {
  const { input, workspace } = staging;
  const to = from + rowBytes.length;
  const first = offsets[from];
  const itemBytes = new Float64Array(offsets[to] - first).fill(MAX_ENTRY_BYTES);
  const staged = stageField(staging, { ...field, column: items }, first, itemBytes);
  for (let row = from, item = 0; row < to; row++) {
    for (const end = offsets[row + 1] - first; item < end; item++) rowBytes[row - from] += itemBytes[item];
  }
  const record: FieldRecord = { ...staged, kind: KIND_OF_TYPE[items.type], quoting: field.quoting };
  const words = workspace.view(Uint32Array, input.take(4 * FIELD.length), FIELD.length);
  words.set(FIELD.map((name) => record[name] ?? 0));
  return {
    values: words.byteOffset,
    missing: input.copy(missing.subarray(from, to)),
    offsets: input.copy(offsets.subarray(from, to + 1)),
  };
}

/** Copies in one row for each place in `rowBytes`, and adds to that place what the row's text or list may take. */
export function stageField(staging: Staging, field: TextField, from: number, rowBytes: Float64Array): FieldRecord {
  const { input, texts } = staging;
  const { column, spell = (text) => text } = field;
  const to = from + rowBytes.length;
  if (column.type === "vector") return stageVectors(staging, column, from, rowBytes);
  if (column.type === "array") return stageArrays(staging, field, column, from, rowBytes);
  if (column.type === "string") {
    const addresses = input.doubles(to - from);
    texts.locate(column, spell, from, addresses, rowBytes);
    return { values: addresses.byteOffset };
  }
  const values = input.copy(column.values.subarray(from, to));
  return column.type === "long" ? { values, missing: input.copy(column.missing.subarray(from, to)) } : { values };
}
