// biome-ignore-all lint/style/useConst: the TypeScript side sets these variables, on every thread, by name

/** The wave's tasks: a list of `RowRange` for text, and of `Chunk` for Parquet. */
export let tasks: usize = 0;

// Text formats.
export let fields: usize = 0;
export let fieldCount: u32 = 0;
/** Stored texts: what ends a row, and what stands for a missing value. */
export let rowEnd: usize = 0;
export let nullText: usize = 0;
/** A stored text that takes the place of a row of only empty cells, or 0. */
export let emptyRow: usize = 0;
export let separator: u32 = 0;
export let decimalMark: u32 = 0;
/** The first 128 bits of each power of ten. */
export let powers: usize = 0;

// Parquet.
export let usesSnappy: u32 = 0;
