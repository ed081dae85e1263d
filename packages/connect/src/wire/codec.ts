// Encodes and decodes with protobufjs's reader and writer. Its reflection API would generate code at run time.
import { formatCount, TildemlError } from "@tildeml/core";
import { Reader, Writer } from "protobufjs/minimal";
import { ENUMS, MESSAGES } from "./messages";

/** A message, keyed by its fields' names. A field that was not sent is `undefined`, even if it has a default. */
// biome-ignore lint/suspicious/noExplicitAny: the descriptors give the shapes, and a test checks them against Spark's
export type Message = Record<string, any>;

export interface FieldDescriptor {
  readonly name: string;
  readonly number: number;
  readonly type: string;
  readonly shape: "" | "[]" | "{}";
}

const VARINT = 0;
const FIXED64 = 1;
const DELIMITED = 2;
/** The server's parser gives up at 1,024. */
const MAX_DEPTH = 1000;

const descriptors = new Map<string, FieldDescriptor[]>();

export function fieldsOf(type: string): FieldDescriptor[] {
  let fields = descriptors.get(type);
  if (!fields) {
    const text = type.endsWith("{}") ? `key 1 string, value 2 ${type.slice(0, -2)}` : MESSAGES[type];
    fields = Array.from(text.matchAll(/(\w+) (\d+) (\w+)(\[]|\{})?/g), ([, name, number, fieldType, shape = ""]) => {
      return { name, number: Number(number), type: fieldType, shape } as FieldDescriptor;
    });
    descriptors.set(type, fields);
  }
  return fields;
}

function wireType(type: string): number {
  if (type === "double") return FIXED64;
  return type === "bool" || type === "int32" || type === "int64" || type in ENUMS ? VARINT : DELIMITED;
}

function writeValue(writer: Writer, number: number, type: string, value: Message[string], depth: number): void {
  writer.uint32((number << 3) | wireType(type));
  if (type === "string" || type === "bool" || type === "int32" || type === "double") writer[type](value as never);
  else if (type === "int64") {
    const integer = BigInt(value);
    writer.int64({ low: Number(BigInt.asIntN(32, integer)), high: Number(integer >> 32n), unsigned: false } as never);
  } else if (type in ENUMS) writer.int32(ENUMS[type][value]);
  else if (ArrayBuffer.isView(value)) writer.bytes(value as Uint8Array);
  else writeMessage(writer.fork(), type, value, depth + 1).ldelim();
}

function writeMessage(writer: Writer, type: string, message: Message, depth: number): Writer {
  if (depth > MAX_DEPTH) {
    const fault = `A remote frame's steps and expressions nest at most ${formatCount(MAX_DEPTH / 2)} deep.`;
    throw new TildemlError(
      "LIMIT_EXCEEDED",
      `${fault} Compute many columns in one select, or write and read it again.`,
    );
  }
  for (const { name, number, type: fieldType, shape } of fieldsOf(type)) {
    const value = message[name];
    if (value === undefined) continue;
    if (shape === "") writeValue(writer, number, fieldType, value, depth);
    else if (shape === "[]") for (const item of value) writeValue(writer, number, fieldType, item, depth);
    else {
      for (const [key, item] of Object.entries(value))
        writeValue(writer, number, fieldType + shape, { key, value: item }, depth);
    }
  }
  return writer;
}

/** Bytes may stand in for any message that is already encoded. */
export function encode(type: string, message: Message): Uint8Array {
  return writeMessage(Writer.create(), type, message, 0).finish();
}

function readValue(reader: Reader, type: string): unknown {
  if (type === "string" || type === "bool" || type === "int32" || type === "double") return reader[type]();
  // The only 64-bit integers that we read are counts, which fit a number.
  if (type === "int64") return Number(String(reader.int64()));
  return type === "bytes" || type === "Encoded" ? reader.bytes() : decode(type, reader.bytes());
}

export function decode(type: string, bytes: Uint8Array): Message {
  const reader = Reader.create(bytes);
  const fields = fieldsOf(type);
  const message: Message = {};
  for (const { name, shape } of fields) if (shape) message[name] = shape === "[]" ? [] : Object.create(null);
  while (reader.pos < reader.len) {
    const tag = reader.uint32();
    const field = fields.find(({ number }) => number === tag >>> 3);
    if (!field) reader.skipType(tag & 7);
    else if (field.shape === "") message[field.name] = readValue(reader, field.type);
    else if (field.shape === "{}") {
      const { key, value } = decode(field.type + field.shape, reader.bytes());
      message[field.name][key] = value;
    } else if ((tag & 7) === wireType(field.type)) message[field.name].push(readValue(reader, field.type));
    else {
      const packed = Reader.create(reader.bytes());
      while (packed.pos < packed.len) message[field.name].push(readValue(packed, field.type));
    }
  }
  return message;
}
