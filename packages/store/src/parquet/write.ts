import { setImmediate } from "node:timers/promises";
import { parquetWriter, sparkFooter } from "@tildeml/io";
import type { SparkColumns } from "@tildeml/ml";
import type { Folder } from "../folder";
import { parquetSchema, sparkSchema } from "./schema";

/** Only one group's rows are in memory at a time. */
const ROWS_PER_GROUP = 8192;

export async function writeRows(
  folder: Folder,
  dataset: string,
  columns: SparkColumns,
  rows: Iterable<object>,
): Promise<void> {
  const { writer: library } = await parquetWriter();
  const schema = parquetSchema(columns);
  const footer = sparkSchema(columns);
  const writer = new library.ByteWriter();
  const kvMetadata = footer && sparkFooter(footer);
  const file = new library.ParquetWriter({ writer, schema, codec: "SNAPPY", kvMetadata, statistics: false });
  let group: Record<string, unknown>[] = [];
  const flush = (): void => {
    // Dictionary encoding would turn -0 into 0.
    const columnData = Object.keys(columns).map((name) => ({
      name,
      data: group.map((row) => row[name]),
      encoding: "PLAIN" as const,
    }));
    file.write({ columnData, rowGroupSize: ROWS_PER_GROUP });
    group = [];
  };
  for (const row of rows) {
    if (group.push(row as Record<string, unknown>) < ROWS_PER_GROUP) continue;
    flush();
    await setImmediate();
  }
  flush();
  file.finish();
  folder.add(dataset, "part-00000.snappy.parquet", new Uint8Array(writer.getBuffer()));
}
