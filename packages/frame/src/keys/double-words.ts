// Doubles as 32-bit integers that sort as they do.
import { wordsOf } from "./codes";

const MIN_INT32 = -(2 ** 31);
const MAX_INT32 = 2 ** 31 - 1;

export interface Direction {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** One half of each value's bits, 1 being the upper. They sort as the number does once a negative one's are inverted. */
export function exactWords(values: Float64Array, half: number, { descending, nullsFirst }: Direction): Int32Array {
  const words = wordsOf(values);
  const keys = new Int32Array(values.length);
  const inverted = half === 1 ? MAX_INT32 : -1;
  const flip = (half === 1 ? 0 : MIN_INT32) ^ (descending ? -1 : 0);
  const missing = nullsFirst ? MIN_INT32 : MAX_INT32;
  for (let row = 0; row < keys.length; row++) {
    const value = values[row];
    const bits = value === 0 ? 0 : words[2 * row + half] ^ ((words[2 * row + 1] >> 31) & inverted);
    keys[row] = Number.isNaN(value) ? missing : bits ^ flip;
  }
  return keys;
}

/** A double's sign and exponent, its top 12 bits, put it in one of this many bands. */
const BANDS = 4096;
const MANTISSA_BITS = 20;
const SAMPLE_SIZE = 8192;
const KEYS_PER_SAMPLED_VALUE = 2 ** 16;

/** The band of a double with this upper word. Bands rise with the values in them. */
const bandOf = (upper: number): number => ((upper ^ ((upper >> 31) & MAX_INT32)) >> MANTISSA_BITS) + BANDS / 2;

/** Each band's first key. Its number of keys is a power of 2, roughly in proportion to its share of a sample. */
function bandStarts(values: Float64Array): Int32Array {
  const words = wordsOf(values);
  const counts = new Int32Array(BANDS);
  const step = values.length / SAMPLE_SIZE;
  for (let i = 0; i < SAMPLE_SIZE; i++) counts[bandOf(words[2 * Math.floor(i * step) + 1])]++;
  const starts = new Int32Array(BANDS + 1);
  for (let band = 0; band < BANDS; band++) {
    starts[band + 1] = starts[band] + 2 ** (32 - Math.clz32(counts[band] * KEYS_PER_SAMPLED_VALUE));
  }
  return starts;
}

/**
 * Keys that never fall as the value rises, and that are spread evenly for most data. Values that are close may share
 * one, but far fewer do than share their upper half, and a radix sort gets even buckets.
 */
export function spreadWords(values: Float64Array, { descending, nullsFirst }: Direction): Int32Array {
  const words = wordsOf(values);
  const starts = bandStarts(values);
  const keys = new Int32Array(values.length);
  const flip = descending ? -1 : 0;
  const missing = nullsFirst === descending ? starts[BANDS] : -1;
  for (let row = 0; row < keys.length; row++) {
    const value = values[row];
    // -0 sorts as 0.
    const upper = value === 0 ? 0 : words[2 * row + 1];
    const band = bandOf(upper);
    const mantissa = ((upper << 12) | (words[2 * row] >>> MANTISSA_BITS)) ^ (upper >> 31);
    const start = starts[band];
    const key = (start + ((mantissa >>> 1) >> Math.clz32(starts[band + 1] - start))) | 0;
    keys[row] = (Number.isNaN(value) ? missing : key) ^ flip;
  }
  return keys;
}
