import { attachSourceText, type Column, isNumberColumn, type NumberColumn, sourceTextOf } from "@tildeml/frame";
import { CellStore } from "../text/cell-store";
import { type DecimalMark, NumberReader } from "../text/numbers";
import { withRoom } from "../text/room";

export type ColumnKind = "text" | "numbers" | "times";

/**
 * A column while its file is read. One of text keeps every cell in `store`. One of numbers or times keeps the plain
 * cells as values, and in `store` only a sample: the first rows, one cell of each shape, and all that are not plain.
 * The sample gets the type that the whole column would.
 */
export class CsvColumn {
  readonly store = new CellStore();
  kind: ColumnKind = "text";
  private values: Float64Array = new Float64Array(0);
  private rows = 0;
  /** The row of each cell in `store`. */
  private sampleRows: Int32Array = new Int32Array(0);
  private sampleSize = 0;

  /** Adds rows from `firstRow` on. The cells of `sampleRows` are to be added to the store next. */
  addValues(firstRow: number, values: Float64Array, sampleRows: Int32Array, growth: number): void {
    this.values = withRoom(this.values, firstRow + values.length, growth);
    this.countScannedRows(firstRow);
    this.values.set(values, firstRow);
    this.rows += values.length;
    this.sampleRows = withRoom(this.sampleRows, this.sampleSize + sampleRows.length);
    this.sampleRows.set(sampleRows, this.sampleSize);
    this.sampleSize += sampleRows.length;
  }

  /** Ends the reading of a table with this many rows. */
  close(rows: number): void {
    if (this.store.rows === rows) this.kind = "text";
    if (this.kind === "text") return;
    this.countScannedRows(rows);
    this.store.tableRows = this.sampleRows;
  }

  /** Whether the typed sample shows that the values were read in the right way. */
  agreesWith(sample: Column, dec: DecimalMark): sample is NumberColumn {
    if (!isNumberColumn(sample)) return false;
    if (this.kind === "times") return sample.type === "timestamp";
    if (sample.type !== "double" && sample.type !== "integer") return false;
    const cells = this.store;
    const reader = new NumberReader(dec, "");
    const readsAlike = (value: number, row: number): boolean => {
      const entry = cells.codes[row];
      const plain = reader.read(cells.bytes, cells.offsets[entry], cells.offsets[entry + 1]);
      return plain === value || Number.isNaN(plain) || Number.isNaN(value);
    };
    return sample.values.every(readsAlike);
  }

  /** The whole column, from its typed sample. */
  complete(sample: NumberColumn): Column {
    const values = this.values.subarray(0, this.rows);
    for (let i = 0; i < this.sampleSize; i++) values[this.sampleRows[i]] = sample.values[i];
    const column = { type: sample.type, values };
    const gaps = sourceTextOf(sample)?.gaps;
    return gaps ? attachSourceText(column, { gaps }) : column;
  }

  /** `RecordScanner` puts its cells straight into the store, so the rows up to `end` that have no value are there. */
  private countScannedRows(end: number): void {
    this.values = withRoom(this.values, end);
    this.sampleRows = withRoom(this.sampleRows, this.sampleSize + end - this.rows);
    while (this.rows < end) this.sampleRows[this.sampleSize++] = this.rows++;
  }
}
