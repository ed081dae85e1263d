import { isDate, quote, TildemlError } from "@tildeml/core";
import { checkArrayDepth } from "../arrays/build";
import { doubleLiteral, type Expr, integerLiteral, type Literal, NULL, textLiteral } from "./tree";

/**
 * A single value in an expression. `null` and NaN are missing.
 *
 * @example
 * const since: Value = new Date("2024-01-01");
 */
export type Value = number | bigint | string | boolean | Date | null;

/** A value, or an array of them, as an expression. */
export function valueTree(value: unknown, depth = 1): Expr {
  if (!Array.isArray(value)) return literalOf(value);
  checkArrayDepth(depth);
  return { kind: "call", name: "array", args: Array.from(value, (item) => valueTree(item, depth + 1)) };
}

export function literalOf(value: unknown): Literal {
  if (value === null || Number.isNaN(value)) return NULL;
  if (typeof value === "number") return Number.isSafeInteger(value) ? integerLiteral(value + 0) : doubleLiteral(value);
  if (typeof value === "string") return textLiteral(value);
  if (typeof value === "boolean") return { kind: "literal", type: "boolean", value };
  if (typeof value === "bigint" && value === BigInt.asIntN(64, value)) {
    return { kind: "literal", type: "long", value: String(value) };
  }
  if (isDate(value) && !Number.isNaN(value.getTime())) {
    return { kind: "literal", type: "timestamp", value: value.getTime() };
  }
  const kinds = "a number, string, boolean, 64-bit bigint, Date or null";
  throw new TildemlError("INVALID_EXPRESSION", `A value in an expression must be ${kinds}, not ${quote(value)}.`);
}
