import { type Forest, goesLeft } from "./forest";

/** Ranks must fit a signed byte, and the search for NaN's rank may go on through as much padding again. */
const MAX_CUTS = 63;
/** For a threshold of NaN, which sends all rows right: the first column, and a rank that every other passes. */
const BELOW_ALL = 0xff;

export interface TileColumn {
  /** Where it stands, in columns of bytes. Categories take four. */
  readonly place: number;
  /** The thresholds among which it ranks values, or `null` if it holds categories. */
  readonly cuts: Float64Array | null;
  /** Whether NaN gets the lowest rank, and not the highest. Splits of both kinds cannot share a column. */
  readonly missingLeft: boolean;
}

/** How the scoring kernel holds the features that a forest uses. One with many thresholds takes several columns. */
export interface TileColumns {
  readonly list: readonly TileColumn[];
  /** Feature f has the columns from `starts[f]` to `starts[f + 1]` of the list. */
  readonly starts: Uint32Array;
  readonly width: number;
  isBySet(node: number): boolean;
  /** A split's test in one word: its column in the tile, and in the low byte the highest rank that goes left. */
  testOf(node: number): number;
}

export function tileColumns(forest: Forest): TileColumns {
  const { feature, threshold, arity } = forest;
  const isBySet = (node: number): boolean =>
    arity[node] > 0 && (arity[node] !== 2 || goesLeft(forest, node, 0) === goesLeft(forest, node, 1));
  // A split on two categories is a threshold between them.
  const cutOf = (node: number): number => (arity[node] > 0 ? 0.5 : threshold[node]);

  const sendsMissingLeft = (node: number): number => forest.missingLeft?.[node] ?? 0;

  // For each feature, the tests of its thresholds: those that send NaN right, and those that send it left.
  const tests: (Map<number, number>[] | undefined)[] = new Array(forest.features);
  const testsOf = (node: number): Map<number, number> => {
    const own = tests[feature[node]] ?? [new Map(), new Map()];
    tests[feature[node]] = own;
    return own[sendsMissingLeft(node)];
  };
  const setPlaces = new Map<number, number>();
  for (let node = 0; node < feature.length; node++) {
    if (feature[node] < 0) continue;
    const own = testsOf(node);
    if (isBySet(node)) setPlaces.set(feature[node], 0);
    else if (!Number.isNaN(cutOf(node))) own.set(cutOf(node), 0);
  }

  const list: TileColumn[] = [];
  const starts = new Uint32Array(forest.features + 1);
  // The first column stays zero, for the nodes that test nothing.
  let width = 1;
  for (let index = 0; index < forest.features; starts[++index] = list.length) {
    for (const [side, own] of tests[index]?.entries() ?? []) {
      const cuts = Float64Array.from(own.keys()).sort();
      for (let i = 0; i < cuts.length; i++) {
        if (i % MAX_CUTS === 0)
          list.push({ place: width++, cuts: cuts.subarray(i, i + MAX_CUTS), missingLeft: side === 1 });
        own.set(cuts[i], ((width - 1) << 8) | (i % MAX_CUTS));
      }
    }
    if (!setPlaces.has(index)) continue;
    setPlaces.set(index, width);
    list.push({ place: width, cuts: null, missingLeft: false });
    width += 4;
  }
  const testOf = (node: number): number =>
    isBySet(node) ? (setPlaces.get(feature[node]) as number) << 8 : (testsOf(node).get(cutOf(node)) ?? BELOW_ALL);
  return { list, starts, width, isBySet, testOf };
}
