import { MAX_WRITTEN_CELLS } from "@tildeml/frame";
import { grown } from "../growable";
import { withRoom, withRoomForText } from "./room";

const MAX_SLOTS = 2 ** 15;

export const dataViewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const NO_BYTES = Buffer.alloc(0);
const RELEASED = { bytes: NO_BYTES, words: dataViewOf(NO_BYTES), codes: new Int32Array(0), offsets: new Int32Array(0) };

/** The one to three bytes before `end`, as a word. */
function lastWord(from: DataView, at: number, end: number): number {
  let word = from.getUint8(at);
  if (at + 1 < end) word |= from.getUint8(at + 1) << 8;
  return at + 2 < end ? word | (from.getUint8(at + 2) << 16) : word;
}

/** Further cells for a store, with codes and ends that already count on from its own. */
export interface MoreCells {
  readonly codes: Int32Array;
  readonly ends: Int32Array;
  readonly quoted: Uint8Array;
  readonly bytes: Uint8Array;
}

/**
 * The raw cells of one column, kept outside the JavaScript heap until all are read and the type can be inferred. Each
 * row points to an entry. Equal cells usually share an entry, so each is stored and parsed about once.
 */
export class CellStore {
  rows = 0;
  /** Each row's entry, or -1 for a row without a cell. */
  codes: Int32Array = new Int32Array(8);
  entries = 0;
  bytes: Buffer = Buffer.alloc(64);
  /** Entry e is the bytes from `offsets[e]` to `offsets[e + 1]`. */
  offsets: Int32Array = new Int32Array(8);
  quoted: Uint8Array = new Uint8Array(8);
  /** If the store holds only some of a column's cells, the row of the table that each comes from. */
  tableRows: Int32Array | undefined;
  /**
   * A hash table of the latest entry with each hash, plus 1. A collision only causes a duplicate entry. It is dropped
   * (null) once the column proves to have few repeats.
   */
  private slots: Int32Array | null = new Int32Array(16);
  private readonly isCopy: boolean = false;
  private words = dataViewOf(this.bytes);

  /** Adds the cell from `start` to `end` of `from`. */
  push(from: DataView, start: number, end: number, quoted: number): void {
    const at = this.offsets[this.entries];
    const length = end - start;
    if (at + length + 4 > this.bytes.length) {
      this.bytes = grown(this.bytes, at + length + 4);
      this.words = dataViewOf(this.bytes);
    }
    const { words, slots } = this;
    let hash = quoted;
    // Four bytes at a time. The last word is cut to the cell, and the next entry overwrites its spare bytes.
    for (let i = 0; i < length; i += 4) {
      const word = i + 4 <= length ? from.getInt32(start + i, true) : lastWord(from, start + i, end);
      words.setInt32(at + i, word, true);
      hash = Math.imul(hash ^ word, 0x9e3779b1);
    }
    if (slots !== null) {
      const slot = hash >>> (Math.clz32(slots.length) + 1);
      const seen = slots[slot] - 1;
      if (seen >= 0 && this.quoted[seen] === quoted && this.equalsEntry(seen, at, length)) {
        this.pushCode(seen);
        return;
      }
      slots[slot] = this.entries + 1;
    }
    this.pushCode(this.entries);
    this.quoted[this.entries++] = quoted;
    if (this.entries === this.offsets.length) this.grow();
    this.offsets[this.entries] = at + length;
  }

  pushText(text: string | null, quoted: boolean): void {
    if (text === null) this.pushCode(-1);
    else this.push(dataViewOf(Buffer.from(text)), 0, Buffer.byteLength(text), Number(quoted));
  }

  /** `growth` is how many times more rows are expected in the end. */
  append({ codes, ends, quoted, bytes }: MoreCells, growth: number): void {
    const size = this.offsets[this.entries];
    // The entries keep pace with the rows only if there are few repeats.
    const entryGrowth = ends.length > 0.9 * codes.length ? growth : 1;
    this.codes = withRoom(this.codes, this.rows + codes.length, growth);
    this.offsets = withRoom(this.offsets, this.entries + ends.length + 1, entryGrowth);
    this.quoted = withRoom(this.quoted, this.offsets.length);
    this.bytes = withRoomForText(this.bytes, size + bytes.length, entryGrowth);
    this.words = dataViewOf(this.bytes);
    this.codes.set(codes, this.rows);
    this.offsets.set(ends, this.entries + 1);
    this.quoted.set(quoted, this.entries);
    this.bytes.set(bytes, size);
    this.rows += codes.length;
    this.entries += ends.length;
  }

  /** Adds rows without a cell, until there are this many. */
  padTo(rows: number): void {
    while (this.rows < rows) this.pushCode(-1);
  }

  /** The entry as a new string, which holds no reference to the file's buffers. */
  text(entry: number): string {
    return this.bytes.toString("utf8", this.offsets[entry], this.offsets[entry + 1]);
  }

  firstRow(entry: number): number {
    const row = this.codes.indexOf(entry);
    return this.tableRows?.[row] ?? row;
  }

  /** For each row, the new code of its entry. A long store gives up its own codes for this, which spares a copy. */
  recoded(newCodes: Int32Array): Int32Array {
    const isInPlace = this.rows > MAX_WRITTEN_CELLS && !this.isCopy;
    const codes = isInPlace ? this.codes.subarray(0, this.rows) : this.codes.slice(0, this.rows);
    for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) codes[row] = newCodes[codes[row]];
    return codes;
  }

  /** A store that shares these cells, and can be released without them. */
  copy(): CellStore {
    return Object.assign(Object.create(CellStore.prototype), this, { isCopy: true });
  }

  /** Frees the memory, once the column is built. */
  release(): void {
    Object.assign(this, RELEASED);
  }

  private equalsEntry(entry: number, at: number, length: number): boolean {
    const { bytes, offsets } = this;
    const earlier = offsets[entry];
    if (offsets[entry + 1] - earlier !== length) return false;
    for (let i = 0; i < length; i++) if (bytes[earlier + i] !== bytes[at + i]) return false;
    return true;
  }

  private pushCode(code: number): void {
    if (this.rows === this.codes.length) this.codes = grown(this.codes);
    this.codes[this.rows++] = code;
  }

  private grow(): void {
    this.offsets = grown(this.offsets);
    this.quoted = withRoom(this.quoted, this.offsets.length);
    if (this.entries >= MAX_SLOTS && this.entries * 2 > this.rows) this.slots = null;
    else if (this.slots && this.slots.length < MAX_SLOTS)
      this.slots = new Int32Array(Math.min(this.slots.length * 4, MAX_SLOTS));
  }
}
