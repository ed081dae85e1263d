import type { Job } from "@tildeml/compute";
import { type ErrorCode, formatCount, quote, type TildemlError, type Warning, withArticle } from "@tildeml/core";
import {
  type ColumnType,
  call,
  columnRef,
  doubleLiteral,
  type Expr,
  isArrayType,
  isNumeric,
  itemType,
  unknownColumn,
} from "@tildeml/frame";
import { columnFinder } from "./column-names";
import { ifelse, isIn, isNa } from "./conditions";
import { type Constant, Constants, NAMED_CONSTANTS } from "./constants";
import { cut } from "./cut";
import type { PolyVariable, SplineVariable } from "./encoder";
import { splitFill, withFill } from "./fills";
import { ARITHMETIC, functionOf, MATHS, matchArguments, SUMMARIES } from "./functions";
import { fittedType } from "./inputs";
import { fitPoly, scale } from "./scale-poly";
import { fitSpline } from "./splines";
import { deparse, formulaError, type RCall, type RName, type RNode, type ROperation } from "./syntax";
import type { TrainingData } from "./training-data";
import { isLargerThan, literal, type Typed } from "./typed";

/** A variable as the formula writes it, before its levels or its size are known. */
export type Draft =
  | { readonly kind: "number" | "vector"; readonly name: string; readonly expr: Expr; readonly type: ColumnType }
  | FactorDraft
  | PolyVariable
  | SplineVariable;

export interface FactorDraft extends Typed {
  readonly kind: "factor";
  readonly name: string;
  readonly reference?: Reference;
  /** Levels that it has even if no row does. */
  readonly sureLevels?: readonly string[];
}

/** The baseline that `relevel` asks for, and where the formula does so. */
export interface Reference {
  readonly value: string | number | boolean;
  readonly at: number;
}

const LOGIC = new Map([
  ["&", "and"],
  ["|", "or"],
  ["!", "not"],
]);

/** Why a function cannot stand where one value a row is wanted. */
const MISPLACED = new Map([
  ["cbind", "cbind() can only be the whole response."],
  ["offset", "offset() can only be a term of its own, right of the ~."],
  ["c", "c() lists knots, breaks or labels. To look a value up in a list, write I(x %in% c(1, 2))."],
  ["seq", "seq() lists knots, breaks or labels, and does not give a value for each row."],
]);

/** ifelse repeats its test and cut its column, so nesting them multiplies the size of an expression. */
const MAX_STEPS = 15_000;

/** Turns the variables of one formula into expressions, learning their fills and constants. */
export class Transforms {
  readonly find: (name: string) => string | undefined;
  readonly constants: Constants = new Constants(this);
  /** Each column that has been filled, so that its median is found once. */
  private readonly filledColumns = new Map<string, Typed>();
  /** Each transform's text, so that it is written out once. */
  private readonly transformNames = new Map<RNode, string>();

  constructor(
    private readonly text: string,
    readonly data: TrainingData,
    /** Takes what the transforms notice. */
    readonly warnings: Warning[],
    private readonly imputes = false,
  ) {
    this.find = columnFinder(data.table.names);
  }

  /** The same transforms, but with missing values left missing. */
  private get unfilled(): Transforms {
    return this.imputes ? new Transforms(this.text, this.data, this.warnings) : this;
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
    // A term is never a constant: a bare T must be a column.
    if (node.kind === "name" && this.find(name) === undefined) throw this.noSuchColumn(node);
    if (node.kind === "call" && node.name === "poly") return yield* fitPoly(this, node);
    if (node.kind === "call" && ["ns", "bs"].includes(functionOf(node))) return yield* fitSpline(this, node);
    if (node.kind === "call" && ["factor", "as.factor", "relevel"].includes(node.name)) {
      const [x, ref] = this.matchArguments(node);
      const isFactor = x.kind === "call" && x.name.endsWith("factor");
      // A missing value in a factor is a level of its own, and is not filled.
      const inner = yield* this.unfilled.draft(isFactor ? x : { ...node, name: "I", args: [{ value: x }] });
      if (!("type" in inner) || inner.kind === "vector")
        throw this.error(x, `${deparse(x)} has no levels.`, "TYPE_MISMATCH");
      if (node.name !== "relevel") return { ...inner, kind: "factor", name };
      const fault = 'relevel needs a level, as in relevel(x, ref = "a").';
      if (!ref || ref.kind === "name") throw this.error(ref ?? node, fault);
      const [value, ...others] = yield* this.constants.list(ref, "The ref of relevel");
      if (value === null || value === undefined || others.length > 0) throw this.error(ref, fault);
      return { ...inner, kind: "factor", name, reference: { value, at: ref.at } };
    }
    const value = yield* this.value(node);
    const { expr, type } = value;
    if (type === "string") return { ...value, kind: "factor", name };
    if (type === "vector") return { kind: type, name, expr, type };
    // A transform can give missing values of its own, as log(0) does.
    return { kind: "number", name, ...(yield* this.fill({ expr, type })) };
  }

  /** `factor(node)` if the node, whose own draft is given, is a boolean. */
  *booleanLevels(node: RNode, draft: Draft): Job<Draft | null> {
    if (draft.kind !== "number" || (yield* this.unfilled.value(node)).type !== "boolean") return null;
    const factor = yield* this.draft({ kind: "call", name: "factor", args: [{ value: node }], at: node.at });
    // As in R it always has both levels. A lone level would make its interactions 0, as it does in Spark.
    return { ...(factor as FactorDraft), sureLevels: ["false", "true"] };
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
      this.filledColumns.get(name) ??
      (yield* this.fill({ expr: columnRef(name), type: fittedType(this.data.table, name) }));
    this.filledColumns.set(name, filled);
    return filled;
  }

  error(node: { at: number }, fault: string, code?: ErrorCode): TildemlError {
    return formulaError(this.text, node.at, fault, code);
  }

  /** `NULL` is no argument, unless a column has that name. */
  matchArguments(node: RCall): [RNode, ...(RNode | undefined)[]] {
    const [first, ...others] = matchArguments(this.text, node);
    const isNull = (value?: RNode): boolean => value?.kind === "name" && value.name === "NULL" && !this.find("NULL");
    return [first, ...others.map((value) => (isNull(value) ? undefined : value))];
  }

  /** What a name such as `Inf` or `NA` stands for, unless a column has that name. */
  constantNamed(node: RNode): Constant | undefined {
    return node.kind === "name" && this.find(node.name) === undefined ? NAMED_CONSTANTS.get(node.name) : undefined;
  }

  *value(node: RNode): Job<Typed> {
    if (node.kind === "brackets") return yield* this.value(node.inner);
    if (node.kind === "constant") {
      if (node.value === Infinity) throw this.error(node, "This number is too large for a double.");
      return literal(node.value);
    }
    if (node.kind === "name") return yield* this.named(node);
    const value = node.kind === "call" ? yield* this.call(node) : yield* this.operation(node);
    if (!isLargerThan(value.expr, MAX_STEPS)) return value;
    const fault = `A transform takes at most ${formatCount(MAX_STEPS)} steps. Compute part of it first, with withColumn.`;
    throw this.error(node, fault, "LIMIT_EXCEEDED");
  }

  *number(node: RNode): Job<Expr> {
    return this.asNumber(node, yield* this.value(node));
  }

  /** The number that several features are made from. */
  *filledNumber(node: RNode): Job<Expr> {
    return (yield* this.fill({ expr: yield* this.number(node), type: "double" })).expr;
  }

  /** As in R, arithmetic is in doubles and a boolean counts as 0 or 1. */
  asNumber(node: RNode, { expr, type }: Typed): Expr {
    if (type === "double") return expr.kind === "column" ? call("double", expr) : expr;
    if (isNumeric(type) || type === "boolean") return call("double", expr);
    throw this.error(node, `Expected a number, but ${deparse(node)} is ${withArticle(type)}.`, "TYPE_MISMATCH");
  }

  /** Any number but 0 is true. A column of booleans may hold numbers in new rows, so it is compared too. */
  asTruth(node: RNode, value: Typed): Expr {
    if (value.type === "boolean" && value.expr.kind !== "column") return value.expr;
    return call("!=", this.asNumber(node, value), doubleLiteral(0));
  }

  /** The least and the greatest value of `x`, for the transform `node`. */
  *range(node: RCall, x: Expr): Job<number[]> {
    const [low, high] = yield* this.data.quantiles(x, [0, 1]);
    if (Number.isFinite(high - low)) return [low, high];
    const found = Number.isNaN(low) ? "none" : `values from ${low} to ${high}`;
    throw this.error(node, `${this.nameOf(node)} needs finite values, but has ${found}.`, "INVALID_DATA");
  }

  private *named(node: RName): Job<Typed> {
    const name = this.find(node.name);
    if (name !== undefined) {
      this.refuseArrayOfOthers(node, name);
      return yield* this.column(name);
    }
    const constant = NAMED_CONSTANTS.get(node.name);
    if (constant === null)
      throw this.error(node, `${node.name} can only be a result of ifelse. To test for it, use is.na(x).`);
    if (constant !== undefined) return literal(constant);
    throw this.noSuchColumn(node);
  }

  /** Arrays of numbers serve as vectors. */
  private refuseArrayOfOthers(node: RName, name: string): void {
    const type = this.data.table.typeNameOf(name);
    if (!isArrayType(type) || isNumeric(itemType(type)) || fittedType(this.data.table, name) === "string") return;
    const advice = "Derive columns from it first, in withColumn, with size, array_contains or array_join.";
    throw this.error(node, `Column ${quote(name)} is an ${type}, which a model cannot use. ${advice}`, "TYPE_MISMATCH");
  }

  private noSuchColumn(node: RName): TildemlError {
    return this.error(node, unknownColumn(node.name, this.data.table.names).message, "UNKNOWN_COLUMN");
  }

  private *operation(node: ROperation): Job<Typed> {
    const { operator, operands } = node;
    if (operator === "%in%") return yield* isIn(this.unfilled, node);
    if (operator === ":")
      throw this.error(node, "Inside a function, : lists numbers, as in x %in% 1:3. To multiply, write *.");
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

  private *call(node: RCall): Job<Typed> {
    const { name } = node;
    const misplaced = MISPLACED.get(name);
    if (misplaced) throw this.error(node, misplaced);
    if (name === "I") return yield* this.value(this.matchArguments(node)[0]);
    if (name === "ifelse") return yield* ifelse(this, node);
    if (name === "is.na") return yield* isNa(this.unfilled, node);
    if (name === "cut") return yield* cut(this.unfilled, node);
    if (SUMMARIES.includes(name)) return literal(yield* this.constants.number(node, "A summary in a transform"));
    return { expr: yield* this.maths(node), type: "double" };
  }

  private *maths(node: RCall): Job<Expr> {
    const [first, second, third] = this.matchArguments(node);
    const sparkName = MATHS.get(node.name);
    if (!sparkName && node.name !== "scale") {
      throw this.error(node, `${node.name}() gives several features, so it cannot stand inside another function.`);
    }
    const x = yield* this.number(first);
    const { constants } = this;
    if (!sparkName) return yield* scale(this, node, x, constants.flag(second, true), constants.flag(third, true));
    // Only log has a second argument, its base.
    return second ? call("try_divide", call("ln", x), call("ln", yield* this.number(second))) : call(sparkName, x);
  }
}
