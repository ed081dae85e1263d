import { readVarint, varint } from "./bytes";

// @inline
function unzigzag(value: u64): u64 {
  return (value >> 1) ^ (0 - (value & 1));
}

/**
 * Reads `count` integers that are stored as bit-packed differences, in blocks that are cut into miniblocks. Returns
 * the address after them, or 0 if they are damaged.
 */
export function readDeltas<T>(from: usize, end: usize, target: usize, count: u32): usize {
  let at = readVarint(from, end);
  const blockSize = varint;
  if (at) at = readVarint(at, end);
  const miniblocks = varint;
  if (at) at = readVarint(at, end);
  if (at === 0 || varint !== <u64>count) return 0;
  if (miniblocks === 0 || miniblocks > blockSize || blockSize > 0xffffffff || blockSize % (8 * miniblocks)) return 0;
  const miniblockSize = <u32>(blockSize / miniblocks);
  at = readVarint(at, end);
  if (at === 0) return 0;
  let value = unzigzag(varint);
  store<T>(target, <T>value);
  for (let done: u32 = 1; done < count; ) {
    const widths = readVarint(at, end);
    if (widths === 0 || miniblocks > <u64>(end - widths)) return 0;
    const smallest = unzigzag(varint);
    at = widths + <u32>miniblocks;
    for (let miniblock: u32 = 0; miniblock < <u32>miniblocks && done < count; miniblock++) {
      const width = <u64>load<u8>(widths + miniblock);
      const taken = min<u32>(miniblockSize, count - done);
      if (width > 64 || width * taken > 8 * <u64>(end - at)) return 0;
      const mask = width === 64 ? ~(<u64>0) : ((<u64>1) << width) - 1;
      for (let i: u32 = 0; i < taken; i++) {
        const bit = width * i;
        const address = at + <u32>(bit >> 3);
        // A wide value may reach into a ninth byte.
        const bits = (load<u64>(address) >> (bit & 7)) | (((<u64>load<u8>(address, 8)) << 1) << (63 - (bit & 7)));
        value += smallest + (bits & mask);
        store<T>(target + (done + i) * sizeof<T>(), <T>value);
      }
      at += <u32>min<u64>((width * miniblockSize) >> 3, end - at);
      done += taken;
    }
  }
  return at;
}
