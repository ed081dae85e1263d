/** Moves the value of rank `k` to place `k`, with none larger before it (Hoare's selection). */
export function select(values: Float64Array, k: number): void {
  let low = 0;
  let high = values.length - 1;
  for (let rounds = 0; low < high; rounds++) {
    // Some orders of values defeat any fixed choice of pivot, and would take quadratic time.
    if (rounds === 64) {
      values.subarray(low, high + 1).sort();
      return;
    }
    const pivot = values[k];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const moved = values[i];
      values[i++] = values[j];
      values[j--] = moved;
    }
    if (j < k) low = i;
    if (k < i) high = j;
  }
}

function presentValues(values: Float64Array): Float64Array {
  const copy = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) copy[count++] = values[i];
  return copy.subarray(0, count);
}

/** For more quantiles than this, one sort is quicker than a selection for each. */
const MAX_SELECTIONS = 16;

/** A quantile is at `place` in order, or unless `share` is 0, that share of the way there from the place before. */
export function placeOfQuantile(count: number, probability: number): { place: number; share: number } {
  // Counted from 1, so that it rounds as in R.
  const rank = 1 + (count - 1) * probability;
  return { place: Math.ceil(rank) - 1, share: rank - Math.floor(rank) };
}

export function interpolate(below: number, above: number, share: number): number {
  // Which of 0 and -0 comes first in order is left to chance, so adding 0 makes both 0.
  return share === 0 || below === above ? above + 0 : (1 - share) * below + share * above;
}

/** R's default quantiles of the values that are not NaN (Hyndman and Fan 1996, type 7); NaN if there are none. */
export function quantiles(values: Float64Array, probabilities: readonly number[]): number[] {
  const present = presentValues(values);
  if (present.length === 0) return probabilities.map(() => NaN);
  const isSorted = probabilities.length > MAX_SELECTIONS;
  if (isSorted) present.sort();
  return probabilities.map((probability) => {
    const { place, share } = placeOfQuantile(present.length, probability);
    if (!isSorted) select(present, place);
    const above = present[place];
    if (share === 0) return interpolate(above, above, 0);
    let below = present[place - 1];
    for (let i = 0; !isSorted && i < place; i++) if (present[i] > below) below = present[i];
    return interpolate(below, above, share);
  });
}
