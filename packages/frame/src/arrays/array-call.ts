import type { TildemlError } from "@tildeml/core";
import {
  type ArrayColumn,
  type Column,
  columnLength,
  holdsLists,
  isNumeric,
  missingColumn,
  takeRows,
  type VectorColumn,
} from "../column";
import { concatItems } from "../concat";
import { asParameter, type Parameter, unifyStrictly } from "../expression/coerce";
import { buildColumn, type Raw, rawReader, type ScalarType } from "../expression/map-rows";
import { type Arg, RowError, type Scope, shortSql, typeError, variableKey } from "../expression/scope";
import type { Call, Expr } from "../expression/tree";
import { isInterval } from "../intervals/fields";
import { RowList } from "../keys/row-list";
import { arrayColumn, checkItemCount } from "./build";
import { invariantInPlace, isInvariant } from "./invariant";
import { Lists } from "./lists";
import { asArrays } from "./vectors";
import { itemScope, type Unify } from "./widen";

export type Compute = (scope: Scope, expr: Expr) => Arg;

/** A function on arrays: its fewest and most arguments, and how it is computed. */
export type ArrayFunction = readonly [minArgs: number, maxArgs: number, run: (call: ArrayCall) => Column];

/** Several operands' items in one column and one type, and where each operand's arrays lie in it. */
export interface Pool {
  readonly items: Column;
  readonly lists: readonly Lists[];
}

/** One call of a function on arrays. It computes the arguments as they are asked for, and builds the result. */
export class ArrayCall {
  private varies = false;

  constructor(
    readonly scope: Scope,
    readonly node: Call,
    readonly compute: Compute,
  ) {}

  /** How many values the result needs: just one, if all rows share the arguments that were asked for. */
  get rows(): number {
    return this.varies ? this.scope.rows : Math.min(1, this.scope.rows);
  }

  readonly what = (): string => shortSql(this.node);

  has(index: number): boolean {
    return index < this.node.args.length;
  }

  arg(index: number): Arg {
    const arg = this.compute(this.scope, this.node.args[index]);
    this.varies ||= columnLength(arg.column) > 1;
    return arg;
  }

  /** Reads an argument's value in each row. */
  values<Value extends Raw>(index: number, type: Parameter): (row: number) => Value | null {
    return rawReader(asParameter(this.scope, this.node, this.arg(index), type)) as (row: number) => Value | null;
  }

  /** Reads a position or a count. A double will do if it is whole, since that is what a JS number becomes. */
  wholeNumbers(index: number): (row: number) => number | null {
    const arg = this.arg(index);
    if (!arg.untypedNull && (!isNumeric(arg.column.type) || isInterval(arg.column))) {
      throw typeError(this.node, "a whole number", arg);
    }
    const read = rawReader(arg.column);
    return (row) => {
      const value = read(row);
      if (value === null) return null;
      if (!Number.isInteger(Number(value))) throw this.error(row, `${shortSql(arg.expr)} is not a whole number.`);
      return Number(value);
    };
  }

  /** An argument that must hold arrays or vectors. If it is a column or an invariant, no row of it is copied. */
  inPlace(index: number): { column: ArrayColumn | VectorColumn; rows?: Int32Array } {
    const expr = this.node.args[index];
    const isVariable = expr.kind === "variable" && this.scope.hasVariable(expr.name);
    if (expr.kind === "column" || isVariable) {
      const { column, rows } = this.scope.source(isVariable ? variableKey(expr.name) : expr.name);
      this.varies = true;
      if (holdsLists(column)) return { column, rows };
    }
    if (!isInvariant(this.scope, expr)) return { column: this.listColumn(this.arg(index)) };
    const { arg, rows } = invariantInPlace(this.scope, expr, this.compute);
    this.varies ||= rows !== undefined;
    return { column: this.listColumn(arg), rows };
  }

  /** An argument's arrays, with a row for each of the scope's or one for all. */
  arrays(index: number): ArrayColumn {
    return asArrays(this.listColumn(this.arg(index)));
  }

  /** An argument's arrays, with a row for each of the scope's, as a lambda needs them. */
  everyRow(index: number): ArrayColumn {
    this.varies = true;
    return this.scope.broadcast(this.arrays(index)) as ArrayColumn;
  }

  lists(index: number): Lists {
    const expr = this.node.args[index];
    const { column, rows } = this.inPlace(index);
    // Inside a lambda, each row stands once for each of its items, and copying its array as often would be quadratic.
    if (!rows || wouldGrow(column, rows)) return new Lists(expr, asArrays(column), rows);
    return new Lists(expr, asArrays(takeRows(column, rows) as typeof column));
  }

  pool(operands: readonly Lists[], unify: Unify = unifyStrictly): Pool {
    const parts = unify(
      this.what,
      operands.map((lists) => lists.itemsArg),
      (i) => itemScope(this.scope, operands[i].column),
    );
    let end = 0;
    const lists = operands.map((operand, i) => {
      end += columnLength(parts[i]);
      return operand.movedTo(end - columnLength(parts[i]));
    });
    return { lists, items: concatItems(parts) };
  }

  error(row: number, reason: string): TildemlError {
    return this.scope.error(this.node, row, new RowError(reason));
  }

  /** A result of single values. */
  scalars(type: ScalarType, valueAt: (row: number) => Raw | boolean): Column {
    return buildColumn(type, this.rows, valueAt);
  }

  /** A result of one item for each row, by its position. Position -1 gives a missing value. */
  oneItem(items: Column, positionAt: (row: number) => number): Column {
    const positions = new Int32Array(this.rows);
    for (let row = 0; row < positions.length; row++) positions[row] = positionAt(row);
    return takeRows(items, positions);
  }

  /** A result of arrays. For each row that is not missing, `pick` lists the positions of its items. */
  pick(items: Column, isMissing: (row: number) => boolean, pick: (row: number, picked: RowList) => void): ArrayColumn {
    const { rows } = this;
    const offsets = new Int32Array(rows + 1);
    const missing = new Uint8Array(rows);
    const picked = new RowList(0);
    for (let row = 0; row < rows; row++) {
      if (isMissing(row)) missing[row] = 1;
      else pick(row, picked);
      checkItemCount(picked.length);
      offsets[row + 1] = picked.length;
    }
    return arrayColumn(offsets, takeRows(items, picked.view()), missing);
  }

  private listColumn(arg: Arg): ArrayColumn | VectorColumn {
    const column = arg.untypedNull ? missingColumn("array", columnLength(arg.column)) : arg.column;
    if (holdsLists(column)) return column;
    throw typeError(this.node, "an array", arg, column.type === "string" ? "split makes one of text." : "");
  }
}

/** Whether these rows of a column have more items than the whole of it. */
function wouldGrow(column: ArrayColumn | VectorColumn, rows: Int32Array): boolean {
  if (column.type === "vector") return rows.length > column.missing.length;
  const { offsets, items } = column;
  return rows.reduce((count, row) => count + offsets[row + 1] - offsets[row], 0) > columnLength(items);
}

export const FROM_ONE = "positions count from 1, or from -1 at the end.";

export function pushRange(picked: RowList, from: number, to: number): void {
  for (let position = from; position < to; position++) picked.push(position);
}
