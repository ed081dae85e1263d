import type { Frames, RowSets } from "./row-sets";

/** What an aggregate keeps of some rows: `width` numbers, which are all 0 for no rows. */
export interface Summary {
  readonly width: number;
  /** Adds each row from `from` up to `to` to its own summary, which starts at `state[width * slots[row]]`. */
  add(state: Float64Array, slots: Int32Array, from: number, to: number): void;
  /** Extends the summary at `state[at]` by the one at `later[laterAt]`, which is of the rows that follow. */
  merge(state: Float64Array, at: number, later: Float64Array, laterAt: number): void;
  result(state: Float64Array, at: number): number;
}

/** A moving frame of up to so many rows is added up afresh, in Spark's order, so that the last digit agrees. */
const SHORT_FRAME = 32;

/**
 * A frame is cut in two at `split`. The rows after it are added to `back` as they come. For each row before it, `front`
 * has the summary from there to the split. So nothing is ever subtracted, and a row that has left the frame leaves no
 * trace. Each row goes to the front once, so the time does not depend on the frames' size.
 */
function foldFrames({ starts, ends, size }: Frames, summary: Summary): Float64Array {
  const { width } = summary;
  const results = new Float64Array(size);
  const oneSlot = new Int32Array(ends.at(-1) ?? 0);
  const frontSlots = new Int32Array(oneSlot.length);
  const whole = new Float64Array(width);
  const back = new Float64Array(width);
  let front = new Float64Array(0);
  let split = 0;
  let added = 0;

  const moveToFront = (start: number): void => {
    const length = width * (added - start);
    if (front.length < length) front = new Float64Array(length);
    else front.fill(0, 0, length);
    for (let row = start; row < added; row++) frontSlots[row] = row - start;
    summary.add(front, frontSlots, start, added);
    for (let at = length - 2 * width; at >= 0; at -= width) summary.merge(front, at, front, at + width);
  };

  for (let frame = 0; frame < size; frame++) {
    const start = starts[frame];
    const end = ends[frame];
    if (start !== split && end - start <= SHORT_FRAME) {
      for (let i = 0; i < width; i++) whole[i] = 0;
      summary.add(whole, oneSlot, start, end);
      results[frame] = summary.result(whole, 0);
      continue;
    }
    if (start > split) {
      if (start < added) moveToFront(start);
      else added = start;
      split = added;
      back.fill(0);
    }
    summary.add(back, oneSlot, added, end);
    added = end;
    if (start < split) {
      for (let i = 0; i < width; i++) whole[i] = front[width * frontSlots[start] + i];
      summary.merge(whole, 0, back, 0);
    }
    results[frame] = summary.result(start < split ? whole : back, 0);
  }
  return results;
}

/** The summary's result for each set. Groups and running frames add in row order, as Spark does. */
export function fold(sets: RowSets, summary: Summary): Float64Array {
  if (!("codes" in sets)) return foldFrames(sets, summary);
  const state = new Float64Array(summary.width * sets.size);
  summary.add(state, sets.codes, 0, sets.codes.length);
  const results = new Float64Array(sets.size);
  for (let group = 0; group < results.length; group++) results[group] = summary.result(state, summary.width * group);
  return results;
}
