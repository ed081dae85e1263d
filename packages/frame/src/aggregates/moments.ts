// Means, and sums of powers of deviations from them. Rows are added by Welford's updates (1962), in the order of
// operations that gives Spark's last digit. Summaries are merged by Pébay's formulas (2008).
import { fold } from "./fold";
import type { RowSets } from "./row-sets";

/** Of the rows that have both values. `xx`, `yy` and `xy` are sums of products of deviations from the means. */
export interface SecondMoments {
  readonly n: number;
  readonly meanX: number;
  readonly meanY: number;
  readonly xx: number;
  readonly yy: number;
  readonly xy: number;
}

/** `m2`, `m3` and `m4` are sums of powers of deviations from the mean. */
export interface HigherMoments {
  readonly n: number;
  readonly m2: number;
  readonly m3: number;
  readonly m4: number;
}

/** Merges if at most one of two summaries, whose first number is their count, has any rows. Says whether it did. */
function mergeEmpty(state: Float64Array, at: number, later: Float64Array, laterAt: number, width: number): boolean {
  if (state[at] !== 0) return later[laterAt] === 0;
  for (let i = 0; i < width; i++) state[at + i] = later[laterAt + i];
  return true;
}

/** A statistic of each set's count and sum of squared deviations. A set without values gets NaN. */
export function fromSquares(sets: RowSets, xs: Float64Array, finish: (n: number, xx: number) => number): Float64Array {
  // A summary is n, the mean and xx.
  return fold(sets, {
    width: 3,
    add(state, slots, from, to) {
      for (let row = from; row < to; row++) {
        if (Number.isNaN(xs[row])) continue;
        const at = 3 * slots[row];
        const dx = xs[row] - state[at + 1];
        const step = dx / ++state[at];
        state[at + 1] += step;
        state[at + 2] += dx * (dx - step);
      }
    },
    merge(state, at, later, laterAt) {
      if (mergeEmpty(state, at, later, laterAt, 3)) return;
      const share = later[laterAt] / (state[at] + later[laterAt]);
      const dx = later[laterAt + 1] - state[at + 1];
      state[at + 2] += later[laterAt + 2] + dx * dx * state[at] * share;
      state[at + 1] += dx * share;
      state[at] += later[laterAt];
    },
    result: (state, at) => (state[at] === 0 ? NaN : finish(state[at], state[at + 2])),
  });
}

/** A statistic of two columns. A set without a whole pair gets NaN. */
export function fromSecondMoments(
  sets: RowSets,
  xs: Float64Array,
  ys: Float64Array,
  finish: (moments: SecondMoments) => number,
): Float64Array {
  // A summary has the fields of `SecondMoments`, in their order.
  return fold(sets, {
    width: 6,
    add(state, slots, from, to) {
      for (let row = from; row < to; row++) {
        const x = xs[row];
        const y = ys[row];
        if (Number.isNaN(x) || Number.isNaN(y)) continue;
        const at = 6 * slots[row];
        const n = ++state[at];
        const dx = x - state[at + 1];
        const dy = y - state[at + 2];
        state[at + 1] += dx / n;
        state[at + 2] += dy / n;
        state[at + 3] += dx * (x - state[at + 1]);
        state[at + 4] += dy * (y - state[at + 2]);
        state[at + 5] += dx * (y - state[at + 2]);
      }
    },
    merge(state, at, later, laterAt) {
      if (mergeEmpty(state, at, later, laterAt, 6)) return;
      const share = later[laterAt] / (state[at] + later[laterAt]);
      const weight = state[at] * share;
      const dx = later[laterAt + 1] - state[at + 1];
      const dy = later[laterAt + 2] - state[at + 2];
      state[at] += later[laterAt];
      state[at + 1] += dx * share;
      state[at + 2] += dy * share;
      state[at + 3] += later[laterAt + 3] + dx * dx * weight;
      state[at + 4] += later[laterAt + 4] + dy * dy * weight;
      state[at + 5] += later[laterAt + 5] + dx * dy * weight;
    },
    result(state, at) {
      if (state[at] === 0) return NaN;
      const n = state[at];
      return finish({
        n,
        meanX: state[at + 1],
        meanY: state[at + 2],
        xx: state[at + 3],
        yy: state[at + 4],
        xy: state[at + 5],
      });
    },
  });
}

/** A summary is n, the mean, m2, m3 and m4. */
function mergeHigher(state: Float64Array, at: number, later: Float64Array, laterAt: number): void {
  if (mergeEmpty(state, at, later, laterAt, 5)) return;
  const n = state[at] + later[laterAt];
  // The shares of the earlier and the later rows.
  const a = state[at] / n;
  const b = later[laterAt] / n;
  const d = later[laterAt + 1] - state[at + 1];
  const between = d * d * n * a * b;
  state[at + 4] +=
    later[laterAt + 4] +
    between * d * d * (a * a - a * b + b * b) +
    6 * d * d * (a * a * later[laterAt + 2] + b * b * state[at + 2]) +
    4 * d * (a * later[laterAt + 3] - b * state[at + 3]);
  state[at + 3] += later[laterAt + 3] + between * d * (a - b) + 3 * d * (a * later[laterAt + 2] - b * state[at + 2]);
  state[at + 2] += later[laterAt + 2] + between;
  state[at + 1] += d * b;
  state[at] = n;
}

/** A statistic of each set's shape. A set whose values are all the same gets NaN. */
export function fromHigherMoments(
  sets: RowSets,
  xs: Float64Array,
  finish: (moments: HigherMoments) => number,
): Float64Array {
  const oneRow = Float64Array.of(1, 0, 0, 0, 0);
  return fold(sets, {
    width: 5,
    add(state, slots, from, to) {
      for (let row = from; row < to; row++) {
        oneRow[1] = xs[row];
        if (!Number.isNaN(xs[row])) mergeHigher(state, 5 * slots[row], oneRow, 0);
      }
    },
    merge: mergeHigher,
    result: (state, at) =>
      state[at + 2] === 0 ? NaN : finish({ n: state[at], m2: state[at + 2], m3: state[at + 3], m4: state[at + 4] }),
  });
}
