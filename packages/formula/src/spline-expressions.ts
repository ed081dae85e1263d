// A spline's features as expressions, for Spark to compute.
import { basisWidth, type SplineVariable } from "./encoder";
import { splinePieces } from "./spline-basis";

/** Makes expressions of some kind, from Spark's names for functions. */
export interface ExpressionMaker<Expression> {
  call(name: string, ...args: Expression[]): Expression;
  double(value: number): Expression;
}

/** Each feature is a `when` over the pieces on which it is not 0. They repeat `x`, so it should be a plain column. */
export function splineExpressions<Expression>(
  variable: SplineVariable,
  x: Expression,
  { call, double }: ExpressionMaker<Expression>,
): Expression[] {
  const pieces = splinePieces(variable);
  const branches = Array.from({ length: basisWidth(variable) }, (): Expression[] => []);
  for (const [i, { origin, features }] of pieces.entries()) {
    const bounds = [
      ...(i > 0 ? [call(">=", x, double(origin))] : []),
      ...(i + 1 < pieces.length ? [call("<", x, double(pieces[i + 1].origin))] : []),
    ];
    const isWithin = bounds.reduce((lower, upper) => call("and", lower, upper));
    const distance = call("-", x, double(origin));
    for (const { index, coefficients } of features) {
      const constants = coefficients.map((coefficient) => double(coefficient));
      const value = constants.reduceRight((higher, lower) => call("+", call("*", higher, distance), lower));
      branches[index].push(isWithin, value);
    }
  }
  return branches.map((own) => call("when", ...own, call("isnotnull", x), double(0)));
}
