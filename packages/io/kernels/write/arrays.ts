// An array as a JSON list. Its items are a field of their own, with a row for each item of the wave.
import { f64At } from "../../../compute/kernels/shared";
import { writeAscii, writeByte, writeStored } from "./bytes";
import { writeSigned } from "./digits";
import { ARRAY, BOOLEAN, DATE, DOUBLE, INTEGER, LONG, MAX_INTEGER, TEXT } from "./kinds";
import type { Field } from "./layout";
import { daysOf, microsOf, writeDate, writeTimestamp } from "./times";
import { COMMA, startOf, writeJsonNumber, writeQuote } from "./vectors";

function writeItem(out: usize, items: Field, at: u32): usize {
  const kind = items.kind;
  if (isMissing(items, at)) return writeAscii(out, "null");
  if (kind === ARRAY) return writeArray(out, items, at);
  if (kind === LONG) return writeSigned(out, load<i64>(items.values + (at << 3)));
  const value = f64At(items.values, at);
  if (kind === TEXT) return writeStored(out, <usize>(<i64>value));
  if (kind === BOOLEAN) return writeAscii(out, value !== 0 ? "true" : "false");
  if (kind === INTEGER && abs(value) < MAX_INTEGER) return writeSigned(out, <i64>value);
  if (kind === INTEGER || kind === DOUBLE) return writeJsonNumber(out, items, value);
  const start = writeQuote(out, items);
  return writeQuote(kind === DATE ? writeDate(start, daysOf(value)) : writeTimestamp(start, microsOf(value)), items);
}

// @inline
export function isMissing(field: Field, row: u32): bool {
  return field.missing ? load<bool>(field.missing + row) : Number.isNaN(f64At(field.values, row));
}

export function writeArray(start: usize, field: Field, row: u32): usize {
  const items = changetype<Field>(field.values);
  const from = startOf(field, row);
  const to = startOf(field, row + 1);
  let out = writeAscii(start, "[");
  for (let at = from; at < to; at++) out = writeItem(at > from ? writeByte(out, COMMA) : out, items, at);
  return writeAscii(out, "]");
}
