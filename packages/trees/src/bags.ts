import { type Job, progress } from "@tildeml/compute";
import { JUMPS_BASE64 } from "../generated/jumps";
import type { Bagging } from "./settings";
import { reserveScratch, setSeed, type TreeWorkspace } from "./workspace";

/** Below this rate a count may reach Spark's cap of 1000 · rate, which only the serial draw implements. */
const MIN_PARALLEL_RATE = 0.02;
/** With fewer draws than this, jumping the generator ahead costs more than drawing in parallel saves. */
const MIN_PARALLEL_DRAWS = 600_000;

/** Each tree's list of drawn rows, in shared memory. See kernels/layout.ts for an entry. */
export interface Bags {
  readonly lists: number[];
  readonly sizes: number[];
}

const COUNT_BITS = 5;
export const rowOfEntry = (entry: number): number => entry >>> COUNT_BITS;
export const countOfEntry = (entry: number): number => entry & ((1 << COUNT_BITS) - 1);

/** About how many distinct rows the trees draw in all. */
export function expectedEntries(rows: number, { numTrees, bootstrap, subsamplingRate }: Bagging): number {
  return rows * numTrees * (bootstrap ? -Math.expm1(-subsamplingRate) : subsamplingRate);
}

/** Writes the stream of counts that kernels/bagging.ts describes. */
function* drawCounts(
  workspace: TreeWorkspace,
  counts: number,
  { bootstrap, subsamplingRate: rate }: Bagging,
): Job<void> {
  // The stream's expected length plus twelve standard deviations. `locateBlocks` checks that it was enough.
  const bits = counts * (1 + rate) + 12 * Math.sqrt(counts * rate) + 256;
  const inParallel = bootstrap && rate >= MIN_PARALLEL_RATE && bits >= MIN_PARALLEL_DRAWS;
  const taskBits = inParallel ? 4 * workspace.call("laneDoubles") : 64;
  const tasks = Math.ceil(bits / taskBits);
  const stopBytes = (tasks * taskBits) / 8;
  const stops = workspace.array(Uint8Array, stopBytes + 128);
  workspace.set({ stops, stopBytes, rate });
  reserveScratch(workspace, workspace.call("wellScratchSize"));
  if (inParallel) {
    workspace.set({ jumps: workspace.copyOf(Uint8Array, Buffer.from(JUMPS_BASE64, "base64")) });
    yield* workspace.run("drawPoissonLanes", tasks);
  } else if (bootstrap || rate < 1) yield* workspace.run(bootstrap ? "drawPoissonSerial" : "drawBernoulli", 1);
  else stops.fill(0b10101010);
}

export function* drawBags(workspace: TreeWorkspace, rows: number, bagging: Bagging): Job<Bags> {
  const trees = bagging.numTrees;
  const taskRows = Math.min(rows, Math.max(1024, Math.floor(32768 / trees)));
  const blocks = Math.ceil(rows / taskRows);
  setSeed(workspace, bagging.seed);
  workspace.set({ rows, trees, taskRows });
  yield progress("bagging", 0, 3);
  yield* drawCounts(workspace, rows * trees, bagging);
  yield progress("bagging", 1, 3);

  const blockLists = workspace.array(Uint32Array, blocks * trees);
  workspace.set({
    blockLists,
    blockStarts: workspace.reserve(8 * (blocks + 1)),
    decodeTable: workspace.reserve(8 * 256),
  });
  reserveScratch(workspace, taskRows * trees + 64);
  if (!workspace.call("locateBlocks")) throw new Error("The bagging stream ended early.");
  yield* workspace.run("countBags", blocks);
  yield progress("bagging", 2, 3);

  const sizes = new Array<number>(trees).fill(0);
  for (let i = 0; i < blockLists.length; i++) sizes[i % trees] += blockLists[i];
  let next = workspace.reserve(4 * sizes.reduce((a, b) => a + b));
  const lists = sizes.map((_, tree) => {
    const list = next;
    for (let i = tree; i < blockLists.length; i += trees) {
      const size = blockLists[i];
      blockLists[i] = next;
      next += 4 * size;
    }
    return list;
  });
  yield* workspace.run("listBags", blocks);
  yield progress("bagging", 3, 3);
  return { lists, sizes };
}
