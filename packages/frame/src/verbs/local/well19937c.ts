const WORDS = 624;

/** WELL19937c (Panneton, L'Ecuyer and Matsumoto 2006), seeded as Spark's sampling with replacement seeds it. */
export class Well19937c {
  private readonly state = new Int32Array(WORDS);
  private index = 0;

  constructor(seed: bigint) {
    const { state } = this;
    state.set([Number(BigInt.asIntN(32, seed >> 32n)), Number(BigInt.asIntN(32, seed))]);
    for (let i = 2; i < WORDS; i++) state[i] = Math.imul(1812433253, state[i - 2] ^ (state[i - 2] >> 30)) + i;
  }

  private next26(): number {
    const { state, index } = this;
    const before = (index + WORDS - 1) % WORDS;
    const near = state[(index + 70) % WORDS];
    const far = state[(index + 449) % WORDS];
    const z0 = (state[before] & 0x80000000) | (state[(index + WORDS - 2) % WORDS] & 0x7fffffff);
    const z1 = state[index] ^ (state[index] << 25) ^ near ^ (near >>> 27);
    const z2 = (state[(index + 179) % WORDS] >>> 9) ^ far ^ (far >>> 1);
    const z3 = z1 ^ z2;
    let word = z0 ^ z1 ^ (z1 << 9) ^ z2 ^ (z2 << 21) ^ z3 ^ (z3 >>> 21);
    state[index] = z3;
    state[before] = word;
    this.index = before;
    word ^= (word << 7) & 0xe46e1700;
    word ^= (word << 15) & 0x9b868000;
    return word >>> 6;
  }

  /** A draw from [0, 1). */
  nextDouble(): number {
    return (this.next26() * 2 ** 26 + this.next26()) / 2 ** 52;
  }
}
