// How the values of each of Parquet's types become those of a column.
import {
  type ColumnType,
  decimalText,
  decimalTypeOf,
  formatInterval,
  formatTimeOfDay,
  type TypeName,
} from "@tildeml/frame";
import type { SchemaElement } from "hyparquet";
import * as codes from "../../kernels/parquet/codes";

/** One way to read a leaf. */
export interface Reading {
  readonly type: Exclude<ColumnType, "vector">;
  /** What the kernels make of a value, from `kernels/parquet/codes.ts`. */
  readonly conversion: number;
  readonly scale?: number;
  /** Writes a value whose bytes are kept as text. Without it, they are UTF-8. */
  readonly format?: (bytes: Buffer) => string;
  /** Whether that text is a number's digits. */
  readonly isDigits?: boolean;
  readonly isUnsignedLong?: boolean;
}

const WIDTHS: Record<string, number> = { INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8 };

/** The bytes in one stored value, or 0 if they vary or it is a single bit. */
export function widthOf({ type, type_length: length = 0 }: SchemaElement): number {
  if (type !== "FIXED_LEN_BYTE_ARRAY") return WIDTHS[type ?? ""] ?? 0;
  if (Number.isInteger(length) && length > 0) return length;
  throw new Error("a field of a fixed length has none");
}

/** What the schema says that the values stand for, in the newer or else in the older way. */
function meaningOf({ converted_type: converted, logical_type: logical }: SchemaElement): string {
  if (logical?.type === "TIME" || logical?.type === "TIMESTAMP") return `${logical.type}_${logical.unit}`;
  if (logical?.type === "INTEGER") return logical.isSigned ? "" : "UNSIGNED";
  return logical?.type ?? (converted?.startsWith("UINT") ? "UNSIGNED" : (converted ?? ""));
}

/** The type that pyarrow gives to a column without any value. */
export const isNullType = (element: SchemaElement): boolean => meaningOf(element) === "NULL";

export const isTextType = (element: SchemaElement): boolean => /^(STRING|UTF8|ENUM|JSON)$/.test(meaningOf(element));

const asText = (format?: Reading["format"], isDigits = false): Reading => ({
  type: "string",
  conversion: codes.BYTES,
  format,
  isDigits,
});

const littleEndian = (bytes: Buffer): bigint =>
  bytes.length === 4 ? BigInt(bytes.readInt32LE()) : bytes.readBigInt64LE();
const bigEndian = (bytes: Buffer): bigint => BigInt.asIntN(8 * bytes.length, BigInt(`0x0${bytes.toString("hex")}`));

/** What 128 bits hold. Wider decimals are read through their digits. */
const MAX_KERNEL_DIGITS = 38;
const MAX_KERNEL_BYTES = 16;
/** Far more than the 76 digits of the widest decimal in use. */
const MAX_SCALE = 1000;

function decimalReading(element: SchemaElement, wanted: TypeName | undefined): Reading {
  const { logical_type: logical, type: stored = "" } = element;
  const { precision = MAX_KERNEL_DIGITS, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
  if (!(Number.isInteger(scale) && Math.abs(scale) <= MAX_SCALE)) throw new Error("a decimal has a wrong scale");
  const type = decimalTypeOf(precision, scale);
  const width = widthOf(element);
  if (wanted === "string" || width === 0 || width > MAX_KERNEL_BYTES || scale < 0 || scale > MAX_KERNEL_DIGITS) {
    const unscaled = stored.startsWith("INT") ? littleEndian : bigEndian;
    const digits = asText((bytes) => decimalText(unscaled(bytes), scale), true);
    return wanted === "string" ? digits : { ...digits, type: wanted === "double" ? wanted : type };
  }
  if (type !== "long") return { type, conversion: codes.DECIMAL, scale };
  if (wanted === "double") return { type: wanted, conversion: codes.DECIMAL, scale };
  return { type, conversion: codes.DECIMAL_AS_LONG };
}

const NANOS_IN: Record<string, bigint> = { TIME_MILLIS: 1_000_000n, TIME_MICROS: 1000n, TIME_NANOS: 1n };
const TIMESTAMPS: Record<string, number> = {
  TIMESTAMP_MILLIS: codes.MILLIS,
  TIMESTAMP_MICROS: codes.MICROS,
  TIMESTAMP_NANOS: codes.NANOS,
};

export const uuidText = (bytes: Buffer): string =>
  bytes.toString("hex").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");

/** Months, days and milliseconds. */
function intervalText(bytes: Buffer): string {
  return formatInterval(bytes.readInt32LE(0), bytes.readInt32LE(4), bytes.readUInt32LE(8) / 1000);
}

function integerReading(element: SchemaElement, meaning: string, wanted: TypeName | undefined): Reading {
  const isLong = element.type === "INT64";
  if (meaning === "DATE" && !isLong) return { type: "date", conversion: codes.DAYS };
  if (meaning in TIMESTAMPS && isLong) return { type: "timestamp", conversion: TIMESTAMPS[meaning] };
  if (meaning in NANOS_IN && (wanted ?? "string") === "string") {
    return asText((bytes) => formatTimeOfDay(littleEndian(bytes) * NANOS_IN[meaning]));
  }
  const isUnsigned = meaning === "UNSIGNED";
  if (!isLong) return { type: "integer", conversion: isUnsigned ? codes.UINT32 : codes.INT32 };
  if (isUnsigned && wanted === "string") return asText((bytes) => String(bytes.readBigUInt64LE()), true);
  return { type: "long", conversion: codes.LONG, isUnsignedLong: isUnsigned };
}

/** The reading that loses least on the way to `wanted`, or else the one of the leaf's own type. */
export function readingOf(element: SchemaElement, wanted?: TypeName): Reading {
  const { type } = element;
  if (type === "BOOLEAN") return { type: "boolean", conversion: codes.BOOLEAN };
  if (type === "DOUBLE") return { type: "double", conversion: codes.DOUBLE };
  if (type === "FLOAT") return { type: "double", conversion: codes.FLOAT };
  if (type === "INT96") return { type: "timestamp", conversion: codes.INT96 };
  const meaning = meaningOf(element);
  if (meaning === "DECIMAL") return decimalReading(element, wanted);
  if (type === "INT32" || type === "INT64") return integerReading(element, meaning, wanted);
  const width = widthOf(element);
  if (meaning === "FLOAT16" && width === 2) return { type: "double", conversion: codes.FLOAT16 };
  if (meaning === "UUID" && width === 16) return asText(uuidText);
  return asText(meaning === "INTERVAL" && width === 12 ? intervalText : undefined);
}
