// Reads chunks into their stores. The file is read a window at a time, while the last window's pages are decoded.
import { runAsync, threadsFor, waitFor, withWorkspace } from "@tildeml/compute";
import { KERNELS } from "../../../generated/parquet-kernels";
import { DOUBLE, LONG, SLACK } from "../../../kernels/parquet/codes";
import type { RandomAccess } from "../../input";
import { allInOrder, unreadable } from "../faults";
import { PARTS_AT_ONCE } from "../open";
import { Batches } from "./batches";
import type { Chunk, HeaderReader, StoredPage } from "./chunk";
import type { ParquetWorkspace } from "./page-record";
import { AlternatingRooms, isLarge } from "./room";

/** The chunks to read from one file, each leaf's in the order of its rows. */
export interface FileChunks {
  readonly path: string;
  readonly chunks: readonly Chunk[];
  open(use: (file: RandomAccess) => Promise<void>): Promise<void>;
}

/** Some bytes of the file, and where in a window they go. */
interface Span {
  readonly position: number;
  readonly offset: number;
  length: number;
}

const WINDOW_BYTES = 3 * 2 ** 20;
/** Not a size that `isLarge`, so that the pages before a large one are decoded before its slices. */
const BATCH_BYTES = 3 * 2 ** 20;
/** Reading over a gap of this size costs less than a second read. */
const MAX_GAP_BYTES = 2 ** 14;

/** Fills a window with what is left of the chunks from `first` on. Only its last piece may be a part of a chunk. */
function planWindow(chunks: readonly Chunk[], first: number, size: number): { pieces: Span[]; reads: Span[] } {
  const pieces: Span[] = [];
  const reads: Span[] = [];
  for (let i = first; i < chunks.length; i++) {
    const { position, stored } = chunks[i];
    const last = reads.at(-1);
    const gap = last ? position - last.position - last.length : -1;
    const isJoined = gap >= 0 && gap <= MAX_GAP_BYTES;
    const offset = last ? last.offset + last.length + (isJoined ? gap : 0) : 0;
    const length = Math.min(stored.end - position, size - offset);
    if (last && length <= 0) break;
    pieces.push({ position, offset, length });
    if (last && isJoined) last.length += gap + length;
    else reads.push({ position, offset, length });
    if (position + length < stored.end) break;
  }
  return { pieces, reads };
}

class ChunkReader {
  private readonly windows: AlternatingRooms;
  /** The pages of the last window. */
  private found: StoredPage[] = [];

  constructor(
    private readonly workspace: ParquetWorkspace,
    private readonly batches: Batches,
    private readonly readHeader: HeaderReader,
    private readonly windowBytes: number,
  ) {
    this.windows = new AlternatingRooms(workspace, windowBytes + SLACK);
  }

  /** Opens the files at once, and reads them in turn. */
  async readFiles(files: readonly FileChunks[]): Promise<void> {
    const reads: Promise<void>[] = [];
    for (const { path, chunks, open } of files) {
      const before = reads.at(-1);
      const read = open(async (file) => {
        await before;
        await this.read(file, chunks);
      });
      reads.push(read.catch((cause) => Promise.reject(unreadable(path, cause))));
    }
    await allInOrder(reads);
  }

  private async read(file: RandomAccess, chunks: readonly Chunk[]): Promise<void> {
    for (let next = 0; next < chunks.length; ) {
      const size = Math.max(this.windowBytes, chunks[next].neededBytes);
      if (isLarge(size + SLACK)) await this.decodeFound();
      const window = this.workspace.view(Uint8Array, this.windows.take(size + SLACK), size);
      const bytesOf = ({ offset, length }: Span): Uint8Array => window.subarray(offset, offset + length);
      const { pieces, reads } = planWindow(chunks, next, size);
      const reading = reads.map((span) => file.read(bytesOf(span), span.position));
      await allInOrder([this.decodeFound(), ...reading]);
      for (const [i, piece] of pieces.entries())
        chunks[next + i].findPages(bytesOf(piece), this.readHeader, this.found);
      while (next < chunks.length && !chunks[next].needsPages) next++;
    }
  }

  async decodeFound(): Promise<void> {
    const pages = this.found.splice(0);
    if (pages.length === 0) return;
    await this.batches.decode(pages).catch((cause) => Promise.reject(unreadable(pages[0].chunk.path, cause)));
  }
}

/** Eight-byte values that did not compress are only copied, which the workers cannot speed up. */
function operationsOf({ store, stored, maxEntries }: Chunk): number {
  const isCopied = [DOUBLE, LONG].includes(store.reading.conversion) && stored.end - stored.start > 7 * stored.entries;
  return isCopied ? 0 : maxEntries;
}

/** `maxBytes` is how far their pages may expand in all. */
export async function decodeChunks(files: readonly FileChunks[], maxBytes: number): Promise<void> {
  const chunks = files.flatMap((file) => file.chunks);
  if (chunks.length === 0) return;
  const { parquetHeader } = await import("hyparquet/src/column.js");
  const sum = (of: (chunk: Chunk) => number): number => chunks.reduce((total, chunk) => total + of(chunk), 0);
  const storedBytes = sum(({ stored }) => stored.end - stored.start);
  const decodeAll = async (workspace: ParquetWorkspace): Promise<void> => {
    const batches = new Batches(workspace, BATCH_BYTES, maxBytes);
    const reader = new ChunkReader(
      workspace,
      batches,
      parquetHeader,
      Math.min(WINDOW_BYTES, storedBytes + MAX_GAP_BYTES),
    );
    const used = files.filter((file) => file.chunks.length > 0);
    for (let i = 0; i < used.length; i += PARTS_AT_ONCE) await reader.readFiles(used.slice(i, i + PARTS_AT_ONCE));
    await reader.decodeFound();
    batches.flush();
  };
  const plan = {
    what: "Reading the Parquet file",
    advice: "Write it again with smaller pages or row groups.",
    threads: threadsFor(sum(operationsOf), undefined),
    bytes: 0,
  };
  await runAsync(withWorkspace(KERNELS, plan, (workspace) => waitFor(decodeAll(workspace))));
}
