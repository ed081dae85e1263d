import { checkClauses } from "../aggregates/clauses";
import { type Column, columnLength, holdsLists, missingColumn, takeRows } from "../column";
import { concatColumns } from "../concat";
import { unifyStrictly } from "../expression/coerce";
import { checkArity, compute } from "../expression/evaluate";
import { type Arg, rowMask, type Scope, shortSql, typeError } from "../expression/scope";
import { withWidth } from "../expression/spark-type";
import type { Call } from "../expression/tree";
import { checkRowCount } from "../keys/row-list";
import { offsetsOf, rowsOfItems } from "./build";
import { generatedNames, stackedRows } from "./generator-names";
import { asArrays } from "./vectors";

/** A generator's columns, and for each of their rows the row that it came from. */
export interface Generated {
  readonly columns: readonly Column[];
  readonly rows: Int32Array;
}

/** A row for each item. The `_outer` forms give a row of missing values for an array that is empty or missing. */
function explode(scope: Scope, node: Call): Generated {
  checkArity(node, 1);
  const arg = compute(scope, node.args[0]);
  const column = arg.untypedNull ? missingColumn("array", scope.rows) : scope.broadcast(arg.column);
  if (!holdsLists(column)) throw typeError(node, "an array", arg, "split makes one of text.");
  const { offsets, items } = asArrays(withWidth(scope, arg.expr, column) as typeof column);
  const isOuter = node.name.endsWith("_outer");
  const starts = isOuter ? offsetsOf(scope.rows, (row) => Math.max(offsets[row + 1] - offsets[row], 1)) : offsets;
  const rows = rowsOfItems(starts);
  const positionAt = (row: number, at: number): number => (offsets[row] < offsets[row + 1] ? at - starts[row] : NaN);
  const itemAt = (row: number, at: number): number =>
    offsets[row] < offsets[row + 1] ? offsets[row] + positionAt(row, at) : -1;
  const values = rows.length === columnLength(items) ? items : takeRows(items, rows.map(itemAt));
  if (!node.name.startsWith("pos")) return { rows, columns: [values] };
  const positions = new Float64Array(rows.length).map((_, at) => positionAt(rows[at], at));
  return { rows, columns: [{ type: "integer", values: positions }, values] };
}

/** One of `stack`'s columns, in which each row of the scope has a value of each of `parts` in turn, and then gaps. */
function interleave(parts: readonly Column[], rows: number, count: number): Column {
  const sources = new Int32Array(rows * count).fill(-1);
  let first = 0;
  for (const [i, part] of parts.entries()) {
    const length = columnLength(part);
    const mask = rowMask({ length });
    for (let row = 0; row < rows; row++) sources[row * count + i] = first + (row & mask);
    first += length;
  }
  return takeRows(concatColumns(parts), sources);
}

function stack(scope: Scope, node: Call): Generated {
  const count = stackedRows(node);
  checkRowCount(scope.rows * count);
  const width = generatedNames(node).length;
  const argsByColumn = Array.from({ length: width }, (): Arg[] => []);
  for (const [i, expr] of node.args.slice(1).entries()) argsByColumn[i % width].push(compute(scope, expr));
  const columns = argsByColumn.map((args) => {
    const parts = unifyStrictly(
      () => shortSql(node),
      args,
      () => scope,
    );
    const marked = parts.map((part, i) => withWidth(scope, args[i].expr, part));
    return interleave(marked, scope.rows, count);
  });
  return { columns, rows: rowsOfItems(offsetsOf(scope.rows, () => count)) };
}

export function runGenerator(scope: Scope, node: Call): Generated {
  checkClauses(node, []);
  return node.name === "stack" ? stack(scope, node) : explode(scope, node);
}
