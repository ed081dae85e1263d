import { takeRows } from "../../column";
import { Scope } from "../../expression/scope";
import { Table } from "../../table";
import type { Replacement } from "../step";
import { lookUp, withConstants } from "./look-up";

function replaced(table: Table, { col, from, to }: Replacement): Table {
  const rows = lookUp("replace", table, col, from);
  if (rows.every((position) => position < 0)) return table.pick([col]);
  for (let row = 0; row < rows.length; row++) rows[row] = rows[row] < 0 ? row : table.rows + rows[row];
  const values = withConstants("replace", table, Scope.of(table).operand(col), to);
  return Table.of([col], [takeRows(values, rows)], table.rows);
}

/** Each value is replaced at most once, so two values can be swapped. */
export function replace(table: Table, replacements: readonly Replacement[]): Table {
  const changed = new Map(replacements.map((replacement) => [replacement.col, replaced(table, replacement)]));
  const columns = table.names.map((name) => changed.get(name) ?? table.pick([name]));
  return Table.sideBySide(columns, table.rows);
}
