import { TildemlError } from "@tildeml/core";
import { type Column, Dictionary } from "../../column";
import { concatColumns } from "../../concat";
import { unify } from "../../expression/coerce";
import { compute } from "../../expression/evaluate";
import { resultName } from "../../expression/names";
import { type Arg, Scope, shortSql, withArticle } from "../../expression/scope";
import { withWidth } from "../../expression/spark-type";
import { type Expr, unaliased } from "../../expression/tree";
import { RowList } from "../../keys/row-list";
import { Table } from "../../table";
import type { UnpivotStep } from "../step";

/** Unlike a union, Spark's unpivot and VALUES do not cast text to the other columns' type. */
function refuseMixedText(args: readonly Arg[], what: string): void {
  const text = args.find(({ column }) => column.type === "string");
  const other = args.find(({ column, untypedNull }) => column.type !== "string" && !untypedNull);
  if (!text || !other) return;
  const types = `${shortSql(text.expr)} is a string and ${shortSql(other.expr)} is ${withArticle(other.column.type)}`;
  throw new TildemlError("TYPE_MISMATCH", `In ${what}, ${types}. Cast one of them, or leave it out of the values.`);
}

/** All values of the first expression, then all of the second, and so on, in one type. */
export function stackValues(table: Table, values: readonly Expr[], what = "the unpivot"): Column {
  const scope = Scope.of(table);
  const args = values.map((value) => scope.broadcastArg(compute(scope, unaliased(value))));
  refuseMixedText(args, what);
  const columns = unify(
    () => what,
    args,
    () => scope,
  );
  return concatColumns(columns.map((column, i) => withWidth(scope, args[i].expr, column)));
}

/** `ids` holds the step's ids, already computed. The rows that come from one row stay together. */
export function unpivot(table: Table, ids: Table, { values = [], nameColumn, valueColumn }: UnpivotStep): Table {
  if (values.length === 0) throw new TildemlError("INVALID_OPTION", "unpivot needs at least one column of values.");
  const rows = table.rows * values.length;
  const sourceRows = new RowList(rows);
  const dictionary = new Dictionary();
  const labels = values.map((value) => dictionary.code(resultName(value)));
  const codes = new Int32Array(rows);
  const stackedRows = new Int32Array(rows);
  for (let row = 0, at = 0; row < table.rows; row++) {
    for (let value = 0; value < labels.length; value++, at++) {
      sourceRows.push(row);
      codes[at] = labels[value];
      stackedRows[at] = value * table.rows + row;
    }
  }
  return ids
    .take(sourceRows.view())
    .beside(Table.of([nameColumn], [{ type: "string", codes, dictionary: dictionary.entries }], rows))
    .beside(Table.of([valueColumn], [stackValues(table, values)], rows).take(stackedRows));
}
