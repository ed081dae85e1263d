// Opens a part for a reader of text, and unpacks it if its first bytes say that it is packed.
import { quoteList } from "@tildeml/core";
import { invalidFile, type Source, type StoredBytes } from "../files";
import { type ByteReader, type ChunkReader, type Chunks, chunksOf, readBytes, readerOf } from "./chunks";
import { expansionError, isUnusualExpansion, maxExpandedBytes } from "./expansion";
import { packingOf, refuseOtherArchive, refuseOtherFormat, refusePackedFormat, SIGNATURE_BYTES } from "./formats";
import { gunzip } from "./gzip";
import { openStored, randomAccess } from "./stored";
import { listZip, zipChunks } from "./zip";
import { unzstd } from "./zstd";

export type { ByteReader } from "./chunks";

/** Two come about when a server packs a packed file. */
const MAX_LAYERS = 3;
/** What macOS, Windows and Spark put beside a file. */
const SIDE_FILE = /(^|\/)(__MACOSX\/|\.[^/]*$|(Thumbs\.db|desktop\.ini|_SUCCESS)$)/i;

/** A reader whose first bytes can be looked at. It still hands them out. */
interface PeekedReader extends ByteReader {
  readonly start: Uint8Array;
}

async function peek(reader: ByteReader): Promise<PeekedReader> {
  const start = await readBytes(reader, SIGNATURE_BYTES);
  let unread = start;
  const read = async (target: Uint8Array): Promise<number> => {
    const taken = unread.copy(target);
    unread = unread.subarray(taken);
    return taken + (await reader.read(target.subarray(taken)));
  };
  return { start, size: reader.size, read, close: () => reader.close() };
}

async function onlyMember(source: Source, stored: StoredBytes, path: string): Promise<ByteReader> {
  const file = await randomAccess(stored, path);
  const entries = (await listZip(file, path)).filter(({ name }) => !SIDE_FILE.test(name));
  const names = entries.map(({ name }) => name);
  refuseOtherArchive(source, names, "text", path);
  if (entries.length === 0) throw invalidFile(path, "the zip archive holds no file.");
  if (entries.length > 1) {
    const advice = "Unpack it, and read one of them or their folder.";
    throw invalidFile(path, `the zip archive holds several files: ${quoteList(names)}. ${advice}`);
  }
  return readerOf(zipChunks(file, entries[0], path));
}

/** One pass over a part, from its stored bytes through each layer of packing. */
class Unpacking {
  private readonly layers: ByteReader[] = [];
  private position = 0;

  constructor(
    private readonly source: Source,
    private readonly stored: StoredBytes,
    private readonly path: string,
    private mayLookAhead: boolean,
  ) {}

  async open(): Promise<ByteReader> {
    const { source, path } = this;
    let reader = await peek(this.storedReader());
    for (let inner = await this.unpack(reader); inner; inner = await this.unpack(reader)) {
      this.layers.unshift(inner);
      if (this.layers.length > MAX_LAYERS) throw invalidFile(path, `it is packed more than ${MAX_LAYERS} times over.`);
      reader = await peek(inner);
    }
    if (this.layers.length > 0) refusePackedFormat(source, reader.start, path);
    else refuseOtherFormat(source, reader.start, "text", path);
    return reader;
  }

  async close(): Promise<void> {
    // A layer may be reading ahead from a stream that has stalled, so only the reader's own layer is waited for.
    const [last, ...earlier] = this.layers;
    await last?.close();
    for (const layer of earlier) layer.close().catch(() => undefined);
  }

  private storedReader(): ByteReader {
    const read = async (target: Uint8Array): Promise<number> => {
      const length = await this.stored.read(target, this.position);
      this.position += length;
      return length;
    };
    return { size: this.stored.size, read, close: async () => undefined };
  }

  private async unpack(reader: PeekedReader): Promise<ByteReader | undefined> {
    const { source, stored, path } = this;
    const packing = packingOf(reader.start);
    if (packing === "gzip") return readerOf(this.limited(gunzip(chunksOf(reader), path)));
    if (packing === "zstd") {
      const packed = readerOf(chunksOf(reader));
      return readerOf(this.limited(unzstd(packed, path), packed));
    }
    return packing === "zip" && this.layers.length === 0 ? onlyMember(source, stored, path) : undefined;
  }

  /** `packed` tells how much has gone in so far, where that may be far less than has been read. */
  private async *limited(chunks: Chunks, packed?: ChunkReader): Chunks {
    let expanded = 0;
    for await (const chunk of chunks) {
      expanded += chunk.length;
      const { size } = this.stored;
      if (expanded > maxExpandedBytes(size ?? this.position)) throw expansionError(this.path);
      const isUnusual = isUnusualExpansion(expanded, Math.min(this.position, packed?.position ?? this.position));
      if (isUnusual && this.mayLookAhead && size !== undefined) await this.lookAhead();
      yield chunk;
    }
  }

  /** Unpacks everything and keeps nothing, so that a file over the limit is refused before its rows fill the memory. */
  private async lookAhead(): Promise<void> {
    this.mayLookAhead = false;
    const trial = new Unpacking(this.source, this.stored, this.path, false);
    const scratch = new Uint8Array(2 ** 20);
    try {
      const reader = await trial.open();
      while ((await reader.read(scratch)) > 0);
    } finally {
      await trial.close();
    }
  }
}

/** One part's text, decompressed. Other formats are refused. A part may be opened again, even if it is a stream. */
export async function openBytes(source: Source, path: string = source.path): Promise<ByteReader> {
  const stored = await openStored(source, path);
  const unpacking = new Unpacking(source, stored, path, true);
  const close = (): Promise<void> => unpacking.close().finally(() => stored.close());
  try {
    const { size, read } = await unpacking.open();
    return { size, read, close };
  } catch (error) {
    await close();
    throw error;
  }
}
