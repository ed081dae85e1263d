import { limitArguments } from "@tildeml/core";
import type { Expression, Operand } from "./expression";

/** The methods of an {@link Expression} that are shorthand for a SQL operator or function. */
export abstract class ExpressionOperators {
  abstract call(name: string, ...args: Operand[]): Expression;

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
}

limitArguments(ExpressionOperators.prototype, {
  eq: { advice: "For one of several values, use isin." },
  and: { advice: "Write a.and(b).and(c)." },
  or: { advice: "Write a.or(b).or(c)." },
});
