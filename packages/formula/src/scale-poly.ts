// Learns the constants of scale and poly.
import type { Job } from "@tildeml/compute";
import { plural } from "@tildeml/core";
import { call, columnRef, doubleLiteral, type Expr } from "@tildeml/frame";
import type { PolyVariable } from "./encoder";
import type { RCall } from "./syntax";
import type { Transforms } from "./transforms";

const MAX_DEGREE = 20;

/** As in R, the constants come from every value of the column, even in rows where other columns are missing. */
export function* scale(transforms: Transforms, node: RCall, x: Expr, center: boolean, divides: boolean): Job<Expr> {
  const { count, sum } = yield* transforms.data.total(x);
  const name = transforms.nameOf(node);
  if (!Number.isFinite(sum) || count === 0) {
    throw transforms.error(
      node,
      `${name} needs finite values, but has ${count ? "an infinite one" : "none"}.`,
      "INVALID_DATA",
    );
  }
  const centred = center ? call("-", x, doubleLiteral(sum / count)) : x;
  if (!divides) return centred;
  const deviation = Math.sqrt((yield* transforms.data.total(call("*", centred, centred))).sum / Math.max(1, count - 1));
  if (deviation > 0 && deviation < Infinity) return call("try_divide", centred, doubleLiteral(deviation));
  throw transforms.error(node, `${name} cannot divide by a standard deviation of ${deviation}.`, "INVALID_DATA");
}

/** R's orthonormal polynomials, by Stieltjes's procedure (Kennedy and Gentle 1980, §8.5) on the standardised x. */
export function* fitPoly(transforms: Transforms, node: RCall): Job<PolyVariable> {
  const [first, second, third] = transforms.matchArguments(node);
  const degree = second ? yield* transforms.constants.whole(second, "The degree of poly", 1, MAX_DEGREE) : 1;
  const perDegree = (value: number): number[] => new Array(degree).fill(value);
  const number = yield* transforms.filledNumber(first);
  const raw = { kind: "poly", name: transforms.nameOf(node), expr: number } as const;
  const alpha = perDegree(0);
  const beta = perDegree(0);
  const norms = perDegree(1);
  if (transforms.constants.flag(third, false)) return { ...raw, alpha, beta, norms };
  const expr = yield* scale(transforms, node, raw.expr, true, true);
  const x = columnRef("x");
  const previous = columnRef("previous");
  const current = columnRef("current");
  let data = transforms.data.with("x", expr).with("previous", doubleLiteral(0)).with("current", doubleLiteral(1));
  let squares = (yield* data.total(x)).count;
  let ratio = 0;
  for (let k = 0; k < degree; k++) {
    alpha[k] = (yield* data.total(call("*", x, call("*", current, current)))).sum / squares;
    beta[k] = ratio;
    const next = polyStep(x, current, previous, alpha[k], beta[k]);
    data = data.with("next", next).with("previous", current).with("current", columnRef("next"));
    const { sum } = yield* data.total(call("*", current, current));
    ratio = sum / squares;
    squares = sum;
    norms[k] = Math.sqrt(sum);
    // With only k + 1 distinct values, the next polynomial is zero at all of them but for rounding.
    if (!(ratio > 1e-16)) {
      const have = plural(k + 1, "distinct value");
      throw transforms.error(node, `${raw.name} needs a degree below its column's ${have}.`, "INVALID_DATA");
    }
  }
  return { ...raw, expr, alpha, beta, norms };
}

/** One step of the recurrence that `basisWriter` follows, as an expression. */
export function polyStep(x: Expr, current: Expr, previous: Expr, alpha: number, beta: number): Expr {
  return call("-", call("*", call("-", x, doubleLiteral(alpha)), current), call("*", doubleLiteral(beta), previous));
}
