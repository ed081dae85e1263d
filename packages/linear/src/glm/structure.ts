// Which columns are independent, and which method can tell them apart.
import type { Job } from "@tildeml/compute";
import type { Design } from "../design";
import { addScaled, dot, indexesWhere } from "../vectors";
import { leastSquares, type Passes, type Target } from "./passes";
import { type Linearised, linearise, type Method, type Solved, type System, type Unknowns } from "./system";

/** Cholesky's method loses about as many digits as the condition number has, and QR half as many. */
const MAX_CONDITION = 1e5;
const MAX_CONDITION_IF_QR_IS_SLOW = 1e10;
/** Rows times the square of the columns: up to which QR takes a moment, and up to which it is used at all. */
const QUICK_QR_WORK = 1e8;
const MAX_QR_WORK = 1e11;
/** A combination of columns of length 1 that is shorter than this, when computed row by row, is a dependence. */
const MAX_NULL_LENGTH = 1e-9;
/** The rounding errors of a sum of equal weights do not cancel, and may grow by this share with every row. */
const NOISE_PER_ROW = 2e-17;

export interface Structure {
  readonly method: Method;
  /** The columns that have a coefficient, and those of them that are independent. */
  readonly free: readonly number[];
  readonly independent: readonly number[];
  /** Coefficients that change no linear predictor. */
  readonly nullVectors: Float64Array[];
  /** The columns that have a part in one of those. */
  readonly dependent: ReadonlySet<number>;
}

export interface SolvedStructure extends Structure {
  /** The pass at the start, and its solution without a penalty. */
  readonly first: Linearised;
  readonly solved: Solved;
}

function qrWork({ rows, columns }: Design): number {
  return (rows + 20 * columns) * columns ** 2;
}

/** Whether a system is so ill-conditioned that QR is worth its time, if that is short. */
export function prefersQuickQr(design: Design, system: System): boolean {
  return qrWork(design) <= QUICK_QR_WORK && (system.factor.aliased.length > 0 || system.condition() > MAX_CONDITION);
}

/** A feature that does not vary repeats the intercept. Without one, it is ordinary unless it is always 0. */
export function constantFeatures({ deviation, mean }: Design, intercept: boolean): number[] {
  return indexesWhere(deviation.length, (j) => deviation[j] === 0 && (intercept || mean[j] === 0));
}

/** Sparse columns come first, since a text column's dummies cost the factoring almost nothing there. */
function freeColumns(design: Design, intercept: boolean): number[] {
  const constant = new Set(constantFeatures(design, intercept));
  const features = [...design.column].filter((_, j) => !constant.has(j));
  const dense = features.filter((column) => column < design.dense);
  return [...features.filter((column) => column >= design.dense), ...(intercept ? [0] : []), ...dense];
}

/** Whether the columns that Cholesky's method left out are truly dependent, and not only nearly so. */
function* hasExactDependences(passes: Passes, { weights }: Target, system: System): Job<boolean> {
  const { factor } = system;
  if (factor.aliased.length === 0) return true;
  const mixed = new Float64Array(factor.size);
  for (const [i, position] of factor.aliased.entries())
    addScaled(mixed, 2 + Math.cos(i * i), factor.nullVector(position));
  const zeros = leastSquares({ labels: new Float64Array(passes.design.rows), weights });
  const { deviance } = yield* passes.score(zeros, system.toCoefficients(mixed));
  return deviance <= MAX_NULL_LENGTH ** 2 * dot(mixed, mixed);
}

function* needsQr(passes: Passes, target: Target, system: System): Job<boolean> {
  const work = qrWork(passes.design);
  if (work <= QUICK_QR_WORK) return prefersQuickQr(passes.design, system);
  if (work > MAX_QR_WORK) return false;
  return system.condition() > MAX_CONDITION_IF_QR_IS_SLOW || !(yield* hasExactDependences(passes, target, system));
}

/** Whether a system is singular, or so nearly that the rounding of long sums may be all that keeps it from being so. */
export function mayBeSingular(system: System): boolean {
  return system.factor.aliased.length > 0 || system.condition() > MAX_CONDITION_IF_QR_IS_SLOW;
}

/** Solves by Cholesky's method. Where rounding may hide a dependence, it looks for one and checks that on the rows. */
function* solveDespiteRounding(passes: Passes, target: Target, first: Linearised, unknowns: Unknowns): Job<Solved> {
  const { design } = passes;
  const solved = yield* first.solve(unknowns);
  if (qrWork(design) <= QUICK_QR_WORK || solved.system.condition() <= MAX_CONDITION_IF_QR_IS_SLOW) return solved;
  const coarse = yield* first.solve(unknowns, NOISE_PER_ROW * design.rows);
  const findsMore = coarse.system.factor.aliased.length > solved.system.factor.aliased.length;
  return findsMore && (yield* hasExactDependences(passes, target, coarse.system)) ? coarse : solved;
}

/** For a design whose columns prove to be independent by other means. */
export function regularStructure(design: Design, intercept: boolean): Structure {
  const free = freeColumns(design, intercept);
  return { method: "cholesky", free, independent: free, nullVectors: [], dependent: new Set() };
}

/** Takes a step from `start` for a least-squares `target`, and learns the design's structure from that. */
export function* findStructure(
  passes: Passes,
  target: Target,
  intercept: boolean,
  start: Float64Array,
): Job<SolvedStructure> {
  const free = freeColumns(passes.design, intercept);
  const unknowns: Unknowns = { chosen: free, ridge: new Float64Array(passes.design.columns) };
  let first = yield* linearise("cholesky", passes, target, start);
  let solved = yield* solveDespiteRounding(passes, target, first, unknowns);
  const method = (yield* needsQr(passes, target, solved.system)) ? "qr" : "cholesky";
  if (method === "qr") {
    first = yield* linearise(method, passes, target, start);
    solved = yield* first.solve(unknowns);
  }
  const { system } = solved;
  const aliased = new Set(system.factor.aliased);
  const dependent = new Set<number>();
  const nullVectors = [...aliased].map((position) => {
    const vector = system.factor.nullVector(position);
    // Smaller parts are rounding error.
    for (const [at, share] of vector.entries()) if (Math.abs(share) > 1e-6) dependent.add(free[at]);
    return system.toCoefficients(vector);
  });
  const independent = free.filter((_, at) => !aliased.has(at));
  return { method, free, independent, nullVectors, dependent, first, solved };
}
