// Reads the list of members at the end of a zip archive.
import { isUtf8 } from "node:buffer";
import type { TildemlError } from "@tildeml/core";
import { invalidFile } from "../files";
import { type RandomAccess, readRange } from "./stored";

/** A file in a zip archive. */
export interface ZipEntry {
  /** With `/` between folders. */
  readonly name: string;
  /** The number of bytes once unpacked. */
  readonly size: number;
  readonly packedSize: number;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly crc: number;
  readonly headerStart: number;
}

const END_MARK = Buffer.from("PK\x05\x06", "latin1");
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_END = 0x06064b50;
const ZIP64_END_BYTES = 56;
const ZIP64_FIELD = 1;
/** Stands for a number that is in the zip64 field. */
const TOO_LARGE = 0xffffffff;
const ENTRY = 0x02014b50;
const ENTRY_BYTES = 46;
/** Room for about half a million members. */
const MAX_DIRECTORY_MB = 64;

export function zipDamage(path: string): TildemlError {
  return invalidFile(path, "the zip data is damaged or cut short.");
}

export async function readZipRange(file: RandomAccess, start: number, length: number, path: string): Promise<Buffer> {
  if (start < 0 || start + length > file.size) throw zipDamage(path);
  return readRange(file, start, length);
}

const readSize = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

interface Directory {
  readonly start: number;
  readonly length: number;
  readonly count: number;
}

async function findDirectory(file: RandomAccess, path: string): Promise<Directory> {
  const tailBytes = Math.min(file.size, ZIP64_LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES);
  const tail = await readZipRange(file, file.size - tailBytes, tailBytes, path);
  const end = tailBytes < END_BYTES ? -1 : tail.lastIndexOf(END_MARK, tailBytes - END_BYTES);
  if (end < 0)
    throw invalidFile(path, "the zip data is damaged or cut short: the archive or Excel file lacks its end.");
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (locator >= 0 && tail.readUInt32LE(locator) === ZIP64_LOCATOR) {
    const record = await readZipRange(file, readSize(tail, locator + 8), ZIP64_END_BYTES, path);
    if (record.readUInt32LE(0) !== ZIP64_END) throw zipDamage(path);
    return { count: readSize(record, 32), length: readSize(record, 40), start: readSize(record, 48) };
  }
  if (tail.readUInt16LE(end + 4) !== 0) {
    throw invalidFile(path, "this is one piece of a split zip archive. Unpack it first, as with 7z x.");
  }
  return {
    count: tail.readUInt16LE(end + 10),
    length: tail.readUInt32LE(end + 12),
    start: tail.readUInt32LE(end + 16),
  };
}

function zip64Numbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== ZIP64_FIELD) continue;
    const field = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    return Array.from({ length: Math.floor(field.length / 8) }, (_, i) => readSize(field, 8 * i));
  }
  return [];
}

function entryOf(record: Buffer): ZipEntry {
  const nameEnd = ENTRY_BYTES + record.readUInt16LE(28);
  const name = record.subarray(ENTRY_BYTES, nameEnd);
  const large = zip64Numbers(record.subarray(nameEnd, nameEnd + record.readUInt16LE(30)));
  const [size, packedSize, headerStart] = [24, 20, 42]
    .map((at) => record.readUInt32LE(at))
    .map((value) => (value === TOO_LARGE ? (large.shift() ?? value) : value));
  return {
    name: name.toString(isUtf8(name) ? "utf8" : "latin1").replaceAll("\\", "/"),
    size,
    packedSize,
    method: record.readUInt16LE(10),
    isEncrypted: (record.readUInt16LE(8) & 1) === 1,
    crc: record.readUInt32LE(16),
    headerStart,
  };
}

/** The archive's files in its own order, without the entries of folders. */
export async function listZip(file: RandomAccess, path: string): Promise<ZipEntry[]> {
  const { start, length, count } = await findDirectory(file, path);
  if (length > MAX_DIRECTORY_MB * 2 ** 20 && length <= file.size) {
    throw invalidFile(path, `the zip archive's list of files is over ${MAX_DIRECTORY_MB} MB. Unpack it first.`);
  }
  const directory = await readZipRange(file, start, length, path);
  const entries: ZipEntry[] = [];
  let rest = directory;
  while (rest.length > 0) {
    if (rest.length < ENTRY_BYTES || rest.readUInt32LE(0) !== ENTRY) throw zipDamage(path);
    const recordBytes = ENTRY_BYTES + rest.readUInt16LE(28) + rest.readUInt16LE(30) + rest.readUInt16LE(32);
    if (recordBytes > rest.length) throw zipDamage(path);
    entries.push(entryOf(rest));
    rest = rest.subarray(recordBytes);
  }
  if (entries.length < count) throw zipDamage(path);
  return entries.filter(({ name }) => !name.endsWith("/"));
}
