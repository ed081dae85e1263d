// Rows as text. CSV, JSON and LIBSVM differ only in the texts that the TypeScript side puts between the cells.
import { f64At } from "../../../compute/kernels/shared";
import { isMissing, writeArray } from "./arrays";
import { writeByte, writeStored } from "./bytes";
import { writeSigned } from "./digits";
import { writeDouble } from "./doubles";
import {
  ALWAYS,
  BOOLEAN,
  DATE,
  DOUBLE,
  IF_NOT_FINITE,
  INTEGER,
  LONG,
  MAX_INTEGER,
  NEVER,
  PAIRS,
  TEXT,
  VECTOR,
} from "./kinds";
import type { Field, RowRange } from "./layout";
import { decimalMark, emptyRow, fieldCount, fields, nullText, rowEnd, separator, tasks } from "./state";
import { daysOf, microsOf, writeDate, writeTimestamp } from "./times";
import { QUOTE, writePairs, writeVector } from "./vectors";

/** The words as bytes, the first letter in the lowest. */
const TRUE: u64 = 0x65757274;
const FALSE: u64 = 0x65736c6166;

// @inline
function writeBoolean(out: usize, value: bool): usize {
  store<u64>(out, select<u64>(TRUE, FALSE, value));
  return out + 5 - <usize>value;
}

function writeList(out: usize, field: Field, row: u32): usize {
  if (field.kind === VECTOR) return writeVector(out, field, row);
  return field.kind === PAIRS ? writePairs(out, field, row) : writeArray(out, field, row);
}

// @inline
function writeValue(out: usize, field: Field, row: u32): usize {
  const kind = field.kind;
  if (kind === LONG) return writeSigned(out, load<i64>(field.values + (row << 3)));
  if (kind >= <u32>VECTOR) return writeList(out, field, row);
  const value = f64At(field.values, row);
  if (kind === DOUBLE) return writeDouble(out, value, decimalMark);
  if (kind === TEXT) return writeStored(out, <usize>(<i64>value));
  if (kind === BOOLEAN) return writeBoolean(out, value !== 0);
  if (kind === INTEGER)
    return abs(value) < MAX_INTEGER ? writeSigned(out, <i64>value) : writeDouble(out, value, decimalMark);
  return kind === DATE ? writeDate(out, daysOf(value)) : writeTimestamp(out, microsOf(value));
}

function holdsSeparator(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) if (load<u8>(at) === separator) return true;
  return false;
}

/** Writes a value that may need quotes, and moves it back over the opening one if it turns out not to. */
function writeQuoted(out: usize, field: Field, row: u32): usize {
  const end = writeValue(writeByte(out, QUOTE), field, row);
  if (field.quoting === ALWAYS || field.quoting === IF_NOT_FINITE || holdsSeparator(out + 1, end)) {
    return writeByte(end, QUOTE);
  }
  for (let at = out + 1; at < end; at++) store<u8>(at - 1, load<u8>(at));
  return end - 1;
}

// @inline
function writeCell(out: usize, field: Field, row: u32): usize {
  if (isMissing(field, row)) return writeStored(out, nullText);
  const isBare =
    field.quoting === NEVER || (field.quoting === IF_NOT_FINITE && Number.isFinite(f64At(field.values, row)));
  return isBare ? writeValue(out, field, row) : writeQuoted(out, field, row);
}

export function writeRows(task: u32, _lane: u32): void {
  const range = changetype<RowRange>(tasks + task * offsetof<RowRange>());
  const fieldsEnd = fields + fieldCount * offsetof<Field>();
  let out = range.output;
  for (let row = range.from; row < range.to; row++) {
    const start = out;
    for (let at = fields; at < fieldsEnd; at += offsetof<Field>()) {
      const field = changetype<Field>(at);
      out = writeCell(writeStored(out, field.before), field, row);
    }
    if (emptyRow && out - start < fieldCount) out = writeStored(start, emptyRow);
    out = writeStored(out, rowEnd);
  }
  range.end = out;
}
