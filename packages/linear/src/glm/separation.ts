import type { Design } from "../design";
import { maxAbs } from "../vectors";
import type { Step } from "./system";
import type { Link } from "./types";

/** Under separation, steps gain less than this share of the null deviance, and yet do not get shorter. */
const FLAT_SHARE = 1e-6;
/** After this many such steps, even by the measure of a single row, the sums have no digits left. */
const MAX_FLAT_STEPS = 20;

/** For each feature, the most that its part of a change moves any row's linear predictor. */
export function movesOf(design: Design, change: Float64Array): Float64Array {
  return Float64Array.from(design.column, (own, j) => Math.abs(change[own]) * design.maxAbs[j]);
}

export function largestMove(design: Design, change: Float64Array): number {
  return Math.max(Math.abs(change[0]), maxAbs(movesOf(design, change)));
}

/** Whether a step is long enough to be one of separation's. */
function movesFar(design: Design, link: Link, change: Float64Array): boolean {
  // Only these links reach the end of the range at an infinite linear predictor.
  const canDiverge = typeof link === "string" || link <= 0;
  return canDiverge && largestMove(design, change) > 0.01;
}

/** Watches for steps that go on moving the linear predictors, towards means of 0 or 1, while they gain nothing. */
export class SeparationWatch {
  /** The run of such steps so far, and its length by the stricter measure of a single row. */
  private flatSteps = 0;
  private flatStepsByRow = 0;
  private lastMove = Infinity;

  constructor(
    private readonly design: Design,
    private readonly link: Link,
    private readonly devianceScale: number,
  ) {}

  /** Under separation a feature in large units has steps that are within `tol`, and must not pass for convergence. */
  get isUndecided(): boolean {
    return this.flatSteps > 0 && !this.isCertain;
  }

  /** Enough to go by if the run ends without converging. */
  get isLikely(): boolean {
    return this.flatSteps >= 3;
  }

  get isCertain(): boolean {
    return this.flatStepsByRow >= 3;
  }

  get isExhausted(): boolean {
    return this.flatStepsByRow >= MAX_FLAT_STEPS;
  }

  see({ change, gain }: Step): void {
    const { design, link, devianceScale } = this;
    const move = largestMove(design, change);
    const isFlat = movesFar(design, link, change) && move > 0.8 * this.lastMove && gain < FLAT_SHARE * devianceScale;
    const isFlatByRow = isFlat && gain < (FLAT_SHARE * devianceScale) / design.rows;
    this.flatSteps = isFlat ? this.flatSteps + 1 : 0;
    this.flatStepsByRow = isFlatByRow || this.isCertain ? this.flatStepsByRow + 1 : 0;
    this.lastMove = move;
  }
}
