import { grown } from "../growable";
import { dataViewOf } from "../text/cell-store";
import { CR, LF, type Scanner, SPACE, TAB } from "../text/decode";
import { isDateAndTime } from "./split-times";

/** The special characters of a CSV file. Each is one ASCII character, or empty for none. */
export interface Dialect {
  readonly sep: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly trim: boolean;
  /** Lines to pass over at the start. */
  readonly skip: number;
  /** Whether any run of spaces and tabs separates cells, and counts for nothing at a line's ends. The kernels lack this. */
  readonly isAligned?: boolean;
  /** Whether the first lines showed that a cell more than the header has is a row name. */
  readonly mayHaveRowNames?: boolean;
  /** Whether a date and a time of day after it are one cell, although spaces separate cells. The kernels lack this. */
  readonly joinsTimes?: boolean;
}

export const byteOf = (mark: string): number => (mark === "" ? -1 : mark.charCodeAt(0));
const UNFINISHED = -1;
const UNQUOTED = 0;
const QUOTED = 1;
const ESCAPED = 2;

/**
 * Splits bytes into records without making strings. We have our own scanner because the fast CSV libraries do not
 * report which cells were quoted, and only quotes distinguish `""` and `"NA"` from a missing value.
 */
export class RecordScanner implements Scanner {
  line = 1;
  /** `onRecord` sets this once it wants no more. */
  isDone = false;
  /** The current record: cell j is `bytes` from `starts[j]` to `ends[j]`. */
  count = 0;
  bytes: Buffer = Buffer.alloc(0);
  words = dataViewOf(this.bytes);
  starts: Int32Array = new Int32Array(64);
  ends: Int32Array = new Int32Array(64);
  quoted: Uint8Array = new Uint8Array(64);
  private readonly sep: number;
  private readonly quote: number;
  private readonly escape: number;
  /** Line ends inside the current record's quotes. */
  private lineBreaks = 0;
  private last = false;

  constructor(
    readonly dialect: Dialect,
    private readonly onRecord: (record: RecordScanner) => void,
    /** If this returns instead of throwing, the quote is read as an ordinary character. */
    private readonly onBadQuote: (fault: "unclosed" | "stray", line: number) => void,
  ) {
    this.sep = byteOf(dialect.sep);
    this.quote = byteOf(dialect.quote);
    this.escape = byteOf(dialect.escape);
  }

  scan(bytes: Buffer, last: boolean): number {
    this.bytes = bytes;
    this.words = dataViewOf(bytes);
    this.last = last;
    const comment = byteOf(this.dialect.comment);
    let at = 0;
    while (at < bytes.length && !this.isDone) {
      this.count = this.lineBreaks = 0;
      let end = at;
      if (this.line <= this.dialect.skip || bytes[at] === comment) {
        while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      } else end = this.dialect.isAligned ? this.readAlignedCells(at) : this.readCells(at);
      // A CR at the very end may be half of a CRLF.
      if (end === UNFINISHED || (!last && end + (bytes[end] === CR ? 1 : 0) >= bytes.length)) break;
      for (let j = 0; j < this.count; j++) if (this.quoted[j] === ESCAPED) this.unescape(j, bytes[end] === CR);
      if (this.dialect.joinsTimes) this.joinTimes();
      if (this.count > 0) this.onRecord(this);
      this.line += this.lineBreaks + 1;
      at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
    return Math.min(at, bytes.length);
  }

  text(j: number): string {
    return this.bytes.toString("utf8", this.starts[j], this.ends[j]);
  }

  /** Whether the cells from `first` on are empty. A cell of `""` counts as empty only with `orQuotes`. */
  isEmpty(first: number, orQuotes: boolean): boolean {
    for (let j = first; j < this.count; j++)
      if (this.ends[j] > this.starts[j] || (this.quoted[j] && !orQuotes)) return false;
    return true;
  }

  /** Whether cell j is a date and the next a time of day, both without quotes. */
  startsTimestamp(j: number): boolean {
    if (j + 1 >= this.count || this.quoted[j] || this.quoted[j + 1]) return false;
    return this.ends[j] - this.starts[j] === "2024-01-31".length && isDateAndTime(this.text(j), this.text(j + 1));
  }

  private joinTimes(): void {
    const { starts, ends, quoted } = this;
    let to = 0;
    for (let j = 0; j < this.count; j++, to++) {
      const last = this.startsTimestamp(j) ? j + 1 : j;
      starts[to] = starts[j];
      ends[to] = ends[last];
      quoted[to] = quoted[j];
      j = last;
    }
    this.count = to;
  }

  private isPadding(byte: number): boolean {
    return byte === SPACE || (byte === TAB && this.sep !== TAB);
  }

  private addCell(): number {
    if (this.count === this.starts.length) {
      this.starts = grown(this.starts);
      this.ends = grown(this.ends);
      this.quoted = grown(this.quoted);
    }
    return this.count++;
  }

  /** Returns where the record's line ends. */
  private readAlignedCells(from: number): number {
    const { bytes } = this;
    const endsLine = (at: number): boolean => at >= bytes.length || bytes[at] === LF || bytes[at] === CR;
    for (let at = from; ; ) {
      while (at < bytes.length && this.isPadding(bytes[at])) at++;
      if (endsLine(at)) return at;
      const j = this.addCell();
      const closed = bytes[at] === this.quote ? this.readQuoted(j, at) : 0;
      if (closed === UNFINISHED) return UNFINISHED;
      if (closed > 0) at = closed;
      else {
        this.starts[j] = at;
        while (!endsLine(at) && !this.isPadding(bytes[at])) at++;
        this.ends[j] = at;
        this.quoted[j] = UNQUOTED;
      }
    }
  }

  /** Returns where the record's line ends. */
  private readCells(from: number): number {
    const { bytes, sep } = this;
    const { length } = bytes;
    for (let at = from; ; at++) {
      const j = this.addCell();
      const start = at;
      while (at < length && this.isPadding(bytes[at])) at++;
      const closed = at < length && bytes[at] === this.quote ? this.readQuoted(j, at) : 0;
      if (closed === UNFINISHED) return UNFINISHED;
      if (closed > 0) at = closed;
      else {
        this.starts[j] = this.dialect.trim ? at : start;
        for (; at < length; at++) {
          const byte = bytes[at];
          if (byte === sep || byte === LF || byte === CR) break;
        }
        this.ends[j] = at;
        this.quoted[j] = UNQUOTED;
        if (this.dialect.trim && at > this.starts[j]) this.trim(j);
      }
      if (at >= length || bytes[at] !== sep) return at;
    }
  }

  /** Drops trailing padding, and the no-break spaces (C2 A0) that come with text pasted from web pages. */
  private trim(j: number): void {
    const { bytes, starts, ends } = this;
    while (ends[j] > starts[j]) {
      if (this.isPadding(bytes[ends[j] - 1])) ends[j]--;
      else if (bytes[ends[j] - 1] === 0xa0 && bytes[ends[j] - 2] === 0xc2) ends[j] -= 2;
      else if (bytes[starts[j]] === 0xc2 && bytes[starts[j] + 1] === 0xa0) starts[j] += 2;
      else break;
    }
  }

  /** Returns where the cell ends, or 0 if it is to be read as if it had no quotes. */
  private readQuoted(j: number, open: number): number {
    const { bytes, quote } = this;
    const { length } = bytes;
    let at = open + 1;
    let lineBreaks = 0;
    let kind = QUOTED;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (this.isEscape(at)) {
        kind = ESCAPED;
        at++;
      } else if (byte === quote) break;
      else if (byte === LF) lineBreaks++;
      else if (byte === CR) {
        kind = ESCAPED;
        if (bytes[at + 1] !== LF) lineBreaks++;
      }
    }
    if (at >= length && !this.last) return UNFINISHED;
    let end = at + 1;
    const sep = this.dialect.isAligned && bytes[end] === TAB ? TAB : this.sep;
    while (end < length && bytes[end] !== sep && this.isPadding(bytes[end])) end++;
    if (at >= length || (end < length && bytes[end] !== sep && bytes[end] !== LF && bytes[end] !== CR)) {
      this.onBadQuote(at >= length || lineBreaks > 0 ? "unclosed" : "stray", this.line + this.lineBreaks);
      return 0;
    }
    this.starts[j] = open + 1;
    this.ends[j] = at;
    this.quoted[j] = kind;
    this.lineBreaks += lineBreaks;
    return end;
  }

  private isEscape(at: number): boolean {
    const { bytes } = this;
    return bytes[at] === this.escape && (bytes[at + 1] === this.quote || bytes[at + 1] === this.escape);
  }

  /** Removes escapes in place. If the file's lines end in CR or CRLF, line ends inside the cell become LF. */
  private unescape(j: number, fileUsesCr: boolean): void {
    const { bytes } = this;
    let to = this.starts[j];
    for (let at = to; at < this.ends[j]; at++) {
      const lineEnd = fileUsesCr && bytes[at] === CR;
      if (this.isEscape(at) || (lineEnd && bytes[at + 1] === LF)) at++;
      bytes[to++] = lineEnd ? LF : bytes[at];
    }
    this.ends[j] = to;
    this.quoted[j] = QUOTED;
  }
}
