import { copyBytes } from "../copy";
import { copyMatch } from "./bytes";

/** Expands one LZ4 block into at most `room` bytes. Returns how many it gave, or -1 if it is damaged. */
export function expandLz4(source: usize, end: usize, target: usize, room: u32): i32 {
  const targetEnd = target + room;
  let at = source;
  let to = target;
  while (at < end) {
    const token = <u32>load<u8>(at++);
    let literals = token >> 4;
    // A length of 15 goes on in the next bytes, for as long as they are 255.
    for (let more = literals === 15; more; at++) {
      if (at >= end || literals > room) return -1;
      literals += load<u8>(at);
      more = load<u8>(at) === 255;
    }
    if (literals > end - at || literals > targetEnd - to) return -1;
    copyBytes(to, at, literals);
    at += literals;
    to += literals;
    if (at === end) break;
    if (end - at < 2) return -1;
    const distance = <u32>load<u16>(at);
    at += 2;
    let length = (token & 15) + 4;
    for (let more = length === 19; more; at++) {
      if (at >= end || length > room) return -1;
      length += load<u8>(at);
      more = load<u8>(at) === 255;
    }
    if (distance - 1 >= to - target || length > targetEnd - to) return -1;
    copyMatch(to, distance, length);
    to += length;
  }
  return <i32>(to - target);
}

/** Hadoop's framing: each stretch has its expanded size, and then one or more blocks, each after its stored size. */
export function expandHadoopLz4(source: usize, end: usize, target: usize, size: u32): bool {
  let at = source;
  let filled: u32 = 0;
  while (end - at >= 4) {
    const stretch = bswap<u32>(load<u32>(at));
    at += 4;
    if (stretch > size - filled) return false;
    const stretchEnd = filled + stretch;
    while (filled < stretchEnd) {
      if (end - at < 4) return false;
      const stored = bswap<u32>(load<u32>(at));
      at += 4;
      if (stored > end - at) return false;
      const given = expandLz4(at, at + stored, target + filled, stretchEnd - filled);
      if (given < 0) return false;
      at += stored;
      filled += given;
    }
  }
  return at === end && filled === size;
}
