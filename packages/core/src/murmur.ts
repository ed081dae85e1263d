const rotate = (word: number, by: number): number => (word << by) | (word >>> (32 - by));

/** Mixes a 32-bit word into a MurmurHash3 x86-32 (Appleby 2011), which starts as its seed. */
export function murmurMix(hash: number, word: number): number {
  const mixed = hash ^ Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate(mixed, 13), 5) + 0xe6546b64) | 0;
}

/** The finished hash, once all its words are mixed in. */
export function murmurFinish(mixed: number, byteCount: number): number {
  let hash = mixed ^ byteCount;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** The hash of two whole words. */
export function murmurPair(first: number, second: number, seed: number): number {
  return murmurFinish(murmurMix(murmurMix(seed, first), second), 8);
}
