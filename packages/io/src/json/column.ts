import { attachSourceText, type Column, type NumberColumn, sourceTextOf } from "@tildeml/frame";
import { CellStore } from "../text/cell-store";
import { NumberReader } from "../text/numbers";
import { withRoom } from "../text/room";
import { type JsonCursor, LETTER_N } from "./cursor";

const CAPITAL_N = 78;

/**
 * A column while its file is read. It keeps its cells as text in `store`. If a long file's first rows hold only numbers,
 * the later ones are kept as values, which takes a third of the memory.
 */
export class JsonColumn {
  readonly store = new CellStore();
  /** How many rows it has reached. */
  rows = 0;
  private numbers: NumberReader | undefined;
  private values: Float64Array = new Float64Array(0);
  private sawOtherThanNumber = false;

  /** Whether it was wrongly taken for numbers, so that the file must be read again for its text. */
  get needsItsText(): boolean {
    return this.sawOtherThanNumber || (this.numbers?.sawUnsafeInteger === true && !this.numbers.sawFraction);
  }

  get isAllText(): boolean {
    return !this.store.quoted.subarray(0, this.store.entries).includes(0);
  }

  /** From here on, keeps values rather than text, if all cells so far are numbers. */
  tryNumbers(): void {
    const { bytes, offsets, quoted, entries } = this.store;
    const numbers = new NumberReader(".", "");
    for (let entry = 0; entry < entries; entry++) {
      const value = numbers.read(bytes, offsets[entry], offsets[entry + 1]);
      if (quoted[entry] || (Number.isNaN(value) && bytes[offsets[entry]] !== CAPITAL_N)) return;
      // Typed as integers, these cells would lose the sign, which a later decimal needs kept.
      if (Object.is(value, -0) && !numbers.sawFraction) return;
    }
    const hasNumber = offsets.subarray(0, entries).some((start) => bytes[start] !== CAPITAL_N);
    if (hasNumber && (numbers.sawFraction || !numbers.sawUnsafeInteger)) this.numbers = numbers;
  }

  /** Adds rows without a cell, until there are this many. */
  padTo(rows: number): void {
    if (this.numbers) this.values = withRoom(this.values, rows).fill(NaN, this.rows, rows);
    else this.store.padTo(rows);
    this.rows = rows;
  }

  /** Adds the value from `start` to `end`. */
  push(cursor: JsonCursor, start: number, end: number, isEscaped: boolean): void {
    if (this.numbers) this.pushValue(this.numbers, cursor.bytes, start, end);
    else cursor.storeValue(this.store, start, end, isEscaped);
    this.rows++;
  }

  pushText(text: string): void {
    if (this.numbers) this.sawOtherThanNumber = true;
    else this.store.pushText(text, true);
    this.rows++;
  }

  /** The whole column, from the typed cells of the store. */
  complete(typed: Column): Column {
    if (!this.numbers) return typed;
    const head = typed as NumberColumn;
    const type = this.numbers.sawFraction ? "double" : head.type;
    const values = this.values.subarray(0, this.rows);
    values.set(head.values);
    // An integer has no negative zero.
    if (type === "integer") for (let row = 0; row < values.length; row++) values[row] += 0;
    const gaps = sourceTextOf(head)?.gaps;
    return gaps ? attachSourceText({ type, values }, { gaps }) : { type, values };
  }

  private pushValue(numbers: NumberReader, bytes: Buffer, start: number, end: number): void {
    if (this.rows >= this.values.length) this.values = withRoom(this.values, this.rows + 1);
    if (bytes[start] === LETTER_N || bytes[start] === CAPITAL_N) this.values[this.rows] = NaN;
    else {
      const value = numbers.read(bytes, start, end);
      this.values[this.rows] = value;
      if (Number.isNaN(value)) this.sawOtherThanNumber = true;
    }
  }
}
