import { checkedPages, chunkRange, type Page, parquetReader } from "@tildeml/io";
import type { ColumnMetaData, FileMetaData } from "hyparquet";

export interface OpenFile {
  readonly file: ArrayBuffer;
  readonly metadata: FileMetaData;
  /** Row group after row group, each with its columns in order. */
  readonly chunks: { readonly column: ColumnMetaData; readonly rows: number; readonly pages: Page[] }[];
}

/** Finds a file's pages, and checks the sizes that hyparquet would allocate without checking. */
export async function openFile(bytes: Uint8Array): Promise<OpenFile> {
  const { hyparquet } = await parquetReader();
  const file = (bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer;
  const metadata = hyparquet.parquetMetadata(file, { geoparquet: false });
  if (metadata.row_groups.reduce((sum, group) => sum + group.num_rows, 0n) !== metadata.num_rows)
    throw new Error("its counts of rows disagree");
  const chunks: OpenFile["chunks"] = [];
  for (const { columns, num_rows: rows } of metadata.row_groups) {
    for (const { meta_data: column } of columns) {
      if (!column || !(rows >= 0 && rows <= column.num_values)) throw new Error("a column lacks some of its rows");
      const pages = await checkedPages(metadata.schema, column, new Uint8Array(file).subarray(...chunkRange(column)));
      chunks.push({ column, rows: Number(rows), pages });
    }
  }
  return { file, metadata, chunks };
}
