// Puts the kernel's pages together as a Parquet file. hyparquet-writer spells the page headers and the footer.
import { setImmediate } from "node:timers/promises";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { KeyValue } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import * as kinds from "../../kernels/write/kinds";
import type { WriteBytes } from "../atomic";
import { loadZstd, ZSTD_LEVEL } from "../output/packing";
import type { SchemaElement } from "./library";
import type { EncodedChunk } from "./write-chunks";
import { statisticsOf } from "./write-statistics";

// The writer depends on another release of hyparquet than we do, so its types are taken from its functions.
type PageHeader = Parameters<typeof writePageHeader>[1];
type RowGroup = Parameters<typeof writeMetadata>[1]["row_groups"][number];
type ColumnMetaData = NonNullable<RowGroup["columns"][number]["meta_data"]>;

const MAGIC = Buffer.from("PAR1");
const CODECS = { snappy: "SNAPPY", gzip: "GZIP", zstd: "ZSTD", none: "UNCOMPRESSED" } as const;

type ParquetCompression = keyof typeof CODECS;

interface Page {
  /** One of the numbers in `kinds`. */
  readonly holds: number;
  readonly entries: number;
  readonly uncompressedBytes: number;
  readonly bytes: Uint8Array;
}

/** The pages as `kernels/write/chunk.ts` lays them out. */
function pagesIn(output: Uint8Array): Page[] {
  const view = new DataView(output.buffer, output.byteOffset, output.length);
  let at = kinds.SUMMARY_BYTES;
  return Array.from({ length: view.getUint32(0, true) }, () => {
    const [holds, entries, uncompressedBytes, size] = [0, 4, 8, 12].map((word) => view.getUint32(at + word, true));
    at += kinds.PAGE_HEAD_BYTES + size;
    return { holds, entries, uncompressedBytes, bytes: output.subarray(at - size, at) };
  });
}

function headerOf({ holds, entries, uncompressedBytes, bytes }: Page): Uint8Array {
  const isDictionary = holds === kinds.DICTIONARY_PAGE;
  const header: PageHeader = {
    type: isDictionary ? "DICTIONARY_PAGE" : "DATA_PAGE",
    uncompressed_page_size: uncompressedBytes,
    compressed_page_size: bytes.length,
  };
  if (isDictionary) header.dictionary_page_header = { num_values: entries, encoding: "PLAIN" };
  else {
    header.data_page_header = {
      num_values: entries,
      encoding: holds === kinds.CODES_PAGE ? "RLE_DICTIONARY" : "PLAIN",
      definition_level_encoding: "RLE",
      repetition_level_encoding: "RLE",
    };
  }
  const writer = new ByteWriter(64);
  writePageHeader(writer, header);
  return writer.getBytes();
}

/** The kernel has done Snappy. The other codecs are libraries. */
async function compressed(page: Page, compression: ParquetCompression): Promise<Page> {
  if (compression === "gzip") return { ...page, bytes: await promisify(gzip)(page.bytes) };
  if (compression === "zstd") return { ...page, bytes: (await loadZstd()).compress(page.bytes, ZSTD_LEVEL) };
  return page;
}

/** A Parquet file that is being written. */
export class ParquetOutput {
  private readonly groups: RowGroup[] = [];
  private readonly leaves: number;
  private readonly unwritten: Uint8Array[] = [MAGIC];
  private offset = MAGIC.length;

  constructor(
    private readonly write: WriteBytes,
    private readonly schema: SchemaElement[],
    private readonly compression: ParquetCompression,
  ) {
    this.leaves = schema.filter(({ type }) => type).length;
  }

  /** Chunks come leaf after leaf, and row group after row group. */
  async add(chunks: readonly EncodedChunk[]): Promise<void> {
    for (const chunk of chunks) {
      const pages = await Promise.all(pagesIn(chunk.output).map((page) => compressed(page, this.compression)));
      this.addToGroup(chunk.rows, this.addPages(chunk, pages));
      // zstd runs on this thread, so the event loop gets a turn after each chunk.
      if (this.compression === "zstd") await setImmediate();
    }
    await this.flush();
  }

  async finish(keyValues: KeyValue[]): Promise<void> {
    const writer = new ByteWriter();
    writeMetadata(writer, {
      version: 1,
      created_by: "tildeml",
      schema: this.schema,
      num_rows: this.groups.reduce((sum, group) => sum + group.num_rows, 0n),
      row_groups: this.groups,
      key_value_metadata: keyValues,
      metadata_length: 0,
    });
    this.unwritten.push(writer.getBytes(), MAGIC);
    await this.flush();
  }

  private flush(): Promise<void> {
    return this.write(this.unwritten.splice(0));
  }

  private addPages(chunk: EncodedChunk, pages: readonly Page[]): ColumnMetaData {
    const start = this.offset;
    const hasDictionary = pages[0].holds === kinds.DICTIONARY_PAGE;
    let dataStart = start;
    let uncompressedBytes = 0;
    for (const page of pages) {
      const header = headerOf(page);
      this.unwritten.push(header, page.bytes);
      this.offset += header.length + page.bytes.length;
      uncompressedBytes += header.length + page.uncompressedBytes;
      if (page.holds === kinds.DICTIONARY_PAGE) dataStart = this.offset;
    }
    return {
      type: chunk.leaf.type,
      path_in_schema: chunk.leaf.path,
      encodings: hasDictionary ? ["PLAIN", "RLE", "RLE_DICTIONARY"] : ["PLAIN", "RLE"],
      codec: CODECS[this.compression],
      num_values: BigInt(chunk.entries),
      total_uncompressed_size: BigInt(uncompressedBytes),
      total_compressed_size: BigInt(this.offset - start),
      dictionary_page_offset: hasDictionary ? BigInt(start) : undefined,
      data_page_offset: BigInt(dataStart),
      statistics: statisticsOf(chunk),
    };
  }

  private addToGroup(rows: number, chunk: ColumnMetaData): void {
    let group = this.groups.at(-1);
    if (!group || group.columns.length === this.leaves) {
      group = { columns: [], num_rows: BigInt(rows), total_byte_size: 0n };
      this.groups.push(group);
    }
    group.columns.push({ file_offset: chunk.dictionary_page_offset ?? chunk.data_page_offset, meta_data: chunk });
    group.total_byte_size += chunk.total_uncompressed_size;
  }
}
