// The rows that an aggregate sums up: the groups of `agg`, or the frames of a window.
import { takeIndexes } from "@tildeml/core";
import { rowRange } from "../column";
import { bucketRows } from "../keys/codes";
import type { Codes } from "../keys/pairs";

/** Frame i has the rows from `starts[i]` up to `ends[i]`. Frames may overlap, but neither of their ends ever goes back. */
export interface Frames {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly size: number;
}

export type RowSets = Codes | Frames;

/** Frames of places in `rows`. */
export interface Spans extends Frames {
  readonly rows: Int32Array;
}

function withoutRows({ starts, ends, size, rows }: Spans, skipped: Uint8Array): Spans {
  const kept = new Int32Array(rows.length);
  const keptBefore = new Int32Array(rows.length + 1);
  let count = 0;
  for (let place = 0; place < rows.length; place++) {
    if (!skipped[rows[place]]) kept[count++] = rows[place];
    keptBefore[place + 1] = count;
  }
  return {
    starts: takeIndexes(keptBefore, starts),
    ends: takeIndexes(keptBefore, ends),
    size,
    rows: kept.subarray(0, count),
  };
}

/** The rows of each set, in their order, except for those that are `skipped`. */
export function spansOf(sets: RowSets, skipped: Uint8Array): Spans {
  if (!("codes" in sets)) return withoutRows({ ...sets, rows: rowRange(0, skipped.length) }, skipped);
  const { size } = sets;
  const { starts, rows } = bucketRows(sets);
  return withoutRows({ starts: starts.subarray(0, size), ends: starts.subarray(1, size + 1), size, rows }, skipped);
}

/** Goes from each set to the next. `change` hears of each row once as it enters (1) and once as it leaves (-1). */
export function slide(
  { starts, ends, size, rows }: Spans,
  change: (row: number, step: 1 | -1) => void,
  visit: (set: number) => void,
): void {
  let from = 0;
  let to = 0;
  for (let set = 0; set < size; set++) {
    while (from < Math.min(starts[set], to)) change(rows[from++], -1);
    from = starts[set];
    to = Math.max(from, to);
    while (to < ends[set]) change(rows[to++], 1);
    visit(set);
  }
}
