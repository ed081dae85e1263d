import { quote } from "@tildeml/core";
import { holdsLists } from "../../column";
import { asParameter } from "../../expression/coerce";
import { mapRows, type Raw } from "../../expression/map-rows";
import { decimalParts, scaledDecimal } from "../../expression/rounding";
import { RowError, typeError, withArticle } from "../../expression/scope";
import { sparkType, WHOLE_BITS } from "../../expression/spark-type";
import { isInterval } from "../../intervals/fields";
import { DAY } from "../../time";
import { MAX_ARGUMENTS, memoizeLast, type SqlFunction } from "../define";
import { MAX_TEXT_LENGTH, withinLimit } from "../strings";
import { fixed, grouped, isNegative, plainText } from "./digits";
import { readFormat, type Specifier } from "./specifiers";

/** The first `count` digits after rounding, and the power of ten of the first. */
function significant(value: number, count: number): { digits: string; exponent: number } {
  const size = Math.abs(value);
  const { whole, power } = decimalParts(size);
  const exponent = power + String(whole).length - 1;
  const digits = String(scaledDecimal(size, count - 1 - exponent)).padEnd(count, "0");
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

function scientific(value: number, places: number, alwaysPoint: boolean): string {
  const { digits, exponent } = significant(value, places + 1);
  const power = (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(2, "0");
  return `${digits[0]}${places > 0 || alwaysPoint ? "." : ""}${digits.slice(1)}e${power}`;
}

function fractionText(value: number, { conversion, flags, precision = 6 }: Specifier): string {
  const alwaysPoint = flags.includes("#");
  if (conversion === "e") return scientific(value, precision, alwaysPoint);
  if (conversion === "f") return fixed(value, precision) + (alwaysPoint && precision === 0 ? "." : "");
  const count = Math.max(precision, 1);
  const { exponent } = significant(value, count);
  return exponent >= -4 && exponent < count ? fixed(value, count - 1 - exponent) : scientific(value, count - 1, false);
}

/** Adds the sign, the commas and the zeros that the flags ask for. */
function signed(digits: string, negative: boolean, { flags, width }: Specifier): string {
  const brackets = negative && flags.includes("(");
  const before = negative ? (brackets ? "(" : "-") : (/[+ ]/.exec(flags)?.[0] ?? "");
  const after = brackets ? ")" : "";
  const body = flags.includes(",") ? digits.replace(/^\d+/, (whole) => grouped(whole)) : digits;
  const padded = flags.includes("0") && digits !== "Infinity";
  return before + body.padStart(padded ? width - before.length - after.length : 0, "0") + after;
}

function wholeText(value: bigint, bits: number, specifier: Specifier): string | undefined {
  const { conversion, flags, width } = specifier;
  if (conversion === "d") return signed(String(value).replace("-", ""), value < 0n, specifier);
  if (conversion === "c")
    return bits < 64 && value >= 0 && value <= 0x10ffff ? String.fromCodePoint(Number(value)) : undefined;
  const prefix = flags.includes("#") ? (conversion === "x" ? "0x" : "0") : "";
  const digits = BigInt.asUintN(bits, value).toString(conversion === "x" ? 16 : 8);
  return prefix + digits.padStart(flags.includes("0") ? width - prefix.length : 0, "0");
}

/** `undefined` if the conversion does not take the type. */
function convert(value: Raw, type: string, specifier: Specifier): string | undefined {
  const { conversion, precision } = specifier;
  if (conversion === "%") return "%";
  if (conversion === "b") return String(type === "boolean" ? value === 1 : value !== null).slice(0, precision);
  if (value === null) return "null".slice(0, precision);
  // Spark hands Java a date as its day's number, and a timestamp as microseconds.
  if (type === "date") return convert((value as number) / DAY, "int", specifier);
  if (type === "timestamp") return convert(scaledDecimal(value as number, 3), "bigint", specifier);
  if (conversion === "s") return plainText(value, type).slice(0, precision);
  const bits = WHOLE_BITS.get(type);
  if ("dxoc".includes(conversion)) return bits ? wholeText(BigInt(value), bits, specifier) : undefined;
  if (bits || type === "boolean" || typeof value !== "number") return undefined;
  const number = type === "float" ? Math.fround(value) : value;
  return signed(Number.isFinite(number) ? fractionText(number, specifier) : "Infinity", isNegative(number), specifier);
}

function fill(pieces: readonly (string | Specifier)[], values: readonly Raw[], types: string[]): string | RowError {
  let filled = "";
  for (const piece of pieces) {
    if (filled.length > MAX_TEXT_LENGTH) break;
    if (typeof piece === "string") {
      filled += piece;
      continue;
    }
    const { argument, written, width } = piece;
    if (argument >= values.length) return new RowError(`there is no value for ${quote(written)}.`);
    const text = convert(values[argument], types[argument], piece);
    if (text === undefined) {
      return new RowError(`${quote(written)} cannot show ${withArticle(types[argument])}. Cast it, or use %s.`);
    }
    const cased = piece.upperCase ? text.toUpperCase() : text;
    filled += piece.flags.includes("-") ? cased.padEnd(width) : cased.padStart(width);
  }
  return withinLimit(filled.length, () => filled);
}

/** Java's `String.format`. */
export const formatString: SqlFunction = {
  minArgs: 1,
  maxArgs: MAX_ARGUMENTS,
  run(scope, node, [format, ...args]) {
    const unfit = args.find(({ column }) => holdsLists(column) || isInterval(column));
    if (unfit) throw typeError(node, "numbers, text, booleans or times", unfit, "Cast it to a string first.");
    const types = args.map((arg) => sparkType(scope, arg));
    const piecesOf = memoizeLast(readFormat);
    const row = (text: string | null, ...values: Raw[]): string | null | RowError => {
      if (text === null) return null;
      const pieces = piecesOf(text);
      return pieces instanceof RowError ? pieces : fill(pieces, values, types);
    };
    const columns = [asParameter(scope, node, format, "string"), ...args.map(({ column }) => column)];
    return mapRows(scope, node, columns, { type: "string", row, seesNulls: true });
  },
};
