import { DECIMAL } from "@tildeml/frame";

export type DecimalMark = "." | ",";

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const SPACES = " \u00a0\u202f\u2009";
const IP_ADDRESS = /^((1\d\d|2[0-4]\d|25[0-5])(\.(?!$)|$)){4}$/;

/** Reads numbers in one format, and records which features it saw in them, for inferring the column's type. */
export class NumberReader {
  /** A decimal mark, an exponent or an infinity. */
  sawFraction = false;
  /** A point or a comma of either kind, which shows how the file writes numbers. */
  sawMark = false;
  /** A point or a comma between thousands. */
  sawThousands = false;
  /** A code rather than a number: `007`, or a telephone's `+4412345`. */
  sawCode = false;
  /** A whole number past 2^53. */
  sawUnsafeInteger = false;
  private readonly mark: number;
  private readonly groups: RegExp | null;

  constructor(
    readonly dec: DecimalMark,
    private readonly thousands?: string,
  ) {
    this.mark = dec.charCodeAt(0);
    const marks = (thousands ?? `${dec === "." ? "," : "."} '’`).replace(" ", SPACES);
    // Groups of two are India's lakhs and crores.
    this.groups = marks
      ? new RegExp(`^[+-]?[1-9]\\d{0,2}([${marks}])(?:(?:\\d{3}\\1)*|(?:\\d\\d,)+)\\d{3}(?=$|[${dec}])`)
      : null;
  }

  /** The number in these bytes, or NaN if they hold none. */
  read(bytes: Buffer, start: number, end: number): number {
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let digits = 0;
    let point = -1;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === this.mark && point < 0) point = at;
      else return this.readText(bytes.toString("utf8", start, end));
    }
    const count = end - first - (point < 0 ? 0 : 1);
    if (count <= 0) return NaN;
    if (bytes[first] === ZERO && (point < 0 ? end : point) > first + 1) this.sawCode = true;
    if (bytes[start] === PLUS && point < 0 && count >= 7) this.sawCode = true;
    if (point >= 0) this.sawFraction = this.sawMark = true;
    if (count > 15) {
      const text = bytes.toString("latin1", start, end);
      const value = Number(this.dec === "." ? text : text.replace(",", "."));
      if (point < 0 && !Number.isSafeInteger(value)) this.sawUnsafeInteger = true;
      return value;
    }
    // Both are exact, so the quotient is the double nearest to the decimal.
    const size = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
    return bytes[start] === MINUS ? -size : size;
  }

  /** The text without thousands marks or padding, and with a decimal point. */
  plain(written: string): string {
    let text = written.trim();
    // Full-width digits, and the typographer's minus.
    if (/[\uff0b-\uff19\u2212]/.test(text)) text = text.normalize("NFKC").replace("\u2212", "-");
    const group = this.thousands === undefined && IP_ADDRESS.test(text) ? null : this.groups?.exec(text);
    if (group) {
      this.sawThousands ||= group[1] === "," || group[1] === ".";
      text = group[0].replace(/[^\d+-]/g, "") + text.slice(group[0].length);
    }
    return this.dec === "." ? text : text.replace(/[.,]/g, (mark) => (mark === "," ? "." : ","));
  }

  private readText(written: string): number {
    const text = this.plain(written);
    const infinite = /^[+-]?inf(inity)?$/i.test(text);
    if (!infinite && !DECIMAL.test(text)) return NaN;
    const value = infinite ? (text[0] === "-" ? -Infinity : Infinity) : Number(text);
    // An id such as 12E3456 is no number.
    if (!infinite && !Number.isFinite(value)) return NaN;
    if (/\D/.test(text.replace(/^[+-]/, ""))) this.sawFraction = true;
    else this.sawUnsafeInteger ||= !Number.isSafeInteger(value);
    this.sawMark ||= /[.,]/.test(written);
    this.sawCode ||= /^[+-]?0\d/.test(text);
    return value;
  }
}
