import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { is, messageOf } from "@tildeml/core";
import { fileAccess, type Source } from "../files";

/** The option that every reader of text has. */
export interface EncodingOptions {
  /** Such as `"utf-8"`, `"windows-1250"` or `"shift_jis"`. By default UTF-8, UTF-16 and Windows-1252 are told apart. */
  encoding?: string;
}

function canonical(label: unknown): string | undefined {
  try {
    return new TextDecoder(String(label).replace(/^utf-?8-(bom|sig)$/i, "utf-8")).encoding;
  } catch {
    return undefined;
  }
}

export const ENCODING = {
  encoding: is.optional(
    is.custom<string>('an encoding such as "utf-8" or "windows-1252"', (label) => !!canonical(label)),
  ),
};

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const BACKSLASH = 92;
const CHUNK_BYTES = 2 ** 20;

/** Joins pieces into chunks of at least `CHUNK_BYTES`, except the last, so that the first reveals the file's format. */
async function* inLargeChunks(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let buffered = [] as Buffer[];
  let size = 0;
  for await (const piece of pieces) {
    buffered.push(piece);
    size += piece.length;
    if (size < CHUNK_BYTES) continue;
    yield buffered.length === 1 ? piece : Buffer.concat(buffered);
    buffered = [];
    size = 0;
  }
  if (size > 0) yield Buffer.concat(buffered);
}

async function* decompressedChunks(source: Source): AsyncGenerator<Buffer> {
  const file = inLargeChunks(createReadStream(source.path, { highWaterMark: CHUNK_BYTES }));
  try {
    const { value: first } = await file.next();
    if (!first) return;
    const whole = (async function* () {
      yield first;
      yield* file;
    })();
    if (first[0] !== 0x1f || first[1] !== 0x8b) return yield* whole;
    yield* inLargeChunks(pipeline(Readable.from(whole), createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined));
  } catch (cause) {
    if (!String((cause as { code?: unknown }).code).startsWith("Z_")) throw fileAccess("read", source.path, cause);
    throw source.fault(`the gzip data is damaged or cut short (${messageOf(cause)}).`);
  } finally {
    await file.return(undefined);
  }
}

const NOT_TEXT: [start: string, advice: string][] = [
  ["PK\x03\x04", "this is a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV."],
  ["\xd0\xcf\x11\xe0", "this is an Excel workbook. Save the sheet as CSV."],
  ["PAR1\x15", "this is a Parquet file. Use readParquet."],
  ["\xff\xfe\0\0", "this is UTF-32 text. Save it as UTF-8."],
  ["\0\0\xfe\xff", "this is UTF-32 text. Save it as UTF-8."],
];

/** The encoding that the first bytes reveal, such as by a byte-order mark. It overrides the option. */
function encodingFromStart(source: Source, first: Buffer): string | undefined {
  const start = first.toString("latin1", 0, 8);
  for (const [mark, advice] of NOT_TEXT) if (start.startsWith(mark)) throw source.fault(advice);
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (start.startsWith("\xff\xfe") || (first[0] && first[1] === 0 && first[3] === 0)) return "utf-16le";
  return start.startsWith("\xfe\xff") || (first[1] && first[0] === 0 && first[2] === 0) ? "utf-16be" : undefined;
}

/** Where the last character starts, if the next chunk may hold the rest of it. */
function completeCharactersEnd(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(bytes.length - 3, 0) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

/** The file as UTF-8 without a byte-order mark, through gzip if it is packed. `line` tells how far the reader is. */
export async function* utf8Chunks(
  source: Source,
  option: string | undefined,
  line: () => number,
): AsyncGenerator<Buffer> {
  let encoding = option && canonical(option);
  let decoder: TextDecoder | undefined;
  let buffered: Buffer | undefined;
  const refuse = (at: number): Error =>
    source.fault(`the text is not valid ${encoding}. Name the file's encoding in the encoding option.`, at);
  const lineOf = (bytes: Buffer, pattern: RegExp): number => {
    const text = bytes.toString();
    return line() + text.slice(0, text.search(pattern)).split(/\r\n?|\n/).length - 1;
  };
  const convert = (bytes: Buffer, last: boolean): Buffer => {
    // Until a byte past ASCII comes, the encoding makes no difference.
    if (!encoding && !isAscii(bytes)) {
      const mostlyUtf8 = isUtf8(bytes) || /[\u00a0-\u00ff].*[\u00a0-\u00ff]/s.test(bytes.toString());
      encoding = mostlyUtf8 ? "utf-8" : "windows-1252";
      const advice = "If letters look wrong, name its encoding in the encoding option.";
      if (!mostlyUtf8)
        source.warn("ENCODING_GUESSED", `the text is not UTF-8, so it was read as Windows-1252. ${advice}`);
    }
    if (!encoding || encoding === "utf-8") {
      if (encoding && !isUtf8(bytes)) throw refuse(lineOf(bytes, /\ufffd/));
      return bytes;
    }
    decoder ??= new TextDecoder(encoding, { fatal: true });
    try {
      // Without `stream`, some releases of Node read Windows-1252 as Latin-1.
      return Buffer.from(decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : ""));
    } catch {
      throw refuse(0);
    }
  };
  for await (let chunk of decompressedChunks(source)) {
    if (buffered) chunk = buffered.length > 0 ? Buffer.concat([buffered, chunk]) : chunk;
    else {
      encoding = encodingFromStart(source, chunk) ?? encoding;
      if (!encoding?.startsWith("utf-16") && chunk.subarray(0, 1024).filter((byte) => byte === 0).length > 8) {
        throw source.fault("this is not a text file. If it is, name its encoding in the encoding option.");
      }
      while (chunk.toString("latin1", 0, 3) === "\xef\xbb\xbf") chunk = chunk.subarray(3);
    }
    const end = chunk.length < CHUNK_BYTES - 16 ? chunk.length : completeCharactersEnd(chunk);
    buffered = Buffer.from(chunk.subarray(end));
    yield convert(chunk.subarray(0, end), false);
  }
  if (buffered?.length || decoder) yield convert(buffered ?? Buffer.alloc(0), true);
}

/** Consumes the complete records at the start of `bytes`, and returns where the first incomplete one starts. */
export interface Scanner {
  /** The line on which the next record starts. */
  readonly line: number;
  scan(bytes: Buffer, last: boolean): number;
}

const MAX_RECORD_BYTES = 2 ** 28;

/** Feeds the whole file to `scanner`. */
export async function scanFile(source: Source, encoding: string | undefined, scanner: Scanner): Promise<void> {
  let pending = [] as Buffer[];
  let size = 0;
  let unfinishedBytes = 0;
  for await (const chunk of utf8Chunks(source, encoding, () => scanner.line)) {
    pending.push(chunk);
    size += chunk.length;
    // Waiting for twice the bytes keeps a very long record from being scanned again for each chunk.
    if (size < Math.min(2 * unfinishedBytes, MAX_RECORD_BYTES)) continue;
    const bytes = Buffer.concat(pending);
    pending = [bytes.subarray(scanner.scan(bytes, false))];
    size = unfinishedBytes = pending[0].length;
    if (unfinishedBytes >= MAX_RECORD_BYTES) {
      throw source.fault("a record runs on for more than 256 MB. Is a quote or a bracket left open?", scanner.line);
    }
  }
  const bytes = Buffer.concat(pending);
  // DOS programs end a file with Ctrl-Z.
  scanner.scan(bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes, true);
}
