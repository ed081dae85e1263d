// Reads the arguments of ns and bs, and learns their knots.
import type { Job } from "@tildeml/compute";
import { plural } from "@tildeml/core";
import { call, doubleLiteral, type Expr } from "@tildeml/frame";
import { evenSteps, observed } from "./constants";
import { basisWidth, MAX_SPLINE_DEGREE, MAX_SPLINE_KNOTS, type SplineVariable } from "./encoder";
import { functionOf } from "./functions";
import type { RCall, RNode } from "./syntax";
import type { Transforms } from "./transforms";

type Boundary = SplineVariable["boundary"];

/** As in R, the knots come from every value of the column, even in rows where other columns are missing. */
export function* fitSpline(transforms: Transforms, node: RCall): Job<SplineVariable> {
  const { constants } = transforms;
  const natural = functionOf(node) === "ns";
  const [column, df, knots, ...others] = transforms.matchArguments(node);
  const [degree, intercept, boundary] = natural ? [undefined, ...others] : others;
  const name = transforms.nameOf(node);
  const expr = yield* transforms.filledNumber(column);
  // Filled values would pile the knots up at the median.
  const x = observed(expr);
  const knotless: SplineVariable = {
    kind: "spline",
    name,
    expr,
    natural,
    degree: degree ? yield* constants.whole(degree, "The degree of bs", 1, MAX_SPLINE_DEGREE) : 3,
    knots: [],
    boundary: boundary ? yield* givenBoundary(transforms, boundary) : yield* learntBoundary(transforms, node, x),
    intercept: constants.flag(intercept, false),
  };
  const wanted = df && (yield* constants.whole(df, `The df of ${node.name}`, 1, MAX_SPLINE_KNOTS));
  const count = (wanted ?? 0) - basisWidth(knotless);
  let placed: number[] = [];
  if (knots) placed = yield* givenKnots(transforms, knots, knotless.boundary);
  else if (count > 0) {
    const inside = boundary ? within(x, knotless.boundary) : x;
    const quantiles = yield* transforms.data.quantiles(inside, evenSteps(0, 1, count + 2).slice(1, -1));
    placed = movedInside(transforms, node, quantiles, knotless.boundary);
  }
  // A knot on the boundary bends nothing. R keeps it, and has a coefficient of NA for it, with the same fit.
  const variable = { ...knotless, knots: placed.filter((knot) => !knotless.boundary.includes(knot)) };
  const features = plural(basisWidth(variable), "feature");
  if (variable.knots.length < placed.length) {
    warn(transforms, node, `gives ${features}, since knots at an end of its range add nothing and are left out`);
  } else if (wanted && wanted !== basisWidth(variable)) {
    const cause = knots ? "its knots decide that" : "that is the least it can have";
    warn(transforms, node, `gives ${features} in place of ${wanted}, since ${cause}`);
  }
  return variable;
}

function warn(transforms: Transforms, node: RCall, adjustment: string): void {
  transforms.warnings.push({ code: "SPLINE_ADJUSTED", message: `${transforms.nameOf(node)} ${adjustment}.` });
}

function within(x: Expr, [low, high]: Boundary): Expr {
  return call("when", call("and", call(">=", x, doubleLiteral(low)), call("<=", x, doubleLiteral(high))), x);
}

function* givenBoundary(transforms: Transforms, node: RNode): Job<Boundary> {
  const ends = (yield* transforms.constants.numbers(node, "Boundary.knots")).toSorted((a, b) => a - b);
  const [low, high] = ends;
  if (ends.length === 2 && low < high && Number.isFinite(high - low)) return [low, high];
  throw transforms.error(node, "Boundary.knots must be two different finite numbers, as in c(0, 100).");
}

function* learntBoundary(transforms: Transforms, node: RCall, x: Expr): Job<Boundary> {
  const [low, high] = yield* transforms.range(node, x);
  if (low < high) return [low, high];
  const fault = `${transforms.nameOf(node)} needs at least two distinct values, but has only ${low}.`;
  throw transforms.error(node, fault, "INVALID_DATA");
}

function* givenKnots(transforms: Transforms, node: RNode, [low, high]: Boundary): Job<number[]> {
  const knots = (yield* transforms.constants.numbers(node, "The knots")).toSorted((a, b) => a - b);
  if (knots.length > MAX_SPLINE_KNOTS) {
    throw transforms.error(node, `A spline has at most ${plural(MAX_SPLINE_KNOTS, "knot")}.`, "LIMIT_EXCEEDED");
  }
  const outside = knots.find((knot) => knot < low || knot > high);
  if (outside === undefined) return knots;
  const fault = `The knot ${outside} is not between the boundary knots, ${low} and ${high}.`;
  throw transforms.error(node, `${fault} Leave it out, or give wider Boundary.knots.`, "INVALID_DATA");
}

/**
 * Where many values are tied at an end, quantiles fall on the boundary and the basis loses a feature. As R does since
 * 4.3, such knots move in by an eighth of the way to the nearest other knot, if there is one.
 */
function movedInside(transforms: Transforms, node: RCall, quantiles: number[], [low, high]: Boundary): number[] {
  const name = transforms.nameOf(node);
  // Rounding may put the quantiles of nearly equal values out of order.
  const knots = quantiles.toSorted((a, b) => a - b);
  const isInside = (knot: number): boolean => knot > low && knot < high;
  const areAllAt = (end: number): boolean => knots.every((knot) => knot === end);
  if (knots.every(isInside) || areAllAt(low) || areAllAt(high)) return knots;
  const lowest = knots.find((knot) => knot > low) ?? NaN;
  const raised = knots.map((knot) => (knot > low ? knot : low + (lowest - low) / 8));
  const highest = raised.findLast((knot) => knot < high) ?? NaN;
  const moved = raised.map((knot) => (knot < high ? knot : high - (high - highest) / 8));
  if (!moved.every(isInside)) {
    const fault = `${name} has too few values between ${low} and ${high} to place its knots. Give them with knots.`;
    throw transforms.error(node, fault, "INVALID_DATA");
  }
  warn(transforms, node, "has many values at an end of its range, so knots that fell there were moved inside");
  return moved;
}
