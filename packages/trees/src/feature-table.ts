import type { Space } from "./space";

/** The fields and constants of `Feature` in kernels/layout.ts. */
const FEATURE_WORDS = 10;
export const CONTINUOUS = 0;
export const ORDERED = 1;
export const UNORDERED = 2;
export const SPARSE = 0xffffffff;
const NO_BIN = 0xffffffff;

export const NO_CUTS: Float64Array = new Float64Array(0);

/** How the kernels turn one feature's values into bins, and where those go. */
export interface FeatureRow {
  readonly kind: number;
  readonly bins: number;
  readonly column: number;
  readonly firstCell: number;
  readonly codeAt?: number;
  readonly cuts: Float64Array;
  /** The bin of NaN. Without one, NaN lies above all cuts. */
  readonly missingBin?: number;
  /** Whether it has enough values to bin for a grid to pay. */
  readonly gridded: boolean;
}

export const binOfZero = (cuts: Float64Array): number => cuts.reduce((below, cut) => below + Number(cut < 0), 0);

const spanOf = ({ length }: { length: number }): number => 2 ** (32 - Math.clz32(length));

/**
 * Writes `Grid` of kernels/binning.ts. A threshold's cell comes from the very arithmetic that a value's does, and that
 * never falls as the value rises, so all thresholds of earlier cells are below a value and all of later ones above.
 */
function writeGrid(space: Space, cuts: Float64Array): number {
  const cells = Math.min(8 * spanOf(cuts), 65536) - 1;
  const wanted = cells / ((cuts.findLast(Number.isFinite) ?? NaN) - cuts[0]);
  const [origin, scale, lastCell] = wanted > 0 && wanted < Infinity ? [cuts[0], wanted, cells] : [0, 0, 0];
  const grid = space.reserve(32 + 4 * (lastCell + 2));
  const before = space.view(Uint32Array, grid + 32, lastCell + 2).fill(0);
  for (const cut of cuts) before[1 + Math.min(lastCell, (cut - origin) * scale + 2 ** 52 - 2 ** 52 || 0)]++;
  let fullest = 0;
  for (let cell = 1; cell < before.length; cell++) {
    fullest = Math.max(fullest, before[cell]);
    before[cell] += before[cell - 1];
  }
  space.view(Float64Array, grid, 4).set([origin, scale, lastCell, spanOf({ length: fullest })]);
  return grid;
}

export function writeFeatureTable(space: Space, rows: readonly FeatureRow[]): void {
  const slots = rows.reduce((sum, { cuts }) => sum + 2 * spanOf(cuts), 0);
  const padded = space.array(Float64Array, slots).fill(Infinity);
  const featureTable = space.array(Uint32Array, FEATURE_WORDS * rows.length);
  let at = 0;
  for (const [i, { kind, bins, column, firstCell, codeAt = 0, cuts, missingBin = NO_BIN, gridded }] of rows.entries()) {
    const grid = gridded && kind === CONTINUOUS ? writeGrid(space, cuts) : 0;
    const search = [padded.byteOffset + 8 * at, spanOf(cuts), grid];
    featureTable.set(
      [kind, bins, column, firstCell, codeAt, binOfZero(cuts), missingBin, ...search],
      FEATURE_WORDS * i,
    );
    padded.set(cuts, at);
    at += 2 * spanOf(cuts);
  }
  space.set({ featureTable });
}
