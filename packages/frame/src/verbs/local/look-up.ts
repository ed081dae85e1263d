import type { Column } from "../../column";
import { concatColumns } from "../../concat";
import { unify } from "../../expression/coerce";
import { compute } from "../../expression/evaluate";
import { type Arg, Scope } from "../../expression/scope";
import type { Expr } from "../../expression/tree";
import { keyCodes } from "../../keys/codes";
import { Table } from "../../table";

/** The values of `arg`, which has one for each of the table's rows, and then the constants, in one type. */
export function withConstants(verb: string, table: Table, arg: Arg, constants: readonly Expr[]): Column {
  const everyRow = Scope.of(table);
  const oneRow = Scope.of(Table.of([], [], 1));
  const args = [arg, ...constants.map((constant) => compute(oneRow, constant))];
  const scopeOf = (i: number): Scope => (i === 0 ? everyRow : oneRow);
  return concatColumns(unify(() => verb, args, scopeOf));
}

/** For each row, the position of its value of the column among the constants, or -1. Missing finds NULL. */
export function lookUp(verb: string, table: Table, name: string, constants: readonly Expr[]): Int32Array {
  const { codes, size } = keyCodes(withConstants(verb, table, Scope.of(table).operand(name), constants));
  const positionOfCode = new Int32Array(size).fill(-1);
  for (let i = 0; i < constants.length; i++) positionOfCode[codes[table.rows + i]] = i;
  const positions = new Int32Array(table.rows);
  for (let row = 0; row < positions.length; row++) positions[row] = positionOfCode[codes[row]];
  return positions;
}
