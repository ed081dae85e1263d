import { quote, TildemlError, takeIndexes } from "@tildeml/core";
import { asWritten } from "../arrays/names";
import { type Column, cellAt, columnLength, isAllMissing, takeRows } from "../column";
import { intervalTypeName, isInterval } from "../intervals/fields";
import type { Table } from "../table";
import { toSql } from "./names";
import { childrenOf, columnRef, columnsRead, type Expr } from "./tree";

/** A computed operand. Its column has a value for each row of the scope, or just one if all rows share it. */
export interface Arg {
  readonly expr: Expr;
  readonly column: Column;
  /** NULL, or a column without any value, which is a double only by default. It can stand for any type. */
  readonly untypedNull?: boolean;
}

/** Why one row has no result. It is returned, not thrown, since `try_cast` may meet millions. */
export class RowError {
  constructor(readonly reason: string) {}
}

/**
 * The rows on which an expression is computed. A branch of CASE, AND, OR or coalesce sees only the rows that reach it,
 * so a row that takes another branch cannot make it fail.
 */
export class Scope {
  private readonly columns = new Map<string, Column>();

  private constructor(
    readonly rows: number,
    private readonly read: (name: string) => Column,
    /** Says where a row came from, for messages. */
    private readonly describeRow: (row: number) => string,
    private readonly parent?: Scope,
    /** For each row, the parent's. */
    private readonly parentRows?: Int32Array,
    /** The values of a lambda's parameters, by `variableKey`. */
    private readonly variables?: ReadonlyMap<string, Column>,
  ) {}

  static of(table: Table, describeRow = (row: number): string => `row ${row + 1}`): Scope {
    return new Scope(table.rows, (name) => table.column(name), describeRow);
  }

  column(name: string): Column {
    const column = this.columns.get(name) ?? this.variables?.get(name) ?? this.read(name);
    this.columns.set(name, column);
    return column;
  }

  /** The column with the rows of other branches too. */
  wholeColumn(name: string): Column {
    return this.parent?.wholeColumn(name) ?? this.column(name);
  }

  operand(name: string): Arg {
    return { expr: columnRef(name), column: this.column(name), untypedNull: this.isUntypedNull(name) };
  }

  /** Checks the whole frame, so that a result's type does not depend on which rows take a branch. */
  private isUntypedNull(name: string): boolean {
    if (this.parent) return this.parent.isUntypedNull(name);
    const column = this.column(name);
    return column.type === "double" && !isInterval(column) && !column.decimal && isAllMissing(column);
  }

  /** The operand with a value for every row. */
  broadcastArg(arg: Arg): Arg {
    return { ...arg, column: this.broadcast(arg.column) };
  }

  /** A scope of only these rows, which must be in ascending order. */
  narrow(rows: Int32Array): Scope {
    return rows.length === this.rows ? this : this.repeat(rows);
  }

  /** A scope of these rows, each as often as it is listed, in which a lambda's parameters may have values. */
  repeat(rows: Int32Array, parameters: readonly string[] = [], values: readonly Column[] = []): Scope {
    return new Scope(
      rows.length,
      (name) => takeRows(this.column(name), rows),
      (row) => this.describeRow(rows[row]),
      this,
      rows,
      new Map(parameters.map((name, i) => [variableKey(name), values[i]])),
    );
  }

  /** Whether a lambda around here has this parameter. */
  hasVariable(name: string): boolean {
    return this.variables?.has(variableKey(name)) || (this.parent?.hasVariable(name) ?? false);
  }

  /** The parameters of the nearest lambda around here, if there is one. */
  lambdaParameters(): ReadonlyMap<string, Column> | undefined {
    return this.variables?.size ? this.variables : this.parent?.lambdaParameters();
  }

  /** Inside a lambda: the scope of the call that has it, and for each row its place there. */
  outsideLambda(): { scope: Scope; rows: Int32Array } {
    const parent = this.parent as Scope;
    const parentRows = this.parentRows as Int32Array;
    if (this.variables?.size) return { scope: parent, rows: parentRows };
    const { scope, rows } = parent.outsideLambda();
    return { scope, rows: takeIndexes(rows, parentRows) };
  }

  /** A column or a parameter as it is held, and for each row its place there. Long arrays are read so, without a copy. */
  source(key: string): { column: Column; rows?: Int32Array } {
    const { parent, parentRows } = this;
    if (!parent || !parentRows || this.variables?.has(key)) return { column: this.column(key) };
    const { column, rows } = parent.source(key);
    return { column, rows: rows ? takeIndexes(rows, parentRows) : parentRows };
  }

  /** How many values a result of these operands needs. */
  lengthFor(columns: readonly Column[]): number {
    return columns.every((column) => columnLength(column) === 1) ? Math.min(1, this.rows) : this.rows;
  }

  /** Repeats a single shared value for every row. A full column is returned as it is. */
  broadcast(column: Column): Column {
    return columnLength(column) === this.rows ? column : takeRows(column, new Int32Array(this.rows));
  }

  error(expr: Expr, row: number, { reason }: RowError): TildemlError {
    const stated = (name: string, key: string): string => {
      const { column, rows } = this.source(key);
      return `${name} is ${quote(cellAt(column, rows?.[row] ?? row))}`;
    };
    const variables = [...new Set(variablesRead(expr))].filter((name) => this.hasVariable(name));
    const values = [
      ...variables.map((name) => stated(name, variableKey(name))),
      ...columnsRead(expr)
        .slice(0, 5)
        .map((name) => stated(name, name)),
    ];
    const where = values.length > 0 ? ` in ${this.describeRow(row)}, where ${values.join(" and ")}` : "";
    return new TildemlError("INVALID_DATA", `Cannot compute ${shortSql(expr)}${where}: ${reason}`);
  }
}

/** The name under which a scope holds a lambda's parameter. As for columns, case does not matter. */
export const variableKey = (name: string): string => `\0${name.toLowerCase()}`;

const variablesRead = (expr: Expr): string[] =>
  expr.kind === "variable" ? [expr.name] : childrenOf(expr).flatMap(variablesRead);

/** With this mask, `values[row & mask]` reads both a full column and a single shared value, without a branch. */
export const rowMask = ({ length }: { length: number }): number => (length === 1 ? 0 : -1);

export function shortSql(expr: Expr): string {
  const text = toSql(asWritten(expr, toSql));
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}

/** A column's type as a message names it. */
export const typeName = (column: Column): string => {
  if (column.type === "array") return `array<${typeName(column.items)}>`;
  return isInterval(column) ? intervalTypeName(column.interval) : column.type;
};

export const withArticle = (type: string): string => `${/^[aeiou]/.test(type) ? "an" : "a"} ${type}`;

export function typeError(node: Expr, wanted: string, { expr, column }: Arg, advice = "Cast it first."): TildemlError {
  const fault = `${shortSql(node)} needs ${wanted}, but ${shortSql(expr)} is ${withArticle(typeName(column))}.`;
  return new TildemlError("TYPE_MISMATCH", `${fault} ${advice}`.trimEnd());
}
