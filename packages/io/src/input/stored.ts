// Reads a part's bytes as they are stored, from any position.
import { type FileHandle, open } from "node:fs/promises";
import { fileAccess, invalidFile, type Source, type StoredBytes } from "../files";

/** A file of known size. */
export interface RandomAccess {
  readonly size: number;
  /** Fills `target` wholly, or throws if the file does not reach that far. */
  read(target: Uint8Array, position: number): Promise<void>;
}

/** Node takes a length of 31 bits. */
const MAX_READ_BYTES = 2 ** 30;

/** Fills `target` unless the end comes. With a position of `null`, it goes on from the last read. */
export async function readFully(handle: FileHandle, target: Uint8Array, position: number | null): Promise<number> {
  let filled = 0;
  while (filled < target.length) {
    const length = Math.min(target.length - filled, MAX_READ_BYTES);
    const { bytesRead } = await handle.read(target, filled, length, position === null ? null : position + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return filled;
}

export async function openStored(source: Source, path: string): Promise<StoredBytes> {
  const held = source.held.get(path);
  if (held) return held;
  const refuse = (cause: unknown): Promise<never> => Promise.reject(fileAccess("read", path, cause));
  const handle = await open(path).catch(refuse);
  const stats = await handle.stat();
  if (!stats.isFile()) {
    const bytes = await handle
      .readFile()
      .catch(refuse)
      .finally(() => handle.close());
    const read = async (target: Uint8Array, at: number): Promise<number> => bytes.subarray(at).copy(target);
    const piped = { size: bytes.length, read, close: async () => undefined };
    source.held.set(path, piped);
    return piped;
  }
  return {
    size: stats.size,
    read: (target, position) => readFully(handle, target, position).catch(refuse),
    close: () => handle.close(),
  };
}

export async function randomAccess(stored: StoredBytes, path: string): Promise<RandomAccess> {
  const size = stored.size ?? 0;
  return {
    size,
    async read(target, position) {
      const isInside = Number.isInteger(position) && position >= 0 && position + target.length <= size;
      if (isInside && (await stored.read(target, position)) === target.length) return;
      throw invalidFile(path, "the file is damaged or cut short.");
    },
  };
}

/** Opens one part for `use`, as it is stored, and then closes it. */
export async function withRandomAccess<T>(
  source: Source,
  path: string,
  use: (file: RandomAccess) => Promise<T>,
): Promise<T> {
  const stored = await openStored(source, path);
  try {
    return await use(await randomAccess(stored, path));
  } finally {
    await stored.close();
  }
}
