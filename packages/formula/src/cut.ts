// cut(x, breaks) as an expression that holds its breaks, so that new rows are cut at the same places.
import type { Job } from "@tildeml/compute";
import { plural } from "@tildeml/core";
import { call, doubleLiteral, type Expr, textLiteral } from "@tildeml/frame";
import { evenSteps } from "./constants";
import { type Intervals, intervalLabels } from "./interval-labels";
import { isCallOf, type RCall, type RNode } from "./syntax";
import type { Transforms } from "./transforms";
import type { Typed } from "./typed";

const MAX_INTERVALS = 1000;
const MAX_DIGITS = 50;

/** `transforms` must not impute, since a missing value is in no interval. */
export function* cut(transforms: Transforms, node: RCall): Job<Typed> {
  const { constants } = transforms;
  const [column, breaks, labels, includeLowest, right, digits] = transforms.matchArguments(node);
  if (!breaks) throw transforms.error(node, "cut needs breaks, as in cut(x, 3) or cut(x, c(0, 10, Inf)).");
  const x = yield* transforms.number(column);
  const intervals: Intervals = {
    breaks: yield* readBreaks(transforms, node, breaks, x),
    right: constants.flag(right, true),
    includeLowest: constants.flag(includeLowest, false),
  };
  const count = intervals.breaks.length - 1;
  const shownDigits = digits ? yield* constants.whole(digits, "The dig.lab of cut", 1, MAX_DIGITS) : 3;
  const names = labels ? yield* readLabels(transforms, labels, count) : intervalLabels(intervals, shownDigits);
  if (names) return { expr: intervalOf(x, intervals, names.map(textLiteral)), type: "string", order: names };
  return { expr: intervalOf(x, intervals, evenSteps(1, count, count).map(doubleLiteral)), type: "double" };
}

function* readBreaks(transforms: Transforms, node: RCall, given: RNode, x: Expr): Job<number[]> {
  const values = yield* transforms.constants.numbers(given, "The breaks of cut");
  const isCount = values.length === 1;
  const count = isCount ? values[0] : values.length - 1;
  if (count > MAX_INTERVALS) {
    throw transforms.error(given, `cut makes at most ${plural(MAX_INTERVALS, "interval")}.`, "LIMIT_EXCEEDED");
  }
  if (!Number.isInteger(count) || count < (isCount ? 2 : 1)) {
    throw transforms.error(given, "The breaks of cut must be a whole number of at least 2, or two or more places.");
  }
  const breaks = isCount ? evenBreaks(yield* transforms.range(node, x), count) : values.toSorted((a, b) => a - b);
  const repeated = breaks.find((value, i) => value === breaks[i - 1]);
  if (repeated === undefined) return breaks;
  const code = isCount || isCallOf(given, "quantile") ? "INVALID_DATA" : "INVALID_FORMULA";
  throw transforms.error(given, `The breaks of cut must all differ, but ${repeated} comes twice.`, code);
}

/** The ends move out by 0.1% of the range, so that the least and the greatest value both fall inside. */
function evenBreaks([low, high]: readonly number[], count: number): number[] {
  const margin = (high - low || Math.abs(low) || 1) / 1000;
  if (low === high) return evenSteps(low - margin, high + margin, count + 1);
  return [low - margin, ...evenSteps(low, high, count + 1).slice(1, -1), high + margin];
}

/** `null` for `labels = FALSE`, which numbers the intervals from 1. */
function* readLabels(transforms: Transforms, node: RNode, count: number): Job<string[] | null> {
  const labels = yield* transforms.constants.list(node, "The labels of cut");
  if (labels.length === 1 && labels[0] === false) return null;
  if (labels.length !== count) {
    throw transforms.error(node, `cut has ${plural(count, "interval")}, but ${plural(labels.length, "label")}.`);
  }
  if (labels.includes(null)) throw transforms.error(node, "A label of cut cannot be NA.");
  return labels.map((label) => (typeof label === "boolean" ? String(label).toUpperCase() : String(label)));
}

/** The result of the interval that holds x, by a binary search. It is missing outside them all. */
function intervalOf(x: Expr, { breaks, right, includeLowest }: Intervals, results: readonly Expr[]): Expr {
  const compare = (operator: string, position: number): Expr => call(operator, x, doubleLiteral(breaks[position]));
  const search = (from: number, to: number): Expr => {
    if (to - from === 1) return results[from];
    const middle = (from + to) >> 1;
    return call("if", compare(right ? "<=" : "<", middle), search(from, middle), search(middle, to));
  };
  const aboveLowest = compare(right && !includeLowest ? ">" : ">=", 0);
  const belowHighest = compare(right || includeLowest ? "<=" : "<", results.length);
  return call("when", call("and", aboveLowest, belowHighest), search(0, results.length));
}
