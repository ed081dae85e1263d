import * as zlib from "node:zlib";
import type { ColumnMetaData, PageHeader, SchemaElement } from "hyparquet";
import { checkPageRuns } from "./runs";

export interface Page {
  readonly header: PageHeader;
  readonly bytes: Uint8Array;
}

export const MAX_PAGE_BYTES = 2 ** 30;
const MAX_VALUES_IN_PAGE = 2 ** 25;

export const isCount = (value: unknown, max: number): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= max;

/** Where a column chunk's pages lie in its file. */
export function chunkRange(column: ColumnMetaData): [start: number, end: number] {
  // Writers put 0 for a page that is not there.
  const offsets = [column.dictionary_page_offset, column.data_page_offset].map(Number).filter((offset) => offset > 0);
  const start = offsets.length > 0 ? Math.min(...offsets) : 0;
  return [start, start + Number(column.total_compressed_size)];
}

/** A column chunk's pages. It refuses damaged ones, on which hyparquet would loop for ever or fill the heap. */
export async function checkedPages(
  schema: SchemaElement[],
  column: ColumnMetaData,
  chunk: Uint8Array,
): Promise<Page[]> {
  const { parquetHeader } = await import("hyparquet/src/column.js");
  const reader = { view: new DataView(chunk.buffer, chunk.byteOffset, chunk.length), offset: 0 };
  const pages: Page[] = [];
  for (let remaining = Number(column.num_values); remaining > 0; ) {
    if (reader.offset >= chunk.length) throw new Error("a column lacks some of its values");
    const header = parquetHeader(reader);
    const { compressed_page_size: size, uncompressed_page_size: fullSize, data_page_header_v2: headerV2 } = header;
    const count = (header.data_page_header ?? headerV2)?.num_values ?? 0;
    const isValid =
      isCount(size, chunk.length - reader.offset) &&
      isCount(fullSize, MAX_PAGE_BYTES) &&
      isCount(count, Math.min(remaining, MAX_VALUES_IN_PAGE)) &&
      isCount(header.dictionary_page_header?.num_values ?? 0, fullSize) &&
      (!headerV2 ||
        (isCount(headerV2.num_nulls, count) &&
          isCount(headerV2.definition_levels_byte_length, size) &&
          isCount(headerV2.repetition_levels_byte_length, size)));
    if (!isValid) throw new Error("a page has an impossible size");
    const bytes = chunk.subarray(reader.offset, reader.offset + size);
    pages.push({ header, bytes });
    reader.offset += size;
    remaining -= count;
  }
  await checkPageRuns(schema, column, pages);
  // Spark gives each page a checksum. Node has the function from 20.15 on.
  const failsChecksum = ({ header: { crc }, bytes }: Page): boolean =>
    crc !== undefined && zlib.crc32 && zlib.crc32(bytes) !== crc >>> 0;
  if (pages.some(failsChecksum)) throw new Error("a page does not match its checksum");
  return pages;
}
