// Every function that writes takes the address to write at, and returns the address after what it wrote. To move whole
// words, it may overwrite up to 64 bytes past that.
import { copyBytes } from "../copy";

// @inline
export function writeByte(out: usize, byte: u32): usize {
  store<u8>(out, byte);
  return out + 1;
}

// @inline
export function writeBytes(out: usize, from: usize, length: u32): usize {
  copyBytes(out, from, length);
  return out + length;
}

/** Writes a text that is stored as its length and then its bytes. */
// @inline
export function writeStored(out: usize, text: usize): usize {
  return writeBytes(out, text + 4, load<u32>(text));
}

export function writeAscii(out: usize, text: string): usize {
  for (let i = 0; i < text.length; i++) store<u8>(out + i, text.charCodeAt(i));
  return out + text.length;
}

/** Seven bits to a byte, the lowest first, as Parquet and Snappy write counts. */
export function writeVarint(start: usize, value: u32): usize {
  let out = start;
  let rest = value;
  for (; rest >= 0x80; rest >>= 7) out = writeByte(out, rest | 0x80);
  return writeByte(out, rest);
}
