import { plural } from "@tildeml/core";
import type { Page } from "@tildeml/io";
import { parquetReader } from "@tildeml/io";
import { damaged, MAX_NODES, MAX_NUMBERS } from "@tildeml/ml";
import type { ColumnDecoder, DecodedArray } from "hyparquet/src/types.js";
import { openFile } from "./pages";

/** A column of numbers, or of lists of them: row i has those from `starts[i]` to `starts[i + 1]`. A null has none. */
export interface NumberLists {
  readonly values: Float64Array;
  readonly starts: Int32Array;
}

interface DecodedPage {
  readonly count: number;
  readonly definitionLevels?: number[];
  readonly repetitionLevels: number[];
  readonly dataPage: DecodedArray;
  readonly dictionary?: DecodedArray;
}

async function* decodePages(decoder: ColumnDecoder, pages: readonly Page[]): AsyncGenerator<DecodedPage> {
  const library = await import("hyparquet/src/datapage.js");
  const { readPage } = await import("hyparquet/src/column.js");
  let dictionary: DecodedArray | undefined;
  for (const { header, bytes } of pages) {
    const dataHeader = header.data_page_header ?? header.data_page_header_v2;
    if (!dataHeader) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
      dictionary = readPage({ view, offset: 0 }, header, decoder, undefined, undefined, 0).data;
      continue;
    }
    const { codec, compressors } = decoder;
    const page = header.data_page_header
      ? library.readDataPage(
          library.decompressPage(bytes, header.uncompressed_page_size, codec, compressors),
          header.data_page_header,
          decoder,
        )
      : library.readDataPageV2(bytes, header, decoder);
    yield {
      ...page,
      count: dataHeader.num_values,
      dictionary: dataHeader.encoding.endsWith("_DICTIONARY") ? dictionary : undefined,
    };
  }
}

/**
 * Opens a table for reading its numbers column by column, by paths such as `nodeData.split.featureIndex`. It goes
 * straight from pages to typed arrays, where hyparquet's own calls would make several objects for every row.
 */
async function openNumbers(
  parts: readonly Uint8Array[],
): Promise<{ rows: number; read(path: string): Promise<NumberLists | null> }> {
  const { compressors } = await parquetReader();
  const { getMaxDefinitionLevel, getSchemaPath } = await import("hyparquet/src/schema.js");
  const files = await Promise.all(parts.map(openFile));
  const rows = files.reduce((sum, { metadata }) => sum + Number(metadata.num_rows), 0);
  const read = async (path: string): Promise<NumberLists | null> => {
    const chunks = files.flatMap(({ metadata, chunks }) =>
      chunks
        .filter(({ column }) => `${column.path_in_schema.join(".")}.`.startsWith(`${path}.`))
        .map((chunk) => ({ ...chunk, metadata })),
    );
    if (chunks.length === 0) return null;
    const size = chunks.reduce((sum, { column }) => sum + Number(column.num_values), 0);
    if (size > MAX_NUMBERS) throw damaged(`the column ${path} is too long`);
    const values = new Float64Array(size);
    const starts = new Int32Array(rows + 1);
    let row = 0;
    let filled = 0;
    for (const { column, pages, metadata } of chunks) {
      const { type, codec, path_in_schema: pathInSchema } = column;
      if (!/^(INT32|INT64|DOUBLE|BOOLEAN)$/.test(type)) throw damaged(`the column ${path} does not hold numbers`);
      const schemaPath = getSchemaPath(metadata.schema, pathInSchema);
      const defined = getMaxDefinitionLevel(schemaPath);
      const decoder = {
        type,
        codec,
        compressors,
        pathInSchema,
        schemaPath,
        element: schemaPath[schemaPath.length - 1].element,
      };
      for await (const page of decodePages(decoder as ColumnDecoder, pages)) {
        const { definitionLevels = [], repetitionLevels, dataPage, dictionary } = page;
        for (let i = 0, next = 0; i < page.count; i++) {
          if (repetitionLevels.length === 0 || repetitionLevels[i] === 0) starts[row++] = filled;
          if (definitionLevels.length > 0 && definitionLevels[i] < defined) continue;
          const value = dictionary ? dictionary[dataPage[next++]] : dataPage[next++];
          if (value === undefined) throw damaged(`the column ${path} lacks some of its values`);
          values[filled++] = Number(value);
        }
      }
    }
    if (row !== rows) throw damaged(`the column ${path} has ${plural(row, "row")}, not ${rows}`);
    starts[rows] = filled;
    return { values: values.subarray(0, filled), starts };
  };
  return { rows, read };
}

export interface NumberTable {
  readonly rows: number;
  lists(path: string): Promise<NumberLists>;
  /** One number for each row. `fallback` stands in for a null, and for a column that is not there. */
  numbers(path: string, fallback?: number): Promise<Float64Array>;
}

export async function numberTable(parts: readonly Uint8Array[]): Promise<NumberTable> {
  const { rows, read } = await openNumbers(parts);
  if (rows > MAX_NODES) throw damaged(`there are more than ${plural(MAX_NODES, "node")}`);
  const refuse = (path: string): never => {
    throw damaged(`the column ${path} is missing, or lacks some of its values`);
  };
  return {
    rows,
    lists: async (path) => (await read(path)) ?? refuse(path),
    async numbers(path, fallback) {
      const column = await read(path);
      if (column?.starts.every((start, row) => start === row)) return column.values;
      const filled = new Float64Array(rows).fill(fallback ?? refuse(path));
      for (let row = 0; column && row < rows; row++) {
        if (column.starts[row + 1] > column.starts[row]) filled[row] = column.values[column.starts[row]];
      }
      return filled;
    },
  };
}
