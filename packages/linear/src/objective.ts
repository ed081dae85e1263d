import type { Job } from "@tildeml/compute";
import type { Names } from "../generated/kernels";
import { type LinearWorkspace, TILE_ROWS } from "./design";
import { LOSS_CODES, type Loss } from "./loss";
import { sumPass } from "./pass";
import type { Problem } from "./problem";

/** The objective at one point. */
export interface Point {
  readonly parameters: Float64Array;
  /** The mean loss. */
  readonly loss: number;
  /** The loss with both penalties. */
  readonly value: number;
  /** Of the loss with the L2 penalty. */
  readonly gradient: Float64Array;
  /** Under Huber's loss: the mean of z² with outliers counted as 0, and the outliers' share of the weight. */
  readonly extras: Float64Array;
}

/** The objective and its derivatives, as passes of the kernels over every `step`-th tile of rows. */
export class Objective {
  /** Multiplications for each row, in a pass for the gradient and in one for the Hessian. */
  readonly gradientWork: number;
  readonly hessianWork: number;
  private readonly coefficients: Float64Array;

  constructor(
    private readonly workspace: LinearWorkspace,
    readonly problem: Problem,
    public loss: Loss,
  ) {
    const { outputs, design } = problem;
    const { dense, entriesPerRow: entries } = design;
    // A sparse entry costs about as much as four dense values, and exp and log as much as forty.
    this.gradientWork = outputs * (2 * dense + 8 * entries + 40);
    this.hessianWork =
      ((outputs * (outputs + 1)) / 2) * ((dense * (dense + 6)) / 2 + 4 * entries * (dense + entries / 2));
    this.coefficients = workspace.array(Float64Array, outputs * design.columns);
    const scratchBytes = 8 * TILE_ROWS * Math.max(outputs, 3);
    const probabilities = workspace.array(Float64Array, TILE_ROWS * design.tiles * outputs);
    // Only Huber's loss reads what the evaluation before it kept.
    if (loss.kind === "huber") probabilities.fill(0);
    workspace.set({
      outputs,
      coefficients: this.coefficients,
      probabilities,
      lossCode: LOSS_CODES[loss.kind],
      scratch: workspace.reserve(scratchBytes * workspace.lanes),
      scratchBytes,
    });
  }

  /** Also sets the point at which the second derivatives are then taken. */
  *evaluate(parameters: Float64Array, step = 1): Job<Point> {
    const { problem, coefficients } = this;
    problem.toStored(parameters, coefficients);
    if (this.loss.kind === "huber")
      this.workspace.set({ huberEpsilon: this.loss.epsilon, huberScale: this.loss.scale });
    const extraSums = this.loss.kind === "huber" ? 2 : 0;
    const sums = yield* this.pass("sumLoss", coefficients.length + extraSums, step, this.gradientWork);
    const loss = sums[0] / sums[1];
    const gradient = problem.fromStored(sums.subarray(2), 1 / sums[1]);
    let value = loss;
    for (const [i, x] of parameters.entries()) {
      value += problem.l1[i] * Math.abs(x) + (problem.l2[i] * x * x) / 2;
      gradient[i] += problem.l2[i] * x;
    }
    const extras = sums.slice(2 + coefficients.length).map((total) => total / sums[1]);
    return { parameters, loss, value, gradient, extras };
  }

  /** The loss's Hessian times a vector. */
  *hessianTimes(vector: Float64Array, step: number): Job<Float64Array> {
    const { problem, coefficients } = this;
    problem.toStored(vector, coefficients);
    const sums = yield* this.pass("sumHessianProduct", coefficients.length, step, this.gradientWork);
    return problem.fromStored(sums.subarray(2), 1 / sums[1]);
  }

  *hessianDiagonal(step: number): Job<Float64Array> {
    const { width, size, column, scale, offset, design } = this.problem;
    const { length } = this.coefficients;
    const sums = (yield* this.pass("sumCurvatures", 2 * length, step, this.gradientWork)).subarray(2);
    return Float64Array.from({ length: size }, (_, i) => {
      const first = Math.floor(i / width) * design.columns;
      const j = i % width;
      const plain = sums[first + column[j]];
      const squares = sums[length + first + column[j]];
      return (
        Math.max(0, scale[j] ** 2 * squares + 2 * scale[j] * offset[j] * plain + offset[j] ** 2 * sums[first]) *
        (step / design.weight)
      );
    });
  }

  /**
   * The loss's Hessian, or with `gram` the features' weighted Gram matrix. `only` restricts it to those parameters of
   * each output, which must belong to dense features.
   */
  *hessian(step: number, gram = false, only?: readonly number[]): Job<Float64Array> {
    const { design } = this.problem;
    const picked = (all: ArrayLike<number>): ArrayLike<number> => only?.map((j) => all[j]) ?? all;
    const column = picked(this.problem.column);
    const scale = picked(this.problem.scale);
    const offset = picked(this.problem.offset);
    const width = column.length;
    const columns = only ? design.dense : design.columns;
    const outputs = gram ? 1 : this.problem.outputs;
    const size = outputs * width;
    this.workspace.set({ gram, hessianColumns: columns });
    const sums = yield* this.pass(
      "sumHessian",
      ((outputs * (outputs + 1)) / 2) * columns * columns,
      step,
      this.hessianWork,
    );
    // A sample may hold only rows without weight.
    const matrix = new Float64Array(size * size);
    const weight = sums[1] || 1;
    for (let k = 0, block = 2; k < outputs; k++) {
      for (let l = 0; l <= k; l++, block += columns * columns) {
        for (let i = 0; i < width; i++) {
          const withOnes = scale[i] * sums[block + column[i] * columns] + offset[i] * sums[block];
          for (let j = 0; j < width; j++) {
            const both = sums[block + Math.max(column[i], column[j]) * columns + Math.min(column[i], column[j])];
            const value =
              scale[j] * (scale[i] * both + offset[i] * sums[block + column[j] * columns]) + offset[j] * withOnes;
            matrix[(k * width + i) * size + l * width + j] = value / weight;
            matrix[(l * width + j) * size + k * width + i] = value / weight;
          }
        }
      }
    }
    return matrix;
  }

  /** The loss, the weight and `length` more sums. */
  private pass(kernel: Names["kernel"], length: number, step: number, workPerRow: number): Job<Float64Array> {
    return sumPass(this.workspace, this.problem.design, { kernel, length: length + 2, step, workPerRow });
  }
}
