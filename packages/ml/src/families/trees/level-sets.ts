// Splits on sets of levels. A column of few levels is a categorical feature, whose levels each node sorts afresh. One
// of many is ranked once, which is quicker, keeps the model small, and is less misled by rare levels.
import { type Job, PAUSE } from "@tildeml/compute";
import { type Block, type DenseBlock, denseColumn } from "@tildeml/core";
import { type Encoder, type FactorVariable, keepsLevels, levelCount } from "@tildeml/formula";
import { maxUnorderedCategories, rankLevels, rankThresholds, type TreeData, type TreeSettings } from "@tildeml/trees";
import type { TrainingSet } from "../../training-set";

const MAX_SORTED_LEVELS = 32;

/** The encoder as it was before `withRankedLevels`. */
export function withoutRanks(encoder: Encoder): Encoder {
  return { ...encoder, terms: encoder.terms.map(({ ranks: _, ...term }) => term) };
}

/** Gives ranks to the indexed terms that need them. The set's features are then those to learn from. */
export function* withRankedLevels(
  encoder: Encoder,
  set: TrainingSet,
  classes: number,
  settings: TreeSettings,
): Job<{ encoder: Encoder; set: TrainingSet & Pick<TreeData, "knownThresholds"> }> {
  const { handleInvalid } = encoder;
  // Among more than two classes no one order of the levels holds the best set, so every set must be tried.
  const bins = Math.min(settings.maxBins, set.matrix.rows);
  const maxSorted = Math.min(bins, MAX_SORTED_LEVELS, classes > 2 ? maxUnorderedCategories(bins) : Infinity);
  const terms = [...encoder.terms];
  const blocks = [...set.matrix.blocks];
  const knownThresholds = new Map<Block, Float64Array>();
  for (const [i, term] of terms.entries()) {
    if (!term.indexed) continue;
    const variable = encoder.variables[term.variables[0]] as FactorVariable;
    const levels = levelCount(variable, handleInvalid);
    if (levels <= maxSorted) continue;
    yield PAUSE;
    const unknownLevel = keepsLevels(handleInvalid) ? variable.levels.length : null;
    const { values } = blocks[i] as DenseBlock;
    const { ranks, trainingRanks } = rankLevels(values, levels, unknownLevel, { ...set, classes }, settings);
    terms[i] = { ...term, ranks };
    blocks[i] = denseColumn(trainingRanks);
    knownThresholds.set(blocks[i], rankThresholds(trainingRanks));
  }
  return { encoder: { ...encoder, terms }, set: { ...set, matrix: { ...set.matrix, blocks }, knownThresholds } };
}
