import type { Design } from "./design";
import type { Coefficients, LogitSettings } from "./types";
import { clamp, indexesWhere } from "./vectors";

/** The parts of the objective that are not smooth, for each parameter. A parameter with equal bounds is fixed. */
export interface Constraints {
  readonly l1: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/**
 * The fit in the solver's coordinates. Parameters are laid out like `Coefficients`, but belong to features scaled to
 * unit variance, and also centred if there is an unbounded intercept. Spark uses the same coordinates, so where
 * collinear features give many optima, both find the same one.
 */
export class Problem implements Constraints {
  /** Parameters of one output. */
  readonly width: number;
  readonly size: number;
  readonly l1: Float64Array;
  readonly l2: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** For each parameter of an output: its column in the kernels, and its feature as `stored · scale + offset`. */
  readonly column: Int32Array;
  readonly scale: Float64Array;
  readonly offset: Float64Array;
  /** What a parameter of 1 is as a coefficient, and what it then adds to the intercept. */
  readonly toCoefficient: Float64Array;
  readonly toIntercept: Float64Array;
  /** Added to the Hessian's diagonal, relative to its mean, so that redundant parameters still have a solution. */
  damping = 1e-11;

  constructor(
    readonly design: Design,
    readonly settings: LogitSettings,
    readonly outputs: number,
  ) {
    const { bounds, regParam, elasticNetParam, standardization, intercept } = settings;
    const width = design.column.length + 1;
    this.width = width;
    this.size = width * outputs;
    const isBounded = (i: number): boolean =>
      bounds !== null && (bounds.lower[i] > -Infinity || bounds.upper[i] < Infinity);
    const centred = intercept && indexesWhere(outputs, (k) => isBounded(k * width)).length === 0;
    const perFeature = (first: number, value: (j: number) => number): Float64Array =>
      Float64Array.from({ length: width }, (_, i) =>
        i === 0 ? first : design.deviation[i - 1] > 0 ? value(i - 1) : 0,
      );
    const { deviation, mean, shift, unit } = design;
    this.column = Int32Array.from([0, ...design.column]);
    this.scale = perFeature(1, (j) => 1 / deviation[j]);
    this.offset = perFeature(0, (j) => (centred ? -mean[j] : shift[j]) / deviation[j]);
    this.toCoefficient = perFeature(1, (j) => unit[j] / deviation[j]);
    this.toIntercept = perFeature(0, (j) => (centred ? -(mean[j] + shift[j]) / deviation[j] : 0));

    const perParameter = (value: (j: number, i: number) => number): Float64Array =>
      Float64Array.from({ length: this.size }, (_, i) => value(i % width, i));
    const penalised = (j: number): number =>
      j === 0 ? 0 : standardization ? 1 : Math.min(this.toCoefficient[j], 1e100);
    this.l1 = perParameter((j) => regParam * elasticNetParam * penalised(j));
    this.l2 = perParameter((j) => regParam * (1 - elasticNetParam) * penalised(j) ** 2);
    const isFixed = (j: number): boolean => (j === 0 ? !intercept : this.scale[j] === 0);
    this.lower = perParameter((j, i) => (isFixed(j) ? 0 : (bounds?.lower[i] ?? -Infinity) / this.toCoefficient[j]));
    this.upper = perParameter((j, i) => (isFixed(j) ? 0 : (bounds?.upper[i] ?? Infinity) / this.toCoefficient[j]));
  }

  /** The parameters of an output that the model has: not a constant feature's, nor an intercept that was dropped. */
  get free(): number[] {
    return indexesWhere(this.width, (j) => (j === 0 ? this.settings.intercept : this.scale[j] !== 0));
  }

  /**
   * Fixes redundant parameters at 0, as R does: those of aliased features, and of a multinomial model's first class.
   */
  pinRedundant(aliased: ReadonlySet<number>): void {
    for (let i = 0; i < this.size; i++) {
      if (aliased.has(i % this.width) || (this.settings.multinomial && i < this.width)) {
        this.lower[i] = 0;
        this.upper[i] = 0;
      }
    }
    this.damping = 1e-15;
  }

  /** The best fit of the intercepts alone, within the bounds. A class without weight gets odds that round to 0. */
  start(classWeights: Float64Array): Float64Array {
    const logShare = (k: number): number => Math.max(-40, Math.log((classWeights[k] ?? 0) / this.design.weight));
    return this.lower.map((lower, i) => {
      const intercept = logShare(this.settings.multinomial ? i / this.width : 1) - logShare(0);
      return clamp(i % this.width === 0 ? intercept : 0, lower, this.upper[i]);
    });
  }

  /** The coefficients of the kernels' columns. */
  toStored(parameters: Float64Array, out: Float64Array): void {
    const { width, column, scale, offset, design } = this;
    out.fill(0);
    for (let k = 0; k < this.outputs; k++) {
      for (let j = 0; j < width; j++) {
        out[k * design.columns + column[j]] += parameters[k * width + j] * scale[j];
        out[k * design.columns] += parameters[k * width + j] * offset[j];
      }
    }
  }

  /** The transpose of `toStored`, which takes a gradient back. */
  fromStored(stored: Float64Array, factor: number): Float64Array {
    const { width, column, scale, offset, design } = this;
    const gradient = new Float64Array(this.size);
    for (let k = 0, first = 0; k < this.outputs; k++, first += design.columns) {
      for (let j = 0; j < width; j++)
        gradient[k * width + j] = factor * (stored[first + column[j]] * scale[j] + stored[first] * offset[j]);
    }
    return gradient;
  }

  /** Parameters, or a change in them, on the features' own scales. */
  unscaled(parameters: Float64Array): Coefficients {
    const { width, toCoefficient, toIntercept } = this;
    const coefficients = parameters.map((value, i) => value * toCoefficient[i % width] + 0);
    for (let i = 0; i < parameters.length; i++) coefficients[i - (i % width)] += parameters[i] * toIntercept[i % width];
    return coefficients;
  }

  /**
   * The coefficients that Spark would report. Those that no penalty or bound determines are centred over the classes.
   */
  coefficients(parameters: Float64Array): Coefficients {
    const { width, outputs, settings } = this;
    const coefficients = this.unscaled(parameters);
    const { bounds } = settings;
    if (bounds) {
      // Scaling back may round a coefficient off the bound that it rests on.
      return coefficients.map((value, i) => {
        if (i % width === 0 ? !settings.intercept : this.scale[i % width] === 0) return value;
        return parameters[i] === this.lower[i]
          ? bounds.lower[i]
          : parameters[i] === this.upper[i]
            ? bounds.upper[i]
            : value;
      });
    }
    if (!settings.multinomial || outputs === 1) return coefficients;
    for (let j = 0; j < (settings.regParam === 0 ? width : 1); j++) {
      let total = 0;
      for (let k = 0; k < outputs; k++) total += coefficients[k * width + j];
      for (let k = 0; k < outputs; k++) coefficients[k * width + j] -= total / outputs;
    }
    return coefficients;
  }

  /** The largest change of a coefficient, relative to its size plus the smaller of 1 and one standard unit. */
  relativeChange(from: Float64Array, to: Float64Array): number {
    const before = this.coefficients(from);
    const after = this.coefficients(to);
    return after.reduce((largest, value, i) => {
      const size = Math.abs(value) + Math.min(1, this.toCoefficient[i % this.width]);
      return size > 0 ? Math.max(largest, Math.abs(value - before[i]) / size) : largest;
    }, 0);
  }

  /** For each parameter, an upper bound on how much its part of a step changes any row's margin. */
  marginChanges(step: Float64Array): Float64Array {
    const { width, scale, design } = this;
    return step.map(
      (value, i) => Math.abs(value) * (i % width === 0 ? 1 : scale[i % width] * design.maxAbs[(i % width) - 1]),
    );
  }
}
