// One step of reweighted least squares as a factored linear system: by Cholesky's method where that keeps enough digits,
// and by a QR factoring, which is much slower on a long table, where it does not.
import type { Job } from "@tildeml/compute";
import { Cholesky } from "../cholesky";
import type { Design } from "../design";
import { addScaled, dot } from "../vectors";
import type { Passes, Target, Totals } from "./passes";

/** A combination of columns of length 1 is zero but for rounding if its square is below this. */
const GRAM_NOISE = 5e-14;
/** As in R's `glm`, a column is dependent if the others leave less than this share of its length. */
const MIN_INDEPENDENT_SHARE = 1e-11;
/** The rounding error of a combination of columns, as a share of the sum of their lengths. */
const COMBINATION_NOISE = 2e-15;

export type Method = "cholesky" | "qr";

/** Which columns a step moves, and what holds them back. */
export interface Unknowns {
  /** Of the kernels' columns, in the order in which they are eliminated. */
  readonly chosen: readonly number[];
  /** For each of the kernels' columns: what is added to its diagonal, for each unit of working weight. */
  readonly ridge: Float64Array;
}

/** The factor is of the chosen columns, each divided by its length. Vectors are in terms of the kernels' columns. */
export class System {
  constructor(
    readonly totals: Totals,
    readonly chosen: readonly number[],
    readonly lengths: Float64Array,
    readonly factor: Cholesky,
    private readonly columns: number,
  ) {}

  /** A vector in the factor's terms, as coefficients. */
  toCoefficients(scaled: Float64Array): Float64Array {
    const coefficients = new Float64Array(this.columns);
    for (const [at, column] of this.chosen.entries()) coefficients[column] = scaled[at] / this.lengths[at];
    return coefficients;
  }

  /** The step for a score, with the fall in deviance that it predicts. */
  stepFor(score: Float64Array): Step {
    const scaled = Float64Array.from(this.chosen, (column, at) => score[column] / this.lengths[at]);
    return this.stepFromProjection(this.factor.forward(scaled));
  }

  stepFromProjection(projection: Float64Array): Step {
    const gain = dot(projection, projection);
    return { change: this.toCoefficients(this.factor.backward(projection)), gain };
  }

  /** The gain below which a step from these coefficients is only their rounding error. */
  noise(coefficients: Float64Array): number {
    const size = this.chosen.reduce((sum, column, at) => sum + Math.abs(coefficients[column]) * this.lengths[at], 0);
    return (COMBINATION_NOISE * size) ** 2;
  }

  /** About the condition number of the matrix, by two rounds of inverse iteration. */
  condition(): number {
    const once = this.factor.solve(Float64Array.from(this.chosen, (_, at) => Math.cos(at * at)));
    const twice = this.factor.solve(once.slice());
    return Math.sqrt(dot(twice, twice) / dot(once, once)) || 1;
  }
}

export interface Step {
  readonly change: Float64Array;
  readonly gain: number;
}

export interface Solved extends Step {
  readonly system: System;
}

/** The score less the pull of the penalty. */
export function penalisedScore(
  score: Float64Array,
  at: Float64Array,
  { ridge }: Unknowns,
  totals: Totals,
): Float64Array {
  return score.map((value, column) => value - totals.workingWeight * ridge[column] * at[column]);
}

/** A pass's result, which can be solved for any unknowns. */
export interface Linearised {
  readonly totals: Totals;
  /** Σ u · x of each column. QR does not give them. */
  readonly columnSums?: Float64Array;
  /** `noise` replaces `GRAM_NOISE` in Cholesky's method. */
  solve(unknowns: Unknowns, noise?: number): Job<Solved>;
}

/** The products of the chosen columns, below the diagonal, once each is divided by its length. */
function scaledTriangle(matrix: Float64Array, chosen: readonly number[], lengths: Float64Array): Float64Array {
  const columns = Math.sqrt(matrix.length);
  const size = chosen.length;
  const scaled = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const product = matrix[Math.max(chosen[i], chosen[j]) * columns + Math.min(chosen[i], chosen[j])];
      if (product !== 0) scaled[i * size + j] = product / lengths[i] / lengths[j];
    }
  }
  return scaled;
}

function* byCholesky(passes: Passes, target: Target, at: Float64Array): Job<Linearised> {
  const { columns } = passes.design;
  const { score, matrix, ...totals } = yield* passes.information(target, at);
  function* solve(unknowns: Unknowns, noise: number = GRAM_NOISE): Job<Solved> {
    const { chosen, ridge } = unknowns;
    const size = chosen.length;
    const diagonal = Float64Array.from(chosen, (i) => matrix[i * (columns + 1)] + totals.workingWeight * ridge[i]);
    const lengths = diagonal.map((squares) => Math.sqrt(squares) || 1);
    const scaled = scaledTriangle(matrix, chosen, lengths);
    for (let i = 0; i < size; i++) scaled[i * (size + 1)] = Math.sign(diagonal[i]);
    const factor = yield* Cholesky.of(scaled, [...chosen.keys()], 0, noise, passes.workspace);
    const system = new System(totals, chosen, lengths, factor, columns);
    return { system, ...system.stepFor(penalisedScore(score, at, unknowns, totals)) };
  }
  return { totals, columnSums: score.map((_, column) => matrix[column * columns]), solve };
}

/** Each column's length before it was shifted, as a multiple of its length now. Its rounding errors are of that size. */
function unshiftedSizes({ column, shift, columns }: Design, lengthOf: (column: number) => number): Float64Array {
  const sizes = new Float64Array(columns).fill(1);
  for (const [j, own] of column.entries()) sizes[own] = Math.hypot(1, (shift[j] * lengthOf(0)) / lengthOf(own));
  return sizes;
}

function* byQr(passes: Passes, target: Target, at: Float64Array): Job<Linearised> {
  const { design } = passes;
  const { columns, ...totals } = yield* passes.triangles(target, at);
  function* solve({ chosen, ridge }: Unknowns): Job<Solved> {
    // A penalty is one more row for each column.
    const roots = chosen.map((column) => Math.sqrt(totals.workingWeight * ridge[column]));
    const full = chosen.map((column, i) =>
      Float64Array.from([...columns[column], ...roots.map((root, j) => (i === j ? root : 0))]),
    );
    const residuals = Float64Array.from([...columns[design.columns], ...roots.map((root, i) => -root * at[chosen[i]])]);
    const lengths = Float64Array.from(full, (column) => Math.sqrt(dot(column, column)) || 1);
    const lengthOf = (column: number): number => lengths[chosen.indexOf(column)] ?? 1;
    const sizes = unshiftedSizes(design, lengthOf);
    const scaled = full.map((column, i) => column.map((value) => value / lengths[i]));
    const factor = yield* Cholesky.ofColumns(scaled, (i, length, combination) => {
      const parts = combination.reduce((sum, share, j) => sum + Math.abs(share) * sizes[chosen[j]], 0);
      return length < Math.max(MIN_INDEPENDENT_SHARE * sizes[chosen[i]], COMBINATION_NOISE * parts);
    });
    // The factoring has left orthonormal columns in `scaled`.
    const projection = Float64Array.from(scaled, (column, i) => {
      const along = factor.aliased.includes(i) ? 0 : dot(column, residuals);
      addScaled(residuals, -along, column);
      return along;
    });
    const system = new System(totals, chosen, lengths, factor, design.columns);
    return { system, ...system.stepFromProjection(projection) };
  }
  return { totals, solve };
}

/** Passes over the rows at these coefficients. */
export function linearise(method: Method, passes: Passes, target: Target, at: Float64Array): Job<Linearised> {
  return method === "qr" ? byQr(passes, target, at) : byCholesky(passes, target, at);
}
