// Unpacks gzip on one of Node's own threads, a little ahead of the reader.
import { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { messageOf, TildemlError } from "@tildeml/core";
import { invalidFile } from "../files";
import type { Chunks } from "./chunks";

/** zlib waits for the event loop after each chunk, so only a large one keeps it busy while the last is parsed. */
const OUTPUT_BYTES = 2 ** 22;

/** All members of the gzip data, one after the other. `kind` is what an error calls the data. */
export async function* gunzip(packed: Chunks, path: string, kind: "gzip" | "zip" = "gzip"): Chunks {
  let position = 0;
  /** Where the zeros begin with which tapes and some archives pad a file. */
  let dataEnd = 0;
  const next = async (): Promise<Uint8Array | undefined> => {
    const { value: chunk } = await packed.next();
    if (!chunk) return undefined;
    let end = chunk.length;
    while (end > 0 && chunk[end - 1] === 0) end--;
    if (end > 0) dataEnd = position + end;
    position += chunk.length;
    return chunk;
  };
  const feed = async function* (): Chunks {
    for (let chunk = await next(); chunk; chunk = await next()) yield chunk;
  };
  const input = Readable.from(feed());
  const output = createGunzip({ chunkSize: OUTPUT_BYTES });
  input.on("error", (error) => output.destroy(error));
  try {
    yield* input.pipe(output);
    // zlib takes a zero after a member for the end, and would drop whatever follows it.
    input.destroy();
    while (await next());
    if (dataEnd > output.bytesWritten) throw new Error("it has a gap of zeros");
  } catch (cause) {
    if (cause instanceof TildemlError) throw cause;
    throw invalidFile(path, `the ${kind} data is damaged or cut short (${messageOf(cause)}).`);
  } finally {
    input.destroy();
  }
}
