import { type Job, progress } from "@tildeml/compute";
import { JUMPS_BASE64 } from "../generated/jumps";
import type { Bagging } from "./settings";
import { reserveScratch, type Space, setSeed } from "./space";

/** Below this rate, Spark's cut-off of a count at 1000 · rate may be reached, which only the serial draw follows. */
const LEAST_RATE_IN_LANES = 0.02;
/** Below this length, the jumps to the lanes cost more than they save. */
const LEAST_DOUBLES_IN_LANES = 600_000;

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
function* drawCounts(space: Space, counts: number, { bootstrap, subsamplingRate: rate }: Bagging): Job<void> {
  // The mean length and twelve standard deviations; `locateBlocks` checks that it was enough.
  const bits = counts * (1 + rate) + 12 * Math.sqrt(counts * rate) + 256;
  const inLanes = bootstrap && rate >= LEAST_RATE_IN_LANES && bits >= LEAST_DOUBLES_IN_LANES;
  const taskBits = inLanes ? 4 * space.call("laneDoubles") : 64;
  const tasks = Math.ceil(bits / taskBits);
  const stopBytes = (tasks * taskBits) / 8;
  const stops = space.array(Uint8Array, stopBytes + 128);
  space.set({ stops, stopBytes, rate });
  reserveScratch(space, space.call("wellScratchSize"));
  if (inLanes) {
    space.set({ jumps: space.copyOf(Uint8Array, Buffer.from(JUMPS_BASE64, "base64")) });
    yield* space.run("drawPoissonLanes", tasks);
  } else if (bootstrap || rate < 1) yield* space.run(bootstrap ? "drawPoissonSerial" : "drawBernoulli", 1);
  else stops.fill(0b10101010);
}

export function* drawBags(space: Space, rows: number, bagging: Bagging): Job<Bags> {
  const trees = bagging.numTrees;
  const taskRows = Math.min(rows, Math.max(1024, Math.floor(32768 / trees)));
  const blocks = Math.ceil(rows / taskRows);
  setSeed(space, bagging.seed);
  space.set({ rows, trees, taskRows });
  yield progress("bagging", 0, 3);
  yield* drawCounts(space, rows * trees, bagging);
  yield progress("bagging", 1, 3);

  const blockLists = space.array(Uint32Array, blocks * trees);
  space.set({ blockLists, blockStarts: space.reserve(8 * (blocks + 1)), decodeTable: space.reserve(8 * 256) });
  reserveScratch(space, taskRows * trees + 64);
  if (!space.call("locateBlocks")) throw new Error("The bagging stream ended early.");
  yield* space.run("countBags", blocks);
  yield progress("bagging", 2, 3);

  const sizes = new Array<number>(trees).fill(0);
  for (let i = 0; i < blockLists.length; i++) sizes[i % trees] += blockLists[i];
  let next = space.reserve(4 * sizes.reduce((a, b) => a + b));
  const lists = sizes.map((_, tree) => {
    const list = next;
    for (let i = tree; i < blockLists.length; i += trees) {
      const size = blockLists[i];
      blockLists[i] = next;
      next += 4 * size;
    }
    return list;
  });
  yield* space.run("listBags", blocks);
  yield progress("bagging", 3, 3);
  return { lists, sizes };
}
