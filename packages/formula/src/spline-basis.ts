// The features of a spline, as a polynomial for each stretch between its knots.
import { basisWidth, type SplineVariable } from "./encoder";

/** One stretch of x. Any feature that it does not list is 0 there. */
export interface SplinePiece {
  /** The polynomials are in x − origin. */
  readonly origin: number;
  /** Each feature's position in the variable, and its coefficients from the constant upwards. */
  readonly features: readonly { readonly index: number; readonly coefficients: readonly number[] }[];
}

/** The coefficient of each power (the outer list) in each of the B-splines. */
type Powers = Float64Array[];

/** The B-splines between `knots[span]` and the next knot, by the recurrence of Cox and de Boor (de Boor 1978, ch. IX). */
function bSplines(knots: readonly number[], degree: number, span: number, origin: number): Powers {
  const zeros = (): Powers => Array.from({ length: degree + 1 }, () => new Float64Array(knots.length - degree - 1));
  let powers = zeros();
  powers[0][span] = 1;
  for (let order = 1; order <= degree; order++) {
    const next = zeros();
    // Each spline of the last degree goes into two of the next, times a rising line and times a falling one.
    for (let i = span - order + 1; i <= span; i++) {
      for (let power = 0; power < order; power++) {
        const part = powers[power][i] / (knots[i + order] - knots[i]);
        next[power][i] += part * (origin - knots[i]);
        next[power + 1][i] += part;
        next[power][i - 1] += part * (knots[i + order] - origin);
        next[power + 1][i - 1] -= part;
      }
    }
    powers = next;
  }
  return powers;
}

/** Householder's reflection that leaves `column` with zeros after the place `at`. It changes its argument. */
function reflection(column: Float64Array, at: number): (values: Float64Array) => void {
  const length = Math.hypot(...column.subarray(at)) * (column[at] < 0 ? -1 : 1);
  const normal = column.map((value, i) => (i < at ? 0 : value / length + Number(i === at)));
  return (values) => {
    const step = normal.reduce((sum, value, i) => sum + value * values[i], 0) / normal[at];
    for (let i = at; i < values.length; i++) values[i] -= step * normal[i];
  };
}

/**
 * Turns the weights of B-splines into those of the combinations that do not bend at either end. Many bases would do;
 * two reflections give the one that R has, and so the same coefficients.
 */
function straightener(lowBend: Float64Array, highBend: Float64Array): (values: Float64Array) => Float64Array {
  const first = reflection(lowBend, 0);
  first(highBend);
  const second = reflection(highBend, 1);
  return (values) => {
    first(values);
    second(values);
    return values.subarray(2);
  };
}

/** In order of x. A piece runs from its origin up to the next one's, but the first holds all x below its origin. */
export function splinePieces(variable: SplineVariable): SplinePiece[] {
  const { degree, natural, intercept } = variable;
  const [low, high] = variable.boundary;
  const knots = [...Array(degree + 1).fill(low), ...variable.knots, ...Array(degree + 1).fill(high)];
  const powersAt = (origin: number): Powers => {
    const span = knots.findLastIndex((knot) => knot <= origin && knot < high);
    return bSplines(knots, degree, span, origin).map((values) => values.subarray(intercept ? 0 : 1));
  };
  const straighten = natural ? straightener(powersAt(low)[2], powersAt(high)[2]) : undefined;
  const origins = [low, ...new Set([low, ...variable.knots, high])];
  return origins.map((origin, i) => {
    const isOutside = i === 0 || origin === high;
    const all = powersAt(origin);
    const powers = straighten ? all.slice(0, isOutside ? 2 : undefined).map(straighten) : all;
    const used = [...powers[0].keys()].filter((index) => powers.some((values) => values[index] !== 0));
    return { origin, features: used.map((index) => ({ index, coefficients: powers.map((values) => values[index]) })) };
  });
}

/** A function that writes the spline's features for the value `x`, from `out[at]` on. */
export function splineWriter(variable: SplineVariable): (x: number, out: Float64Array, at: number) => void {
  const pieces = splinePieces(variable);
  const width = basisWidth(variable);
  return (x, out, at) => {
    const blank = Number.isNaN(x) ? NaN : 0;
    for (let i = 0; i < width; i++) out[at + i] = blank;
    let piece = 0;
    while (piece + 1 < pieces.length && x >= pieces[piece + 1].origin) piece++;
    const { origin, features } = pieces[piece];
    for (const { index, coefficients } of features) {
      let value = coefficients[coefficients.length - 1];
      for (let power = coefficients.length - 2; power >= 0; power--) value = value * (x - origin) + coefficients[power];
      out[at + index] = value;
    }
  };
}
