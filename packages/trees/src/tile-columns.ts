import { type Forest, goesLeft } from "./forest";

/** Ranks must fit a signed byte, and the search for NaN's may run as far again into the padding. */
const MOST_CUTS = 63;
/** For a threshold of NaN, which sends all rows right: the first column, and a rank that every other passes. */
const BELOW_ALL = 0xff;

export interface TileColumn {
  /** Where it stands, in columns of bytes. Categories take four. */
  readonly place: number;
  /** The thresholds among which it ranks values, or `null` if it holds categories. */
  readonly cuts: Float64Array | null;
}

/** How the scoring kernel holds the features that a forest uses. One with many thresholds takes several columns. */
export interface TileColumns {
  readonly list: readonly TileColumn[];
  /** Feature f has the columns from `starts[f]` to `starts[f + 1]` of the list. */
  readonly starts: Uint32Array;
  readonly width: number;
  isBySet(node: number): boolean;
  /** A split's place in the tile, above a byte for the highest rank that goes left. */
  testOf(node: number): number;
}

export function tileColumns(forest: Forest): TileColumns {
  const { feature, threshold, arity } = forest;
  const isBySet = (node: number): boolean =>
    arity[node] > 0 && (arity[node] !== 2 || goesLeft(forest, node, 0) === goesLeft(forest, node, 1));
  // A split on two categories is a threshold between them.
  const cutOf = (node: number): number => (arity[node] > 0 ? 0.5 : threshold[node]);

  const tests: (Map<number, number> | undefined)[] = new Array(forest.features);
  const setPlaces = new Map<number, number>();
  for (let node = 0; node < feature.length; node++) {
    if (feature[node] < 0) continue;
    tests[feature[node]] ??= new Map();
    if (isBySet(node)) setPlaces.set(feature[node], 0);
    else if (!Number.isNaN(cutOf(node))) tests[feature[node]]?.set(cutOf(node), 0);
  }

  const [list, starts] = [[] as TileColumn[], new Uint32Array(forest.features + 1)];
  // The first column stays zero, for the nodes that test nothing.
  let width = 1;
  for (let index = 0; index < forest.features; starts[++index] = list.length) {
    const own = tests[index];
    if (!own) continue;
    const cuts = Float64Array.from(own.keys()).sort();
    for (let i = 0; i < cuts.length; i++) {
      if (i % MOST_CUTS === 0) list.push({ place: width++, cuts: cuts.subarray(i, i + MOST_CUTS) });
      own.set(cuts[i], ((width - 1) << 8) | (i % MOST_CUTS));
    }
    if (!setPlaces.has(index)) continue;
    setPlaces.set(index, width);
    list.push({ place: width, cuts: null });
    width += 4;
  }
  const testOf = (node: number): number =>
    isBySet(node)
      ? (setPlaces.get(feature[node]) as number) << 8
      : (tests[feature[node]]?.get(cutOf(node)) ?? BELOW_ALL);
  return { list, starts, width, isBySet, testOf };
}
