import { messageOf } from "@tildeml/core";
import type { Source } from "../files";
import { BACKSLASH, CR, LF, QUOTE, type Scanner, SPACE } from "../text/decode";

export const COMMA = 44;
const COLON = 58;
export const OPEN_LIST = 91;
export const CLOSE_LIST = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;

/** Where the value that starts at `from` ends, or the length of `bytes` if it goes on. */
export function valueEnd(bytes: Buffer, from: number): number {
  const { length } = bytes;
  let depth = 0;
  for (let at = from; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < length && bytes[at] !== QUOTE && bytes[at] !== LF; at++) if (bytes[at] === BACKSLASH) at++;
      if (depth === 0 || bytes[at] === LF) return Math.min(at + 1, length);
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      if (depth <= 1) return at + depth;
      depth--;
    } else if (depth === 0 && (byte === COMMA || byte <= SPACE)) return at;
  }
  return length;
}

export type Span = [start: number, end: number];

/**
 * Visits what a valid list holds, or the keys and values of an object in turn. Unlike a parsed value, the bytes keep
 * the order of keys such as "2024", every digit of a long id, and the difference between 1 and 1.0.
 */
export function forEachItem(bytes: Buffer, open: number, visit: (start: number, end: number) => void): void {
  for (let at = open + 1; bytes[at] !== CLOSE_LIST && bytes[at] !== CLOSE_OBJECT; ) {
    if (bytes[at] <= SPACE || bytes[at] === COMMA || bytes[at] === COLON) at++;
    else {
      const end = valueEnd(bytes, at);
      visit(at, end);
      at = end;
    }
  }
}

export function countLines(bytes: Buffer, from: number, to: number): number {
  let lines = 0;
  for (let at = from; at < to; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) lines++;
  return lines;
}

/** Python writes NaN and Infinity without quotes. Strings are matched first, so that their contents are left alone. */
const BARE_WORDS = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|Infinity/g;

/** Cuts a list of objects, or objects one after the other, into records, and has `JSON.parse` check each. */
export class JsonScanner implements Scanner {
  line = 1;
  /** Whether the records are in a list, once the first byte has shown it. */
  listed: boolean | undefined;
  private closed = false;

  constructor(
    private readonly source: Source,
    private readonly onRecord: (record: Buffer, line: number) => void,
  ) {}

  scan(bytes: Buffer, last: boolean): number {
    let at = 0;
    while (at < bytes.length) {
      const byte = bytes[at];
      let end = at + 1;
      if (byte === CR && end === bytes.length && !last) break;
      if (byte === OPEN_LIST && this.listed === undefined) this.listed = true;
      else if (byte === CLOSE_LIST && this.listed && !this.closed) this.closed = true;
      else if (byte > SPACE && byte !== COMMA) {
        if (this.closed) throw this.source.fault("text follows the end of the list.", this.line);
        if (byte !== OPEN_OBJECT)
          throw this.source.fault('each row must be a JSON object, such as {"x": 1}.', this.line);
        this.listed ??= false;
        end = valueEnd(bytes, at);
        if (end === bytes.length && !last) break;
        this.check(bytes.toString("utf8", at, end));
        this.onRecord(bytes.subarray(at, end), this.line);
      }
      this.line += countLines(bytes, at, end);
      at = end;
    }
    if (last && this.listed && !this.closed)
      throw this.source.fault("the list is not closed. Is the file cut short?", this.line);
    return at;
  }

  private check(text: string): void {
    try {
      const bare = /[:,[]\s*-?(NaN|Infinity)/.test(text);
      JSON.parse(bare ? text.replace(BARE_WORDS, (word) => (word[0] === '"' ? word : "1".repeat(word.length))) : text);
    } catch (error) {
      const [, reason, position] =
        /^(.*?)(?: in JSON at position (\d+).*|, .* is not valid JSON)?$/s.exec(messageOf(error)) ?? [];
      // An unclosed record runs on into the next one, so the error points at its first line.
      const within = text.includes("\n{") ? 0 : text.slice(0, Number(position ?? 0)).split("\n").length - 1;
      throw this.source.fault(`this is not valid JSON (${reason}).`, this.line + within);
    }
  }
}
