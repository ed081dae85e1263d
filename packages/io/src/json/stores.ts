import { formatCount, quote, TildemlError } from "@tildeml/core";
import { checkWidth } from "../csv/rows";
import type { Source } from "../files";
import { CellStore } from "../text/cell-store";
import { RowLines } from "../text/row-lines";
import type { Field } from "./field";

/** A table of more cells than this must have values in some share of them, or memory would outgrow the file. */
const MAX_CELLS_IF_SPARSE = 50_000_000;
const MIN_PERCENT_FILLED = 1;

/** The cells of a JSON table so far, by column. */
export class JsonStores {
  /** Every column that was met, with `null` for those that are not wanted. */
  readonly byName = new Map<string, CellStore | null>();
  readonly lines = new RowLines();
  private wantedCount = 0;
  private values = 0;

  constructor(
    private readonly source: Source,
    private readonly wanted: ReadonlySet<string> | undefined,
  ) {}

  storeOf(field: Field): CellStore | null {
    field.store = this.byName.get(field.name);
    if (field.store !== undefined) return field.store;
    field.store = this.wanted?.has(field.name) === false ? null : new CellStore();
    if (field.store) this.wantedCount++;
    checkWidth(this.source, this.byName.set(field.name, field.store).size);
    return field.store;
  }

  /** The field's store, ready for this row's cell, or `null` if the column is not wanted. */
  storeForRow(field: Field, row: number, line: number): CellStore | null {
    const store = field.store === undefined ? this.storeOf(field) : field.store;
    if (store === null) return null;
    if (store.rows > row) throw this.source.fault(`the key ${quote(field.name)} comes twice in one row.`, line);
    if (store.rows < row) store.padTo(row);
    this.values++;
    return store;
  }

  /** Forgets the columns within a field. */
  dropChildren(field: Field): void {
    for (const child of field.children?.values() ?? []) {
      if (child.store !== undefined && this.byName.delete(child.name) && child.store) this.wantedCount--;
      this.dropChildren(child);
    }
    field.children = undefined;
  }

  /** `toCome` is the number of values that are known to follow in these rows. */
  checkFilled(toCome = 0): void {
    const cells = this.wantedCount * this.lines.length;
    if (cells <= MAX_CELLS_IF_SPARSE || 100 * (this.values + toCome) >= MIN_PERCENT_FILLED * cells) return;
    const size = `${formatCount(this.lines.length)} rows have ${formatCount(this.wantedCount)} different keys`;
    const limit = `A table of over ${formatCount(MAX_CELLS_IF_SPARSE)} cells must be at least ${MIN_PERCENT_FILLED}% full.`;
    const advice = 'Pick some with the columns option, or keep an object as text with schema: { key: "string" }.';
    throw new TildemlError("LIMIT_EXCEEDED", `${this.source.path}: ${size}, each of them a column. ${limit} ${advice}`);
  }
}
