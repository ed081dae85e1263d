// One leaf's pages within a row group, and how far they have been found and decoded.
import * as zlib from "node:zlib";
import { quote } from "@tildeml/core";
import type { PageHeader } from "hyparquet";
import type { StoredChunk } from "../footer";
import { isCount, MAX_PAGE_BYTES } from "../pages";
import type { LeafStore, PageValues } from "./leaf-store";

/** A page as it is stored, in the kernels' memory. */
export interface StoredPage {
  readonly chunk: Chunk;
  readonly isDictionary: boolean;
  /** Entries, nulls included. */
  readonly count: number;
  readonly encoding: string;
  readonly codec: string;
  /** The address and size of what may be compressed. */
  readonly source: number;
  readonly sourceBytes: number;
  readonly expandedBytes: number;
  /** A version 2 page keeps its levels apart. */
  readonly levels?: { readonly address: number; readonly repetitionBytes: number; readonly definitionBytes: number };
  readonly isLast: boolean;
  /** What comes before it, if it is only a slice of a long page. */
  readonly skipped?: { readonly entries: number; readonly values: number; readonly bytes: number };
}

export type HeaderReader = (reader: { view: DataView; offset: number }) => PageHeader;

/** A header holds the page's smallest and largest value, so it may be long. */
const MAX_HEADER_BYTES = 2 ** 24;
const NO_CODES = new Int32Array(0);

export class Chunk {
  /** Where in the file the next page starts. */
  position: number;
  /** How many bytes must be read at once to get that page whole, as far as is known. */
  neededBytes = 0;
  /** The address of the dictionary's values in the kernels' memory, and their number. */
  dictionary = 0;
  dictionarySize = 0;
  /** For a dictionary of texts, the column's code of each. */
  codes: Int32Array = NO_CODES;
  private entriesFound = 0;
  private hasDictionary = false;
  private rowsStarted = 0;
  private isFull = false;

  constructor(
    readonly path: string,
    readonly stored: StoredChunk,
    readonly store: LeafStore,
    private readonly rows: number,
    /** Fewer than `rows` if a limit ends in this group. */
    private readonly wantedRows: number,
  ) {
    this.position = stored.start;
  }

  /** The most entries that the wanted rows may have. */
  get maxEntries(): number {
    return this.store.leaf.maxRepetition > 0 ? this.stored.entries : this.wantedRows;
  }

  get needsPages(): boolean {
    return this.entriesFound < this.maxEntries && !this.isFull && !this.store.overflowed;
  }

  fault(what: string): Error {
    return new Error(`column ${quote(this.store.name)} ${what}`);
  }

  /** Adds to `pages` those that lie wholly in `bytes`, which were read from `position` on. */
  findPages(bytes: Uint8Array, readHeader: HeaderReader, pages: StoredPage[]): void {
    const reader = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
    const first = this.position;
    const chunkBytes = this.stored.end - first;
    while (this.needsPages) {
      const start = reader.offset;
      if (start === chunkBytes) throw this.fault("lacks some of its values");
      let header: PageHeader;
      try {
        header = readHeader(reader);
      } catch {
        this.neededBytes = 2 * (bytes.length - start);
        if (bytes.length < chunkBytes && this.neededBytes <= 2 * MAX_HEADER_BYTES) return;
        throw this.fault("has a damaged page header");
      }
      const size = header.compressed_page_size;
      if (!isCount(size, Math.min(chunkBytes - reader.offset, MAX_PAGE_BYTES))) throw this.sizeFault();
      const end = reader.offset + size;
      this.neededBytes = end - start;
      if (end > bytes.length) return;
      const page = this.pageOf(header, bytes.subarray(reader.offset, end));
      if (page) pages.push(page);
      reader.offset = end;
      this.position = first + end;
    }
  }

  private sizeFault(): Error {
    return this.fault(`has a page of an impossible size, or of more than ${MAX_PAGE_BYTES / 2 ** 30} GB`);
  }

  private pageOf(header: PageHeader, bytes: Uint8Array): StoredPage | undefined {
    const { type, crc, uncompressed_page_size: fullSize } = header;
    if (type === "INDEX_PAGE") return undefined;
    // Node has the function from 20.15 on.
    if (crc !== undefined && zlib.crc32 && zlib.crc32(bytes) !== crc >>> 0) {
      throw this.fault("has a page that does not match its checksum");
    }
    const isDictionary = type === "DICTIONARY_PAGE";
    const second = type === "DATA_PAGE_V2" ? header.data_page_header_v2 : undefined;
    const first = type === "DATA_PAGE" ? header.data_page_header : undefined;
    const content = isDictionary ? header.dictionary_page_header : (first ?? second);
    if (!content || (isDictionary && (this.hasDictionary || this.entriesFound > 0))) {
      throw this.fault("has a damaged page header");
    }
    const { maxDefinition, maxRepetition } = this.store.leaf;
    if (
      (maxDefinition > 0 && first?.definition_level_encoding === "BIT_PACKED") ||
      (maxRepetition > 0 && first?.repetition_level_encoding === "BIT_PACKED")
    ) {
      throw this.fault("has levels in the obsolete encoding BIT_PACKED; write it again");
    }
    const { num_values: count, encoding } = content;
    const repetitionBytes = second?.repetition_levels_byte_length ?? 0;
    const definitionBytes = second?.definition_levels_byte_length ?? 0;
    const levelBytes = repetitionBytes + definitionBytes;
    // A dictionary's values are plain, so each takes at least a bit.
    const maxCount = isDictionary ? 8 * fullSize : this.stored.entries - this.entriesFound;
    const areLevelsInside =
      isCount(repetitionBytes, bytes.length) && isCount(definitionBytes, bytes.length - repetitionBytes);
    if (!(isCount(fullSize, MAX_PAGE_BYTES) && isCount(count, maxCount) && areLevelsInside && levelBytes <= fullSize)) {
      throw this.sizeFault();
    }
    if (isDictionary) this.hasDictionary = true;
    else this.entriesFound += count;
    if (count === 0) return undefined;
    const isPlain = this.stored.codec === "UNCOMPRESSED" || second?.is_compressed === false || fullSize === levelBytes;
    const sourceBytes = bytes.length - levelBytes;
    return {
      chunk: this,
      isDictionary,
      count,
      encoding: isDictionary && encoding === "PLAIN_DICTIONARY" ? "PLAIN" : encoding,
      codec: isPlain ? "UNCOMPRESSED" : this.stored.codec,
      source: bytes.byteOffset + levelBytes,
      sourceBytes,
      expandedBytes: isPlain ? sourceBytes : fullSize - levelBytes,
      levels: second && { address: bytes.byteOffset, repetitionBytes, definitionBytes },
      isLast: this.entriesFound >= this.maxEntries,
    };
  }

  /** How many of a page's entries belong to the wanted rows. */
  private wantedEntries({ values, repetitions }: PageValues): number {
    const left = this.wantedRows - this.rowsStarted;
    if (this.store.leaf.maxRepetition === 0) {
      this.rowsStarted += Math.min(left, values.length);
      return Math.min(left, values.length);
    }
    if (this.rowsStarted === 0 && repetitions[0] !== 0) throw this.fault("starts in the middle of a row");
    let started = 0;
    for (let at = repetitions.indexOf(0); at >= 0; at = repetitions.indexOf(0, at + 1)) {
      if (started++ < left) continue;
      if (this.wantedRows === this.rows) throw this.fault("has the wrong number of rows");
      this.rowsStarted = this.wantedRows;
      this.isFull = true;
      return at;
    }
    this.rowsStarted += started;
    return values.length;
  }

  /** Hands the wanted entries of a decoded page to the store. */
  append(page: PageValues, codes: Int32Array, isLast: boolean): void {
    if (this.isFull || this.store.overflowed) return;
    const count = this.wantedEntries(page);
    if (isLast && this.rowsStarted !== this.wantedRows) throw this.fault("has the wrong number of rows");
    const { values, definitions, repetitions, hasNulls } = page;
    const wanted =
      count === values.length
        ? page
        : {
            values: values.subarray(0, count),
            definitions: definitions.subarray(0, count),
            repetitions: repetitions.subarray(0, count),
            hasNulls,
          };
    this.store.append(wanted, codes);
    if (isLast) this.codes = NO_CODES;
  }
}
