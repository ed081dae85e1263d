import type { Job } from "@tildeml/compute";
import { type Design, type LinearWorkspace, type RowValues, TILE_ROWS } from "../design";
import { runPass, sumPass } from "../pass";
import { addScaled } from "../vectors";
import { linkKind, linkPower, varianceCode } from "./distribution";
import type { Link, Variance } from "./types";

/** What a pass fits the features to. */
export interface Target extends RowValues {
  readonly variance: Variance;
  readonly link: Link;
  /** Lets the square root link take a negative linear predictor. */
  readonly eitherRoot?: boolean;
}

export function leastSquares(values: RowValues): Target {
  return { ...values, variance: 0, link: 1 };
}

export function isLeastSquares({ variance, link }: Pick<Target, "variance" | "link">): boolean {
  return variance === 0 && link === 1;
}

/** What every pass adds up. */
export interface Totals {
  /** NaN if some row's mean is out of its range. */
  readonly deviance: number;
  readonly pearson: number;
  readonly workingWeight: number;
}

/** What the last pass of a fit gives. */
export interface Fitted extends Totals {
  /** Σ w · x of each column. */
  readonly columnSums: Float64Array;
}

interface ScoreOptions {
  readonly predictors?: number;
  /** Whether the deviance and Pearson's statistic may be left at 0. */
  readonly scoreOnly?: boolean;
  readonly sumsColumns?: boolean;
}

/** `TOTALS_BYTES` in kernels/glm.ts, in numbers. */
const TOTALS = 4;
/** A link and a deviance cost about as much as this many multiplications. */
const LINK_WORK = 100;

function totalsOf([deviance, pearson, workingWeight, outOfRange]: Float64Array): Totals {
  const isValid = outOfRange === 0 && Number.isFinite(deviance + workingWeight);
  return { deviance: isValid ? Math.max(0, deviance) : NaN, pearson, workingWeight };
}

/** The kernels' passes at given coefficients. Those, and all results, are in terms of the kernels' columns. */
export class Passes {
  private readonly coefficients: Float64Array;
  private readonly scoreWork: number;

  constructor(
    readonly workspace: LinearWorkspace,
    readonly design: Design,
    /** The passes take every nth tile. */
    private readonly step = 1,
  ) {
    this.coefficients = workspace.array(Float64Array, design.columns);
    this.scoreWork = 4 * design.dense + 8 * design.entriesPerRow + LINK_WORK;
    const scratchBytes = 8 * TILE_ROWS * (design.columns + 4);
    const scratch = workspace.reserve(scratchBytes * workspace.lanes);
    workspace.set({ hessianColumns: design.columns, scratch, scratchBytes });
  }

  /** The same passes over only the tiles that the design keeps. */
  ofSample(): Passes {
    return new Passes(this.workspace, this.design, this.design.keptStep);
  }

  private prepare(
    target: Target,
    coefficients: Float64Array,
    { predictors = 0, scoreOnly = false, sumsColumns = false }: ScoreOptions = {},
  ): Design {
    this.coefficients.set(coefficients);
    this.workspace.set({
      coefficients: this.coefficients,
      variance: varianceCode(target.variance),
      linkKind: linkKind(target.link),
      linkPower: linkPower(target.link),
      eitherRoot: !!target.eitherRoot,
      hasOffsets: !!target.offsets,
      predictors,
      scoreOnly,
      sumsColumns,
    });
    return { ...this.design, rowValues: target };
  }

  /** With the score, XᵀU times the working residuals. `columnSums` is empty unless it is asked for. */
  *score(
    target: Target,
    coefficients: Float64Array,
    options: ScoreOptions = {},
  ): Job<Fitted & { score: Float64Array }> {
    const design = this.prepare(target, coefficients, options);
    const scoreEnd = TOTALS + design.columns;
    const length = scoreEnd + (options.sumsColumns ? design.columns : 0);
    const sums = yield* sumPass(this.workspace, design, {
      kernel: "sumScore",
      length,
      step: this.step,
      workPerRow: this.scoreWork,
    });
    return { ...totalsOf(sums), score: sums.subarray(TOTALS, scoreEnd), columnSums: sums.subarray(scoreEnd) };
  }

  /** All that describes a fit. It leaves each row's linear predictor at the address `predictors`. */
  fitted(target: Target, coefficients: Float64Array, predictors: number): Job<Fitted & { score: Float64Array }> {
    return this.score(target, coefficients, { predictors, sumsColumns: true });
  }

  /** With the score and the lower triangle of XᵀUX. */
  *information(
    target: Target,
    coefficients: Float64Array,
  ): Job<Totals & { score: Float64Array; matrix: Float64Array }> {
    const design = this.prepare(target, coefficients);
    const { columns, dense, entriesPerRow: entries } = design;
    const workPerRow = this.scoreWork + dense ** 2 / 2 + 4 * entries * (dense + entries / 2);
    const length = TOTALS + columns + columns ** 2;
    // With many levels, clearing and adding up the chunks' matrices could take longer than filling them.
    const maxChunks = Math.max(2, Math.floor((design.rows * workPerRow) / (64 * length)));
    const sums = yield* sumPass(this.workspace, design, {
      kernel: "sumInformation",
      maxChunks,
      length,
      step: this.step,
      workPerRow,
    });
    const score = sums.subarray(TOTALS, TOTALS + columns);
    return { ...totalsOf(sums), score, matrix: sums.subarray(TOTALS + columns) };
  }

  /**
   * With short columns that have the same inner products as those of √U · X, and one more for the working residuals.
   */
  *triangles(target: Target, coefficients: Float64Array): Job<Totals & { columns: number[][] }> {
    const design = this.prepare(target, coefficients);
    const size = design.columns + 1;
    const totals = new Float64Array(TOTALS);
    const columns = Array.from({ length: size }, (): number[] => []);
    const length = TOTALS + size ** 2;
    // Joining the chunks' triangles takes one thread cubic time for each, so there are few.
    const pass = {
      kernel: "sumTriangle",
      length,
      step: this.step,
      workPerRow: this.scoreWork + size ** 2,
      maxChunks: 4,
    } as const;
    yield* runPass(this.workspace, design, pass, (sums) => {
      addScaled(totals, 1, sums);
      for (let at = TOTALS; at < length; at++) columns[(at - TOTALS) % size].push(sums[at]);
    });
    return { ...totalsOf(totals), columns };
  }
}
