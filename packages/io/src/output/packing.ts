// Compresses a file while it is written.
import { finished } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Zstd } from "@hpcc-js/wasm-zstd";
import type { WriteBytes } from "../atomic";
import type { Packing } from "./names";

export const ZSTD_LEVEL = 3;

/** The library's private helper for its WebAssembly memory. */
interface ZstdHeap {
  heapView(place: unknown): Uint8Array;
  heapToUint8Array(place: unknown): Uint8Array;
}

export async function loadZstd(): Promise<Zstd> {
  const zstd = await (await import("@hpcc-js/wasm-zstd")).Zstd.load();
  // Release 1.12.5 copies each result through a list of numbers, which takes many times as long as compressing it.
  const heap = (zstd as unknown as { _mainModule: ZstdHeap })._mainModule;
  heap.heapToUint8Array = (place) => heap.heapView(place).slice();
  return zstd;
}

type Produce = (write: WriteBytes) => Promise<void>;

async function throughGzip(produce: Produce, write: WriteBytes): Promise<void> {
  const gzip = createGzip({ chunkSize: 2 ** 18 });
  const packed: Uint8Array[] = [];
  gzip.on("data", (piece) => packed.push(piece));
  const pack = (piece: Uint8Array): Promise<void> =>
    new Promise((resolve, reject) => gzip.write(piece, (error) => (error ? reject(error) : resolve())));
  const produced = produce(async (pieces) => {
    for (const piece of pieces) await pack(piece);
    await write(packed.splice(0));
  });
  await Promise.all([finished(gzip), produced.finally(() => gzip.end())]);
  await write(packed);
}

/** The library has one stream, so files take turns. Each is then a single frame, as some readers expect. */
let zstdIsFree: Promise<unknown> = Promise.resolve();

function throughZstd(produce: Produce, write: WriteBytes): Promise<void> {
  const written = zstdIsFree.then(async () => {
    const zstd = await loadZstd();
    zstd.reset();
    zstd.setCompressionLevel(ZSTD_LEVEL);
    await produce(async (pieces) => {
      for (const piece of pieces) await write([zstd.compressChunk(piece)]);
    });
    await write([zstd.compressEnd()]);
  });
  zstdIsFree = written.catch(() => undefined);
  return written;
}

/** Passes the bytes that `produce` writes on to `write`, compressed if there is a `packing`. */
export function writePacked(packing: Packing | undefined, write: WriteBytes, produce: Produce): Promise<void> {
  if (packing === undefined) return produce(write);
  return packing === "gzip" ? throughGzip(produce, write) : throughZstd(produce, write);
}
