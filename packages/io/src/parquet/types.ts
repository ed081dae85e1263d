import { DAY, decimalType, NUMBER_LIST, type StoredField, type StoredType, timeFromMicros } from "@tildeml/frame";
import type { ParquetParsers, SchemaElement, SchemaTree } from "hyparquet";

// The default decoder would drop a byte-order mark that starts a value.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Times as numbers, since hyparquet's Dates would drop the microseconds. */
export const PARSERS: Partial<ParquetParsers> = {
  dateFromDays: (days) => days * DAY,
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: timeFromMicros,
  timestampFromNanoseconds: (nanos) => timeFromMicros(nanos / 1000n),
  stringFromBytes: (bytes) => bytes && decoder.decode(bytes),
  jsonFromBytes: (bytes) => bytes && decoder.decode(bytes),
};

function unscaled(value: number | bigint | Uint8Array): bigint {
  if (typeof value !== "object") return BigInt(value);
  return BigInt.asIntN(value.length * 8, BigInt(`0x0${Buffer.from(value).toString("hex")}`));
}

function flatType(element: SchemaElement): StoredType {
  const { type, converted_type: converted, logical_type: logical } = element;
  if (converted === "DECIMAL" || logical?.type === "DECIMAL") {
    const { precision = 38, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
    // With the decimal annotation removed, hyparquet returns the exact digits instead of rounding them to a double.
    element.converted_type = element.logical_type = undefined;
    return decimalType(precision, scale, unscaled);
  }
  if (converted === "DATE") return { type: "date" };
  if (logical?.type === "DATE") return { type: "date", decode: (days: number) => days * DAY };
  if (type === "INT96" || converted?.startsWith("TIMESTAMP") || logical?.type === "TIMESTAMP")
    return { type: "timestamp" };
  if (type === "DOUBLE" || type === "FLOAT" || logical?.type === "FLOAT16") return { type: "double" };
  if (type === "INT64") return { type: "long", orText: true };
  return { type: type === "INT32" ? "integer" : type === "BOOLEAN" ? "boolean" : "string" };
}

function isNumberList(node: SchemaTree): boolean {
  if (node.children.length > 0) return node.children.length === 1 && isNumberList(node.children[0]);
  const { type = "", converted_type: converted = "", logical_type: logical } = node.element;
  return /^(INT32|INT64|FLOAT|DOUBLE)$/.test(type) && !/DATE|TIME/.test(converted + logical?.type);
}

/** The field's type in our terms. It modifies `node` to prepare it for reading, so call it only once. */
export function storedField(node: SchemaTree): StoredField {
  const { element, children } = node;
  const { name } = element;
  const kind = element.converted_type ?? element.logical_type?.type;
  if (kind === "LIST" || element.repetition_type === "REPEATED") {
    return { name, stored: isNumberList(node) ? NUMBER_LIST : { type: "string" } };
  }
  if (children.length === 0) return { name, stored: flatType(element) };
  return { name, stored: kind ? { type: "string" } : { fields: children.map(storedField) } };
}
