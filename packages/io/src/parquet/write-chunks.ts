// Cuts a table into row groups, and sets each group's leaves up as tasks of `kernels/write/chunk.ts`.
import { alignUp } from "@tildeml/compute";
import type { Column } from "@tildeml/frame";
import { MAX_DISTINCT, PAGE_ENTRIES, SNAPPY_TABLE_BYTES, SUMMARY_BYTES } from "../../kernels/write/kinds";
import { Records } from "../kernel-records";
import { CHUNK, OVERRUN_BYTES } from "../output/layout";
import { roughBytes, rowRanges } from "../output/sizes";
import type { Staging, Wave } from "../output/waves";

/** A leaf's entries for some rows, in the kernels' memory. `kernels/write/layout.ts` says what each part means. */
export interface StagedLeaf {
  readonly entries: number;
  readonly values: number;
  readonly levels?: Uint8Array;
  readonly repeats?: Uint8Array;
  /** The length of all its texts together. */
  readonly textBytes?: number;
}

/** A column of Parquet's own, which holds one number or text in each entry. */
export interface Leaf {
  readonly path: string[];
  readonly type: "BOOLEAN" | "INT32" | "INT64" | "DOUBLE" | "BYTE_ARRAY";
  readonly kind: number;
  readonly maxLevel: number;
  stage(staging: Staging, from: number, to: number): StagedLeaf;
}

/** What the kernel made of a leaf for one row group. */
export interface EncodedChunk {
  readonly leaf: Leaf;
  readonly rows: number;
  readonly entries: number;
  readonly output: Uint8Array;
}

const MAX_GROUP_ROWS = 2 ** 18;
/** Readers hold a whole row group, so it stays near Spark's size. Only a very wide table needs the lower limit. */
const GROUP_BYTES = 2 ** 27;
const MIN_GROUP_ROWS = 2 ** 12;
/** One task encodes all of a column's rows in a group. */
const MAX_CHUNK_BYTES = 2 ** 23;
/** A wave ends with the chunk that takes its output past this, or at the limit of tasks. */
const WAVE_BYTES = 2 ** 24;
const MAX_TASKS = 512;

function rowGroups(columns: readonly Column[], rows: number): Iterable<[from: number, to: number]> {
  return rowRanges(rows, MAX_GROUP_ROWS, (from, to) => {
    const sizes = columns.map((column) => roughBytes(column, from, to));
    const total = sizes.reduce((sum, size) => sum + size);
    const greatest = sizes.reduce((most, size) => Math.max(most, size));
    return Math.max(greatest / MAX_CHUNK_BYTES, Math.min(total / GROUP_BYTES, (to - from) / MIN_GROUP_ROWS));
  });
}

/** The most that a chunk's pages take before compression. An entry has up to 8 bytes, and less than 2 of levels. */
function maxPageBytes({ entries, textBytes = 0 }: StagedLeaf): number {
  const pages = 2 + Math.floor(entries / PAGE_ENTRIES);
  return 10 * entries + textBytes + 128 * pages + OVERRUN_BYTES;
}

/** The parts that `divideScratch` in the kernel lays out. */
function scratchFor(staged: StagedLeaf): number {
  return SNAPPY_TABLE_BYTES + 24 * Math.min(staged.entries, MAX_DISTINCT) + 4 * staged.entries + maxPageBytes(staged);
}

export function* stageChunks(
  staging: Staging,
  table: { readonly columns: readonly Column[]; readonly leaves: readonly Leaf[]; readonly rows: number },
  write: (chunks: readonly EncodedChunk[]) => Promise<void>,
): Generator<Wave> {
  const { workspace, input } = staging;
  const records = new Records(workspace, CHUNK, MAX_TASKS);
  let chunks: EncodedChunk[] = [];
  let scratchBytes = 0;
  let reservedScratch = 0;

  const add = (leaf: Leaf, from: number, to: number): void => {
    const staged = leaf.stage(staging, from, to);
    const { entries, values, levels, repeats } = staged;
    // Snappy makes bytes that it cannot compress up to a sixth longer.
    const output = staging.output.byteArray(SUMMARY_BYTES + Math.ceil((7 / 6) * maxPageBytes(staged)));
    records.set(chunks.length, {
      kind: leaf.kind,
      entries,
      values,
      levels: levels?.byteOffset ?? input.take(entries),
      hasLevels: levels ? 1 : 0,
      maxLevel: leaf.maxLevel,
      repeats: repeats?.byteOffset ?? 0,
      output: output.byteOffset,
    });
    chunks.push({ leaf, rows: to - from, entries, output });
    scratchBytes = Math.max(scratchBytes, scratchFor(staged));
  };

  const endWave = (): Wave => {
    if (scratchBytes > reservedScratch) {
      reservedScratch = alignUp(1.5 * scratchBytes);
      workspace.set({ scratch: workspace.reserve(workspace.lanes * reservedScratch), scratchBytes: reservedScratch });
    }
    const ofWave = chunks;
    chunks = [];
    return { tasks: ofWave.length, collect: () => () => write(ofWave) };
  };

  workspace.set({ tasks: records.address(0) });
  for (const [from, to] of rowGroups(table.columns, table.rows)) {
    for (const leaf of table.leaves) {
      add(leaf, from, to);
      if (staging.output.bytes >= WAVE_BYTES || chunks.length === MAX_TASKS) yield endWave();
    }
  }
  if (chunks.length > 0) yield endWave();
}
