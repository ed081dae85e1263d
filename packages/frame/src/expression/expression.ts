import { checkArgument, is, limitArguments, quote, TildemlError } from "@tildeml/core";
import type { WindowSpec } from "../windows/builder";
import { castType } from "./cast-types";
import { literalOf, type Value } from "./literal";
import { toSql } from "./names";
import { ExpressionOperators } from "./operators";
import { aliased, bounded, call, castTo, type Expr, sortKey, unaliased } from "./tree";

/**
 * What stands beside an operator. A string here is text, not a column's name.
 *
 * @example
 * col("Sex").eq("Male").and(col("a").gt(col("b")));
 */
export type Operand = Expression | Value;

/** The tree of an expression without its alias, or of a plain value. */
export const operandTree = (value: Operand): Expr =>
  value instanceof Expression ? unaliased(value.tree) : literalOf(value);

export const OTHERWISE_ADVICE = "For the other rows, go on with .otherwise(value).";

const WINDOW = is.custom<WindowSpec>(
  "a window from windowPartitionBy or windowOrderBy",
  (value) => typeof (value as WindowSpec | undefined)?.around === "function",
);
const NULLS = is.optional(is.oneOf("first", "last"));

/**
 * A computation on columns, built from `col`, `lit`, `when` or `expr`.
 *
 * @example
 * df.filter(col("Temp").minus(32).gt(50));
 */
export class Expression extends ExpressionOperators {
  /** @internal */
  readonly tree: Expr;

  /** @internal */
  constructor(tree: Expr) {
    super();
    this.tree = tree;
  }

  /**
   * Any SQL function, with this as its first argument.
   *
   * @example
   * col("Wind").call("round", 1); col("Ozone").call("avg");
   */
  call(name: string, ...args: Operand[]): Expression {
    const lower = checkArgument("call", "name", is.text, name).toLowerCase();
    return new Expression(call(lower, operandTree(this), ...args.map(operandTree)));
  }

  /**
   * Whether the value is one of those listed, one by one or in an array.
   *
   * @example
   * col("Class").isin(["1st", "Crew"]);
   */
  isin(...values: (Operand | readonly Operand[])[]): Expression {
    return new Expression({ kind: "call", name: "in", args: [this, ...values.flat()].map(operandTree) });
  }

  /**
   * The item of an array or a vector at this index, which counts from 0. An index out of range is an error.
   *
   * @example
   * col("probability").getItem(1);
   */
  getItem(index: number | Expression): Expression {
    return new Expression(call("getitem", operandTree(this), operandTree(index)));
  }

  /**
   * The value as another type. One that does not fit is an error.
   *
   * @example
   * col("Freq").cast("int");
   */
  cast(type: string): Expression {
    return new Expression(castTo(operandTree(this), castType(checkArgument("cast", "type", is.text, type))));
  }

  /**
   * The value as another type, or missing if it does not fit.
   *
   * @example
   * col("price").tryCast("double");
   */
  tryCast(type: string): Expression {
    return new Expression(castTo(operandTree(this), castType(checkArgument("tryCast", "type", is.text, type)), true));
  }

  /**
   * Names the result.
   *
   * @example
   * df.select(col("Temp").minus(32).alias("above"));
   */
  alias(name: string): Expression {
    return new Expression(aliased(this.tree, checkArgument("alias", "name", is.text, name)));
  }

  /**
   * Rising order, with missing values first unless `nulls` says otherwise.
   *
   * @example
   * df.orderBy(col("Ozone").asc("last"));
   */
  asc(nulls?: "first" | "last"): Expression {
    return new Expression(sortKey(operandTree(this), false, checkArgument("asc", "nulls", NULLS, nulls) !== "last"));
  }

  /**
   * Falling order, with missing values last unless `nulls` says otherwise.
   *
   * @example
   * df.orderBy(col("Ozone").desc());
   */
  desc(nulls?: "first" | "last"): Expression {
    return new Expression(sortKey(operandTree(this), true, checkArgument("desc", "nulls", NULLS, nulls) === "first"));
  }

  /**
   * This aggregate or window function, computed for each row over its window.
   *
   * @example
   * df.withColumn("place", expr("rank()").over(windowPartitionBy("Month").orderBy("Temp desc")));
   */
  over(window: WindowSpec): Expression {
    return new Expression(checkArgument("over", "window", WINDOW, window).around(operandTree(this)));
  }

  /**
   * A further case of a {@link when}.
   *
   * @example
   * when(col("x").gt(9), "high").when(col("x").gt(4), "middle");
   */
  when(condition: Expression, value: Operand): Expression {
    return this.#extendCases("when", [condition, value]);
  }

  /**
   * The value of a {@link when} where no case holds.
   *
   * @example
   * when(col("x").gt(9), "high").otherwise("low");
   */
  otherwise(value: Operand): Expression {
    return this.#extendCases("otherwise", [value]);
  }

  #extendCases(caller: string, more: Operand[]): Expression {
    const { tree } = this;
    if (tree.kind !== "call" || tree.name !== "when" || tree.args.length % 2 === 1) {
      throw new TildemlError("INVALID_EXPRESSION", `.${caller}() must follow when(), before any otherwise().`);
    }
    return new Expression({ ...tree, args: tree.args.concat(more.map(operandTree)) });
  }

  /** The expression as Spark spells it. */
  override toString(): string {
    return toSql(bounded(this.tree));
  }

  /** @internal JavaScript's own operators would quietly give `false` or NaN. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    const advice = "Use methods such as .gt() and .plus(), or SQL text.";
    throw new TildemlError(
      "INVALID_EXPRESSION",
      `JavaScript's operators do not work on ${quote(`${this}`)}. ${advice}`,
    );
  }
}

limitArguments(Expression.prototype, {
  call: { takes: Infinity },
  isin: { takes: Infinity },
  when: { advice: OTHERWISE_ADVICE },
});
