import { deflateSync, inflateSync } from "node:zlib";
import type { ArrayCodecs } from "../contract/scoring";
import { forestCodec } from "./forest";
import { type Compression, doublesCodec } from "./packing";

export const ZLIB: Compression = {
  deflate: (bytes) => deflateSync(bytes, { level: 1 }).toString("base64"),
  inflate: (text, size) => inflateSync(Buffer.from(text, "base64"), { maxOutputLength: size + 1 }),
};

export const ZLIB_CODECS: ArrayCodecs = { doubles: doublesCodec(ZLIB), forest: forestCodec(ZLIB) };
