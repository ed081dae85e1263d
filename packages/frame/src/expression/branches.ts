import { takeIndexes } from "@tildeml/core";
import { type Column, columnLength, rowRange, takeRows } from "../column";
import { concatColumns } from "../concat";
import { unify } from "./coerce";
import { rowsAt, TRUE, type Truths } from "./compare";
import { type Arg, brief, rowMask, type Scope } from "./scope";
import type { Expr } from "./tree";

/** Deals a scope's rows out to the branches of a CASE or a coalesce, and puts their values back in row order. */
export class Branches {
  /** The rows that no branch has taken yet. */
  open: Scope;
  private openRows: Int32Array;
  private readonly taken: { rows: Int32Array; scope: Scope; arg: Arg }[] = [];

  constructor(private readonly scope: Scope) {
    this.open = scope;
    this.openRows = rowRange(0, scope.rows);
  }

  /** Gives a branch the open rows at which `truths` is true. `value` also gets their positions among the open rows. */
  take(truths: Truths, value: (scope: Scope, positions: Int32Array) => Arg): void {
    const positions = rowsAt(truths, TRUE);
    const rows = takeIndexes(this.openRows, positions);
    const scope = this.scope.narrow(rows);
    this.taken.push({ rows, scope, arg: value(scope, positions) });
    if (rows.length === 0) return;
    this.openRows = takeIndexes(this.openRows, rowsAt(truths, TRUE, false));
    this.open = this.scope.narrow(this.openRows);
  }

  /** Rows that no branch took are missing. */
  merge(site: Expr): Column {
    const { taken } = this;
    const parts = unify(
      () => brief(site),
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
