import type { Job } from "@tildeml/compute";
import { type ErrorCode, plural, quote, suggest, type TildemlError, withArticle } from "@tildeml/core";
import { type ColumnType, call, columnRef, doubleLiteral, type Expr, isNumeric, unknownColumn } from "@tildeml/frame";
import { columnFinder } from "./column-names";
import type { PolyVariable, SplineVariable } from "./encoder";
import { splitFill, withFill } from "./fills";
import { deparse, formulaError, type RCall, type RNode } from "./syntax";
import type { TrainingData } from "./training-data";

/** A variable as the formula writes it, before its levels or its size are known. */
export type Draft =
  | { readonly kind: "number" | "vector"; readonly name: string; readonly expr: Expr; readonly type: ColumnType }
  | FactorDraft
  | PolyVariable
  | SplineVariable;

export interface FactorDraft {
  readonly kind: "factor";
  readonly name: string;
  readonly expr: Expr;
  readonly type: ColumnType;
  /** The baseline that `relevel` asks for, and where the formula does so. */
  readonly reference?: { readonly value: string | number | boolean; readonly at: number };
}

interface Typed {
  readonly expr: Expr;
  readonly type: ColumnType;
}

/** Functions of one number that R and Spark name alike. */
const MATHS = ["log2", "log10", "log1p", "exp", "sqrt", "abs"];

/** Spark's name for each of R's operators. */
const ARITHMETIC = new Map([
  ["+", "+"],
  ["-", "-"],
  ["*", "*"],
  ["/", "try_divide"],
  ["^", "power"],
]);
const LOGIC = new Map([
  ["&", "and"],
  ["|", "or"],
  ["!", "not"],
]);

/** Each function's parameters, as R names them. */
const PARAMETERS = new Map<string, string[]>([
  ...[...MATHS, "I", "factor", "as.factor"].map((name): [string, string[]] => [name, ["x"]]),
  ["log", ["x", "base"]],
  ["relevel", ["x", "ref"]],
  ["scale", ["x", "center", "scale"]],
  ["poly", ["x", "degree", "raw"]],
  ["offset", ["object"]],
]);

const MAX_DEGREE = 20;

/** Turns the variables of one formula into expressions, learning fills and the constants of `scale` and `poly`. */
export class Transforms {
  readonly find: (name: string) => string | undefined;
  /** Each column that has been filled, so that its median is found once. */
  private readonly filledColumns = new Map<string, Typed>();
  /** Each transform's text, so that it is written out once. */
  private readonly transformNames = new Map<RNode, string>();

  constructor(
    private readonly text: string,
    private readonly data: TrainingData,
    private readonly imputes = false,
  ) {
    this.find = columnFinder(data.table.names);
  }

  /** The name of a variable: a column's own, or a transform's text. */
  nameOf(node: RNode): string {
    if (node.kind === "name") return this.find(node.name) ?? node.name;
    const name = this.transformNames.get(node) ?? deparse(node);
    this.transformNames.set(node, name);
    return name;
  }

  *draft(node: RNode): Job<Draft> {
    const name = this.nameOf(node);
    if (node.kind === "call" && node.name === "poly") return yield* this.poly(node);
    if (node.kind === "call" && ["factor", "as.factor", "relevel"].includes(node.name)) {
      const [x, ref] = this.matchArguments(node);
      // A missing value in a factor is a level of its own, and is not filled.
      const unfilled = this.imputes ? new Transforms(this.text, this.data) : this;
      const isFactor = x.kind === "call" && x.name.endsWith("factor");
      const inner = yield* unfilled.draft(isFactor ? x : { ...node, name: "I", args: [{ value: x }] });
      if (!("type" in inner) || inner.kind === "vector")
        throw this.error(x, `${deparse(x)} has no levels.`, "TYPE_MISMATCH");
      if (node.name !== "relevel") return { ...inner, kind: "factor", name };
      const value = this.constant(ref ?? node, 'relevel needs a level, as in relevel(x, ref = "a").');
      return { ...inner, kind: "factor", name, reference: { value, at: (ref as RNode).at } };
    }
    const { expr, type } = yield* this.value(node);
    if (type === "string" || type === "vector") return { kind: type === "string" ? "factor" : type, name, expr, type };
    // A transform can give missing values of its own, as log(0) does.
    return { kind: "number", name, ...(yield* this.fill({ expr, type })) };
  }

  /** Under `impute`, puts the median in place of missing numbers. For booleans that is the commoner value. */
  private *fill(value: Typed): Job<Typed> {
    const isNumber = isNumeric(value.type) || value.type === "boolean";
    if (!this.imputes || !isNumber || splitFill(value.expr)) return value;
    const number = call("double", value.expr);
    const median = yield* this.data.median(number);
    if (Number.isNaN(median)) return value;
    return { expr: withFill(number, value.type === "boolean" ? Math.floor(median) : median), type: "double" };
  }

  private *column(name: string): Job<Typed> {
    const filled =
      this.filledColumns.get(name) ?? (yield* this.fill({ expr: columnRef(name), type: this.data.table.typeOf(name) }));
    this.filledColumns.set(name, filled);
    return filled;
  }

  error(node: { at: number }, fault: string, code?: ErrorCode): TildemlError {
    return formulaError(this.text, node.at, fault, code);
  }

  /** A call's arguments in the order of its parameters: named ones by name, and the others in turn. */
  matchArguments(node: RCall): [RNode, ...(RNode | undefined)[]] {
    const parameters = PARAMETERS.get(node.name);
    if (!parameters) {
      const advice = suggest(node.name, [...PARAMETERS.keys()], "functions");
      throw this.error(node, `A formula has no function ${quote(node.name)}. ${advice}`);
    }
    const matched = parameters.map((parameter) => node.args.find((arg) => arg.name === parameter)?.value);
    for (const { name, value } of node.args) {
      const position = name ? matched.indexOf(value) : matched.indexOf(undefined);
      if (position < 0) throw this.error(value, `${node.name} takes only (${parameters.join(", ")}).`);
      matched[position] = value;
    }
    if (!matched[0]) throw this.error(node, `${node.name} needs a column, as in ${node.name}(x).`);
    return matched as [RNode];
  }

  private constant(node: RNode, fault: string, type?: "boolean" | "number"): string | number | boolean {
    let value = node.kind === "constant" ? node.value : undefined;
    if (node.kind === "name" && type === "boolean" && /^[TF]$/.test(node.name)) value = node.name === "T";
    if (node.kind === "operator" && node.operator === "-" && node.operands.length === 1) {
      value = -this.constant(node.operands[0], fault, "number");
    }
    if (value === undefined || (type && typeof value !== type)) throw this.error(node, fault);
    return value;
  }

  private flag(node: RNode | undefined, byDefault: boolean): boolean {
    return node ? Boolean(this.constant(node, "Expected TRUE or FALSE.", "boolean")) : byDefault;
  }

  private *value(node: RNode): Job<Typed> {
    switch (node.kind) {
      case "name": {
        const name = this.find(node.name);
        if (name !== undefined) return yield* this.column(name);
        throw this.error(node, unknownColumn(node.name, this.data.table.names).message, "UNKNOWN_COLUMN");
      }
      case "constant": {
        const { value } = node;
        if (value === Infinity) throw this.error(node, "This number is too large for a double.");
        const type = typeof value === "number" ? "double" : typeof value === "string" ? "string" : "boolean";
        return { expr: { kind: "literal", type, value }, type };
      }
      case "brackets":
        return yield* this.value(node.inner);
      case "operator":
        return yield* this.operation(node);
      case "call":
        return node.name === "I"
          ? yield* this.value(this.matchArguments(node)[0])
          : { expr: yield* this.maths(node), type: "double" };
    }
  }

  *number(node: RNode): Job<Expr> {
    return this.asNumber(node, yield* this.value(node));
  }

  /** As in R, arithmetic is in doubles and a boolean counts as 0 or 1. */
  private asNumber(node: RNode, { expr, type }: Typed): Expr {
    if (type === "double") return expr.kind === "column" ? call("double", expr) : expr;
    if (isNumeric(type) || type === "boolean") return call("double", expr);
    throw this.error(node, `Expected a number, but ${deparse(node)} is ${withArticle(type)}.`, "TYPE_MISMATCH");
  }

  private *operation({ operator, operands }: Extract<RNode, { kind: "operator" }>): Job<Typed> {
    const values: Typed[] = [];
    for (const operand of operands) values.push(yield* this.value(operand));
    if ((operator === "==" || operator === "!=") && values.every(({ type }) => type === "string")) {
      return { expr: call(operator, ...values.map(({ expr }) => expr)), type: "boolean" };
    }
    const numbers = values.map((value, i) => this.asNumber(operands[i], value));
    const logic = LOGIC.get(operator);
    const arithmetic = ARITHMETIC.get(operator);
    if (logic) return { expr: call(logic, ...numbers.map((x) => call("!=", x, doubleLiteral(0)))), type: "boolean" };
    if (!arithmetic) return { expr: call(operator, ...numbers), type: "boolean" };
    if (numbers.length === 2) return { expr: call(arithmetic, ...numbers), type: "double" };
    return { expr: operator === "-" ? call("negative", numbers[0]) : numbers[0], type: "double" };
  }

  private *maths(node: RCall): Job<Expr> {
    if (node.name === "cbind") throw this.error(node, "cbind() can only be the whole response.");
    if (node.name === "offset") throw this.error(node, "offset() can only be a term of its own, right of the ~.");
    const [first, second, third] = this.matchArguments(node);
    if (!MATHS.includes(node.name) && node.name !== "log" && node.name !== "scale") {
      throw this.error(node, `${node.name}() gives several features, so it cannot stand inside another function.`);
    }
    const x = yield* this.number(first);
    if (node.name === "scale") return yield* this.scale(node, x, this.flag(second, true), this.flag(third, true));
    if (node.name !== "log") return call(node.name, x);
    return second ? call("try_divide", call("ln", x), call("ln", yield* this.number(second))) : call("ln", x);
  }

  /** As in R, the constants come from every value of the column, even in rows where other columns are missing. */
  private *scale(node: RCall, x: Expr, center: boolean, scale: boolean): Job<Expr> {
    const { count, sum } = yield* this.data.total(x);
    const name = this.nameOf(node);
    if (!Number.isFinite(sum) || count === 0) {
      throw this.error(
        node,
        `${name} needs finite values, but has ${count ? "an infinite one" : "none"}.`,
        "INVALID_DATA",
      );
    }
    const centred = center ? call("-", x, doubleLiteral(sum / count)) : x;
    if (!scale) return centred;
    const deviation = Math.sqrt((yield* this.data.total(call("*", centred, centred))).sum / Math.max(1, count - 1));
    if (deviation > 0 && deviation < Infinity) return call("try_divide", centred, doubleLiteral(deviation));
    throw this.error(node, `${name} cannot divide by a standard deviation of ${deviation}.`, "INVALID_DATA");
  }

  /** R's orthonormal polynomials, by Stieltjes's procedure (Kennedy and Gentle 1980, §8.5) on the standardised x. */
  private *poly(node: RCall): Job<PolyVariable> {
    const [first, second, third] = this.matchArguments(node);
    const fault = `The degree of poly must be a whole number from 1 to ${MAX_DEGREE}.`;
    const degree = second ? (this.constant(second, fault, "number") as number) : 1;
    if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE) throw this.error(second ?? node, fault);
    const perDegree = (value: number): number[] => new Array(degree).fill(value);
    const { expr: number } = yield* this.fill({ expr: yield* this.number(first), type: "double" });
    const raw = { kind: "poly", name: this.nameOf(node), expr: number } as const;
    const alpha = perDegree(0);
    const beta = perDegree(0);
    const norms = perDegree(1);
    if (this.flag(third, false)) return { ...raw, alpha, beta, norms };
    const expr = yield* this.scale(node, raw.expr, true, true);
    const x = columnRef("x");
    const previous = columnRef("previous");
    const current = columnRef("current");
    let data = this.data.with("x", expr).with("previous", doubleLiteral(0)).with("current", doubleLiteral(1));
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
        throw this.error(node, `${raw.name} needs a degree below its column's ${have}.`, "INVALID_DATA");
      }
    }
    return { ...raw, expr, alpha, beta, norms };
  }
}

/** One step of the recurrence that `basisWriter` follows, as an expression. */
export function polyStep(x: Expr, current: Expr, previous: Expr, alpha: number, beta: number): Expr {
  return call("-", call("*", call("-", x, doubleLiteral(alpha)), current), call("*", doubleLiteral(beta), previous));
}
