import { formatCount, quote, TildemlError } from "@tildeml/core";
import { MAX_WRITTEN_CELLS } from "@tildeml/frame";
import { checkWidth } from "../csv/rows";
import type { Source } from "../files";
import { RowLines } from "../text/row-lines";
import { JsonColumn } from "./column";
import type { Field } from "./field";

/** A table of more cells than this must have values in some share of them, or memory would outgrow the file. */
const MAX_CELLS_IF_SPARSE = 50_000_000;
const MIN_PERCENT_FILLED = 1;

/** The cells of a JSON table so far, by column. */
export class JsonColumns {
  /** Every column that was met, with `null` for those that are not wanted. */
  readonly byName = new Map<string, JsonColumn | null>();
  readonly lines = new RowLines();
  private wantedCount = 0;
  private values = 0;
  private isLong = false;

  constructor(
    private readonly source: Source,
    private readonly wanted: ReadonlySet<string> | undefined,
    /** Whether a column may be kept as numbers rather than as text. */
    private readonly mayBeNumbers: (name: string) => boolean,
  ) {}

  columnOf(field: Field): JsonColumn | null {
    field.column = this.byName.get(field.name);
    if (field.column !== undefined) return field.column;
    field.column = this.wanted?.has(field.name) === false ? null : new JsonColumn();
    if (field.column) this.wantedCount++;
    checkWidth(this.source, this.byName.set(field.name, field.column).size);
    return field.column;
  }

  /** The field's column, ready for this row's cell, or `null` if it is not wanted. */
  columnForRow(field: Field, row: number, line: number): JsonColumn | null {
    const column = field.column === undefined ? this.columnOf(field) : field.column;
    if (column === null) return null;
    if (column.rows > row) throw this.source.fault(`the key ${quote(field.name)} comes twice in one row.`, line);
    if (column.rows < row) column.padTo(row);
    this.values++;
    return column;
  }

  endRow(line: number): void {
    this.lines.push(line);
    this.checkFilled();
    // A small table keeps the text of its numbers.
    if (this.isLong || this.wantedCount * this.lines.length <= MAX_WRITTEN_CELLS) return;
    this.isLong = true;
    for (const [name, column] of this.byName) if (this.mayBeNumbers(name)) column?.tryNumbers();
  }

  /** Forgets the columns within a field. */
  dropChildren(field: Field): void {
    for (const child of field.children?.values() ?? []) {
      if (child.column !== undefined && this.byName.delete(child.name) && child.column) this.wantedCount--;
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
