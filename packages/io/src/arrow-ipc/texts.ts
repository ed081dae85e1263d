// Turns arrays of texts into a column, making a string only of each distinct one.
import { isUtf8 } from "node:buffer";
import { type Column, concatColumns } from "@tildeml/frame";
import { distinctTexts, type PackedTexts } from "../text/distinct";
import { bufferOf, forEachView, isValid, type LoadedArray, viewedBytes } from "./checks";

const MAX_BYTES = 2 ** 31 - 1;
/** Below this, a loop is faster than a call of `copy`. */
const SHORT_BYTES = 64;

function checkSize(bytes: number): number {
  if (bytes > MAX_BYTES) throw new Error("a column has more than 2 GB of text in one batch");
  return bytes;
}

function packedViews(array: LoadedArray): PackedTexts {
  const bytes = Buffer.allocUnsafe(checkSize(viewedBytes(array)));
  const offsets = new Int32Array(array.length + 1);
  let end = 0;
  forEachView(array, (row, from, start, length) => {
    if (length > SHORT_BYTES) from.copy(bytes, end, start, start + length);
    else for (let i = 0; i < length; i++) bytes[end + i] = from[start + i];
    end += length;
    offsets[row + 1] = end;
  });
  // A missing text ends where the one before it does.
  for (let row = 1; row < offsets.length; row++) offsets[row] ||= offsets[row - 1];
  return { bytes, offsets, count: array.length };
}

function packed(array: LoadedArray): PackedTexts {
  if (array.offsets.length === 0) return packedViews(array);
  const count = array.length;
  checkSize(Number(array.offsets[count]));
  const offsets = new Int32Array(count + 1);
  for (let row = 0; row <= count; row++) offsets[row] = Number(array.offsets[row]);
  return { bytes: bufferOf(array.values), offsets, count };
}

function checkUtf8({ bytes, offsets, count }: PackedTexts): void {
  const end = offsets[count];
  let isWhole = isUtf8(bytes.subarray(offsets[0], end));
  // No text may start in the middle of a character.
  for (let row = 0; row < count && offsets[row] < end; row++) isWhole &&= bytes[offsets[row]] >> 6 !== 0b10;
  if (!isWhole) throw new Error("a text is not UTF-8");
}

/** Finding repeats among bytes is far faster than among strings, so this much text is gathered before it is done. */
const GATHERED_BYTES = 2 ** 27;

interface Gathered {
  readonly texts: PackedTexts;
  readonly missing: Uint8Array;
}

const usedBytes = ({ bytes, offsets, count }: PackedTexts): Buffer => bytes.subarray(offsets[0], offsets[count]);

function joined(pieces: readonly Gathered[]): Gathered {
  if (pieces.length === 1) return pieces[0];
  const missing = Buffer.concat(pieces.map((piece) => piece.missing));
  const offsets = new Int32Array(missing.length + 1);
  let count = 0;
  for (const { texts } of pieces) {
    const shift = offsets[count] - texts.offsets[0];
    for (let row = 1; row <= texts.count; row++) offsets[++count] = texts.offsets[row] + shift;
  }
  return { texts: { bytes: Buffer.concat(pieces.map(({ texts }) => usedBytes(texts))), offsets, count }, missing };
}

export class TextColumnBuilder {
  private readonly columns: Column[] = [];
  private readonly gathered: Gathered[] = [];
  private size = 0;

  add(array: LoadedArray): void {
    const texts = packed(array);
    checkUtf8(texts);
    const missing = new Uint8Array(array.length);
    if (array.nullCount > 0) for (let row = 0; row < missing.length; row++) missing[row] = Number(!isValid(array, row));
    const size = texts.bytes.length + texts.offsets.byteLength;
    if (this.size + size > GATHERED_BYTES) this.flush();
    this.gathered.push({ texts, missing });
    this.size += size;
  }

  finish(): Column {
    this.flush();
    return concatColumns(this.columns);
  }

  private flush(): void {
    if (this.gathered.length === 0) return;
    const { texts, missing } = joined(this.gathered.splice(0));
    this.columns.push({ type: "string", ...distinctTexts(texts, missing) });
    this.size = 0;
  }
}
