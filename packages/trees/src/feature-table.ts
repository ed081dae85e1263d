import type { TreeWorkspace } from "./workspace";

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
  /** Whether there are enough values to bin for a lookup grid to be worth building. */
  readonly gridded: boolean;
}

export const binOfZero = (cuts: Float64Array): number => cuts.reduce((below, cut) => below + Number(cut < 0), 0);

const spanOf = ({ length }: { length: number }): number => 2 ** (32 - Math.clz32(length));

/**
 * Writes the `Grid` of kernels/binning.ts. Thresholds and values get their cells from exactly the same arithmetic,
 * which is monotonic. So all thresholds in earlier cells are below a value, and all in later cells are above it.
 */
function writeGrid(workspace: TreeWorkspace, cuts: Float64Array): number {
  const cells = Math.min(8 * spanOf(cuts), 65536) - 1;
  const wanted = cells / ((cuts.findLast(Number.isFinite) ?? NaN) - cuts[0]);
  const hasRange = wanted > 0 && wanted < Infinity;
  const origin = hasRange ? cuts[0] : 0;
  const scale = hasRange ? wanted : 0;
  const lastCell = hasRange ? cells : 0;
  const grid = workspace.reserve(32 + 4 * (lastCell + 2));
  const before = workspace.view(Uint32Array, grid + 32, lastCell + 2).fill(0);
  for (const cut of cuts) before[1 + Math.min(lastCell, (cut - origin) * scale + 2 ** 52 - 2 ** 52 || 0)]++;
  let maxPerCell = 0;
  for (let cell = 1; cell < before.length; cell++) {
    maxPerCell = Math.max(maxPerCell, before[cell]);
    before[cell] += before[cell - 1];
  }
  workspace.view(Float64Array, grid, 4).set([origin, scale, lastCell, spanOf({ length: maxPerCell })]);
  return grid;
}

export function writeFeatureTable(workspace: TreeWorkspace, rows: readonly FeatureRow[]): void {
  const slots = rows.reduce((sum, { cuts }) => sum + 2 * spanOf(cuts), 0);
  const padded = workspace.array(Float64Array, slots).fill(Infinity);
  const featureTable = workspace.array(Uint32Array, FEATURE_WORDS * rows.length);
  let at = 0;
  for (const [i, { kind, bins, column, firstCell, codeAt = 0, cuts, missingBin = NO_BIN, gridded }] of rows.entries()) {
    const grid = gridded && kind === CONTINUOUS ? writeGrid(workspace, cuts) : 0;
    const search = [padded.byteOffset + 8 * at, spanOf(cuts), grid];
    featureTable.set(
      [kind, bins, column, firstCell, codeAt, binOfZero(cuts), missingBin, ...search],
      FEATURE_WORDS * i,
    );
    padded.set(cuts, at);
    at += 2 * spanOf(cuts);
  }
  workspace.set({ featureTable });
}
