import type { Source } from "../files";
import { Utf8Reader } from "./utf8-reader";

export { ENCODING, type EncodingOptions } from "./utf8-reader";

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const BACKSLASH = 92;
/** DOS programs end a file with this. */
const CTRL_Z = 26;

export interface Scanner {
  /** The line on which the next record starts. */
  readonly line: number;
  /** Whether it has all the rows that it wants, so that the rest of the file is not read. */
  readonly isDone?: boolean;
  /** Consumes the complete records at the start of `bytes`, and returns where the first incomplete one starts. */
  scan(bytes: Buffer, last: boolean): number;
  /** Called after each scan but the last, for a scanner that has a faster way. It may put `rest` back and read on. */
  readOn?(reader: Utf8Reader, rest: Buffer): Promise<void> | undefined;
}

const CHUNK_BYTES = 2 ** 20;
/** More than the longest character, or any number of byte-order marks that a file really starts with. */
const MIN_READ_BYTES = 2 ** 10;
const MAX_RECORD_BYTES = 2 ** 28;

async function scanText(source: Source, reader: Utf8Reader, scanner: Scanner): Promise<void> {
  let rest: Buffer = Buffer.alloc(0);
  for (;;) {
    // Reading as much again as is left over keeps a very long record from being scanned once for each chunk.
    const wanted = Math.max(CHUNK_BYTES, Math.min(rest.length, MAX_RECORD_BYTES - rest.length));
    const buffer = Buffer.allocUnsafe(rest.length + Math.min(wanted, (reader.bytesLeft ?? wanted) + MIN_READ_BYTES));
    let filled = rest.copy(buffer);
    for (let size = 1; size > 0 && buffer.length - filled >= MIN_READ_BYTES; filled += size) {
      size = await reader.read(buffer.subarray(filled));
    }
    if (filled === rest.length) break;
    const bytes = buffer.subarray(0, filled);
    rest = bytes.subarray(scanner.scan(bytes, false));
    const reading = scanner.isDone ? undefined : scanner.readOn?.(reader, rest);
    if (reading) rest = await reading.then(() => Buffer.alloc(0));
    if (scanner.isDone) return;
    if (rest.length >= MAX_RECORD_BYTES) {
      throw source.fault("a record runs on for more than 256 MB. Is a quote or a bracket left open?", scanner.line);
    }
  }
  if (reader.isInvalid) throw reader.invalidError(scanner.line + rest.toString().split(/\r\n?|\n/).length - 1);
  scanner.scan(rest.at(-1) === CTRL_Z ? rest.subarray(0, -1) : rest, true);
}

/** Feeds the file to `scanner` as UTF-8, until it ends or the scanner is done. */
export async function scanFile(source: Source, encoding: string | undefined, scanner: Scanner): Promise<void> {
  const reader = await Utf8Reader.open(source, encoding);
  try {
    await scanText(source, reader, scanner);
  } finally {
    await reader.close();
  }
}
