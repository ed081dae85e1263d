// Reads a file's footer, and keeps of it only what is needed to find and decode the pages.
import { formatCount, plural } from "@tildeml/core";
import type { ColumnChunk, FileMetaData, RowGroup } from "hyparquet";
import { invalidFile, type Source } from "../files";
import { type RandomAccess, readRange, readSignature, refuseOtherFormat } from "../input";
import { chunkRange } from "./pages";

/** Where one leaf's pages lie within a row group. */
export interface StoredChunk {
  readonly start: number;
  readonly end: number;
  readonly codec: string;
  readonly type: string;
  /** Values and nulls, which in a list may be more than the rows. */
  readonly entries: number;
}

export interface Group {
  readonly rows: number;
  /** A chunk that cannot be read is the reason why, which matters only if its column is asked for. */
  readonly chunks: readonly (StoredChunk | string)[];
}

export interface Footer {
  readonly metadata: FileMetaData;
  /** Without the empty ones. */
  readonly groups: readonly Group[];
  readonly rows: number;
  readonly size: number;
  /** What to warn of, if the footer's own count of rows is too low. */
  readonly doubt?: string;
  /** The whole file, if it is so small that it came with the footer. */
  readonly content?: Buffer;
}

/** Enough for most footers. */
const TAIL_BYTES = 2 ** 16;
/** The footer's length and the format's mark. */
const ENDING_BYTES = 8;
const MAX_FOOTER_BYTES = 2 ** 28;

const ENCRYPTED = "is encrypted. Decrypt it with the program that wrote it.";

function storedChunk(chunk: ColumnChunk, rows: number, fileSize: number): StoredChunk | string {
  const { meta_data: column } = chunk;
  if (chunk.crypto_metadata) return ENCRYPTED;
  if (chunk.file_path) return "is kept in another file. Read the folder, not its summary.";
  if (!column) return "is damaged.";
  const [start, end] = chunkRange(column);
  const entries = Number(column.num_values);
  // Damage can turn any field into a double, and a fraction of a byte would never be read.
  if (![start, end, entries].every(Number.isSafeInteger)) return "is damaged.";
  if (!(start >= 0 && start < end && end <= fileSize)) return "lies outside the file, which is damaged or cut short.";
  if (!(entries >= rows)) return "has fewer values than the file has rows.";
  return { start, end, codec: column.codec, type: column.type, entries };
}

function groupOf({ num_rows, columns }: RowGroup, fileSize: number): Group {
  const rows = Number(num_rows);
  if (!(Number.isSafeInteger(rows) && rows >= 0)) throw new Error("a row group has an impossible number of rows");
  return { rows, chunks: columns.map((chunk) => storedChunk(chunk, rows, fileSize)) };
}

const ignore = (): undefined => undefined;
/** The library would make strings and Dates of every chunk's smallest and largest value. */
const NO_STATISTICS = {
  stringFromBytes: ignore,
  dateFromDays: ignore,
  timestampFromMilliseconds: ignore,
  timestampFromMicroseconds: ignore,
  timestampFromNanoseconds: ignore,
  uuidFromBytes: ignore,
};

async function parseFooter(bytes: Uint8Array): Promise<FileMetaData> {
  const { parquetMetadata } = await import("hyparquet/src/metadata.js");
  try {
    const view = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    return parquetMetadata(view as never, { geoparquet: false, parsers: NO_STATISTICS as never });
  } catch (cause) {
    throw new Error("its footer is damaged", { cause });
  }
}

export async function readFooter(source: Source, path: string, file: RandomAccess): Promise<Footer> {
  const { size } = file;
  const tail = await readRange(file, Math.max(size - TAIL_BYTES, 0), Math.min(size, TAIL_BYTES));
  const mark = tail.toString("latin1", tail.length - 4);
  if (mark === "PARE") throw invalidFile(path, `this Parquet file ${ENCRYPTED}`);
  if (mark !== "PAR1" || size < ENDING_BYTES + 4) {
    refuseOtherFormat(source, await readSignature(file), "parquet", path);
    throw new Error(size === 0 ? "the file is empty" : "it is cut short, or of another format");
  }
  const length = tail.readUInt32LE(tail.length - ENDING_BYTES) + ENDING_BYTES;
  if (length > size) throw new Error("its footer is longer than the file");
  if (length > MAX_FOOTER_BYTES) throw new Error(`its footer has more than ${MAX_FOOTER_BYTES / 2 ** 20} MB`);
  const bytes = length > tail.length ? await readRange(file, size - length, length) : tail;
  const metadata = await parseFooter(bytes);
  const groups = metadata.row_groups.map((group) => groupOf(group, size)).filter(({ rows }) => rows > 0);
  const rows = groups.reduce((sum, group) => sum + group.rows, 0);
  const stated = Number(metadata.num_rows);
  // The groups' counts are checked against their pages, so they are the ones to trust, unless groups may be lost.
  if (stated > rows) throw new Error(`its footer counts ${plural(stated, "row")}, but it holds ${formatCount(rows)}`);
  const doubt =
    stated === rows ? undefined : `the footer's count of rows is wrong. Its row groups hold ${formatCount(rows)}.`;
  return { metadata, groups, rows, size, doubt, content: size === tail.length ? tail : undefined };
}
