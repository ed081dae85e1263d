import { checkOptions, is, ownArguments, withCallerStack } from "@tildeml/core";
import type { TableLike } from "@tildeml/frame";
import { OVERWRITE, type OverwriteOptions, writeFile } from "../atomic";
import { checkPath, type PathLike } from "../files";
import { checkNames } from "../output/checks";
import { packingOf, refuseMisleadingName } from "../output/names";
import { guessBytes } from "../output/sizes";
import { writeWaves } from "../output/waves";
import { tableToWrite } from "../write-values";
import { sparkFooter } from "./spark-schema";
import { stageChunks } from "./write-chunks";
import { storedColumn } from "./write-leaves";

/** Options of {@link writeParquet}. */
export interface WriteParquetOptions extends OverwriteOptions {
  /** The codec, `"snappy"` by default, or the one that a name such as `a.parquet.zst` ends in. */
  compression?: "snappy" | "gzip" | "zstd" | "none";
}

/**
 * Writes one Parquet file that Spark reads, vectors included.
 *
 * @example
 * await writeParquet(df, "scored.parquet", { compression: "zstd", overwrite: true });
 */
export function writeParquet(
  ...given: [data: TableLike, path: PathLike, options?: WriteParquetOptions]
): Promise<void> {
  return withCallerStack(() => write(...ownArguments("writeParquet", given, 3)));
}

async function write(data: TableLike, path: PathLike, options?: WriteParquetOptions): Promise<void> {
  const shape = { ...OVERWRITE, compression: is.optional(is.oneOf("snappy", "gzip", "zstd", "none")) };
  const given = checkOptions("writeParquet", shape, options);
  const { names, columns, rows } = tableToWrite("writeParquet", data);
  const target = checkPath("writeParquet", path);
  refuseMisleadingName("writeParquet", target, "parquet");
  checkNames(names);
  const compression = given.compression ?? packingOf(target) ?? "snappy";
  const stored = names.map((name, j) => storedColumn(name, columns[j]));
  const leaves = stored.flatMap((column) => column.leaves);
  const schema = [{ name: "spark_schema", num_children: names.length }, ...stored.flatMap(({ elements }) => elements)];
  const { ParquetOutput } = await import("./write-file");
  await writeFile(target, given.overwrite, async (writeBytes) => {
    const file = new ParquetOutput(writeBytes, schema, compression);
    await writeWaves("encodeChunk", guessBytes(columns, rows), (staging) => {
      staging.workspace.set({ usesSnappy: compression === "snappy" });
      return stageChunks(staging, { columns, leaves, rows }, (chunks) => file.add(chunks));
    });
    await file.finish(sparkFooter(stored.map(({ field }) => field)));
  });
}
