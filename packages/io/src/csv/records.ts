import { grown } from "../growing";
import { wordsOf } from "../text/cell-store";
import { CR, LF, type Scanner, SPACE, TAB } from "../text/decode";

/** The marks of a CSV file, each one ASCII character, or empty for none. */
export interface Dialect {
  readonly sep: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly trim: boolean;
  /** Lines to pass over at the start. */
  readonly skip: number;
}

const byteOf = (mark: string): number => (mark === "" ? -1 : mark.charCodeAt(0));
const UNFINISHED = -1;
const BARE = 0;
const QUOTED = 1;
const ESCAPED = 2;

/**
 * Splits bytes into records, making no strings. It is ours because the fast CSV libraries do not tell which cells were
 * quoted, and that is all that sets `""` and `"NA"` apart from a missing value.
 */
export class RecordScanner implements Scanner {
  line = 1;
  /** The current record: cell j is `bytes` from `starts[j]` to `ends[j]`. */
  count = 0;
  bytes: Buffer = Buffer.alloc(0);
  words = wordsOf(this.bytes);
  starts: Int32Array = new Int32Array(64);
  ends: Int32Array = new Int32Array(64);
  quoted: Uint8Array = new Uint8Array(64);
  private readonly sep: number;
  private readonly quote: number;
  private readonly escape: number;
  /** Line ends inside the current record's quotes. */
  private breaks = 0;
  private last = false;

  constructor(
    private readonly dialect: Dialect,
    private readonly onRecord: (record: RecordScanner) => void,
    /** If this returns, the quote is taken as it stands. */
    private readonly onBadQuote: (fault: "unclosed" | "stray", line: number) => void,
  ) {
    [this.sep, this.quote, this.escape] = [dialect.sep, dialect.quote, dialect.escape].map(byteOf);
  }

  scan(bytes: Buffer, last: boolean): number {
    [this.bytes, this.words, this.last] = [bytes, wordsOf(bytes), last];
    const comment = byteOf(this.dialect.comment);
    let at = 0;
    while (at < bytes.length) {
      this.count = this.breaks = 0;
      let end = at;
      if (this.line <= this.dialect.skip || bytes[at] === comment) {
        while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      } else end = this.readCells(at);
      // A CR at the very end may be half of a CRLF.
      if (end === UNFINISHED || (!last && end + (bytes[end] === CR ? 1 : 0) >= bytes.length)) break;
      for (let j = 0; j < this.count; j++) if (this.quoted[j] === ESCAPED) this.unescape(j, bytes[end] === CR);
      if (this.count > 0) this.onRecord(this);
      this.line += this.breaks + 1;
      at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
    return Math.min(at, bytes.length);
  }

  text(j: number): string {
    return this.bytes.toString("utf8", this.starts[j], this.ends[j]);
  }

  /** Whether the cells from `first` on hold nothing. Empty quotes are something, unless `orQuotes`. */
  isEmpty(first: number, orQuotes: boolean): boolean {
    for (let j = first; j < this.count; j++)
      if (this.ends[j] > this.starts[j] || (this.quoted[j] && !orQuotes)) return false;
    return true;
  }

  private isPadding(byte: number): boolean {
    return byte === SPACE || (byte === TAB && this.sep !== TAB);
  }

  /** Returns where the record's line ends. */
  private readCells(from: number): number {
    const { bytes, sep } = this;
    const { length } = bytes;
    for (let at = from; ; at++) {
      const j = this.count++;
      if (j === this.starts.length)
        [this.starts, this.ends, this.quoted] = [grown(this.starts), grown(this.ends), grown(this.quoted)];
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
        this.quoted[j] = BARE;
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
    const { bytes, quote, sep } = this;
    const { length } = bytes;
    let at = open + 1;
    let breaks = 0;
    let kind = QUOTED;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (this.isEscape(at)) {
        kind = ESCAPED;
        at++;
      } else if (byte === quote) break;
      else if (byte === LF) breaks++;
      else if (byte === CR) {
        kind = ESCAPED;
        if (bytes[at + 1] !== LF) breaks++;
      }
    }
    if (at >= length && !this.last) return UNFINISHED;
    let end = at + 1;
    while (end < length && bytes[end] !== sep && this.isPadding(bytes[end])) end++;
    if (at >= length || (end < length && bytes[end] !== sep && bytes[end] !== LF && bytes[end] !== CR)) {
      this.onBadQuote(at >= length || breaks > 0 ? "unclosed" : "stray", this.line + this.breaks);
      return 0;
    }
    this.starts[j] = open + 1;
    this.ends[j] = at;
    this.quoted[j] = kind;
    this.breaks += breaks;
    return end;
  }

  private isEscape(at: number): boolean {
    const { bytes } = this;
    return bytes[at] === this.escape && (bytes[at + 1] === this.quote || bytes[at + 1] === this.escape);
  }

  /** In place. Where the file's own lines end in CR or CRLF, those inside a cell become LF too. */
  private unescape(j: number, foreignEnds: boolean): void {
    const { bytes } = this;
    let to = this.starts[j];
    for (let at = to; at < this.ends[j]; at++) {
      const lineEnd = foreignEnds && bytes[at] === CR;
      if (this.isEscape(at) || (lineEnd && bytes[at + 1] === LF)) at++;
      bytes[to++] = lineEnd ? LF : bytes[at];
    }
    this.ends[j] = to;
    this.quoted[j] = QUOTED;
  }
}
