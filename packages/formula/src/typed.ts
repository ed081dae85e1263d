import type { ColumnType, Expr } from "@tildeml/frame";

/** What stands inside a transform, as an expression and the type of its values. */
export interface Typed {
  readonly expr: Expr;
  readonly type: ColumnType;
  /** For text whose levels have an order of their own, as the intervals of `cut` do. */
  readonly order?: readonly string[];
}

export function literal(value: number | string | boolean): Typed {
  const type = typeof value === "number" ? "double" : typeof value === "string" ? "string" : "boolean";
  return { expr: { kind: "literal", type, value }, type };
}

/** Whether the expression has more than `limit` parts, counting a shared one each time that it is used. */
export function isLargerThan(expr: Expr, limit: number): boolean {
  const parts = [expr];
  for (const part of parts) if (part.kind === "call" && parts.push(...part.args) > limit) return true;
  return false;
}
