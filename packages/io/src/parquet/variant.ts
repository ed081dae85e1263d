// Parquet's and Spark's VARIANT: a value of any JSON type, or a date, a time or bytes, in a binary form of its own.
import { DAY, decimalText, digitsJson, formatTimeOfDay, numberJson, timeFromMicros, timeJson } from "@tildeml/frame";
import { uuidText } from "./types";

const MAX_DEPTH = 200;

const microsJson = (bytes: Buffer): string => timeJson("timestamp", timeFromMicros(bytes.readBigInt64LE()));
const nanosJson = (bytes: Buffer): string => {
  const nanos = bytes.readBigInt64LE();
  return timeJson("timestamp", timeFromMicros((nanos < 0n ? nanos - 999n : nanos) / 1000n));
};

function sized(bytes: Buffer, start: number, length: number): Buffer {
  if (length < 0 || start + length > bytes.length) throw new RangeError("a variant is cut short");
  return bytes.subarray(start, start + length);
}

const afterLength = (bytes: Buffer): Buffer => sized(bytes, 4, bytes.readUInt32LE());

/** How to write each simple type from the bytes after its header, by the type's number. */
const SIMPLE_TYPES: ((bytes: Buffer) => string)[] = [
  () => "null",
  () => "true",
  () => "false",
  (bytes) => String(bytes.readInt8()),
  (bytes) => String(bytes.readInt16LE()),
  (bytes) => String(bytes.readInt32LE()),
  (bytes) => digitsJson(String(bytes.readBigInt64LE())),
  (bytes) => numberJson(bytes.readDoubleLE()),
  (bytes) => decimalText(BigInt(bytes.readInt32LE(1)), bytes[0]),
  (bytes) => decimalText(bytes.readBigInt64LE(1), bytes[0]),
  (bytes) => decimalText((bytes.readBigInt64LE(9) << 64n) | bytes.readBigUInt64LE(1), bytes[0]),
  (bytes) => timeJson("date", bytes.readInt32LE() * DAY),
  microsJson,
  microsJson,
  (bytes) => numberJson(bytes.readFloatLE()),
  (bytes) => `[${afterLength(bytes).join()}]`,
  (bytes) => JSON.stringify(afterLength(bytes).toString()),
  (bytes) => `"${formatTimeOfDay(1000n * bytes.readBigInt64LE())}"`,
  nanosJson,
  nanosJson,
  (bytes) => `"${uuidText(sized(bytes, 0, 16))}"`,
];

/** The name with a number, from the variant's `metadata`. */
function nameAt(names: Buffer, id: number): string {
  const width = (names[0] >> 6) + 1;
  const count = names.readUIntLE(1, width);
  if ((names[0] & 15) !== 1 || id >= count) throw new RangeError("a variant has an unknown name");
  const start = names.readUIntLE(1 + (id + 1) * width, width);
  const end = names.readUIntLE(1 + (id + 2) * width, width);
  return sized(names, 1 + (count + 2) * width + start, end - start).toString();
}

/** The low two bits of a value's first byte. */
const SIMPLE = 0;
const SHORT_TEXT = 1;
const OBJECT = 2;

/** The JSON of a variant's `value`. `names` is its `metadata`, which holds the keys of its objects. */
export function variantJson(names: Buffer, whole: Buffer): string {
  // Every value takes a byte. Damaged offsets could make many share one, and the text would then grow without bound.
  let valuesLeft = whole.length;
  const write = (value: Buffer, depth: number): string => {
    if (valuesLeft-- <= 0) throw new RangeError("a variant repeats itself");
    if (depth > MAX_DEPTH) throw new Error(`a variant nests more than ${MAX_DEPTH} deep`);
    const kind = value.readUInt8() & 3;
    const header = value[0] >> 2;
    if (kind === SHORT_TEXT) return JSON.stringify(sized(value, 1, header).toString());
    if (kind === SIMPLE) {
      if (header >= SIMPLE_TYPES.length) throw new Error("a variant holds an unknown type");
      return SIMPLE_TYPES[header](value.subarray(1));
    }
    const isObject = kind === OBJECT;
    const countWidth = header & (isObject ? 16 : 4) ? 4 : 1;
    const idWidth = isObject ? ((header >> 2) & 3) + 1 : 0;
    const offsetWidth = (header & 3) + 1;
    const count = value.readUIntLE(1, countWidth);
    const ids = 1 + countWidth;
    const offsets = ids + count * idWidth;
    const first = offsets + (count + 1) * offsetWidth;
    const members: string[] = [];
    for (let i = 0; i < count; i++) {
      const text = write(value.subarray(first + value.readUIntLE(offsets + i * offsetWidth, offsetWidth)), depth + 1);
      members.push(
        isObject ? `${JSON.stringify(nameAt(names, value.readUIntLE(ids + i * idWidth, idWidth)))}:${text}` : text,
      );
    }
    return isObject ? `{${members.join()}}` : `[${members.join()}]`;
  };
  return write(whole, 0);
}
