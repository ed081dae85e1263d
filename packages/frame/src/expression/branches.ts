import { takeIndexes } from "@tildeml/core";
import { type Column, columnLength, rowRange, takeRows } from "../column";
import { concatColumns } from "../concat";
import { unify } from "./coerce";
import { rowsAt, TRUE, type Truths } from "./compare";
import { type Arg, rowMask, type Scope, shortSql } from "./scope";
import type { Expr } from "./tree";

/** Divides a scope's rows among the branches of a CASE or a coalesce, and merges their values back in row order. */
export class Branches {
  /** The rows that no branch has taken yet. */
  remaining: Scope;
  private remainingRows: Int32Array;
  private readonly taken: { rows: Int32Array; scope: Scope; arg: Arg }[] = [];

  constructor(private readonly scope: Scope) {
    this.remaining = scope;
    this.remainingRows = rowRange(0, scope.rows);
  }

  /** Gives a branch the remaining rows at which `truths` is true. `value` also gets their positions among those. */
  take(truths: Truths, value: (scope: Scope, positions: Int32Array) => Arg): void {
    const positions = rowsAt(truths, TRUE);
    const rows = takeIndexes(this.remainingRows, positions);
    const scope = this.scope.narrow(rows);
    this.taken.push({ rows, scope, arg: value(scope, positions) });
    if (rows.length === 0) return;
    this.remainingRows = takeIndexes(this.remainingRows, rowsAt(truths, TRUE, false));
    this.remaining = this.scope.narrow(this.remainingRows);
  }

  /** Rows that no branch took are missing. */
  merge(node: Expr): Column {
    const { taken } = this;
    const parts = unify(
      () => shortSql(node),
      taken.map(({ arg }) => arg),
      (i) => taken[i].scope,
    );
    const sources = new Int32Array(this.scope.rows).fill(-1);
    let first = 0;
    for (const [i, { rows }] of taken.entries()) {
      const length = columnLength(parts[i]);
      const mask = rowMask({ length });
      for (let at = 0; at < rows.length; at++) sources[rows[at]] = first + (at & mask);
      first += length;
    }
    return takeRows(concatColumns(parts), sources);
  }
}
