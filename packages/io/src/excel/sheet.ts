// Turns a sheet's XML into rows of cells. It trusts no declared size, so only cells with a value cost anything.
import { addressOf, columnOf, LAST_COLUMN, LAST_ROW, parseRange, type Range } from "./range";
import { RichText } from "./rich-text";
import { type Format, isoText, serialText } from "./times";
import type { Workbook } from "./workbook";
import { type Attributes, isTrue, type XmlListener } from "./xml";

export interface Cell {
  readonly column: number;
  /** Only a `number` has a number for its value. A formula is `uncalculated` if the file lacks its result. */
  readonly kind: "number" | "text" | "boolean" | "time" | "error" | "uncalculated";
  readonly value: string | number;
  /** Whether it is the result of a formula, from a writer that calculates none. */
  readonly isUnchecked: boolean;
}

export interface Row {
  readonly number: number;
  /** Those that hold something, from left to right. */
  readonly cells: readonly Cell[];
}

export interface RowListener {
  /** Gets the rows that hold something, from the top. */
  addRow(row: Row): void;
  /** Merged cells are listed after all the rows. */
  addMerge?(range: Range): void;
  readonly done: boolean;
}

export class SheetScanner implements XmlListener {
  private row = 0;
  private cells: Cell[] = [];
  private column = 0;
  /** The attributes of the cell that is open. */
  private cell: Attributes | undefined;
  private isFormula = false;
  private hasValue = false;
  private inData = false;
  private readonly content = new RichText();

  constructor(
    private readonly workbook: Workbook,
    private readonly listener: RowListener,
    private readonly trim: boolean,
  ) {}

  get done(): boolean {
    return this.listener.done;
  }

  open(name: string, attributes: () => Attributes): void {
    if (this.cell) {
      this.content.open(name);
      if (name === "f") this.isFormula = true;
      else if (name === "v" || name === "is") this.hasValue = true;
    } else if (this.inData) {
      if (name === "c") this.openCell(attributes());
      else if (name === "row") this.openRow(attributes());
    } else if (name === "sheetData") this.inData = true;
    else if (name === "mergeCell") {
      const range = parseRange(attributes().ref ?? "");
      if (range) this.listener.addMerge?.(range);
    }
  }

  text(text: string): void {
    if (this.cell) this.content.add(text);
  }

  close(name: string): void {
    if (this.cell) {
      if (name === "c") this.closeCell(this.cell);
      else this.content.close(name);
    } else if (name === "sheetData") this.inData = false;
    else if (name === "row" && this.cells.length > 0) {
      this.listener.addRow({ number: this.row, cells: this.cells });
      this.cells = [];
    }
  }

  private openRow({ r }: Attributes): void {
    const row = r === undefined ? this.row + 1 : Number(r);
    if (!(Number.isInteger(row) && row > this.row && row <= LAST_ROW)) {
      throw new Error(`the row after row ${this.row} has a wrong number`);
    }
    this.row = row;
    this.column = 0;
  }

  private openCell(cell: Attributes): void {
    const column = cell.r === undefined ? this.column + 1 : columnOf(cell.r);
    if (column <= this.column || column > LAST_COLUMN) throw new Error(`a cell in row ${this.row} has a wrong address`);
    this.column = column;
    this.cell = cell;
    this.isFormula = false;
    this.hasValue = false;
  }

  private closeCell({ t: type = "n", s: style = "0" }: Attributes): void {
    this.cell = undefined;
    const written = this.content.take();
    const format = this.workbook.formats[Number(style)] ?? "number";
    if (written === "") {
      // A formula may well give empty text.
      if (this.isFormula && !(this.hasValue && type !== "n")) this.add("uncalculated", "");
    } else if (type === "n") this.addNumber(written, format);
    else if (type === "s") this.addText(this.sharedString(Number(written)));
    else if (type === "b") this.add("boolean", isTrue(written.trim()) ? "TRUE" : "FALSE");
    else if (type === "e") this.add("error", written);
    else if (type === "d") this.add("time", isoText(written, format));
    else this.addText(written);
  }

  private addNumber(written: string, format: Format): void {
    const value = Number(written);
    // Some writers put text, or NaN, in a cell for numbers.
    if (!Number.isFinite(value) || (value === 0 && written.trim() === "")) this.addText(written);
    else if (format === "number") this.add("number", value);
    else this.addTime(value, format);
  }

  private addTime(days: number, format: Format): void {
    const text = serialText(days, format, this.workbook.from1904);
    if (text === undefined) this.add("number", days);
    else if (text !== null) this.add("time", text);
    else if (days === 0 && this.isUnchecked) this.add("uncalculated", "");
    else this.add("error", days === 0 ? "1900-01-00" : "1900-02-29");
  }

  private get isUnchecked(): boolean {
    return this.isFormula && this.workbook.needsCalculation;
  }

  private addText(written: string): void {
    const text = this.trim ? written.trim() : written;
    if (text !== "") this.add("text", text);
  }

  private add(kind: Cell["kind"], value: Cell["value"]): void {
    this.cells.push({ column: this.column, kind, value, isUnchecked: this.isUnchecked });
  }

  private sharedString(index: number): string {
    const { strings, archive } = this.workbook;
    if (!(Number.isInteger(index) && index >= 0 && index < strings.rows)) {
      throw new Error(`cell ${addressOf(this.row, this.column)} refers to a text that the file lacks`);
    }
    const text = strings.text(strings.codes[index]);
    archive.charge(text.length);
    return text;
  }
}
