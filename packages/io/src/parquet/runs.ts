// hyparquet does not check the length of a run, so one damaged byte could make it fill the heap and crash the process.

import type { ColumnMetaData, PageHeader, SchemaElement } from "hyparquet";
import { parquetReader } from "./library";

/** Writers pad their last bit-packed run, so it may hold up to this many extra values. */
const PADDING = 1024;

/** Walks Parquet's hybrid of repeated and bit-packed runs, from `from` until it has given `count` values. */
function checkRuns(bytes: Uint8Array, from: number, width: number, count: number): void {
  for (let at = from, seen = 0; width > 0 && seen < count && at < bytes.length; ) {
    let header = 0;
    for (let scale = 1, more = true; more; scale *= 128) {
      header += (bytes[at] & 127) * scale;
      more = bytes[at++] > 127;
    }
    const packed = header % 2 === 1;
    const length = Math.floor(header / 2);
    seen += packed ? 8 * length : length;
    if (!(seen <= count + PADDING) || header === 1 || width > 32) throw new Error("a run is longer than its page");
    at += packed ? length * width : Math.ceil(width / 8);
  }
}

/** Checks the runs that hold a column's levels, dictionary codes and booleans. */
export async function checkPageRuns(
  schema: SchemaElement[],
  { codec, path_in_schema: path, type }: ColumnMetaData,
  pages: readonly { header: PageHeader; bytes: Uint8Array }[],
): Promise<void> {
  const [{ compressors }, { decompressPage }, library] = await Promise.all([
    parquetReader(),
    import("hyparquet/src/datapage.js"),
    import("hyparquet/src/schema.js"),
  ]);
  const schemaPath = library.getSchemaPath(schema, path);
  const widths = [library.getMaxRepetitionLevel(schemaPath), library.getMaxDefinitionLevel(schemaPath)].map(
    (maxLevel) => 32 - Math.clz32(maxLevel),
  );
  for (const { header, bytes } of pages) {
    const { data_page_header_v2: headerV2, uncompressed_page_size: size } = header;
    const dataHeader = header.data_page_header ?? headerV2;
    if (!dataHeader) continue;
    // A version 1 page compresses its levels too, and puts the length of each list of levels before it.
    const levels = headerV2 ? bytes : decompressPage(bytes, size, codec, compressors);
    const lengths = headerV2 && [headerV2.repetition_levels_byte_length, headerV2.definition_levels_byte_length];
    let at = 0;
    for (const [i, width] of widths.entries()) {
      checkRuns(levels, lengths ? at : at + 4, width, dataHeader.num_values);
      if (width > 0)
        at += lengths ? lengths[i] : 4 + new DataView(levels.buffer, levels.byteOffset + at).getUint32(0, true);
      else if (lengths?.[i]) throw new Error("a page has levels that its column lacks");
    }
    if (!/RLE|DICTIONARY/.test(dataHeader.encoding)) continue;
    const rest = levels.subarray(at);
    const values =
      headerV2 && headerV2.is_compressed !== false && size > at
        ? decompressPage(rest, size - at, codec, compressors)
        : rest;
    if (headerV2 ? dataHeader.encoding === "RLE" : type === "BOOLEAN") checkRuns(values, 4, 1, dataHeader.num_values);
    else checkRuns(values, 1, values[0], dataHeader.num_values);
  }
}
