// Reads the values of a page that are not null, in any encoding, to the start of its `values`.
import { setF64, u32At } from "../../../compute/kernels/shared";
import {
  BAD_CODE,
  BAD_VALUES,
  BOOLEAN,
  BYTE_STREAM_SPLIT,
  BYTES,
  DECODED,
  DELTA_BINARY_PACKED,
  DELTA_BYTE_ARRAY,
  DELTA_LENGTH_BYTE_ARRAY,
  PLAIN,
  RLE,
  RLE_DICTIONARY,
} from "./codes";
import { readDeltas } from "./delta";
import { convertNumbers, int32sToDoubles } from "./numbers";
import type { Page } from "./page";
import { areBelow, readRuns } from "./runs";
import { numberTexts, readDeltaTexts, readFixedTexts, readPlainTexts } from "./texts";

/** Room for 32-bit numbers that are then widened: the second half of `values`, which is overwritten last. */
// @inline
function narrowRoom(page: Page, count: u32): usize {
  return page.values + 4 * count + 16;
}

function readCodes(page: Page, from: usize, end: usize, count: u32): u32 {
  if (from === end || load<u8>(from) > 32) return BAD_VALUES;
  const values = page.values;
  const codes = page.conversion === BYTES ? values : narrowRoom(page, count);
  const width = load<u8>(from);
  // Codes of no bits are all 0, and some writers then leave out the runs.
  if (width === 0) memory.fill(codes, 0, 4 * count);
  else if (!readRuns<u32>(from + 1, end, width, codes, count, page.skippedValues)) return BAD_VALUES;
  if (!areBelow(codes, count, page.dictionarySize)) return BAD_CODE;
  if (page.conversion === BYTES) return DECODED;
  const dictionary = page.dictionary;
  for (let i: u32 = 0; i < count; i++) store<u64>(values + 8 * i, load<u64>(dictionary + 8 * u32At(codes, i)));
  return DECODED;
}

function readBooleans(page: Page, from: usize, end: usize, count: u32): u32 {
  const values = page.values;
  if (page.encoding === PLAIN) {
    if ((page.skippedValues + count + 7) >> 3 > end - from) return BAD_VALUES;
    for (let i: u32 = 0; i < count; i++) {
      const bit = page.skippedValues + i;
      setF64(values, i, <f64>((<i32>load<u8>(from + (bit >> 3)) >> (bit & 7)) & 1));
    }
    return DECODED;
  }
  if (page.encoding !== RLE || end - from < 4 || load<u32>(from) > end - from - 4) return BAD_VALUES;
  const bits = narrowRoom(page, count);
  if (!readRuns<u32>(from + 4, from + 4 + load<u32>(from), 1, bits, count, page.skippedValues)) return BAD_VALUES;
  if (!areBelow(bits, count, 2)) return BAD_VALUES;
  int32sToDoubles(bits, values, count, 1);
  return DECODED;
}

/** Values of a fixed width. All but plain ones are first written out in `work`. */
function readFixed(page: Page, from: usize, end: usize, count: u32, work: usize): u32 {
  const width = page.width;
  const bytes = <u64>count * width;
  const skipped = <u64>page.skippedValues * width;
  let plain = work;
  if (page.encoding === PLAIN && skipped + bytes <= <u64>(end - from)) plain = from + <u32>skipped;
  else if (page.encoding === DELTA_BINARY_PACKED && width === 4) {
    if (!readDeltas<u32>(from, end, plain, count)) return BAD_VALUES;
  } else if (page.encoding === DELTA_BINARY_PACKED && width === 8) {
    if (!readDeltas<u64>(from, end, plain, count)) return BAD_VALUES;
  } else if (page.encoding === BYTE_STREAM_SPLIT && bytes === <u64>(end - from)) {
    for (let byte: u32 = 0; byte < width; byte++) {
      const stream = from + byte * count;
      for (let i: u32 = 0; i < count; i++) store<u8>(plain + i * width + byte, load<u8>(stream + i));
    }
  } else return BAD_VALUES;
  if (page.conversion !== BYTES) return convertNumbers(page, plain, count);
  readFixedTexts(page, plain, count);
  return DECODED;
}

/** Returns a status. `count` is not 0. */
export function readValues(page: Page, from: usize, end: usize, count: u32, work: usize): u32 {
  const encoding = page.encoding;
  if (encoding === RLE_DICTIONARY) return readCodes(page, from, end, count);
  if (page.conversion === BOOLEAN) return readBooleans(page, from, end, count);
  let status: u32 = BAD_VALUES;
  if (encoding === DELTA_BYTE_ARRAY || encoding === DELTA_LENGTH_BYTE_ARRAY) {
    status = readDeltaTexts(page, from, end, count, work, encoding === DELTA_BYTE_ARRAY);
    if (status === DECODED && page.conversion !== BYTES) return convertNumbers(page, page.texts, count);
  } else if (page.width !== 0) status = readFixed(page, from, end, count, work);
  else if (encoding === PLAIN) status = readPlainTexts(page, from, end, count);
  if (status === DECODED && page.conversion === BYTES) numberTexts(page, count);
  return status;
}
