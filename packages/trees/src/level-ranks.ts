// A text column of many levels as one number: each level's rank by its mean response. A threshold on that rank splits
// the levels into two sets, at the cost of any other threshold, however many levels there are.
//
// A rare level's mean is mostly its own rows' noise, which trees would take for signal. So in training such a row gets
// the rank that its level has without the row's fold, as in cross-fitted target encoding. An identifier is then constant.
import { checkFits } from "@tildeml/compute";
import { plural, XorShift } from "@tildeml/core";
import { orderPoints } from "./level-order";
import type { TreeData, TreeSettings } from "./settings";

/** A level's mean is shrunk towards the overall mean, as if it had this many extra rows with that mean. */
const PRIOR_ROWS = 10;
/** From this many rows on, no one row moves a level's rank enough to matter. */
const COMMON_LEVEL_ROWS = 100;
const FOLDS = 5;
/** A rank must fit the learner's one-byte bins. */
const MAX_RANKS = 255;

export interface LevelRanks {
  /** For each level. */
  readonly ranks: number[];
  /** For each row, the rank to learn from. */
  readonly trainingRanks: Float64Array;
}

type Response = Pick<TreeData, "labels" | "classes" | "weights">;

/**
 * A threshold between each pair of adjacent ranks in use. Sampling the rows, as usual, would often miss a rare level.
 */
export function rankThresholds(trainingRanks: Float64Array): Float64Array {
  const isUsed = new Uint8Array(MAX_RANKS);
  for (let row = 0; row < trainingRanks.length; row++) isUsed[trainingRanks[row]] = 1;
  const used = [...isUsed.keys()].filter((rank) => isUsed[rank]);
  return Float64Array.from(used.slice(1), (rank, before) => (used[before] + rank) / 2);
}

/** Each level's smoothed mean response, as a distance from the overall mean. A class counts as a 0/1 response. */
class LevelMeans {
  readonly width: number;
  private readonly overall: Float64Array;
  private readonly priorWeight: number;

  constructor(
    private readonly levelOfRow: Float64Array,
    private readonly levels: number,
    private readonly response: Response,
  ) {
    // With two classes, the share of the second is enough.
    this.width = response.classes > 2 ? response.classes : 1;
    const what = `Ranking ${plural(levels, "level")} by ${plural(this.width, "class", "classes")}`;
    checkFits({ what, advice: "Leave identifiers out of the formula." }, 16 * levels * this.width);
    const { values, weights } = this.sums(() => true);
    const total = weights.reduce((sum, weight) => sum + weight);
    this.overall = new Float64Array(this.width);
    for (let at = 0; at < values.length; at++) this.overall[at % this.width] += values[at] / total;
    this.priorWeight = (PRIOR_ROWS * total) / levelOfRow.length;
  }

  private sums(uses: (row: number) => boolean): { values: Float64Array; weights: Float64Array } {
    const { levelOfRow, width } = this;
    const { labels, weights: rowWeights } = this.response;
    const values = new Float64Array(this.levels * width);
    const weights = new Float64Array(this.levels);
    for (let row = 0; row < labels.length; row++) {
      if (!uses(row)) continue;
      const level = levelOfRow[row];
      const weight = rowWeights ? rowWeights[row] : 1;
      weights[level] += weight;
      if (width === 1) values[level] += weight * labels[row];
      else values[level * width + labels[row]] += weight;
    }
    return { values, weights };
  }

  /** From the rows that `uses` picks. A level without any has the overall mean. */
  of(uses: (row: number) => boolean): { values: Float64Array; weights: Float64Array } {
    const { width, overall, priorWeight } = this;
    const { values, weights } = this.sums(uses);
    for (let at = 0; at < values.length; at++) {
      const weight = weights[Math.floor(at / width)];
      values[at] = (values[at] - weight * overall[at % width]) / (weight + priorWeight);
    }
    return { values, weights };
  }
}

/**
 * Ranks the levels 0 to `levels` - 1. `unknownLevel` is the one that unseen values will get, if there is one. The same
 * rows and seed give the same ranks, which is how out-of-bag scoring finds them again.
 */
export function rankLevels(
  levelOfRow: Float64Array,
  levels: number,
  unknownLevel: number | null,
  response: Response,
  { maxBins, seed }: Pick<TreeSettings, "maxBins" | "seed">,
): LevelRanks {
  const means = new LevelMeans(levelOfRow, levels, response);
  const { width } = means;
  const all = means.of(() => true);
  const rankOf = orderPoints({ width, ...all }, Math.min(maxBins, MAX_RANKS));
  const ranks = Array.from({ length: levels }, (_, level) => rankOf(all.values, level * width));

  const counts = new Int32Array(levels);
  for (let row = 0; row < levelOfRow.length; row++) counts[levelOfRow[row]]++;
  const trainingRanks = levelOfRow.map((level) => ranks[level]);
  if (counts.every((count) => count === 0 || count >= COMMON_LEVEL_ROWS)) return { ranks, trainingRanks };

  const random = new XorShift(seed);
  const foldOfRow = new Uint8Array(levelOfRow.length).map(() => Math.floor(random.nextDouble() * FOLDS));
  for (let fold = 0; fold < FOLDS; fold++) {
    const { values, weights } = means.of((row) => foldOfRow[row] !== fold);
    for (let row = 0; row < levelOfRow.length; row++) {
      const level = levelOfRow[row];
      if (foldOfRow[row] !== fold || counts[level] >= COMMON_LEVEL_ROWS) continue;
      const isUnseen = weights[level] === 0 && unknownLevel !== null;
      trainingRanks[row] = isUnseen ? ranks[unknownLevel] : rankOf(values, level * width);
    }
  }
  return { ranks, trainingRanks };
}
