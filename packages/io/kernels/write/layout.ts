// What the TypeScript side tells the kernels. `src/output/layout.ts` lists the same fields in the same order.

/** One column of a text format, for the rows of a wave. */
@unmanaged
export class Field {
  kind: u32;
  quoting: u32;
  /** The stored text that goes before the cell: a separator, or a key. */
  before: usize;
  values: usize;
  /** A byte for each row, for the kinds that have no NaN to mark a missing value. */
  missing: usize;
  /**
   * For vectors: their size, where each row's numbers start, and their indices. The last two are 0 if they are dense.
   * Arrays have only the offsets.
   */
  width: u32;
  offsets: usize;
  indices: usize;
}

/** Some rows of a wave, and where their text goes. */
@unmanaged
export class RowRange {
  from: u32;
  to: u32;
  output: usize;
  /** The kernel sets this to the end of the text. */
  end: usize;
}

/** One leaf of a Parquet schema, for the rows of a row group. */
@unmanaged
export class Chunk {
  kind: u32;
  entries: u32;
  /** One for each entry. The kernel overwrites them. */
  values: usize;
  /** Definition levels, a byte for each entry. Unless `hasLevels`, the kernel fills them in from the values. */
  levels: usize;
  hasLevels: u32;
  /** The level of an entry that has a value. */
  maxLevel: u32;
  /** Repetition levels, a byte for each entry, or 0 if the leaf is not in a list. */
  repeats: usize;
  output: usize;
}
