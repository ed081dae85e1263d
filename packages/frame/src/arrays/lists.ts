import { type ArrayColumn, type Column, columnLength, rowRange } from "../column";
import { type Arg, rowMask } from "../expression/scope";
import type { Expr } from "../expression/tree";
import { arrayColumn } from "./build";
import { asItems, itemsArg } from "./widen";

/** An operand's array in each row of a scope. Rows that share an array read it in place. */
export class Lists {
  private readonly mask: number;
  private isOfValues = false;

  constructor(
    readonly expr: Expr,
    readonly column: ArrayColumn,
    /** For each row of the scope, its row in `column`. Without them, that is the same row or the only one. */
    private readonly rows?: Int32Array,
    /** What is added to every position. */
    private readonly first = 0,
  ) {
    this.mask = rowMask(column.missing);
  }

  /** Each value as an array of one item. */
  static ofEach(arg: Arg): Lists {
    const lists = new Lists(arg.expr, arrayColumn(rowRange(0, columnLength(arg.column) + 1), asItems(arg)));
    lists.isOfValues = true;
    return lists;
  }

  get items(): Column {
    return this.column.items;
  }

  get itemsArg(): Arg {
    const arg = itemsArg(this, this.column);
    return this.isOfValues && !arg.untypedNull ? { ...arg, expr: this.expr } : arg;
  }

  /** The same arrays, for items that now lie from `first` on in a longer column. */
  movedTo(first: number): Lists {
    return new Lists(this.expr, this.column, this.rows, first);
  }

  isMissing(row: number): boolean {
    return this.column.missing[this.place(row)] === 1;
  }

  /** The position of the row's first item. */
  start(row: number): number {
    return this.first + this.column.offsets[this.place(row)];
  }

  /** The position after the row's last item. */
  end(row: number): number {
    return this.first + this.column.offsets[this.place(row) + 1];
  }

  length(row: number): number {
    return this.end(row) - this.start(row);
  }

  private place(row: number): number {
    return this.rows ? this.rows[row] : row & this.mask;
  }
}

/** Tests whether any of the operands is missing in a row. */
export function anyMissing(operands: readonly Lists[]): (row: number) => boolean {
  return (row) => operands.some((lists) => lists.isMissing(row));
}
