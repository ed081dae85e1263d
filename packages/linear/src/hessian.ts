import { type Job, PAUSE } from "@tildeml/compute";
import { Cholesky } from "./cholesky";
import type { Objective } from "./objective";
import type { Problem } from "./problem";
import { addScaled, dot, indexesWhere, sum } from "./vectors";

/** The Hessian of the smooth part of the objective, or an approximation of it. */
export interface Hessian {
  times(vector: Float64Array): Job<Float64Array>;
  /** Solves H x = b in the `free` parameters, to at least the relative `accuracy`. The others stay 0. */
  solve(free: number[], b: Float64Array, accuracy: number): Job<Float64Array>;
}

/** The Hessian as a dense matrix, for up to about a thousand parameters. */
export class DenseHessian implements Hessian {
  private readonly size: number;
  private readonly damping: number;

  /** `matrix` is the Hessian of the loss. It is modified in place. */
  constructor(
    private readonly matrix: Float64Array,
    { l2, damping }: Problem,
  ) {
    const size = l2.length;
    this.size = size;
    this.damping = Math.max(1e-200, (damping * sum(l2.map((_, i) => matrix[i * (size + 1)]))) / size);
    for (let i = 0; i < size; i++) matrix[i * (size + 1)] += l2[i];
  }

  *times(vector: Float64Array): Job<Float64Array> {
    yield PAUSE;
    return this.product(vector);
  }

  *solve(free: number[], b: Float64Array): Job<Float64Array> {
    const factor = yield* Cholesky.of(this.matrix, free, this.damping, 0);
    const solved = factor.solve(Float64Array.from(free, (i) => b[i]));
    const x = new Float64Array(this.size);
    for (const [position, i] of free.entries()) x[i] = solved[position];
    return x;
  }

  /** The BFGS update: makes the matrix agree with how the gradient changed over a step. */
  bfgsUpdate(step: Float64Array, gradientChange: Float64Array): void {
    const expected = this.product(step);
    const actualCurvature = dot(step, gradientChange);
    const predictedCurvature = dot(step, expected);
    if (!(predictedCurvature > 0 && actualCurvature > 0.1 * predictedCurvature)) return;
    for (let i = 0; i < this.size; i++) {
      addScaled(
        addScaled(this.row(i), gradientChange[i] / actualCurvature, gradientChange),
        -expected[i] / predictedCurvature,
        expected,
      );
    }
  }

  private row(i: number): Float64Array {
    return this.matrix.subarray(i * this.size, (i + 1) * this.size);
  }

  private product(vector: Float64Array): Float64Array {
    return vector.map((value, i) => dot(this.row(i), vector) + this.damping * value);
  }
}

const MAX_CONJUGATE_STEPS = 300;

/** The Hessian among some parameters. */
interface DenseBlock {
  readonly parameters: readonly number[];
  readonly matrix: Float64Array;
}

const MAX_BLOCK_SIZE = 200;

/**
 * A block preconditioner for the dense features. Dummies are nearly independent, so it is the correlation of the few
 * numeric features that slows conjugate gradients. The block comes from a sample of the rows, and 1% of the diagonal is
 * added in case the sample misses a direction.
 */
function* denseBlock(objective: Objective, added: Float64Array, diagonal: Float64Array): Job<DenseBlock> {
  const { width, size, outputs, column, design } = objective.problem;
  const isDense = (i: number): boolean => column[i % width] < design.dense;
  if (outputs * design.dense > MAX_BLOCK_SIZE) return { parameters: [], matrix: new Float64Array(0) };
  const parameters = indexesWhere(size, isDense);
  const matrix = yield* objective.hessian(Math.floor(design.tiles / 256) | 1, false, indexesWhere(width, isDense));
  for (const [at, i] of parameters.entries()) matrix[at * (parameters.length + 1)] += added[i] + diagonal[i] / 100;
  return { parameters, matrix };
}

/** The Hessian known only by its products, each a pass over the rows, and solved by conjugate gradients. */
export class ImplicitHessian implements Hessian {
  /** How many products have been taken. */
  products = 0;

  private constructor(
    private readonly objective: Objective,
    private readonly step: number,
    private readonly added: Float64Array,
    private readonly diagonal: Float64Array,
    private readonly block: DenseBlock,
  ) {}

  /** The preconditioner is computed at the current point and then kept. Products always use the latest point. */
  static *at(objective: Objective, step: number): Job<ImplicitHessian> {
    const diagonal = yield* objective.hessianDiagonal(step);
    const damping = Math.max(1e-200, (objective.problem.damping * sum(diagonal)) / diagonal.length);
    const added = objective.problem.l2.map((l2) => l2 + damping);
    addScaled(diagonal, 1, added);
    return new ImplicitHessian(objective, step, added, diagonal, yield* denseBlock(objective, added, diagonal));
  }

  *times(vector: Float64Array): Job<Float64Array> {
    this.products++;
    const product = yield* this.objective.hessianTimes(vector, this.step);
    return product.map((value, i) => value + this.added[i] * vector[i]);
  }

  *solve(free: number[], b: Float64Array, accuracy: number): Job<Float64Array> {
    const inverse = new Float64Array(b.length);
    for (const i of free) inverse[i] = 1 / this.diagonal[i];
    const x = new Float64Array(b.length);
    const residual = b.slice();
    const { parameters, matrix } = this.block;
    const inBlock = indexesWhere(parameters.length, (position) => inverse[parameters[position]] > 0);
    const factor = yield* Cholesky.of(matrix, inBlock, 0, 0);
    const preconditioned = (): Float64Array => {
      const result = residual.map((value, i) => value * inverse[i]);
      const solved = factor.solve(Float64Array.from(inBlock, (position) => residual[parameters[position]]));
      for (const [at, position] of inBlock.entries()) result[parameters[position]] = solved[at];
      return result;
    };
    let direction = preconditioned();
    let size = dot(residual, direction);
    const enough = size * accuracy ** 2;
    for (let step = 0; step < MAX_CONJUGATE_STEPS && size > enough; step++) {
      const product = yield* this.times(direction);
      const length = size / dot(direction, product);
      if (!(length > 0 && length < Infinity)) break;
      addScaled(x, length, direction);
      addScaled(residual, -length, product);
      const next = preconditioned();
      const before = size;
      size = dot(residual, next);
      direction = addScaled(next, size / before, direction);
    }
    return x;
  }
}
