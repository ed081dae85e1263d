/** Moves the value of rank `k` to place `k`, with none larger before it (Hoare's selection). */
function select(values: Float64Array, k: number): void {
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

/** R's median of the values that are not NaN, in linear time; NaN if there are none. */
export function median(values: Float64Array): number {
  const copy = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) copy[count++] = values[i];
  if (count === 0) return NaN;
  const middle = count >> 1;
  select(copy.subarray(0, count), middle);
  if (count % 2 === 1) return copy[middle];
  let below = -Infinity;
  for (let i = 0; i < middle; i++) if (copy[i] > below) below = copy[i];
  return below / 2 + copy[middle] / 2;
}
