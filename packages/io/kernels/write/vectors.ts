import { f64At, u32At } from "../../../compute/kernels/shared";
import { writeAscii, writeByte } from "./bytes";
import { POINT, writeUnsigned } from "./digits";
import { writeDouble } from "./doubles";
import { ALWAYS } from "./kinds";
import type { Field } from "./layout";

export const QUOTE = 34;
const SPACE = 32;
export const COMMA = 44;
const COLON = 58;

/** Where a row's numbers or items start among those of the wave. */
// @inline
export function startOf(field: Field, row: u32): u32 {
  return field.offsets ? u32At(field.offsets, row) - u32At(field.offsets, 0) : row * field.width;
}

// @inline
function numberAt(field: Field, at: u32): f64 {
  return field.values ? f64At(field.values, at) : 1;
}

/** Inside a cell that is itself in quotes, a quote is doubled. */
export function writeQuote(out: usize, field: Field): usize {
  return writeByte(field.quoting === ALWAYS ? writeByte(out, QUOTE) : out, QUOTE);
}

function writeKey(out: usize, field: Field, key: string): usize {
  return writeByte(writeQuote(writeAscii(writeQuote(out, field), key), field), COLON);
}

/** JSON has no word for a number that is not finite, so Spark writes it as text. */
// @inline
export function writeJsonNumber(out: usize, field: Field, value: f64): usize {
  if (Number.isFinite(value)) return writeDouble(out, value, POINT);
  return writeQuote(writeDouble(writeQuote(out, field), value, POINT), field);
}

function writeNumbers(start: usize, field: Field, from: u32, to: u32): usize {
  let out = writeAscii(start, "[");
  for (let at = from; at < to; at++) {
    if (at > from) out = writeByte(out, COMMA);
    out = writeJsonNumber(out, field, numberAt(field, at));
  }
  return writeAscii(out, "]");
}

/** `[1.5,0.0]`, or if some numbers are not stored `{"size":2,"indices":[0],"values":[1.5]}`. */
export function writeVector(start: usize, field: Field, row: u32): usize {
  const from = startOf(field, row);
  const to = startOf(field, row + 1);
  if (to - from === field.width) return writeNumbers(start, field, from, to);
  let out = writeUnsigned(writeKey(writeAscii(start, "{"), field, "size"), field.width);
  out = writeAscii(writeKey(writeByte(out, COMMA), field, "indices"), "[");
  for (let at = from; at < to; at++) {
    out = writeUnsigned(at > from ? writeByte(out, COMMA) : out, u32At(field.indices, at));
  }
  out = writeKey(writeAscii(out, "],"), field, "values");
  return writeAscii(writeNumbers(out, field, from, to), "}");
}

/** ` 1:0.5 3:2.0`: the numbers that are not 0, with indices from 1. */
export function writePairs(start: usize, field: Field, row: u32): usize {
  const from = startOf(field, row);
  const to = startOf(field, row + 1);
  let out = start;
  for (let at = from; at < to; at++) {
    const value = numberAt(field, at);
    if (value === 0) continue;
    const index = field.offsets ? u32At(field.indices, at) : at - from;
    out = writeByte(writeUnsigned(writeByte(out, SPACE), index + 1), COLON);
    out = writeDouble(out, value, POINT);
  }
  return out;
}
