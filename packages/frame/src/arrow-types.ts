// How the values of each of Arrow's types, as apache-arrow or flechette decodes them, become cells.
import { isUtf8 } from "node:buffer";
import { types } from "node:util";
import { isMissingCell } from "./from-cells";
import { decimalType, NUMBER_LIST, plainJson, type StoredField, type StoredItems, type StoredType } from "./stored";
import { innermostType } from "./stored-lists";
import {
  decimalText,
  digitsJson,
  formatInterval,
  formatTimeOfDay,
  keyJson,
  numberJson,
  timeJson,
} from "./stored-values";
import { addMicros, timeFromMicros } from "./time";
import { MAX_ARRAY_DEPTH, type TypeName } from "./type-names";

export interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  /** Whether a decimal's plain numbers are its digits, and not yet scaled. */
  readonly givesDigits?: boolean;
  /** The length of fixed-size lists, in flechette's word and in apache-arrow's. */
  readonly stride?: number;
  readonly listSize?: number;
  readonly dictionary?: ArrowType;
  readonly children?: readonly ArrowField[] | null;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

/** Arrow's numbers for its types. */
export const ARROW_ID = {
  null: 1,
  int: 2,
  float: 3,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  interval: 11,
  struct: 13,
  union: 14,
  map: 17,
  duration: 18,
  runEndEncoded: 22,
};
export const LIST_IDS = [12, 16, 21, 25, 26];

/** The units of times, by Arrow's numbers for them. */
export const ARROW_UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"];
const MICROSECONDS = 2;

/** A timestamp's stored count as a time. The libraries' own would round a far one up, and refuse an infinite one. */
export function arrowTime(count: bigint, unit: number): number {
  if (unit < MICROSECONDS) return Number(count) * 1000 ** (1 - unit);
  return timeFromMicros(unit === MICROSECONDS ? count : (count < 0n ? count - 999n : count) / 1000n);
}

const timeOfDay = (count: number | bigint, unit = 0): string =>
  formatTimeOfDay(BigInt(count) * 1000n ** BigInt(3 - unit));

/** By its unit, an interval has months, or days and milliseconds, or months, days and nanoseconds. */
function intervalText(value: number | ArrayLike<number>, unit = 0): string {
  if (typeof value === "number") return formatInterval(value, 0, 0);
  if (unit === 0) return formatInterval(12 * value[0] + value[1], 0, 0);
  if (unit === 1) return formatInterval(0, value[0], value[1] / 1e3);
  // apache-arrow gives the nanoseconds in two halves.
  const nanos = value.length > 3 ? value[3] * 2 ** 32 + (value[2] >>> 0) : value[2];
  return formatInterval(value[0], value[1], nanos / 1e9);
}

/** flechette gives a scaled number unless asked for digits; apache-arrow gives them in words, the lowest first. */
function unscaled(value: unknown, { scale = 0, givesDigits }: ArrowType): bigint {
  if (types.isUint32Array(value)) {
    const whole = Array.from(value).reduceRight((high, word) => (high << 32n) | BigInt(word), 0n);
    return BigInt.asIntN(32 * value.length, whole);
  }
  if (typeof value !== "number" || givesDigits) return BigInt(String(value));
  const [digits, exponent] = value.toExponential().split("e");
  const shift = Number(exponent) + scale - (digits.split(".")[1]?.length ?? 0);
  const whole = BigInt(digits.replace(".", ""));
  return shift >= 0 ? whole * 10n ** BigInt(shift) : BigInt(Math.round(value * 10 ** scale));
}

const YEAR_10000 = Date.UTC(10000, 0, 1);

function timestampJson(value: unknown, unit = 0): string {
  const time = typeof value === "bigint" ? arrowTime(value, unit) : Number(value);
  // The libraries round the usual "no end yet" mark, the last microsecond of 9999, up to this.
  return timeJson("timestamp", time === YEAR_10000 && unit >= MICROSECONDS ? addMicros(time - 1, 999) : time);
}

type JsonWriter = (value: never) => string;

function presentJson(type: ArrowType): JsonWriter {
  const { typeId, unit, scale = 0, dictionary } = type;
  if (dictionary) return presentJson(dictionary);
  const children = type.children ?? [];
  if (LIST_IDS.includes(typeId)) {
    const entry = jsonWriter(children[0].type);
    return (list: Iterable<never>) => `[${Array.from(list, entry).join()}]`;
  }
  switch (typeId) {
    case ARROW_ID.struct: {
      const members = children.map(({ name, type }) => ({ name, write: jsonWriter(type) }));
      return (struct) =>
        `{${members.map(({ name, write }) => `${JSON.stringify(name)}:${write(struct[name])}`).join()}}`;
    }
    case ARROW_ID.map: {
      const [writeKey, writeValue] = (children[0].type.children ?? []).map((child) => jsonWriter(child.type));
      const member = ([key, value]: never[]): string => `${keyJson(writeKey(key))}:${writeValue(value)}`;
      return (map: Iterable<never[]>) => `{${Array.from(map, member).join()}}`;
    }
    case ARROW_ID.float:
      return numberJson;
    case ARROW_ID.decimal:
      return (value) => digitsJson(decimalText(unscaled(value, type), scale));
    case ARROW_ID.date:
      return (value) => timeJson("date", Number(value));
    case ARROW_ID.timestamp:
      return (value) => timestampJson(value, unit);
    case ARROW_ID.time:
      return (value) => `"${timeOfDay(value, unit)}"`;
    case ARROW_ID.interval:
      return (value) => `"${intervalText(value, unit)}"`;
    default:
      return (value: unknown) => {
        if (!types.isUint8Array(value)) return JSON.stringify(value, plainJson);
        return isUtf8(value) ? JSON.stringify(Buffer.from(value).toString()) : `[${value.join()}]`;
      };
  }
}

function jsonWriter(type: ArrowType): JsonWriter {
  const write = presentJson(type);
  return (value) => (isMissingCell(value) ? "null" : write(value));
}

function decimalList(entry: ArrowType): StoredType {
  const asNumber = (value: unknown): number | null =>
    isMissingCell(value) ? null : Number(decimalText(unscaled(value, entry), entry.scale ?? 0));
  return { type: "vector", decode: (list: Iterable<unknown>) => Array.from(list, asNumber) };
}

const withoutDictionary = (type: ArrowType): ArrowType => type.dictionary ?? type;

/** What lies within all layers of lists, if that is a plain value. */
function plainItems(name: string, list: ArrowType, wanted: TypeName | undefined): StoredItems | undefined {
  let item = list;
  let depth = 0;
  for (; item.children && LIST_IDS.includes(item.typeId); depth++) item = withoutDictionary(item.children[0].type);
  const { struct, map, union, runEndEncoded } = ARROW_ID;
  if (depth > MAX_ARRAY_DEPTH || [struct, map, union, runEndEncoded].includes(item.typeId)) return undefined;
  const stored = storedType(name, item, new Map(wanted && [[name, innermostType(wanted)]]));
  return { depth, stored, areNull: item.typeId === ARROW_ID.null };
}

/** A list as a vector or as JSON text. Its `items` say how else it can be read. */
function listType(name: string, type: ArrowType, entry: ArrowType, wanted: TypeName | undefined): StoredType {
  if (wanted === "vector") return entry.typeId === ARROW_ID.decimal ? decimalList(entry) : NUMBER_LIST;
  const items = wanted === "string" ? undefined : plainItems(name, type, wanted);
  if (entry.typeId === ARROW_ID.int || entry.typeId === ARROW_ID.float) return { ...NUMBER_LIST, items };
  return { type: "string", decode: presentJson(type), orText: items !== undefined, items };
}

function storedType(name: string, type: ArrowType, wanted: ReadonlyMap<string, TypeName>): StoredType {
  const { typeId, bitWidth = 64, precision = 38, scale = 0, unit, dictionary, children } = type;
  if (dictionary) return storedType(name, dictionary, wanted);
  const whole = { type: bitWidth === 64 ? "long" : "integer", orText: true } as const;
  switch (typeId) {
    case ARROW_ID.null:
    case ARROW_ID.float:
      return { type: "double" };
    case ARROW_ID.int:
      return whole;
    case ARROW_ID.duration:
      return { ...whole, unit: ARROW_UNITS[unit ?? 1] };
    case ARROW_ID.time:
      if ((wanted.get(name) ?? "string") !== "string") return whole;
      return { type: "string", decode: (value) => timeOfDay(value, unit) };
    case ARROW_ID.interval:
      return { type: "string", decode: (value) => intervalText(value, unit) };
    case ARROW_ID.bool:
      return { type: "boolean" };
    case ARROW_ID.date:
      return { type: "date" };
    case ARROW_ID.timestamp:
      return {
        type: "timestamp",
        decode: (value) => (typeof value === "bigint" ? arrowTime(value, unit ?? 0) : value),
      };
    case ARROW_ID.decimal:
      return decimalType(precision, scale, (value) => unscaled(value, type));
    case ARROW_ID.struct:
      return { fields: (children ?? []).map((child) => storedField(child, wanted, `${name}.`)) };
    default: {
      const entry = LIST_IDS.includes(typeId) ? children?.[0].type : undefined;
      if (entry) return listType(name, type, entry, wanted.get(name));
      return typeId === ARROW_ID.map ? { type: "string", decode: presentJson(type) } : { type: "string" };
    }
  }
}

/** `wanted` has the types that the caller set, by the columns' full names. */
export function storedField(
  { name, type }: ArrowField,
  wanted: ReadonlyMap<string, TypeName>,
  prefix = "",
): StoredField {
  return { name, stored: storedType(prefix + name, type, wanted) };
}
