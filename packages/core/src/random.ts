import { murmurPair } from "./murmur";

/** The xorshift stream behind Spark's sampling. Its 64-bit state is held in two words, since bigints are slow. */
export class XorShift {
  private low: number;
  private high: number;

  constructor(seed: bigint) {
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setBigInt64(0, BigInt.asIntN(64, seed));
    const first = bytes.getInt32(0, true);
    const second = bytes.getInt32(4, true);
    this.low = murmurPair(first, second, 0x3c074a61);
    this.high = murmurPair(first, second, this.low);
  }

  /** A signed 32-bit draw. */
  nextInt(): number {
    let { low, high } = this;
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    this.high = high ^ ((high << 4) | (low >>> 28));
    this.low = low ^ (low << 4);
    return this.low;
  }

  /** A draw from [0, 1). */
  nextDouble(): number {
    return ((this.nextInt() & 0x3ffffff) * 2 ** 27 + (this.nextInt() & 0x7ffffff)) / 2 ** 53;
  }
}

/** The first `nextLong` of `java.util.Random`, by which Spark gives a partition its own seed. */
export function firstJavaLong(seed: bigint): bigint {
  const multiplier = 0x5deece66dn;
  let state = seed ^ multiplier;
  const next = (): bigint => {
    state = BigInt.asUintN(48, state * multiplier + 11n);
    return BigInt.asIntN(32, state >> 16n);
  };
  return BigInt.asIntN(64, (next() << 32n) + next());
}
