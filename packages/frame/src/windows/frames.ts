// The rows of each row's frame.
import { TildemlError } from "@tildeml/core";
import { constantOf } from "../aggregates/compute";
import type { Frames } from "../aggregates/row-sets";
import { type Column, cellAt, missingMask } from "../column";
import { type Arg, shortSql } from "../expression/scope";
import type { Expr, FrameBound, SortKey, WindowCall, WindowFrame } from "../expression/tree";
import { type Arrangement, eachPartition, endOfPeers } from "./arrangement";
import { type Reach, rangeReach } from "./range";
import { isUnbounded } from "./spec";

/** Fills in one end of the frames of a partition, which has the places from `from` up to `to`. */
type Edge = (edges: Int32Array, from: number, to: number) => void;

export const frameError = (node: Expr, fault: string): TildemlError =>
  new TildemlError("INVALID_EXPRESSION", `In ${shortSql(node)}, ${fault}`);

function offsetOf(node: WindowCall, offset: Expr): Column {
  const column = constantOf(offset);
  if (column && cellAt(column, 0) !== null) return column;
  throw frameError(node, `the offset ${shortSql(offset)} must be a value, the same in every row.`);
}

const signOf = ({ side }: FrameBound): number => (side === "preceding" ? -1 : 1);

/** How many rows after the current one a bound lies. */
function rowsAhead(node: WindowCall, bound: FrameBound): number {
  if (!bound.offset) return 0;
  const column = offsetOf(node, bound.offset);
  if (column.type === "integer" || column.type === "long") return signOf(bound) * Number(cellAt(column, 0));
  throw frameError(
    node,
    `ROWS counts whole rows, not ${shortSql(bound.offset)}. RANGE measures by the order's values.`,
  );
}

const unboundedEdge =
  (isEnd: boolean): Edge =>
  (edges, from, to) =>
    edges.fill(isEnd ? to : from, from, to);

const rowsEdge =
  (ahead: number): Edge =>
  (edges, from, to) => {
    for (let place = from; place < to; place++) edges[place] = Math.min(Math.max(place + ahead, from), to);
  };

const peersEdge =
  (tied: Uint8Array, isEnd: boolean): Edge =>
  (edges, from, to) => {
    for (let place = from; place < to; ) {
      const end = endOfPeers(tied, place);
      const edge = isEnd ? end : place;
      while (place < end) edges[place++] = edge;
    }
  };

/** A row without a key has the other such rows as its range. They stand at one end of the partition. */
function rangeEdge({ targetOf, keys }: Reach, missing: Uint8Array, { descending }: SortKey, isEnd: boolean): Edge {
  return (edges, from, to) => {
    let first = from;
    let last = to;
    while (first < to && missing[first]) first++;
    while (last > first && missing[last - 1]) last--;
    edges.fill(isEnd ? first : from, from, first);
    edges.fill(isEnd ? to : last, last, to);
    for (let place = first, edge = first; place < last; place++) {
      const target = targetOf(place);
      while (edge < last && (descending ? keys[edge] > target : keys[edge] < target)) edge++;
      if (isEnd) while (edge < last && keys[edge] === target) edge++;
      edges[place] = edge;
    }
  };
}

/** The edge of one bound, and for one with an offset, how far ahead it lies. */
function edgeOf(
  node: WindowCall,
  frame: WindowFrame,
  { tied }: Arrangement,
  sortedKey: () => Arg,
  isEnd: boolean,
): [Edge, number?] {
  const bound = isEnd ? frame.to : frame.from;
  if (isUnbounded(bound)) return [unboundedEdge(isEnd)];
  if (frame.unit === "rows") {
    const ahead = rowsAhead(node, bound);
    return [rowsEdge(ahead + Number(isEnd)), bound.offset && ahead];
  }
  if (!bound.offset) return [peersEdge(tied, isEnd)];
  const [sortKey] = node.orderBy;
  const key = sortedKey();
  const direction = sortKey.descending ? -1 : 1;
  const offset = { expr: bound.offset, column: offsetOf(node, bound.offset) };
  const reach = rangeReach(node, key, offset, signOf(bound) * direction);
  return [rangeEdge(reach, missingMask(key.column), sortKey, isEnd), signOf(bound) * reach.distance];
}

/** The frame of each place. `sortedKey` gives the order's first key at each place. */
export function framesOf(node: WindowCall, frame: WindowFrame, arrangement: Arrangement, sortedKey: () => Arg): Frames {
  const [fillStarts, startAhead = -Infinity] = edgeOf(node, frame, arrangement, sortedKey, false);
  const [fillEnds, endAhead = Infinity] = edgeOf(node, frame, arrangement, sortedKey, true);
  if (startAhead > endAhead) throw frameError(node, "the frame starts after it ends. Swap its bounds.");
  const size = arrangement.order.length;
  const starts = new Int32Array(size);
  const ends = new Int32Array(size);
  eachPartition(arrangement, (from, to) => {
    fillStarts(starts, from, to);
    fillEnds(ends, from, to);
  });
  for (let place = 0; place < ends.length; place++) ends[place] = Math.max(starts[place], ends[place]);
  return { starts, ends, size };
}

/** Each frame once, since peers often share theirs, and for each place the number of its frame. */
export function distinctFrames({ starts, ends, size }: Frames): { frames: Frames; frameOf: Int32Array } {
  const frameOf = new Int32Array(size);
  const keptStarts = new Int32Array(size);
  const keptEnds = new Int32Array(size);
  let last = -1;
  for (let place = 0; place < size; place++) {
    if (last < 0 || starts[place] !== keptStarts[last] || ends[place] !== keptEnds[last]) {
      last++;
      keptStarts[last] = starts[place];
      keptEnds[last] = ends[place];
    }
    frameOf[place] = last;
  }
  const count = last + 1;
  return { frames: { starts: keptStarts.subarray(0, count), ends: keptEnds.subarray(0, count), size: count }, frameOf };
}
