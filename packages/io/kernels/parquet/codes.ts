// The numbers that the kernels and `src/parquet/decode` both use. This file is compiled as either language.

/** Parquet's own numbers for the encodings of values. */
export const PLAIN = 0;
export const RLE = 3;
export const DELTA_BINARY_PACKED = 5;
export const DELTA_LENGTH_BYTE_ARRAY = 6;
export const DELTA_BYTE_ARRAY = 7;
export const RLE_DICTIONARY = 8;
export const BYTE_STREAM_SPLIT = 9;

/** Parquet's own numbers for the codecs that the kernels undo. */
export const UNCOMPRESSED = 0;
export const SNAPPY = 1;
export const HADOOP_LZ4 = 5;
export const RAW_LZ4 = 7;

/** What is made of a stored value. These give a double; dates and times are in milliseconds. */
export const DOUBLE = 0;
export const FLOAT = 1;
export const FLOAT16 = 2;
export const INT32 = 3;
export const UINT32 = 4;
export const BOOLEAN = 5;
export const DAYS = 6;
export const MILLIS = 7;
export const MICROS = 8;
export const NANOS = 9;
export const INT96 = 10;
export const DECIMAL = 11;
/** These give a 64-bit integer. */
export const LONG = 12;
export const DECIMAL_AS_LONG = 13;
/** This keeps the bytes, and gives a 32-bit code for each value. */
export const BYTES = 14;

/** How the decoding of a page ended. */
export const DECODED = 0;
export const BAD_COMPRESSION = 1;
export const BAD_LEVELS = 2;
export const BAD_VALUES = 3;
export const BAD_CODE = 4;
/** A decimal is too large for 64 bits. */
export const OVERFLOW = 5;
/** The texts need as many bytes as `textBytes` now says. */
export const NEEDS_ROOM = 6;

/** The kernels may read or write this far past the end of any region. */
export const SLACK = 64;
