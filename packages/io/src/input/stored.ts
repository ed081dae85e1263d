// Reads a part's bytes as they are stored, from any position.
import { type FileHandle, open } from "node:fs/promises";
import { fileAccess, invalidFile, type Source, type StoredBytes } from "../files";
import { readFully } from "./chunks";
import { SIGNATURE_BYTES } from "./formats";
import { Spool, type Supply } from "./spool";
import { streamSupply } from "./streams";

/** A file of known size. */
export interface RandomAccess {
  readonly size: number;
  /** Fills `target` wholly, or throws if the file does not reach that far. */
  read(target: Uint8Array, position: number): Promise<void>;
}

const PIPE_BYTES = 2 ** 16;

function refusal(path: string): (cause: unknown) => Promise<never> {
  return (cause) => Promise.reject(fileAccess("read", path, cause));
}

function pipeSupply(handle: FileHandle, path: string): Supply {
  const chunk = new Uint8Array(PIPE_BYTES);
  return {
    async next() {
      const { bytesRead } = await handle.read(chunk, 0, chunk.length, null).catch(refusal(path));
      return bytesRead > 0 ? chunk.subarray(0, bytesRead) : undefined;
    },
    stop: () => handle.close(),
  };
}

/** A file, or else a pipe, which can be read only once. */
async function openPath(source: Source, path: string): Promise<StoredBytes | Spool> {
  const handle = await open(path).catch((cause) => {
    // A parent process that is Node gives its child a socket as input, which cannot be opened by name.
    return path === "/dev/stdin" && cause.code === "ENXIO" ? undefined : refusal(path)(cause);
  });
  if (!handle) return new Spool(streamSupply(source, process.stdin), path);
  const stats = await handle.stat().catch((cause) => handle.close().then(() => refusal(path)(cause)));
  if (!stats.isFile()) return new Spool(pipeSupply(handle, path), path);
  return {
    size: stats.size,
    read: (target, position) => readFully(handle, target, position).catch(refusal(path)),
    close: () => handle.close(),
  };
}

export async function openStored(source: Source, path: string): Promise<StoredBytes> {
  const stored = source.held.get(path) ?? (await openPath(source, path));
  if (stored instanceof Spool) source.held.set(path, stored);
  if (!source.held.has(path)) return stored;
  // What the source holds stays open until the whole read is over.
  return {
    get size() {
      return stored.size;
    },
    read: (target, position) => stored.read(target, position),
    close: async () => undefined,
  };
}

/** The bytes get memory of their own, so that typed arrays over them are aligned. */
export async function readRange(file: RandomAccess, start: number, length: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafeSlow(length);
  await file.read(bytes, start);
  return bytes;
}

/** As many of the file's first bytes as tell its format. */
export const readSignature = (file: RandomAccess): Promise<Buffer> =>
  readRange(file, 0, Math.min(file.size, SIGNATURE_BYTES));

export async function randomAccess(stored: StoredBytes, path: string): Promise<RandomAccess> {
  // A stream learns its size by reading to its end.
  if (stored.size === undefined) await stored.read(new Uint8Array(1), Number.MAX_SAFE_INTEGER - 1);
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
    const file = await randomAccess(stored, path);
    if (source.isDecoded) {
      const advice =
        "For a binary file, pass { bytes } or a stream without an encoding. For text, use readCsv or readJson.";
      throw invalidFile(path, `this reader takes bytes, not strings. ${advice}`);
    }
    return await use(file);
  } finally {
    await stored.close();
  }
}
