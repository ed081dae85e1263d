// Numbers that mean the same in the kernels and in the TypeScript that calls them. Both import this file.

// What a column's values are. Each takes 8 bytes, and is a double with NaN for missing, unless it says otherwise.
export const DOUBLE = 0;
export const INT32 = 1;
export const INTEGER = 2;
export const BOOLEAN = 3;
export const DATE = 4;
export const TIMESTAMP = 5;
/** The address of a stored text, which is its length in 4 bytes and then its UTF-8. */
export const TEXT = 6;
/** A 64-bit integer. Another array says which are missing. */
export const LONG = 7;
/** The numbers of all rows' vectors, as a JSON list or as LIBSVM's pairs. Another array says which are missing. */
export const VECTOR = 8;
export const PAIRS = 9;
/** A JSON list. In place of values it has the address of another field, which holds the items of all rows. */
export const ARRAY = 10;

/** Arithmetic can take an integer column past this, where its values are no longer exact. */
export const MAX_INTEGER = 9e18;

// When a cell that is not text goes in quotes.
export const NEVER = 0;
export const ALWAYS = 1;
export const IF_NOT_FINITE = 2;
export const IF_HOLDS_SEPARATOR = 3;

// What a Parquet page holds.
export const DICTIONARY_PAGE = 0;
export const CODES_PAGE = 1;
export const PLAIN_PAGE = 2;

/** A page has this many entries, and those to the end of its last row. */
export const PAGE_ENTRIES = 32768;
/** A Parquet dictionary has at most this many values. */
export const MAX_DISTINCT = 262144;
/** Only so many bytes of a chunk's least and greatest text are kept. */
export const MAX_BOUND_BYTES = 60;
/** A chunk's output starts with its counts and bounds, and each of its pages with four words. */
export const SUMMARY_BYTES = 144;
export const LEAST_AT = 16;
export const GREATEST_AT = 80;
export const PAGE_HEAD_BYTES = 16;
/** Snappy's table of where it last saw some bytes. */
export const SNAPPY_TABLE_BYTES = 32768;
