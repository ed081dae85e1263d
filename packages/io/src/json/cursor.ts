import { type CellStore, dataViewOf } from "../text/cell-store";
import { BACKSLASH, CR, LF, QUOTE, SPACE, TAB } from "../text/decode";

export const COMMA = 44;
export const COLON = 58;
export const OPEN_LIST = 91;
export const CLOSE_LIST = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;
export const LETTER_N = 110;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const CAPITAL_E = 69;
const LETTER_E = 101;
const LETTER_U = 117;

/** Python writes NaN and Infinity without quotes. */
const WORDS: Buffer[] = [];
for (const word of ["true", "false", "null", "NaN", "Infinity"]) WORDS[word.charCodeAt(0)] = Buffer.from(word);
const ESCAPED_LETTERS = Buffer.from('"\\/bfnrt');
const HEX_DIGITS = Buffer.from("0123456789abcdefABCDEF");
const MAX_NESTING = 1000;
/** The next piece of a file may be a little longer. */
const SPARE_BYTES = 2 ** 14;

/** The JSON does not go on as it must, at the cursor's position. The message says what is wrong. */
export class BadJson extends Error {}

/** A place in the text to which a cursor can return. */
export interface Spot {
  readonly at: number;
  readonly line: number;
}

/**
 * Steps through JSON and checks it. Unlike a parsed value, the bytes keep the order of keys such as "2024", every digit
 * of a long id, and the difference between 1 and 1.0.
 */
export class JsonCursor {
  at = 0;
  /** Whether the last string had a backslash. */
  sawEscape = false;
  /** The text and then a zero byte, which stops every loop, so that none has to test for the end. */
  readonly bytes: Buffer;
  readonly words: DataView;
  readonly end: number;

  constructor(
    text: Buffer,
    public line: number,
    /** Memory to use, if it is large enough. */
    spare?: Buffer,
  ) {
    this.bytes = spare && spare.length > text.length ? spare : Buffer.allocUnsafe(text.length + SPARE_BYTES);
    this.bytes[text.copy(this.bytes)] = 0;
    this.words = dataViewOf(this.bytes);
    this.end = text.length;
  }

  /** Where the next value starts. */
  spot(): Spot {
    this.peek();
    return { at: this.at, line: this.line };
  }

  moveTo({ at, line }: Spot): this {
    this.at = at;
    this.line = line;
    return this;
  }

  /** Passes any white space, and returns the byte after it. */
  peek(): number {
    const byte = this.bytes[this.at];
    return byte > SPACE ? byte : this.skipSpace();
  }

  skip(byte: number): void {
    if (this.peek() !== byte) throw this.expected(`'${String.fromCharCode(byte)}'`, this.at);
    this.at++;
  }

  /** Enters the list or object at the cursor, and says whether it has an item. If not, it leaves it again. */
  enter(close: number): boolean {
    this.at++;
    if (this.peek() !== close) return true;
    this.at++;
    return false;
  }

  /** After an item, says whether another follows. If not, it leaves the list or object. */
  hasNext(close: number): boolean {
    const byte = this.peek();
    if (byte !== COMMA && byte !== close) throw this.expected(`',' or '${String.fromCharCode(close)}'`, this.at);
    this.at++;
    return byte === COMMA;
  }

  /** Passes these bytes if they come next. */
  skipIf(wanted: Uint8Array): boolean {
    const { bytes, at } = this;
    for (let i = 0; i < wanted.length; i++) if (bytes[at + i] !== wanted[i]) return false;
    this.at += wanted.length;
    return true;
  }

  skipString(): void {
    if (this.peek() !== QUOTE) throw this.expected("a key in double quotes", this.at);
    const { bytes } = this;
    let at = this.at + 1;
    this.sawEscape = false;
    for (let byte = bytes[at]; byte !== QUOTE; byte = bytes[at]) {
      if (byte < SPACE) throw this.expected("a closing quote", at);
      at = byte === BACKSLASH ? this.escapeEnd(at + 1) : at + 1;
    }
    this.at = at + 1;
  }

  skipValue(depth = 0): void {
    const first = this.peek();
    if (first === QUOTE) this.skipString();
    else if (first === OPEN_LIST || first === OPEN_OBJECT) this.skipItems(first === OPEN_OBJECT, depth);
    else this.skipPlainValue();
  }

  /** The text of the value from `start` to `end`. A string loses its quotes and escapes. */
  textOf(start: number, end: number): string {
    if (this.bytes[start] !== QUOTE) return this.bytes.toString("utf8", start, end);
    const text = this.bytes.toString("utf8", start + 1, end - 1);
    return text.includes("\\") ? JSON.parse(`"${text}"`) : text;
  }

  /** Adds the value from `start` to `end` to the store as a cell. */
  storeValue(store: CellStore, start: number, end: number, isEscaped: boolean): void {
    const first = this.bytes[start];
    if (first === LETTER_N) store.pushText(null, false);
    else if (first !== QUOTE) store.push(this.words, start, end, 0);
    else if (isEscaped) store.pushText(this.textOf(start, end), true);
    else store.push(this.words, start + 1, end - 1, 1);
  }

  readText(): string {
    const { at } = this.spot();
    this.skipValue();
    return this.textOf(at, this.at);
  }

  /** Passes a key and its colon. */
  readKey(): string {
    const { at } = this.spot();
    this.skipString();
    const key = this.textOf(at, this.at);
    this.skip(COLON);
    return key;
  }

  /** The text from `at` on, as a message shows it. */
  quoteAt(at: number): string {
    return JSON.stringify(this.bytes.toString("utf8", at, Math.min(at + 20, this.end)).replace(/(?<=.)[\r\n].*/s, ""));
  }

  private skipSpace(): number {
    const { bytes } = this;
    for (let at = this.at; ; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.line++;
      else if (byte !== SPACE && byte !== TAB && byte !== CR) {
        this.at = at;
        return byte;
      }
    }
  }

  private skipItems(isObject: boolean, depth: number): void {
    if (depth === MAX_NESTING) throw new BadJson("lists and objects nest more than 1,000 deep.");
    const close = isObject ? CLOSE_OBJECT : CLOSE_LIST;
    for (let more = this.enter(close); more; more = this.hasNext(close)) {
      if (isObject) {
        this.skipString();
        this.skip(COLON);
      }
      this.skipValue(depth + 1);
    }
  }

  private skipPlainValue(): void {
    const { bytes } = this;
    const isNegative = bytes[this.at] === MINUS;
    let at = isNegative ? this.at + 1 : this.at;
    const word = bytes[at] > NINE ? WORDS[bytes[at]] : undefined;
    // Of the words, only NaN and Infinity, which start with a capital, may have a sign.
    if (word && !(isNegative && word[0] > OPEN_LIST)) {
      for (let i = 0; i < word.length; i++, at++) if (bytes[at] !== word[i]) throw this.expected("a value", at);
    } else {
      at = bytes[at] === ZERO ? at + 1 : this.digitsEnd(at, "a value");
      if (bytes[at] === POINT) at = this.digitsEnd(at + 1, "a digit");
      if (bytes[at] === LETTER_E || bytes[at] === CAPITAL_E) {
        at = this.digitsEnd(bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1, "a digit");
      }
    }
    this.at = at;
  }

  private digitsEnd(start: number, what: string): number {
    const { bytes } = this;
    let at = start;
    while (bytes[at] >= ZERO && bytes[at] <= NINE) at++;
    if (at === start) throw this.expected(what, at);
    return at;
  }

  /** Where the escape ends whose letter stands at `letter`. */
  private escapeEnd(letter: number): number {
    const { bytes } = this;
    this.sawEscape = true;
    if (ESCAPED_LETTERS.includes(bytes[letter])) return letter + 1;
    if (bytes[letter] !== LETTER_U) throw this.expected("an escape such as \\n or \\\\", letter);
    for (let at = letter + 1; at < letter + 5; at++) {
      if (!HEX_DIGITS.includes(bytes[at])) throw this.expected("a hexadecimal digit", at);
    }
    return letter + 5;
  }

  private expected(what: string, at: number): BadJson {
    this.at = at;
    if (at === this.end) return new BadJson("this is not valid JSON (it ends early). Is the file cut short?");
    return new BadJson(`this is not valid JSON (expected ${what} at ${this.quoteAt(at)}).`);
  }
}
