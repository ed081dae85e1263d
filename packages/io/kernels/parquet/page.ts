/** One task. `src/parquet/decode/page-record.ts` lists the same fields in the same order. */
@unmanaged
export class Page {
  /** The page as it is stored, without the levels if they are kept apart. */
  source: usize;
  sourceBytes: u32;
  expandedBytes: u32;
  codec: u32;
  /** Where a version 2 page has its levels, which are not compressed. Otherwise 0. */
  levels: usize;
  repetitionBytes: u32;
  definitionBytes: u32;
  /** How many entries to decode, nulls included. */
  count: u32;
  /** For a slice of a long page: the entries before it, those of them that are not null, and their bytes if plain texts. */
  skippedEntries: u32;
  skippedValues: u32;
  skippedBytes: u32;
  encoding: u32;
  maxRepetition: u32;
  maxDefinition: u32;
  /** The bytes in one stored value, or 0 if they vary. */
  width: u32;
  conversion: u32;
  /** A decimal's number of digits after the point, and whether its bytes start with the highest. */
  scale: u32;
  isBigEndian: u32;
  /** The converted values of the chunk's dictionary. Of a dictionary of bytes, only the size is needed. */
  dictionary: usize;
  dictionarySize: u32;
  /** Working memory, or 0 if the thread's own is large enough. */
  work: usize;

  /** Results: a byte of each kind of level, and a value, for each entry. A null is NaN, 0 or code -1. */
  repetitions: usize;
  definitions: usize;
  values: usize;
  /** Without a dictionary, the codes number these byte strings, which lie end to end. */
  offsets: usize;
  hashes: usize;
  texts: usize;
  /** The room in `texts`, and afterwards what is used of it. */
  textBytes: u32;
  /** How many entries are not null. */
  present: u32;
  status: u32;
}
