import { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { Compressors } from "hyparquet";
import type { ParquetWriter } from "hyparquet-writer";

/** hyparquet, and the `compressors` to pass to its calls. Loaded on first use. */
export async function parquetReader(): Promise<{ hyparquet: typeof import("hyparquet"); compressors: Compressors }> {
  const [hyparquet, fzstd] = await Promise.all([import("hyparquet"), import("fzstd")]);
  const compressors: Compressors = {
    GZIP: (bytes, size) => new Uint8Array(gunzipSync(bytes, { maxOutputLength: size || 1 })),
    BROTLI: (bytes, size) => new Uint8Array(brotliDecompressSync(bytes, { maxOutputLength: size || 1 })),
    ZSTD: (bytes) => fzstd.decompress(bytes),
  };
  return { hyparquet, compressors };
}

/** An entry of the schema that hyparquet-writer takes, which lists the fields depth first. */
export type SchemaElement = ParquetWriter["schema"][number];

/** hyparquet-writer, which writes nested rows such as a model's. Loaded on first use. */
export async function parquetWriter(): Promise<{ writer: typeof import("hyparquet-writer") }> {
  return { writer: await import("hyparquet-writer") };
}
