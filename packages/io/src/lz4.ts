// LZ4's block format: runs of plain bytes, each followed by a copy of earlier output.

/** A length of this value goes on in the bytes that follow. */
const LONG = 15;
const MIN_MATCH = 4;
/** Below this, a loop is faster than a call that copies. */
const SHORT_BYTES = 32;

const damage = (): Error => new Error("an LZ4 block is damaged");

/** Writes to `target` from `start` on, and returns where it ended. A block may refer to the bytes before `start`. */
export function unpackLz4Block(block: Uint8Array, target: Uint8Array, start: number): number {
  let from = 0;
  let to = start;
  while (from < block.length) {
    const token = block[from++];
    let plain = token >> 4;
    if (plain === LONG) {
      do plain += block[from];
      while (block[from++] === 255);
    }
    if (!(from + plain <= block.length && to + plain <= target.length)) throw damage();
    if (plain > SHORT_BYTES) target.set(block.subarray(from, from + plain), to);
    else for (let i = 0; i < plain; i++) target[to + i] = block[from + i];
    from += plain;
    to += plain;
    if (from === block.length) break;

    const distance = block[from] | (block[from + 1] << 8);
    from += 2;
    let length = (token & LONG) + MIN_MATCH;
    if (length === LONG + MIN_MATCH) {
      do length += block[from];
      while (block[from++] === 255);
    }
    if (!(from <= block.length && distance > 0 && distance <= to && to + length <= target.length)) throw damage();
    if (length > SHORT_BYTES && distance >= length) target.copyWithin(to, to - distance, to - distance + length);
    else for (let i = to; i < to + length; i++) target[i] = target[i - distance];
    to += length;
  }
  return to;
}
