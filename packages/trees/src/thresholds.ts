import { type Job, type PlacedBlock, placeBlocks, runWaves, WAVE_BYTES } from "@tildeml/compute";
import { type Block, firstJavaLong, storedCount, XorShift } from "@tildeml/core";
import { type TreeData, totalWeight } from "./settings";
import { reserveScratch, type TreeWorkspace } from "./workspace";

/** The rows that Spark's sampler keeps. */
function sampleRows(rows: number, fraction: number, seed: bigint): Int32Array {
  const random = new XorShift(firstJavaLong(BigInt(new XorShift(seed).nextInt())));
  const gap = (): number => Math.trunc(Math.log(Math.max(random.nextDouble(), 5e-11)) / Math.log1p(-fraction));
  const kept: number[] = [];
  if (fraction > 0.4) {
    for (let row = 0; row < rows; row++) if (fraction >= 1 || random.nextDouble() <= fraction) kept.push(row);
  } else for (let row = gap(); row < rows; row += gap() + 1) kept.push(row);
  return Int32Array.from(kept);
}

interface SampleBuffer {
  readonly sampleValues: Float64Array;
  readonly sampleWeights: Float64Array | 0;
  readonly sampleStarts: Uint32Array;
  readonly thresholdCounts: Uint32Array;
}

/** Slots that a block's sample takes: its values, and one more for each feature. */
function slotsOf(block: Block, sample: Int32Array): number {
  if (block.kind === "dense") return block.width * (sample.length + 1);
  return sample.reduce((slots, row) => slots + storedCount(block, row, row + 1), block.width);
}

/** Writes the block's sampled values feature by feature, as features `first` and on of the buffer. */
function gather(
  block: Block,
  sample: Int32Array,
  weights: Float64Array | null,
  buffer: SampleBuffer,
  first: number,
): void {
  const { sampleValues, sampleWeights, sampleStarts } = buffer;
  const { width } = block;
  if (block.kind === "dense") {
    const { values } = block;
    for (let j = 0; j < width; j++) {
      const start = sampleStarts[first + j];
      for (let i = 0; i < sample.length; i++) sampleValues[start + i] = values[sample[i] * width + j];
      if (weights && sampleWeights) sampleWeights.set(weights, start);
      sampleStarts[first + j + 1] = start + sample.length + 1;
    }
    return;
  }
  const { offsets, indices, values } = block;
  const counts = new Uint32Array(width);
  for (const row of sample) for (let at = offsets[row]; at < offsets[row + 1]; at++) counts[indices[at]]++;
  for (let j = 0; j < width; j++) sampleStarts[first + j + 1] = sampleStarts[first + j] + counts[j] + 1;
  const next = sampleStarts.slice(first, first + width);
  for (let i = 0; i < sample.length; i++) {
    for (let at = offsets[sample[i]]; at < offsets[sample[i] + 1]; at++) {
      const slot = next[indices[at]]++;
      sampleValues[slot] = values ? values[at] : 1;
      if (weights && sampleWeights) sampleWeights[slot] = weights[i];
    }
  }
}

/** Each continuous feature's thresholds, from the sample of rows that Spark takes for the seed. */
export function* findThresholds(
  workspace: TreeWorkspace,
  data: TreeData,
  bins: number,
  seed: bigint,
): Job<Float64Array[]> {
  const { matrix, arities } = data;
  const thresholds = new Array<Float64Array>(arities.length).fill(new Float64Array(0));
  const blocks: PlacedBlock[] = [];
  for (const placed of placeBlocks(matrix.blocks)) {
    const { block, firstFeature } = placed;
    const known = data.knownThresholds?.get(block);
    if (known) thresholds[firstFeature] = known;
    else if (arities.slice(firstFeature, firstFeature + block.width).includes(0)) blocks.push(placed);
  }
  if (blocks.length === 0) return thresholds;
  const fraction = Math.min(1, Math.max(bins * bins, 10000) / matrix.rows);
  const sample = sampleRows(matrix.rows, fraction, seed);
  const { weights: allWeights } = data;
  const weights = allWeights && Float64Array.from(sample, (row) => allWeights[row]);

  const waves: { blocks: PlacedBlock[]; slots: number; features: number }[] = [];
  for (const placed of blocks) {
    if ((waves.at(-1)?.slots ?? Infinity) * 8 > WAVE_BYTES / 8) waves.push({ blocks: [], slots: 0, features: 0 });
    const wave = waves[waves.length - 1];
    wave.blocks.push(placed);
    wave.slots += slotsOf(placed.block, sample);
    wave.features += placed.block.width;
  }
  const maxOverWaves = (key: "slots" | "features"): number =>
    waves.reduce((size, wave) => Math.max(size, wave[key]), 0);
  const buffers = waves.slice(0, 2).map(
    (): SampleBuffer => ({
      sampleValues: workspace.array(Float64Array, maxOverWaves("slots")),
      sampleWeights: weights ? workspace.array(Float64Array, maxOverWaves("slots")) : 0,
      sampleStarts: workspace.array(Uint32Array, maxOverWaves("features") + 1).fill(0),
      thresholdCounts: workspace.array(Uint32Array, maxOverWaves("features")),
    }),
  );
  reserveScratch(workspace, workspace.call("thresholdScratchSize", sample.length) >>> 0);
  const drawnTotal = weights ? weights.reduce((sum, weight) => sum + weight, 0) : sample.length;
  workspace.set({ maxBins: bins, sampleTotal: fraction * totalWeight(data), drawnTotal });
  yield* runWaves(workspace, {
    stage: "thresholds",
    kernel: "findThresholds",
    count: waves.length,
    load(wave, buffer) {
      let first = 0;
      for (const { block } of waves[wave].blocks) {
        gather(block, sample, weights, buffers[buffer], first);
        first += block.width;
      }
    },
    setOutput(wave, buffer) {
      workspace.set(buffers[buffer]);
      return waves[wave].features;
    },
    readOutput(wave, buffer) {
      const { sampleValues, sampleStarts, thresholdCounts } = buffers[buffer];
      let i = 0;
      for (const { block, firstFeature } of waves[wave].blocks) {
        for (let feature = firstFeature; feature < firstFeature + block.width; feature++, i++) {
          if (arities[feature] === 0)
            thresholds[feature] = sampleValues.slice(sampleStarts[i], sampleStarts[i] + thresholdCounts[i]);
        }
      }
    },
  });
  return thresholds;
}
