// The functions with which a user starts an expression.
import { checkArgument, is, ownArguments } from "@tildeml/core";
import type { ArrayCell } from "../column";
import { parseSql } from "../sql/parse";
import { Expression, type Operand, OTHERWISE_ADVICE, operandTree } from "./expression";
import { type Value, valueTree } from "./literal";
import { call, columnRef } from "./tree";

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
 * The same value in every row. A whole number is an `integer`, and a JS array is an array.
 *
 * @example
 * df.withColumn("source", lit("survey"));
 */
export function lit(...given: [value: Value | ArrayCell]): Expression {
  const [value] = ownArguments("lit", given, 1, "For another type, go on with .cast(type).");
  return new Expression(Array.isArray(value) ? valueTree(value) : operandTree(value as Value));
}

/**
 * `value` where the condition holds. Go on with `.when()` and `.otherwise()`; without them, other rows are missing.
 *
 * @example
 * df.withColumn("heat", when(col("Temp").gt(85), "hot").otherwise("mild"));
 */
export function when(...given: [condition: Expression, value: Operand]): Expression {
  ownArguments("when", given, 2, OTHERWISE_ADVICE);
  const [condition, value] = given;
  return new Expression(call("when", operandTree(condition), operandTree(value)));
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
