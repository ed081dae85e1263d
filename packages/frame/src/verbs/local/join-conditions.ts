// What the parts of a join's condition say about which pairs of rows can pass.
import { TildemlError } from "@tildeml/core";
import { isNumberColumn } from "../../column";
import { concatColumns } from "../../concat";
import { unify } from "../../expression/coerce";
import { isVolatile } from "../../expression/draws";
import { compute } from "../../expression/evaluate";
import { Scope } from "../../expression/scope";
import { columnsRead, type Expr } from "../../expression/tree";
import type { Bound, Bounds } from "../../keys/bounds";
import type { JoinKey } from "../../keys/match";
import type { Table } from "../../table";

/** The values of one expression on each side, in one type, the left side's first. */
export function keyOf(left: Table, right: Table, exprs: readonly Expr[], nullSafe = false): JoinKey {
  const scopes = [Scope.of(left), Scope.of(right, (row) => `row ${row + 1} of the second frame`)];
  const args = exprs.map((expr, i) => scopes[i].broadcastArg(compute(scopes[i], expr)));
  return {
    column: concatColumns(
      unify(
        () => "the join",
        args,
        (i) => scopes[i],
      ),
    ),
    nullSafe,
  };
}

/** Whether an expression reads this table and no other. */
export function readsOnly(table: Table, expr: Expr): boolean {
  const names = columnsRead(expr);
  return names.length > 0 && names.every((name) => table.has(name));
}

/** The right side's numbers, if the only condition is an inequality between a column of them and the left side. */
export function comparedValues(conditions: readonly Expr[], right: Table): Float64Array | undefined {
  const [condition] = conditions;
  if (conditions.length !== 1 || condition.kind !== "call" || !/^([<>]=?|!=)$/.test(condition.name)) return undefined;
  const sides = condition.args.filter((side) => columnsRead(side).some((name) => right.has(name)));
  if (sides.length !== 1 || sides[0].kind !== "column") return undefined;
  const column = right.column(sides[0].name);
  return isNumberColumn(column) ? column.values : undefined;
}

/** The pairs of operands of which a condition needs the first to be at most the second. */
function orderedOperands(condition: Expr): [lesser: Expr, greater: Expr][] {
  if (condition.kind !== "call" || isVolatile(condition)) return [];
  const [a, b, c] = condition.args;
  const form = `${condition.name}/${condition.args.length}`;
  if (form === "</2" || form === "<=/2") return [[a, b]];
  if (form === ">/2" || form === ">=/2") return [[b, a]];
  if (form !== "between/3") return [];
  return [
    [b, a],
    [a, c],
  ];
}

function boundOf(left: Table, right: Table, leftExpr: Expr, rightExpr: Expr): Bound | undefined {
  if (!readsOnly(left, leftExpr) || !readsOnly(right, rightExpr)) return undefined;
  try {
    const { column } = keyOf(left, right, [leftExpr, rightExpr]);
    if (!isNumberColumn(column)) return undefined;
    return { left: column.values.subarray(0, left.rows), right: column.values.subarray(left.rows) };
  } catch (error) {
    // The row at fault may be in no pair that reaches this part. If it is, trying that pair reports it.
    if (error instanceof TildemlError) return undefined;
    throw error;
  }
}

/** The first inequality of each direction between numbers or times of the two sides. */
export function boundsOf(conditions: readonly Expr[], left: Table, right: Table): Bounds {
  let lower: Bound | undefined;
  let upper: Bound | undefined;
  for (const [lesser, greater] of conditions.flatMap(orderedOperands)) {
    lower ??= boundOf(left, right, lesser, greater);
    upper ??= boundOf(left, right, greater, lesser);
  }
  return { lower, upper };
}
