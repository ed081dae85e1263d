// One pass of a kernel over the rows. Its chunks depend on the data alone, so its sums are the same on any threads.
import { alignUp, type Job, MatrixStage, WAVE_BYTES, withoutProgress } from "@tildeml/compute";
import type { Names } from "../generated/kernels";
import { type Design, type LinearWorkspace, stagedBlocks, TILE_ROWS, tileBytes } from "./design";
import { addScaled, clamp } from "./vectors";

/** A pass has at most this many chunks, and their sums at most about this many numbers. */
const MAX_CHUNKS = 128;
const MAX_SUMS = 2 ** 17;
/** Multiplications that make a chunk worth handing to a thread. */
const CHUNK_WORK = 2 ** 19;

/** Each chunk of a streamed pass takes a part of every wave, and small parts would be slow. */
const MAX_STREAMED_CHUNKS = 32;

export interface Pass {
  readonly kernel: Names["kernel"];
  /** How many sums each chunk has. */
  readonly length: number;
  /** Takes about every nth tile. */
  readonly step: number;
  /** Multiplications for each row. */
  readonly workPerRow: number;
  readonly maxChunks?: number;
}

function chunksWanted(tiles: number, { length, workPerRow, maxChunks = MAX_CHUNKS }: Pass): number {
  const worthwhile = Math.floor((tiles * TILE_ROWS * workPerRow) / CHUNK_WORK);
  const affordable = Math.max(length > 2 ** 20 ? 4 : 16, Math.floor(MAX_SUMS / length));
  return clamp(Math.min(worthwhile, affordable), 1, maxChunks);
}

const isStreamed = ({ keptStep }: Design, step: number): boolean => keptStep === 0 || step < keptStep;

/** The n of a pass that asks for about every nth tile. It keeps to the tiles in shared memory if they are enough. */
export function stepTaken(design: Design, step: number): number {
  return isStreamed(design, step) ? step : design.keptStep * Math.round(step / design.keptStep);
}

/** Runs a pass, and gives each chunk's sums to `read`, in their order. They are valid only until it returns. */
export function runPass(
  workspace: LinearWorkspace,
  design: Design,
  pass: Pass,
  read: (sums: Float64Array) => void,
): Job<void> {
  const { rowValues } = design;
  const streamed = isStreamed(design, pass.step);
  const step = stepTaken(design, pass.step);
  const tiles = streamed ? design.tiles : Math.ceil(design.tiles / step);
  const wanted = Math.min(chunksWanted(tiles, pass), streamed ? MAX_STREAMED_CHUNKS : Infinity);
  const waveTiles = streamed ? Math.min(tiles, Math.ceil(WAVE_BYTES / tileBytes(design.dense))) : tiles;
  const chunkTiles = Math.ceil(waveTiles / wanted);
  const chunks = Math.ceil(waveTiles / chunkTiles);
  const stride = alignUp(pass.length, 8);
  function* run(): Job<void> {
    const sums = workspace.array(Float64Array, chunks * stride);
    workspace.set({ sums, sumBytes: 8 * stride, chunkTiles, tileStep: step, streamed, weighted: !!rowValues.weights });
    if (streamed) {
      const taskRows = chunkTiles * TILE_ROWS;
      const stage = new MatrixStage(workspace, stagedBlocks(design), design.rows, taskRows, { tasksPerWave: chunks });
      yield* withoutProgress(stage.run("fitting", pass.kernel));
    } else {
      yield* workspace.run(pass.kernel, chunks);
    }
    for (let chunk = 0; chunk < chunks; chunk++) read(sums.subarray(chunk * stride, chunk * stride + pass.length));
  }
  return workspace.temporarily(run());
}

/** A pass's sums, added up over its chunks. */
export function* sumPass(workspace: LinearWorkspace, design: Design, pass: Pass): Job<Float64Array> {
  const total = new Float64Array(pass.length);
  yield* runPass(workspace, design, pass, (sums) => addScaled(total, 1, sums));
  return total;
}
