import { checkArgument, is, limitArguments, ownArguments, quote, TildemlError } from "@tildeml/core";
import { parseSql } from "../sql/parse";
import { castType } from "./cast-types";
import { literalOf, type Value } from "./literal";
import { spell } from "./names";
import { aliased, bounded, call, castTo, columnRef, type Expr, sortKey, unaliased } from "./tree";

/**
 * What stands beside an operator. A string here is text, not a column's name.
 *
 * @example
 * col("Sex").eq("Male").and(col("a").gt(col("b")));
 */
export type Operand = Expression | Value;

const operand = (value: Operand): Expr => (value instanceof Expression ? unaliased(value.tree) : literalOf(value));

const OTHERWISE = "For the other rows, go on with .otherwise(value).";

const NULLS = is.optional(is.oneOf("first", "last"));

/**
 * A computation on columns, built from {@link col}, {@link lit}, {@link when} or {@link expr}.
 *
 * @example
 * df.filter(col("Temp").minus(32).gt(50));
 */
export class Expression {
  /** @internal */
  readonly tree: Expr;

  /** @internal */
  constructor(tree: Expr) {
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
    return new Expression(call(lower, operand(this), ...args.map(operand)));
  }

  /**
   * The sum.
   *
   * @example
   * col("x").plus(1);
   */
  plus(other: Operand): Expression {
    return this.call("+", other);
  }

  /**
   * The difference.
   *
   * @example
   * col("x").minus(1);
   */
  minus(other: Operand): Expression {
    return this.call("-", other);
  }

  /**
   * The product.
   *
   * @example
   * col("x").times(2);
   */
  times(other: Operand): Expression {
    return this.call("*", other);
  }

  /**
   * The quotient, as a double. Dividing by zero is an error.
   *
   * @example
   * col("x").divide(2);
   */
  divide(other: Operand): Expression {
    return this.call("/", other);
  }

  /**
   * The remainder, with this side's sign.
   *
   * @example
   * col("x").mod(2);
   */
  mod(other: Operand): Expression {
    return this.call("%", other);
  }

  /**
   * Whether the two are equal; missing if either is.
   *
   * @example
   * col("x").eq(1);
   */
  eq(other: Operand): Expression {
    return this.call("==", other);
  }

  /**
   * Whether the two differ; missing if either is.
   *
   * @example
   * col("x").neq(1);
   */
  neq(other: Operand): Expression {
    return this.eq(other).not();
  }

  /**
   * Whether the two are equal or both missing.
   *
   * @example
   * col("x").eqNullSafe(null);
   */
  eqNullSafe(other: Operand): Expression {
    return this.call("<=>", other);
  }

  /**
   * Greater than.
   *
   * @example
   * col("x").gt(30);
   */
  gt(other: Operand): Expression {
    return this.call(">", other);
  }

  /**
   * At least.
   *
   * @example
   * col("x").geq(30);
   */
  geq(other: Operand): Expression {
    return this.call(">=", other);
  }

  /**
   * Less than.
   *
   * @example
   * col("x").lt(30);
   */
  lt(other: Operand): Expression {
    return this.call("<", other);
  }

  /**
   * At most.
   *
   * @example
   * col("x").leq(30);
   */
  leq(other: Operand): Expression {
    return this.call("<=", other);
  }

  /**
   * True if both are, false if either is, and otherwise missing.
   *
   * @example
   * col("x").and(col("y"));
   */
  and(other: Operand): Expression {
    return this.call("and", other);
  }

  /**
   * True if either is, false if both are, and otherwise missing.
   *
   * @example
   * col("x").or(col("y"));
   */
  or(other: Operand): Expression {
    return this.call("or", other);
  }

  /**
   * Whether the text fits a pattern, in which `%` is any text and `_` any character.
   *
   * @example
   * col("x").like("F%");
   */
  like(other: Operand): Expression {
    return this.call("like", other);
  }

  /**
   * Whether a regular expression is found in the text.
   *
   * @example
   * col("x").rlike("^[A-C]");
   */
  rlike(other: Operand): Expression {
    return this.call("rlike", other);
  }

  /**
   * Whether the text holds another.
   *
   * @example
   * col("x").contains("ale");
   */
  contains(other: Operand): Expression {
    return this.call("contains", other);
  }

  /**
   * Whether the text starts with another.
   *
   * @example
   * col("x").startsWith("Fe");
   */
  startsWith(other: Operand): Expression {
    return this.call("startswith", other);
  }

  /**
   * Whether the text ends with another.
   *
   * @example
   * col("x").endsWith("le");
   */
  endsWith(other: Operand): Expression {
    return this.call("endswith", other);
  }

  /**
   * The opposite; missing stays missing.
   *
   * @example
   * col("x").not();
   */
  not(): Expression {
    return this.call("not");
  }

  /**
   * Whether the value is missing.
   *
   * @example
   * col("x").isNull();
   */
  isNull(): Expression {
    return this.call("isnull");
  }

  /**
   * Whether there is a value.
   *
   * @example
   * col("x").isNotNull();
   */
  isNotNull(): Expression {
    return this.call("isnotnull");
  }

  /**
   * Whether the value lies in a range, ends included.
   *
   * @example
   * col("Month").between(6, 8);
   */
  between(least: Operand, most: Operand): Expression {
    return this.geq(least).and(this.leq(most));
  }

  /**
   * Whether the value is one of those listed, one by one or in an array.
   *
   * @example
   * col("Class").isin(["1st", "Crew"]);
   */
  isin(...values: (Operand | readonly Operand[])[]): Expression {
    return new Expression({ kind: "call", name: "in", args: [this, ...values.flat()].map(operand) });
  }

  /**
   * The value as another type. One that does not fit is an error.
   *
   * @example
   * col("Freq").cast("int");
   */
  cast(type: string): Expression {
    return new Expression(castTo(operand(this), castType(checkArgument("cast", "type", is.text, type))));
  }

  /**
   * The value as another type, or missing if it does not fit.
   *
   * @example
   * col("price").tryCast("double");
   */
  tryCast(type: string): Expression {
    return new Expression(castTo(operand(this), castType(checkArgument("tryCast", "type", is.text, type)), true));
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
    return new Expression(sortKey(operand(this), false, checkArgument("asc", "nulls", NULLS, nulls) !== "last"));
  }

  /**
   * Falling order, with missing values last unless `nulls` says otherwise.
   *
   * @example
   * df.orderBy(col("Ozone").desc());
   */
  desc(nulls?: "first" | "last"): Expression {
    return new Expression(sortKey(operand(this), true, checkArgument("desc", "nulls", NULLS, nulls) === "first"));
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
    return new Expression({ ...tree, args: tree.args.concat(more.map(operand)) });
  }

  /** The expression as Spark spells it. */
  toString(): string {
    return spell(bounded(this.tree));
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
  eq: { advice: "For one of several values, use isin." },
  and: { advice: "Write a.and(b).and(c)." },
  or: { advice: "Write a.or(b).or(c)." },
  when: { advice: OTHERWISE },
});

/**
 * The column of that name, whatever characters it holds.
 *
 * @example
 * df.filter(col("Age").gt(30));
 */
export function col(...given: [name: string]): Expression {
  const [name] = ownArguments("col", given, 1, "For several columns, use names.map(col).");
  return new Expression(columnRef(checkArgument("col", "name", is.text, name)));
}

/**
 * The same value in every row. A whole number is an `integer`.
 *
 * @example
 * df.withColumn("source", lit("survey"));
 */
export function lit(...given: [value: Value]): Expression {
  const [value] = ownArguments("lit", given, 1, "For another type, go on with .cast(type).");
  return new Expression(operand(value));
}

/**
 * `value` where the condition holds. Go on with `.when()` and `.otherwise()`; without them, other rows are missing.
 *
 * @example
 * df.withColumn("heat", when(col("Temp").gt(85), "hot").otherwise("mild"));
 */
export function when(...given: [condition: Expression, value: Operand]): Expression {
  ownArguments("when", given, 2, OTHERWISE);
  const [condition, value] = given;
  return new Expression(call("when", operand(condition), operand(value)));
}

/**
 * Spark SQL text as an expression, to combine with others.
 *
 * @example
 * df.filter(expr("Ozone / Wind").gt(limit));
 */
export function expr(...given: [text: string]): Expression {
  const [text] = ownArguments("expr", given, 1);
  return new Expression(parseSql(checkArgument("expr", "text", is.text, text)));
}
