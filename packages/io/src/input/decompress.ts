import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { messageOf, TildemlError } from "@tildeml/core";
import { invalidFile } from "../files";
import { CHUNK_BYTES, type Chunks } from "./chunks";

export async function* gunzip(packed: Chunks, path: string, kind: "gzip" | "zip" = "gzip"): Chunks {
  try {
    yield* pipeline(Readable.from(packed), createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined);
  } catch (cause) {
    if (cause instanceof TildemlError) throw cause;
    throw invalidFile(path, `the ${kind} data is damaged or cut short (${messageOf(cause)}).`);
  }
}
