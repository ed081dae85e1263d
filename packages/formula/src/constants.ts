// The arguments that are the same for every row, such as knots, breaks and labels.
import type { Job } from "@tildeml/compute";
import { formatCount, plural } from "@tildeml/core";
import { call, type Expr, SCALARS, type Scalar } from "@tildeml/frame";
import { withoutFills } from "./fills";
import { ARITHMETIC, MATHS, SUMMARIES } from "./functions";
import { deparse, type RCall, type RNode, type ROperation } from "./syntax";
import type { Transforms } from "./transforms";

/** `null` is R's NA. */
export type Constant = number | string | boolean | null;

const MAX_LENGTH = 10_000;

/** R's names for constants. Where a column could stand too, one of the same name comes first. */
export const NAMED_CONSTANTS: ReadonlyMap<string, Constant> = new Map<string, Constant>([
  ["T", true],
  ["F", false],
  ["Inf", Infinity],
  ...["NA", "NaN", "NA_real_", "NA_integer_", "NA_character_"].map((name): [string, null] => [name, null]),
]);

const QUARTILES = [0, 0.25, 0.5, 0.75, 1];
const PROBABILITIES = new Map([
  ["min", [0]],
  ["max", [1]],
  ["range", [0, 1]],
  ["median", [0.5]],
]);

/** `count` numbers, evenly spaced from `from` to `to`. */
export function evenSteps(from: number, to: number, count: number): number[] {
  const step = count > 1 ? (to - from) / (count - 1) : 0;
  return Array.from({ length: count }, (_, i) => (i > 0 && i === count - 1 ? to : from + i * step));
}

/** The values that training really had, of an expression of doubles in which `impute` may have filled some in. */
export const observed = (number: Expr): Expr => call("double", withoutFills(number));

/** Computes R's vectors of constants. `what` says which argument is read, as in "The knots of ns". */
export class Constants {
  constructor(private readonly transforms: Transforms) {}

  *list(node: RNode, what: string): Job<Constant[]> {
    if (node.kind === "constant") return [node.value];
    if (node.kind === "brackets") return yield* this.list(node.inner, what);
    if (node.kind === "name" && NAMED_CONSTANTS.has(node.name)) return [NAMED_CONSTANTS.get(node.name) as Constant];
    if (node.kind === "operator" && (node.operator === ":" || ARITHMETIC.has(node.operator))) {
      return yield* this.operation(node, what);
    }
    if (node.kind === "call") return yield* this.call(node, what);
    throw this.notConstant(node, what);
  }

  *numbers(node: RNode, what: string): Job<number[]> {
    const values = yield* this.list(node, what);
    if (values.every((value) => typeof value === "number" && !Number.isNaN(value))) return values as number[];
    throw this.transforms.error(node, `${what} must be in numbers, unlike ${deparse(node)}.`);
  }

  *number(node: RNode, what: string): Job<number> {
    const values = yield* this.numbers(node, what);
    if (values.length === 1) return values[0];
    throw this.transforms.error(node, `${what} must be one number, but ${deparse(node)} has ${values.length}.`);
  }

  *whole(node: RNode, what: string, min: number, max: number): Job<number> {
    const [value, ...others] = yield* this.list(node, what);
    const isWhole = others.length === 0 && typeof value === "number" && Number.isInteger(value);
    if (isWhole && value >= min && value <= max) return value;
    throw this.transforms.error(node, `${what} must be a whole number from ${min} to ${formatCount(max)}.`);
  }

  flag(node: RNode | undefined, byDefault: boolean): boolean {
    if (!node) return byDefault;
    if (node.kind === "constant" && typeof node.value === "boolean") return node.value;
    if (node.kind === "name" && /^[TF]$/.test(node.name)) return node.name === "T";
    throw this.transforms.error(node, "Expected TRUE or FALSE.");
  }

  private notConstant(node: RNode, what: string): Error {
    const advice = "Write the values out, as in c(1, 5), 1:5, seq(0, 10, 2) or quantile(x, 0.5).";
    return this.transforms.error(node, `${what} cannot be computed from ${deparse(node)}. ${advice}`);
  }

  private checkLength(node: RNode, length: number): number {
    if (length <= MAX_LENGTH) return length;
    throw this.transforms.error(node, `A list holds at most ${plural(MAX_LENGTH, "value")}.`, "LIMIT_EXCEEDED");
  }

  private *operation(node: ROperation, what: string): Job<number[]> {
    const { operator, operands } = node;
    if (operator === ":") {
      return this.sequence(node, yield* this.number(operands[0], what), yield* this.number(operands[1], what));
    }
    const left = operands.length === 1 ? [0] : yield* this.numbers(operands[0], what);
    const right = yield* this.numbers(operands[operands.length - 1], what);
    const length = left.length === 1 ? right.length : left.length;
    if (right.length !== 1 && right.length !== length) {
      throw this.transforms.error(node, `${deparse(node)} joins lists of different lengths.`);
    }
    const apply = SCALARS.get(ARITHMETIC.get(operator) as string) as Scalar;
    return Array.from({ length }, (_, i) => apply(left[i % left.length], right[i % right.length]));
  }

  private *call(node: RCall, what: string): Job<Constant[]> {
    if (node.name === "seq") return yield* this.seq(node, what);
    if (SUMMARIES.includes(node.name)) return yield* this.summary(node);
    if (node.name === "c") {
      const values: Constant[] = [];
      for (const { value } of node.args) this.checkLength(node, values.push(...(yield* this.list(value, what))));
      return values;
    }
    const apply = SCALARS.get(MATHS.get(node.name) ?? "");
    if (!apply || node.args.length !== 1) throw this.notConstant(node, what);
    return (yield* this.numbers(node.args[0].value, what)).map((value) => apply(value, 0));
  }

  private *seq(node: RCall, what: string): Job<number[]> {
    const [first, last, by, length] = this.transforms.matchArguments(node);
    if (!last || (by && length)) throw this.transforms.error(node, "seq takes from and to, with by or length.out.");
    const from = yield* this.number(first, what);
    const to = yield* this.number(last, what);
    if (length) return evenSteps(from, to, yield* this.whole(length, "The length.out of seq", 1, MAX_LENGTH));
    return this.sequence(node, from, to, by && (yield* this.number(by, what)));
  }

  private sequence(node: RNode, from: number, to: number, by = to < from ? -1 : 1): number[] {
    // The margin lets 0.1 reach 0.3 in two steps of 0.1, in spite of rounding.
    const steps = from === to ? 0 : Math.floor((to - from) / by + 1e-10);
    if (!(steps >= 0 && steps < Infinity)) throw this.transforms.error(node, `${deparse(node)} never reaches its end.`);
    const notPast = by > 0 ? Math.min : Math.max;
    return Array.from({ length: this.checkLength(node, steps + 1) }, (_, i) => notPast(from + i * by, to));
  }

  /** Missing values are always left out. */
  private *summary(node: RCall): Job<number[]> {
    const { transforms } = this;
    const [column, ...others] = transforms.matchArguments(node);
    if (node.name !== "quantile" && node.args.filter(({ name }) => !name).length > 1) {
      throw transforms.error(node, `${node.name} sums up one column. To choose between two values, use ifelse.`);
    }
    if (!this.flag(others.at(-1), true)) throw transforms.error(node, `${node.name} cannot take na.rm = FALSE here.`);
    const x = observed(yield* transforms.number(column));
    let values: number[];
    if (node.name === "mean") {
      const { count, sum } = yield* transforms.data.total(x);
      values = [sum / count];
    } else {
      const probabilities = PROBABILITIES.get(node.name) ?? (yield* this.probabilities(others[0]));
      values = yield* transforms.data.quantiles(x, probabilities);
    }
    if (values.every(Number.isFinite)) return values;
    throw transforms.error(node, `${deparse(node)} needs some values, and only finite ones.`, "INVALID_DATA");
  }

  private *probabilities(node: RNode | undefined): Job<number[]> {
    if (!node) return QUARTILES;
    const values = yield* this.numbers(node, "The probs of quantile");
    if (values.length > 0 && values.every((value) => value >= 0 && value <= 1)) return values;
    throw this.transforms.error(node, "The probs of quantile must be from 0 to 1.");
  }
}
