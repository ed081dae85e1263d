// Decodes one page. Every length in it is checked before use, so a damaged page only gets a status.
import { scratch, scratchBytes } from "../../../compute/kernels/shared";
import { BAD_COMPRESSION, BAD_LEVELS, BYTES, DECODED, HADOOP_LZ4, LONG, SLACK, SNAPPY, UNCOMPRESSED } from "./codes";
import { expandHadoopLz4, expandLz4 } from "./lz4";
import type { Page } from "./page";
import { readLevels } from "./runs";
import { unsnappy } from "./snappy";
import { pages } from "./state";
import { readValues } from "./values";

/** Whether the `bytes` at `source` expand to exactly `size`, which are then at `target`. */
export function expand(codec: u32, source: usize, bytes: u32, target: usize, size: u32): bool {
  const end = source + bytes;
  if (codec === SNAPPY) return unsnappy(source, end, target, size);
  // Some writers name Hadoop's codec, but leave out its framing.
  if (codec === HADOOP_LZ4 && expandHadoopLz4(source, end, target, size)) return true;
  return expandLz4(source, end, target, size) === <i32>size;
}

/** Reads both kinds of levels and sets `present`. Returns where the values start, or 0 if the levels are damaged. */
function readBothLevels(page: Page, from: usize, end: usize): usize {
  let at = from;
  page.present = page.count;
  for (let kind = 0; kind < 2; kind++) {
    const highest = kind ? page.maxDefinition : page.maxRepetition;
    if (highest === 0) continue;
    let start = kind ? page.levels + page.repetitionBytes : page.levels;
    let length = kind ? page.definitionBytes : page.repetitionBytes;
    if (page.levels === 0) {
      if (end - at < 4) return 0;
      start = at + 4;
      length = load<u32>(at);
      if (length > end - start) return 0;
      at = start + length;
    }
    const target = kind ? page.definitions : page.repetitions;
    const found = readLevels(start, start + length, highest, target, page.count, page.skippedEntries);
    if (found < 0) return 0;
    if (kind) page.present = found;
  }
  return at;
}

/** Moves the values from the start of `values` to their entries, from the last on, and marks the nulls. */
function spread<T>(page: Page, nothing: T): void {
  const values = page.values;
  const definitions = page.definitions;
  const highest = page.maxDefinition;
  let left = page.present;
  for (let entry = page.count; entry > left; ) {
    entry--;
    const isPresent = <u32>load<u8>(definitions + entry) === highest;
    left -= <u32>isPresent;
    store<T>(values + entry * sizeof<T>(), select<T>(load<T>(values + left * sizeof<T>()), nothing, isPresent));
  }
}

function decode(page: Page, room: usize): u32 {
  let from = page.source;
  let end = from + page.sourceBytes;
  let work = room;
  if (page.codec !== UNCOMPRESSED) {
    if (!expand(page.codec, from, page.sourceBytes, room, page.expandedBytes)) return BAD_COMPRESSION;
    from = room;
    end = room + page.expandedBytes;
    work = end + SLACK;
  }
  from = readBothLevels(page, from, end);
  if (from === 0) return BAD_LEVELS;
  if (page.present > 0) {
    const status = readValues(page, from, end, page.present, work);
    if (status !== DECODED) return status;
  }
  if (page.conversion === BYTES) spread<i32>(page, -1);
  else spread<u64>(page, page.conversion >= <u32>LONG ? 0 : reinterpret<u64>(<f64>NaN));
  return DECODED;
}

export function decodePage(task: u32, lane: u32): void {
  const page = changetype<Page>(pages + task * <u32>offsetof<Page>());
  page.status = decode(page, page.work ? page.work : scratch + lane * scratchBytes);
}
