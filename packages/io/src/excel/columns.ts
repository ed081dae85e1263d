// Gathers the rows of a table, from one sheet or from the same sheet of several workbooks, into columns.

import { formatCount, TildemlError } from "@tildeml/core";
import { schemaTypes, type TypeName } from "@tildeml/frame";
import type { Source } from "../files";
import { GrowableArray } from "../growable";
import { SheetColumn } from "./column";
import type { ExcelSettings } from "./options";
import { addressOf } from "./range";
import type { Row } from "./sheet";

/** An empty cell takes no room in the file, but does in a table. A table may have this many cells in any case. */
const ALWAYS_ALLOWED_CELLS = 10_000_000;
const MAX_CELLS_PER_VALUE = 100;

const headerText = ({ cells }: Row): string => JSON.stringify(cells.map(({ column, value }) => [column, value]));

export class SheetColumns {
  /** By their number in the sheet. */
  private readonly byNumber = new Map<number, SheetColumn>();
  /** Each row's number in its sheet. */
  readonly rowNumbers = new GrowableArray(new Int32Array(16));
  readonly types: Map<string, TypeName>;
  lastRow: Row | undefined;
  private header: Row | undefined;
  /** The columns that the `columns` option leaves out, as far as the header tells. */
  private readonly unwanted = new Set<number>();
  private values = 0;
  private hasSeenValues = false;

  constructor(
    private readonly source: Source,
    private readonly settings: ExcelSettings,
  ) {
    this.types = schemaTypes(settings.schema);
  }

  get rows(): number {
    return this.rowNumbers.length;
  }

  get width(): number {
    return this.byNumber.size;
  }

  get isEmpty(): boolean {
    return this.byNumber.size === 0;
  }

  /** Whether the limit is reached. Even a limit of 0 needs a row, to show the columns that have no name. */
  get isFull(): boolean {
    const { limit = Number.POSITIVE_INFINITY } = this.settings;
    return this.rows >= limit && this.hasSeenValues;
  }

  setHeader(row: Row): void {
    if (this.header) {
      if (headerText(row) === headerText(this.header)) return;
      throw this.source.fault(`the header, in row ${row.number}, is not that of the first workbook.`);
    }
    this.header = row;
    const { columns } = this.settings;
    for (const { column, value } of row.cells) {
      const name = String(value);
      this.byNumber.set(column, new SheetColumn(name, this.types.has(name)));
      // A blank or repeated name is going to gain a number.
      if (columns && !columns.some((wanted) => wanted.startsWith(name))) this.unwanted.add(column);
    }
  }

  addRow(row: Row): void {
    const { byNumber, rows } = this;
    const isKept = rows !== this.settings.limit;
    this.hasSeenValues ||= row.cells.length > 0;
    for (const cell of row.cells) {
      const column = byNumber.get(cell.column) ?? this.addColumn(cell.column);
      if (isKept && !this.unwanted.has(cell.column)) column.add(rows, cell);
    }
    if (!isKept) return;
    this.rowNumbers.push(row.number);
    this.lastRow = row;
    this.values += row.cells.length;
    this.checkSize();
  }

  /** The columns from left to right. One with neither a name nor a value is left out, unless the range lists it. */
  finish(): SheetColumn[] {
    const { byNumber } = this;
    const { left, right, hasSides } = this.settings.range;
    if (hasSides) for (let number = left; number <= right; number++) if (!byNumber.has(number)) this.addColumn(number);
    this.checkSize();
    return [...byNumber].sort(([a], [b]) => a - b).map(([, column]) => column);
  }

  private addColumn(number: number): SheetColumn {
    const column = new SheetColumn("", false);
    this.byNumber.set(number, column);
    return column;
  }

  private checkSize(): void {
    const width = this.byNumber.size - this.unwanted.size;
    if (this.rows * width <= Math.max(ALWAYS_ALLOWED_CELLS, MAX_CELLS_PER_VALUE * this.values)) return;
    const corner = addressOf(this.lastRow?.number ?? 1, Math.max(...this.byNumber.keys()));
    const size = `${formatCount(ALWAYS_ALLOWED_CELLS)} cells, with a value in fewer than 1 of ${MAX_CELLS_PER_VALUE}`;
    const fault = `${this.source.path}: up to ${corner}, the table has more than ${size}.`;
    throw new TildemlError("LIMIT_EXCEEDED", `${fault} Choose its cells with the range option.`);
  }
}
