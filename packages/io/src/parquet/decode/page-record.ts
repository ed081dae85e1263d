// Gives a page its places in the kernels' memory, and describes it to them.
import { alignUp, type Workspace } from "@tildeml/compute";
import type { Names } from "../../../generated/parquet-kernels";
import * as codes from "../../../kernels/parquet/codes";
import type { StoredPage } from "./chunk";

export type ParquetWorkspace = Workspace<Names>;

/** The fields of `kernels/parquet/page.ts`, which says what each means. */
export const PAGE = [
  "source",
  "sourceBytes",
  "expandedBytes",
  "codec",
  "levels",
  "repetitionBytes",
  "definitionBytes",
  "count",
  "skippedEntries",
  "skippedValues",
  "skippedBytes",
  "encoding",
  "maxRepetition",
  "maxDefinition",
  "width",
  "conversion",
  "scale",
  "isBigEndian",
  "dictionary",
  "dictionarySize",
  "work",
  "repetitions",
  "definitions",
  "values",
  "offsets",
  "hashes",
  "texts",
  "textBytes",
  "present",
  "status",
] as const;

export type PageRecord = Record<(typeof PAGE)[number], number>;

const ENCODINGS: Record<string, number> = {
  PLAIN: codes.PLAIN,
  PLAIN_DICTIONARY: codes.RLE_DICTIONARY,
  RLE_DICTIONARY: codes.RLE_DICTIONARY,
  RLE: codes.RLE,
  DELTA_BINARY_PACKED: codes.DELTA_BINARY_PACKED,
  DELTA_LENGTH_BYTE_ARRAY: codes.DELTA_LENGTH_BYTE_ARRAY,
  DELTA_BYTE_ARRAY: codes.DELTA_BYTE_ARRAY,
  BYTE_STREAM_SPLIT: codes.BYTE_STREAM_SPLIT,
  // The library turns these pages into plain ones first.
  ALP: codes.PLAIN,
};

export const CODECS: Record<string, number> = {
  UNCOMPRESSED: codes.UNCOMPRESSED,
  SNAPPY: codes.SNAPPY,
  LZ4: codes.HADOOP_LZ4,
  LZ4_RAW: codes.RAW_LZ4,
};

/** Each thread's own working memory. A page that needs more gets its own. */
export const LANE_BYTES = 2 ** 20 + 2 ** 18;

/** A guess at how much longer texts get by their shared prefixes. A page that needs more says so, and runs again. */
const PREFIX_GROWTH = 4;

/** Whether a library must expand the page before the kernels can take it. */
export const needsLibrary = ({ codec, encoding }: StoredPage): boolean => !(codec in CODECS) || encoding === "ALP";

/** Whether the kernels can start in the middle of the page. */
export const canBeSliced = ({ encoding, isDictionary }: StoredPage): boolean =>
  !isDictionary && /^(PLAIN|RLE)/.test(encoding);

export interface PlacedPage {
  readonly page: StoredPage;
  readonly record: PageRecord;
  /** Where its memory ends. */
  readonly end: number;
}

/** Lays out a page's results and working memory from the address `start` on. */
export function placePage(page: StoredPage, start: number): PlacedPage {
  const { chunk, count, levels, skipped, isDictionary } = page;
  const { leaf, reading, width } = chunk.store;
  const encoding = ENCODINGS[page.encoding];
  if (encoding === undefined || (isDictionary && page.encoding !== "PLAIN")) {
    throw chunk.fault("has a page in an unknown encoding");
  }
  let end = start;
  const take = (bytes: number): number => {
    const address = end;
    end += alignUp(bytes + codes.SLACK);
    return address;
  };
  const isCoded = encoding === codes.RLE_DICTIONARY;
  const isBytes = reading.conversion === codes.BYTES;
  const hasPrefixes = encoding === codes.DELTA_BYTE_ARRAY;
  const hasTexts = isBytes ? !isCoded : hasPrefixes || encoding === codes.DELTA_LENGTH_BYTE_ARRAY;
  const isExpandedFirst = needsLibrary(page);
  const codec = isExpandedFirst ? codes.UNCOMPRESSED : CODECS[page.codec];
  const expandedBytes = page.expandedBytes + (page.encoding === "ALP" ? count * width : 0);
  const isRebuilt = !isCoded && encoding !== codes.PLAIN && encoding !== codes.RLE;
  const workBytes =
    (codec === codes.UNCOMPRESSED ? 0 : expandedBytes + codes.SLACK) + (isRebuilt ? count * Math.max(width, 8) : 0);
  const textBytes = !hasTexts ? 0 : count * width || expandedBytes * (hasPrefixes ? PREFIX_GROWTH : 1);
  const maxRepetition = isDictionary ? 0 : leaf.maxRepetition;
  const maxDefinition = isDictionary ? 0 : leaf.maxDefinition;
  const record = {
    source: isExpandedFirst ? take(expandedBytes) : page.source,
    sourceBytes: page.sourceBytes,
    expandedBytes,
    codec,
    levels: levels?.address ?? 0,
    repetitionBytes: levels?.repetitionBytes ?? 0,
    definitionBytes: levels?.definitionBytes ?? 0,
    count,
    skippedEntries: skipped?.entries ?? 0,
    skippedValues: skipped?.values ?? 0,
    skippedBytes: skipped?.bytes ?? 0,
    encoding,
    maxRepetition,
    maxDefinition,
    width,
    conversion: reading.conversion,
    scale: reading.scale ?? 0,
    isBigEndian: Number(leaf.element.type === "FIXED_LEN_BYTE_ARRAY"),
    dictionary: chunk.dictionary,
    dictionarySize: chunk.dictionarySize,
    work: workBytes + codes.SLACK > LANE_BYTES ? take(workBytes) : 0,
    repetitions: maxRepetition > 0 ? take(count) : 0,
    definitions: maxDefinition > 0 ? take(count) : 0,
    values: take(count * (isBytes ? 4 : 8)),
    offsets: hasTexts ? take(4 * (count + 1)) : 0,
    hashes: hasTexts ? take(8 * count) : 0,
    texts: hasTexts ? take(textBytes) : 0,
    textBytes,
    present: 0,
    status: codes.DECODED,
  };
  return { page, record, end };
}
