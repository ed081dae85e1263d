import { copyBytes } from "../copy";
import { copyMatch, readVarint, varint } from "./bytes";

/** Whether the Snappy block from `source` to `end` gives exactly `size` bytes, which are then at `target`. */
export function unsnappy(source: usize, end: usize, target: usize, size: u32): bool {
  let at = readVarint(source, end);
  if (at === 0 || varint !== <u64>size) return false;
  const targetEnd = target + size;
  let to = target;
  while (at < end) {
    const tag = <u32>load<u8>(at);
    const next = load<u32>(at, 1);
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    if (kind === 0) {
      at++;
      if (length > 60) {
        const lengthBytes = length - 60;
        length = (next & (0xffffffff >>> (32 - 8 * lengthBytes))) + 1;
        at += lengthBytes;
        if (at > end || length === 0) return false;
      }
      if (length > end - at || length > targetEnd - to) return false;
      copyBytes(to, at, length);
      at += length;
    } else {
      const isShort = kind === 1;
      let distance = select<u32>(((tag >> 5) << 8) | (next & 255), next & 0xffff, isShort);
      length = select<u32>(((tag >> 2) & 7) + 4, length, isShort);
      at += kind + 1;
      if (kind === 3) {
        distance = next;
        at++;
      }
      if (distance - 1 >= to - target || length > targetEnd - to) return false;
      copyMatch(to, distance, length);
    }
    to += length;
  }
  return at === end && to === targetEnd;
}
