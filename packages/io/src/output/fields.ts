// The columns of a text format, as `kernels/write/rows.ts` takes them.
import { storedCount } from "@tildeml/core";
import { type Column, refuseArrays, type VectorColumn } from "@tildeml/frame";
import * as kinds from "../../kernels/write/kinds";
import { checkRange } from "./checks";
import type { FIELD } from "./layout";
import type { SpellText } from "./texts";
import type { Staging } from "./waves";

export interface TextField {
  readonly name: string;
  readonly column: Column;
  /** What goes before the cell: a separator, or a key. */
  readonly before: string;
  /** When a cell that is not text goes in quotes, as one of the numbers in `kinds`. By default never. */
  readonly quoting?: number;
  /** By default a text is written as it is. */
  readonly spell?: SpellText;
  /** Whether a vector is written as LIBSVM's pairs, and not as JSON. */
  readonly asPairs?: boolean;
}

type FieldRecord = Partial<Record<(typeof FIELD)[number], number>>;

/** No number, time or empty vector is longer, with its quotes. */
export const MAX_CELL_BYTES = { number: 34, vector: 64 };
/** An index, a number, and the marks between them. */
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
};

export function checkField({ name, column }: TextField): void {
  if (column.type === "date" || column.type === "timestamp") checkRange(name, column);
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

/** Copies in one row for each place in `rowBytes`, and adds to that place what the row's text or vector may take. */
export function stageField(staging: Staging, field: TextField, from: number, rowBytes: Float64Array): FieldRecord {
  const { input, texts } = staging;
  const { column, spell = (text) => text } = field;
  const to = from + rowBytes.length;
  if (column.type === "vector") return stageVectors(staging, column, from, rowBytes);
  if (column.type === "string") {
    const addresses = input.doubles(to - from);
    texts.locate(column, spell, from, addresses, rowBytes);
    return { values: addresses.byteOffset };
  }
  refuseArrays(column, "This writer");
  const values = input.copy(column.values.subarray(from, to));
  return column.type === "long" ? { values, missing: input.copy(column.missing.subarray(from, to)) } : { values };
}
