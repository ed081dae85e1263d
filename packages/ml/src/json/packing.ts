// A long array is stored as its little-endian bytes, in zlib's format, in base64.
import * as z from "zod/mini";
import { damaged, MAX_NUMBERS, whole } from "./values";

export interface Compression {
  deflate(bytes: Uint8Array): string;
  /** Throws if the text is damaged. It may stop once there are more than `size` bytes. */
  inflate(text: string, size: number): Uint8Array;
}

export function pack(values: Uint8Array | Int32Array | Float64Array, compression: Compression): string {
  return compression.deflate(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
}

export function unpack<Values>(
  name: string,
  text: string,
  Type: { new (buffer: ArrayBuffer): Values; BYTES_PER_ELEMENT: number },
  length: number,
  compression: Compression,
): Values {
  if (length > MAX_NUMBERS) throw damaged(`${name} is too long`);
  const size = length * Type.BYTES_PER_ELEMENT;
  let bytes: Uint8Array | undefined;
  try {
    bytes = compression.inflate(text, size);
  } catch {
    // Reported below, like an array of the wrong length.
  }
  if (bytes?.length !== size) throw damaged(`${name} does not hold its ${length} numbers`);
  // Node may give a part of a larger buffer, which must be copied out.
  const own = bytes.buffer.byteLength === size ? bytes : new Uint8Array(bytes);
  return new Type(own.buffer as ArrayBuffer);
}

export function doublesCodec(compression: Compression): z.ZodMiniType<Float64Array> {
  return z.codec(z.object({ length: whole(0, MAX_NUMBERS), packed: z.string() }), z.custom<Float64Array>(), {
    decode: ({ length, packed }) => unpack("a packed array", packed, Float64Array, length, compression),
    encode: (values) => ({ length: values.length, packed: pack(values, compression) }),
  });
}
