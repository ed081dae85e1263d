// The least and the greatest value of a chunk, by which readers skip row groups.
import { f64At } from "../../../compute/kernels/shared";
import { DOUBLE, GREATEST_AT, LEAST_AT, MAX_BOUND_BYTES, TEXT } from "./kinds";
import { i64At } from "./stored";

/** Texts are ordered by their bytes. */
// @inline
function isBefore(a: usize, b: usize): bool {
  const shared = min(load<u32>(a), load<u32>(b));
  let i: u32 = 0;
  while (i < shared && load<u8>(a + i, 4) === load<u8>(b + i, 4)) i++;
  return i < shared ? load<u8>(a + i, 4) < load<u8>(b + i, 4) : load<u32>(a) < load<u32>(b);
}

/** Copies the text's length and its first bytes. */
function keepText(out: usize, text: usize): void {
  memory.copy(out, text, 4 + min<u32>(load<u32>(text), MAX_BOUND_BYTES));
}

function textBounds(summary: usize, values: usize, count: u32): void {
  let least = <usize>i64At(values, 0);
  let greatest = least;
  for (let i: u32 = 1; i < count; i++) {
    const text = <usize>i64At(values, i);
    if (isBefore(text, least)) least = text;
    else if (isBefore(greatest, text)) greatest = text;
  }
  keepText(summary + LEAST_AT, least);
  keepText(summary + GREATEST_AT, greatest);
}

/** Both are NaN if any value is. */
function doubleBounds(summary: usize, values: usize, count: u32): void {
  let least = f64At(values, 0);
  let greatest = least;
  for (let i: u32 = 1; i < count; i++) {
    const value = f64At(values, i);
    if (value >= least && value <= greatest) continue;
    least = min(least, value);
    greatest = max(greatest, value);
  }
  store<f64>(summary + LEAST_AT, least);
  store<f64>(summary + GREATEST_AT, greatest);
}

function integerBounds(summary: usize, values: usize, count: u32): void {
  let least = i64At(values, 0);
  let greatest = least;
  for (let i: u32 = 1; i < count; i++) {
    least = min(least, i64At(values, i));
    greatest = max(greatest, i64At(values, i));
  }
  store<i64>(summary + LEAST_AT, least);
  store<i64>(summary + GREATEST_AT, greatest);
}

/** Puts the bounds of one or more values in the chunk's summary. */
export function findBounds(summary: usize, kind: u32, values: usize, count: u32): void {
  if (kind === TEXT) textBounds(summary, values, count);
  else if (kind === DOUBLE) doubleBounds(summary, values, count);
  else integerBounds(summary, values, count);
}
