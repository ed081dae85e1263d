import { type Block, storedCount } from "@tildeml/core";
import type { Job } from "./job";
import { runWaves } from "./waves";
import { alignUp, type KernelNames, type Workspace } from "./workspace";

/** Threads wait for each other after every wave, so a wave is large, yet small beside the table itself. */
export const WAVE_BYTES = 8 * 2 ** 20;

/** The fields of `StagedBlock` in kernels/shared.ts. */
const BLOCK_WORDS = 5;

export interface PlacedBlock {
  readonly block: Block;
  readonly firstFeature: number;
}

/** Each block with the number of its first feature. */
export function placeBlocks(blocks: readonly Block[]): PlacedBlock[] {
  let next = 0;
  return blocks.map((block) => {
    next += block.width;
    return { block, firstFeature: next - block.width };
  });
}

function stagedBytes(block: Block, from: number, to: number): number {
  const stored = storedCount(block, from, to);
  const values = block.values ? alignUp(8 * stored) : 0;
  return block.kind === "dense" ? values : values + alignUp(4 * (to - from + 1)) + alignUp(4 * stored);
}

/** For a kernel that writes a result for each row, to one of two buffers of its own. */
export interface Results {
  /** Tells the kernel to write to this buffer. */
  setOutput(buffer: number): void;
  /** Copies the results for these rows out of the buffer. */
  readOutput(buffer: number, from: number, to: number): void;
}

interface WaveOptions {
  readonly resultBytesPerRow?: number;
  /** For a kernel whose sums depend on where the waves end. Otherwise more threads get longer waves. */
  readonly tasksPerWave?: number;
}

/** Copies a matrix into shared memory, where workers can read it, one wave of rows at a time, using two buffers. */
export class MatrixStage<Names extends KernelNames> {
  private readonly waves: number;
  /** Rows in every wave but the last: a multiple of `taskRows`. */
  readonly waveRows: number;
  private readonly buffers: { table: Uint32Array; data: number }[];

  constructor(
    private readonly workspace: Workspace<Names>,
    private readonly blocks: readonly PlacedBlock[],
    private readonly rows: number,
    private readonly taskRows: number,
    { resultBytesPerRow = 0, tasksPerWave }: WaveOptions = {},
  ) {
    const bytesOf = (from: number, to: number): number =>
      blocks.reduce((sum, { block }) => sum + stagedBytes(block, from, to), 0);
    const rowBytes = Math.max(32, resultBytesPerRow + bytesOf(0, rows) / Math.max(1, rows));
    const tasks = tasksPerWave ?? Math.max(2 * workspace.lanes, Math.floor(WAVE_BYTES / rowBytes / taskRows));
    this.waveRows = taskRows * tasks;
    this.waves = Math.ceil(rows / this.waveRows);
    let bytes = 0;
    for (let wave = 0; wave < this.waves; wave++) bytes = Math.max(bytes, bytesOf(...this.range(wave)));
    this.buffers = Array.from({ length: Math.min(2, this.waves) }, () => ({
      table: workspace.array(Uint32Array, BLOCK_WORDS * blocks.length),
      data: workspace.reserve(bytes),
    }));
  }

  private range(wave: number): [from: number, to: number] {
    return [wave * this.waveRows, Math.min(this.rows, (wave + 1) * this.waveRows)];
  }

  /**
   * Runs a kernel on every `taskRows` rows. It finds them by the globals `staged`, `stagedBlocks`, `stagedFrom`,
   * `stagedRows` and `taskRows`.
   */
  run(stage: string, kernel: Names["kernel"], results?: Results): Job<void> {
    const { workspace, taskRows } = this;
    return runWaves(workspace, {
      stage,
      kernel,
      count: this.waves,
      load: (wave, buffer) => this.load(wave, buffer),
      setOutput: (wave, buffer) => {
        const [from, to] = this.range(wave);
        const staged = this.buffers[buffer].table;
        const stagedBlocks = this.blocks.length;
        workspace.set({ staged, stagedBlocks, stagedFrom: from, stagedRows: to - from, taskRows } as never);
        results?.setOutput(buffer);
        return Math.ceil((to - from) / taskRows);
      },
      readOutput: (wave, buffer) => results?.readOutput(buffer, ...this.range(wave)),
    });
  }

  private load(wave: number, buffer: number): void {
    const [from, to] = this.range(wave);
    const { table, data } = this.buffers[buffer];
    const doubles = this.workspace.view(Float64Array);
    const words = this.workspace.view(Int32Array);
    let next = data;
    const put = (memory: Float64Array | Int32Array, values: Float64Array | Int32Array): number => {
      const address = next;
      memory.set(values, address / values.BYTES_PER_ELEMENT);
      next += alignUp(values.byteLength);
      return address;
    };
    for (const [i, { block, firstFeature }] of this.blocks.entries()) {
      const start = storedCount(block, 0, from);
      const end = storedCount(block, 0, to);
      const at = i * BLOCK_WORDS;
      table[at] = firstFeature;
      table[at + 1] = block.width;
      table[at + 2] = block.values ? put(doubles, block.values.subarray(start, end)) : 0;
      table[at + 3] = block.kind === "sparse" ? put(words, block.offsets.subarray(from, to + 1)) : 0;
      table[at + 4] = block.kind === "sparse" ? put(words, block.indices.subarray(start, end)) : 0;
    }
  }
}
