import { murmurFinish, murmurMix } from "@tildeml/core";

/** Hashes the first `length` bytes. */
export type Algorithm<Hash> = (bytes: DataView, length: number, seed: Hash) => Hash;

/** MurmurHash3 as Spark has it: each byte after the last whole word counts as a signed word of its own. */
export const murmur3: Algorithm<number> = (bytes, length, seed) => {
  let hash = seed;
  let at = 0;
  for (; at + 4 <= length; at += 4) hash = murmurMix(hash, bytes.getInt32(at, true));
  for (; at < length; at++) hash = murmurMix(hash, bytes.getInt8(at));
  return murmurFinish(hash, length);
};

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (word: bigint, by: bigint): bigint => wrap((word << by) | (word >> (64n - by)));
const round = (lane: bigint, word: bigint): bigint => wrap(rotate(wrap(lane + word * PRIME_2), 31n) * PRIME_1);

/** The hash so far of `length` bytes, a multiple of 32, which go to four lanes in turn. */
function stripes(bytes: DataView, length: number, seed: bigint): bigint {
  const lanes = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1].map(wrap);
  for (let word = 0; word < length / 8; word++) {
    lanes[word % 4] = round(lanes[word % 4], bytes.getBigUint64(word * 8, true));
  }
  const sum = rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n);
  return lanes.reduce((hash, lane) => wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4), sum);
}

/** XXH64 (Collet 2012), as a signed number. */
export const xxHash64: Algorithm<bigint> = (bytes, length, seed) => {
  let at = length - (length % 32);
  let hash = wrap((at > 0 ? stripes(bytes, at, seed) : seed + PRIME_5) + BigInt(length));
  for (; at + 8 <= length; at += 8) {
    hash = wrap(rotate(hash ^ round(0n, bytes.getBigUint64(at, true)), 27n) * PRIME_1 + PRIME_4);
  }
  for (; at + 4 <= length; at += 4) {
    hash = wrap(rotate(hash ^ wrap(BigInt(bytes.getUint32(at, true)) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
  }
  for (; at < length; at++) hash = wrap(rotate(hash ^ wrap(BigInt(bytes.getUint8(at)) * PRIME_5), 11n) * PRIME_1);
  hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
};

let crcTable: Int32Array | undefined;

function crcOfByte(byte: number): number {
  let rest = byte;
  for (let bit = 0; bit < 8; bit++) rest = (rest >>> 1) ^ (rest & 1 ? 0xedb88320 : 0);
  return rest;
}

/** The CRC-32 of zip and gzip. Not every Node 20 has `zlib.crc32`. */
export function crc32(bytes: Uint8Array): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => crcOfByte(byte));
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
