// Keeps the cells of one column as text, so that they get their type in the same way as those of CSV.
import { GrowableArray } from "../growable";
import { CellStore } from "../text/cell-store";
import type { Cell } from "./sheet";

/** Cells that are read as missing although they are not empty. */
export interface LostCells {
  count: number;
  /** The first one's row in the table, and what it shows. */
  readonly row: number;
  readonly shown: string;
}

/** The error that a sheet shows on purpose, for a missing value. */
const NOT_AVAILABLE = "#N/A";

export class SheetColumn {
  readonly store = new CellStore();
  errors: LostCells | undefined;
  uncalculated: LostCells | undefined;
  /** Whether every value is typed in as text. */
  isAllText = true;
  /** A writer that calculates nothing may put 0 for every result. These are real only if other results are. */
  private readonly doubtfulZeros = new GrowableArray(new Int32Array(8));
  private hasOtherResults = false;

  constructor(
    readonly header: string,
    private readonly hasStatedType: boolean,
  ) {}

  add(row: number, { kind, value, isUnchecked }: Cell): void {
    if (kind === "uncalculated") {
      this.uncalculated ??= { count: 0, row, shown: "" };
      this.uncalculated.count++;
    } else if (kind === "error") {
      if (value === NOT_AVAILABLE) return;
      this.errors ??= { count: 0, row, shown: String(value) };
      this.errors.count++;
    } else if (isUnchecked && value === 0) this.doubtfulZeros.push(row);
    else {
      this.hasOtherResults ||= isUnchecked;
      this.isAllText &&= kind === "text";
      this.store.padTo(row);
      this.store.pushText(typeof value === "number" ? this.numberText(value) : value, false);
    }
  }

  /** Call this after the last row. */
  finish(rows: number): void {
    const { store } = this;
    store.padTo(rows);
    const zeros = this.doubtfulZeros.toArray();
    if (zeros.length === 0) return;
    if (this.hasOtherResults) {
      this.isAllText = false;
      // One row too many is added, only to get an entry.
      store.pushText("0", false);
      const entry = store.codes[--store.rows];
      for (const row of zeros) store.codes[row] = entry;
    } else {
      this.uncalculated ??= { count: 0, row: zeros[0], shown: "" };
      this.uncalculated.count += zeros.length;
    }
  }

  /** Written out in full, a number past 2^53 would be taken for a code. */
  private numberText(value: number): string {
    return Math.abs(value) > Number.MAX_SAFE_INTEGER && !this.hasStatedType ? value.toExponential() : String(value);
  }
}
