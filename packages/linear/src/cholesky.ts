import { type Job, PAUSE } from "@tildeml/compute";
import type { LinearWorkspace } from "./design";
import { addScaled, dot } from "./vectors";

/** A smaller matrix is not worth the copy to shared memory. */
const MIN_KERNEL_SIZE = 128;
/** The kernel solves this many vectors together, and gets this many rows of the factor at a time. */
const GROUP = 4;
const PANEL_ROWS = 32;

/** The Cholesky factor L of chosen rows and columns of a symmetric matrix. Linearly dependent columns are left out. */
export class Cholesky {
  /** Positions, among the chosen indexes, of the columns that were left out. */
  readonly aliased: number[] = [];

  private constructor(
    readonly size: number,
    private lower: Float64Array = new Float64Array(size * size),
    /** Where each row's first number other than 0 is. A text column's dummies give long runs of zeros. */
    private starts: Int32Array = new Int32Array(size),
  ) {}

  /**
   * A column counts as dependent if the share of its diagonal that earlier columns do not explain is below `tolerance`.
   * The tolerance grows with the size of the closest combination of earlier columns, since rounding error does.
   * With a `workspace`, a large matrix is factored on its threads.
   */
  static *of(
    matrix: Float64Array,
    chosen: readonly number[],
    damping: number,
    tolerance: number,
    workspace?: LinearWorkspace,
  ): Job<Cholesky> {
    const size = chosen.length;
    if (!workspace || size < MIN_KERNEL_SIZE) return yield* new Cholesky(size).fill(matrix, chosen, damping, tolerance);
    function* inSharedMemory(shared: LinearWorkspace): Job<Cholesky> {
      const factor = new Cholesky(
        size,
        shared.array(Float64Array, size * size).fill(0),
        shared.array(Int32Array, size),
      );
      yield* factor.fill(matrix, chosen, damping, tolerance, shared);
      factor.lower = factor.lower.slice();
      factor.starts = factor.starts.slice();
      return factor;
    }
    return yield* workspace.temporarily(inSharedMemory(workspace));
  }

  private *fill(
    matrix: Float64Array,
    chosen: readonly number[],
    damping: number,
    tolerance: number,
    workspace?: LinearWorkspace,
  ): Job<Cholesky> {
    const { size, lower, starts } = this;
    const stride = Math.sqrt(matrix.length);
    for (let first = 0; first < size; first += PANEL_ROWS) {
      if (first > 0) yield PAUSE;
      const end = Math.min(size, first + PANEL_ROWS);
      for (let i = first; i < end; i++) copyRow(matrix, chosen[i] * stride, chosen, i, this.row(i));
      const grouped = workspace ? end - ((end - first) % GROUP) : first;
      if (workspace)
        yield* forwardGroups(workspace, lower, starts, lower.subarray(first * size, grouped * size), first);
      for (let i = first; i < end; i++) {
        const row = this.forward(this.row(i), i, i < grouped ? first : 0);
        starts[i] = leadingZeros(row, i);
        const diagonal = matrix[chosen[i] * (stride + 1)] + damping;
        const residual = diagonal - partialDot(row, 0, row, 0, i);
        const combinationSize =
          tolerance > 0 && residual < 1e-5 * diagonal ? this.nullVector(i).reduce((total, x) => total + x * x, 0) : 1;
        if (residual > Math.max(1e-15, tolerance * combinationSize) * diagonal) row[i] = Math.sqrt(residual);
        else this.aliased.push(i);
      }
    }
    return this;
  }

  /**
   * The factor of AᵀA, from the columns of A, which it overwrites. It never forms that product, and so keeps twice the
   * digits. `isNoise` says whether what earlier columns leave of one is too short to count, given their combination.
   */
  static *ofColumns(
    columns: readonly Float64Array[],
    isNoise: (position: number, length: number, combination: Float64Array) => boolean,
  ): Job<Cholesky> {
    const factor = new Cholesky(columns.length);
    // The modified Gram-Schmidt method.
    for (const [i, column] of columns.entries()) {
      if (i % 8 === 7) yield PAUSE;
      const length = Math.sqrt(dot(column, column));
      if (length === 0 || isNoise(i, length, factor.nullVector(i))) {
        factor.aliased.push(i);
        continue;
      }
      factor.row(i)[i] = length;
      for (let at = 0; at < column.length; at++) column[at] /= length;
      for (let j = i + 1; j < columns.length; j++) {
        const along = dot(column, columns[j]);
        factor.row(j)[i] = along;
        addScaled(columns[j], -along, column);
      }
    }
    return factor;
  }

  /** Solves L y = b in place, for the first `count` unknowns. Those left out become 0. The first `known` are solved. */
  forward(b: Float64Array, count: number = this.size, known = 0): Float64Array {
    const { lower, size, starts } = this;
    const first = leadingZeros(b, count);
    for (let i = Math.max(first, known); i < count; i++) {
      const pivot = lower[i * size + i];
      b[i] = pivot === 0 ? 0 : (b[i] - partialDot(lower, i * size, b, Math.max(first, starts[i]), i)) / pivot;
    }
    return b;
  }

  /** `forward` for each vector, on the workspace's threads if the matrix is large. */
  *forwardAll(vectors: readonly Float64Array[], workspace: LinearWorkspace): Job<void> {
    const { size, lower, starts } = this;
    const grouped = size < MIN_KERNEL_SIZE ? 0 : vectors.length - (vectors.length % GROUP);
    const known = size - (size % 2);
    function* inSharedMemory(): Job<void> {
      const all = workspace.array(Float64Array, grouped * size);
      for (let k = 0; k < grouped; k++) all.set(vectors[k], k * size);
      yield* forwardGroups(
        workspace,
        workspace.copyOf(Float64Array, lower),
        workspace.copyOf(Int32Array, starts),
        all,
        known,
      );
      for (let k = 0; k < grouped; k++) vectors[k].set(all.subarray(k * size, (k + 1) * size));
    }
    if (grouped > 0) yield* workspace.temporarily(inSharedMemory());
    for (const [k, vector] of vectors.entries()) this.forward(vector, size, k < grouped ? known : 0);
  }

  /** Solves Lᵀ x = y in place. */
  backward(y: Float64Array): Float64Array {
    const { lower, size, starts } = this;
    for (let i = size - 1; i >= 0; i--) {
      const pivot = lower[i * size + i];
      const x = pivot === 0 ? 0 : y[i] / pivot;
      y[i] = x;
      if (x === 0) continue;
      for (let j = starts[i], at = i * size; j < i; j++) y[j] -= x * lower[at + j];
    }
    return y;
  }

  solve(b: Float64Array): Float64Array {
    return this.backward(this.forward(b));
  }

  /** For a column that was left out: the combination of it and the earlier ones that the matrix takes to zero. */
  nullVector(position: number): Float64Array {
    const vector = this.backward(this.row(position).slice());
    vector[position] = -1;
    return vector;
  }

  private row(i: number): Float64Array {
    return this.lower.subarray(i * this.size, (i + 1) * this.size);
  }
}

/** Solves for the first `unknowns` of each of the `vectors`. All three arrays are in the workspace. */
function* forwardGroups(
  workspace: LinearWorkspace,
  triangle: Float64Array,
  triangleStarts: Int32Array,
  vectors: Float64Array,
  unknowns: number,
): Job<void> {
  if (unknowns === 0 || vectors.length === 0) return;
  const triangleSize = triangleStarts.length;
  workspace.set({ triangle, triangleSize, triangleStarts, vectors, unknowns });
  yield* workspace.run("forwardFour", vectors.length / triangleSize / GROUP);
}

function copyRow(
  matrix: Float64Array,
  start: number,
  chosen: readonly number[],
  count: number,
  row: Float64Array,
): void {
  for (let j = 0; j < count; j++) row[j] = matrix[start + chosen[j]];
}

function leadingZeros(values: Float64Array, count: number): number {
  let zeros = 0;
  while (zeros < count && values[zeros] === 0) zeros++;
  return zeros;
}

/** Keeps four running sums, so that each addition need not wait for the one before. */
function partialDot(a: Float64Array, start: number, b: Float64Array, from: number, count: number): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  // The terms before `from` are 0. Starting at a multiple of four keeps the order of the additions.
  let i = from & ~3;
  for (; i + 4 <= count; i += 4) {
    s0 += a[start + i] * b[i];
    s1 += a[start + i + 1] * b[i + 1];
    s2 += a[start + i + 2] * b[i + 2];
    s3 += a[start + i + 3] * b[i + 3];
  }
  for (; i < count; i++) s0 += a[start + i] * b[i];
  return s0 + s1 + s2 + s3;
}
