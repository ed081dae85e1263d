// biome-ignore-all lint/style/useConst: the TypeScript side sets these variables, on every thread, by name

// The dialect. A character that it lacks is -1.
export let sep: i32 = 0;
export let quote: i32 = 0;
export let escapeMark: i32 = 0;
export let comment: i32 = 0;
export let decimalMark: i32 = 0;
export let trims: bool = false;
export let skipsEmptyRows: bool = false;

/** Whether no number, or no time, can hold the separator or the quote, so that reading it also finds the cell's end. */
export let numbersEndCells: bool = false;
export let timesEndCells: bool = false;

/** How many cells a row has, and how many of them may hold something. The rest follow a separator at the line's end. */
export let cellCount: u32 = 0;
export let namedCells: u32 = 0;

/** For each cell of a row, the address of its `Column`, or 0 if it is not read. */
export let columnOfCell: usize = 0;
export let columns: usize = 0;
export let columnCount: u32 = 0;

/** The wave of text. A line feed stands at `textEnd`, so that no search runs past it. */
export let text: usize = 0;
export let textEnd: usize = 0;
export let chunks: usize = 0;
export let chunkCount: u32 = 0;

/** Doubles that may stand for a missing value, such as -999. Their cells are kept as text. */
export let nullNumbers: usize = 0;
export let nullNumberCount: u32 = 0;

/** The tables of `src/csv/kernel/powers.ts`. */
export let exactPowers: usize = 0;
export let widePowers: usize = 0;
