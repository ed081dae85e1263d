import { quoteList, type Warning } from "@tildeml/core";
import { columnRef, type Expr, joinedNames, mapChildren, resultName, toSql } from "@tildeml/frame";
import type { InnerQuery } from "../plan/subqueries";

/** A resolved expression with names in place of ids, and with each subquery as a column that has Spark's name for it. */
function asWritten(expr: Expr): Expr {
  if (expr.kind === "column") return columnRef(expr.parts?.[0] ?? expr.name);
  if (expr.kind !== "subquery") return mapChildren(expr, asWritten);
  const spell = (part: Expr): string => toSql(asWritten(part));
  const outer = (expr.query as InnerQuery).outerColumns.map(spell).join(", ");
  if (expr.form !== "in") return columnRef(`${expr.form === "scalar" ? "scalarsubquery" : "exists"}(${outer})`);
  const operands = expr.operands.map(spell);
  const labels = expr.operands.map(({ kind }, i) => (kind === "column" ? operands[i] : `col${i + 1}`));
  const members = operands.map((operand, i) => `'${labels[i]}', ${operand}`).join(", ");
  return columnRef(`(${operands.length > 1 ? `named_struct(${members})` : operands[0]} IN (listquery(${outer})))`);
}

/** Spark's name for the column of a resolved expression. */
export function nameOf(expr: Expr): string {
  let inner = expr;
  while (inner.kind === "cast") inner = inner.child;
  return inner.kind === "subquery" ? toSql(asWritten(expr)) : resultName(asWritten(expr));
}

/** Spark lets a result have two columns of one name, and a frame cannot. They get the names that joins would give. */
export function distinctNames(names: readonly string[]): { names: string[]; warnings: Warning[] } {
  // The positions of each name's first use, then of its second, and so on.
  const rounds: number[][] = [];
  const counts = new Map<string, number>();
  for (const [position, name] of names.entries()) {
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    rounds[count] ??= [];
    rounds[count].push(position);
  }
  const distinct = [...names];
  if (rounds.length < 2) return { names: distinct, warnings: [] };
  const joined = rounds.reduce(
    (sofar: string[], round) =>
      joinedNames(
        sofar,
        round.map((i) => names[i]),
      ).flat(),
    [],
  );
  for (const [i, position] of rounds.flat().entries()) distinct[position] = joined[i];
  const repeated = rounds[1].map((position) => names[position]);
  const renamed = distinct.filter((name, i) => name !== names[i]);
  const message = `The query gives several columns named ${quoteList(repeated)}, so the frame has ${quoteList(renamed)}. To choose their names, use AS.`;
  return { names: distinct, warnings: [{ code: "COLUMNS_RENAMED", message }] };
}
