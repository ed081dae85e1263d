import { alignUp, type PlacedBlock, type Workspace } from "@tildeml/compute";
import { denseColumn, type Matrix, storedCount, totalWidth } from "@tildeml/core";
import type { Names } from "../generated/kernels";

export type LinearWorkspace = Workspace<Names>;

/** `ROWS` in kernels/tile.ts. */
export const TILE_ROWS = 64;

/** What a tile holds besides the features. */
export interface RowValues {
  readonly labels: Float64Array;
  readonly weights: Float64Array | null;
  readonly offsets?: Float64Array | null;
}

/**
 * The features as the kernels hold them, each as `value · unit - shift`. The shift is a typical value, so that sums
 * lose no digits to a large mean; the unit is 1 unless squares would overflow. The arrays are indexed by feature.
 */
export interface Design {
  readonly rows: number;
  readonly tiles: number;
  /** Every nth tile stays in shared memory, and none if this is 0. The others are copied there for each pass. */
  readonly keptStep: number;
  /** Whether the dense features were measured on those tiles alone. Others may then hold values too large to square. */
  isEstimated: boolean;
  /** The dense features, each with its first column in a tile. */
  readonly denseBlocks: readonly PlacedBlock[];
  readonly rowValues: RowValues;
  readonly weight: number;
  /** What `deviation` divides its sums of squares by. It is Spark's, which is n - 1 for equal weights. */
  readonly varianceDivisor: number;
  /** How many columns are dense, the intercept's and the padding included, and how many there are in all. */
  readonly dense: number;
  readonly columns: number;
  readonly entriesPerRow: number;
  readonly column: Int32Array;
  readonly unit: Float64Array;
  readonly shift: Float64Array;
  /** Of the stored numbers: the mean, the standard deviation (0 if nearly constant), and the largest absolute value. */
  readonly mean: Float64Array;
  readonly deviation: Float64Array;
  readonly maxAbs: Float64Array;
}

/**
 * The kernels' columns for a matrix: the intercept and the dense features, padded to a multiple of four, then the rest.
 */
export function designShape({ blocks, rows }: Matrix): {
  denseUsed: number;
  dense: number;
  columns: number;
  entries: number;
} {
  const sparse = blocks.filter(({ kind }) => kind === "sparse");
  const denseUsed = 1 + totalWidth(blocks) - totalWidth(sparse);
  const entries = sparse.reduce((count, block) => count + storedCount(block, 0, rows), 0);
  return { denseUsed, dense: alignUp(denseUsed, 4), columns: alignUp(denseUsed, 4) + totalWidth(sparse), entries };
}

export function tileBytes(dense: number): number {
  return 8 * TILE_ROWS * (dense + 3);
}

/** All that the kernels load a tile from, each with its first column there. */
export function stagedBlocks({ dense, denseBlocks, rowValues }: Design): PlacedBlock[] {
  const column = (values: Float64Array | null | undefined, firstFeature: number): PlacedBlock[] =>
    values ? [{ block: denseColumn(values), firstFeature }] : [];
  return [
    ...column(rowValues.weights, dense + 1),
    ...column(rowValues.labels, dense),
    ...column(rowValues.offsets, dense + 2),
    ...denseBlocks,
  ];
}

/** The power of two that brings a size near 1, if its square could overflow or vanish. */
export function unitFor(size: number): number {
  const extreme = size > 1e100 || (size > 0 && size < 1e-100);
  return extreme ? 2 ** -Math.max(-1000, Math.min(1000, Math.round(Math.log2(size)))) : 1;
}
