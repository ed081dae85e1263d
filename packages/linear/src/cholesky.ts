import { type Job, PAUSE } from "@tildeml/compute";
import { addScaled, dot } from "./vectors";

/** The Cholesky factor L of chosen rows and columns of a symmetric matrix. Linearly dependent columns are left out. */
export class Cholesky {
  /** Positions, among the chosen indexes, of the columns that were left out. */
  readonly aliased: number[] = [];
  private readonly lower: Float64Array;
  /** Where each row's first number other than 0 is. A text column's dummies give long runs of zeros. */
  private readonly starts: Int32Array;

  private constructor(readonly size: number) {
    this.lower = new Float64Array(size * size);
    this.starts = new Int32Array(size);
  }

  /**
   * A column counts as dependent if the share of its diagonal that earlier columns do not explain is below `tolerance`.
   * The tolerance grows with the size of the closest combination of earlier columns, since rounding error does.
   */
  static *of(matrix: Float64Array, chosen: readonly number[], damping: number, tolerance: number): Job<Cholesky> {
    const factor = new Cholesky(chosen.length);
    const stride = Math.sqrt(matrix.length);
    for (let i = 0; i < chosen.length; i++) {
      if (i % 32 === 31) yield PAUSE;
      const row = factor.row(i);
      for (let j = 0; j < i; j++) row[j] = matrix[chosen[i] * stride + chosen[j]];
      factor.forward(row, i);
      factor.starts[i] = leadingZeros(row, i);
      const diagonal = matrix[chosen[i] * (stride + 1)] + damping;
      const residual = diagonal - partialDot(row, 0, row, 0, i);
      const combinationSize =
        tolerance > 0 && residual < 1e-5 * diagonal ? factor.nullVector(i).reduce((total, x) => total + x * x, 0) : 1;
      if (residual > Math.max(1e-15, tolerance * combinationSize) * diagonal) row[i] = Math.sqrt(residual);
      else factor.aliased.push(i);
    }
    return factor;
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

  /** Solves L y = b in place, for the first `count` unknowns. Those left out become 0. */
  forward(b: Float64Array, count: number = this.size): Float64Array {
    const { lower, size, starts } = this;
    const first = leadingZeros(b, count);
    for (let i = first; i < count; i++) {
      const pivot = lower[i * size + i];
      b[i] = pivot === 0 ? 0 : (b[i] - partialDot(lower, i * size, b, Math.max(first, starts[i]), i)) / pivot;
    }
    return b;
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
