import type { Source } from "../files";
import { CR, LF, type Scanner, SPACE } from "../text/decode";
import type { ColumnCollector } from "./collector";
import { BadJson, CLOSE_LIST, COMMA, JsonCursor, OPEN_LIST, OPEN_OBJECT, type Spot } from "./cursor";

/** A whole value that has been checked. */
export interface JsonValue {
  readonly cursor: JsonCursor;
  readonly spot: Spot;
}

/** Gives the collector the rows of a list, or objects that come one after the other. */
export class JsonScanner implements Scanner {
  line = 1;
  /** Whether the records are in a list, once the first byte has shown it. */
  listed: boolean | undefined;
  /** The file's only object so far. It is held back, since it may be a whole table rather than a row. */
  loneObject: JsonValue | undefined;
  private records = 0;
  private closed = false;
  private spare: Buffer | undefined;

  constructor(
    private readonly source: Source,
    private readonly collector: ColumnCollector,
  ) {}

  get isDone(): boolean {
    return this.collector.isDone;
  }

  scan(bytes: Buffer, last: boolean): number {
    // A line's end of two bytes must not be counted as two.
    const text = !last && bytes.at(-1) === CR ? bytes.subarray(0, -1) : bytes;
    const cursor = new JsonCursor(text, this.line, this.loneObject ? undefined : this.spare);
    this.spare = cursor.bytes;
    let start = 0;
    try {
      while (!this.isDone) {
        const first = cursor.peek();
        start = cursor.at;
        this.line = cursor.line;
        if (start === cursor.end) break;
        this.readNext(cursor, first);
      }
    } catch (error) {
      if (!(error instanceof BadJson)) throw error;
      if (cursor.at === cursor.end && !last) return start;
      // An unclosed record runs on into the next one, so the error points at its first line.
      const ranOn = cursor.at === cursor.end || (bytes[cursor.at] === OPEN_OBJECT && bytes[cursor.at - 1] === LF);
      throw this.source.fault(error.message, ranOn ? this.line : cursor.line);
    }
    if (last && this.listed && !this.closed && !this.isDone) {
      throw this.source.fault("the list is not closed. Is the file cut short?", this.line);
    }
    return cursor.at;
  }

  private readNext(cursor: JsonCursor, first: number): void {
    // Control bytes part the records of `jq --seq`, and end a file from DOS.
    if (first === COMMA || first < SPACE) cursor.at++;
    else if (this.closed) throw this.source.fault("text follows the end of the list.", this.line);
    else if (first === OPEN_LIST && this.listed === undefined) {
      this.listed = true;
      cursor.at++;
    } else if (first === CLOSE_LIST && this.listed) {
      this.closed = true;
      cursor.at++;
    } else {
      this.listed ??= false;
      this.readRecord(cursor, first);
      this.records++;
    }
  }

  private readRecord(cursor: JsonCursor, first: number): void {
    const { collector, loneObject } = this;
    if (this.records === 0 && first === OPEN_OBJECT) {
      const spot = cursor.spot();
      cursor.skipValue();
      this.loneObject = { cursor, spot };
      return;
    }
    if (loneObject) {
      const here = cursor.spot();
      this.loneObject = undefined;
      collector.addObject(loneObject.cursor.moveTo(loneObject.spot));
      cursor.moveTo(here);
      if (this.isDone) return;
    }
    if (first === OPEN_LIST && this.listed && (this.records === 0 || collector.hasListRows)) collector.addList(cursor);
    else collector.addObject(cursor);
  }
}
