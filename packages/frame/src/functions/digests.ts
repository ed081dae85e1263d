import { createHash } from "node:crypto";
import { isNumeric } from "../column";
import { RowError } from "../expression/scope";
import { crc32 } from "../hashes/algorithms";
import { BYTE_SOURCES, givesBytes, ofBytes } from "./bytes";
import { decode } from "./charsets";
import { type FunctionTable, perRow, type SqlFunction } from "./define";
import { withinLimit } from "./strings";

const digest = (algorithm: string, bytes: Buffer): string => createHash(algorithm).update(bytes).digest("hex");

const sha2 = (bytes: Buffer, bits: number): string | null =>
  [0, 224, 256, 384, 512].includes(bits) ? digest(`sha${bits || 256}`, bytes) : null;

/** As in MIME, lines have 76 characters. */
const base64 = (bytes: Buffer): string | RowError =>
  withinLimit((bytes.length * 4) / 3, () => bytes.toString("base64").replace(/.{76}(?=.)/g, "$&\r\n"));

/** Negative numbers are written in two's complement. */
const inBase = (value: number | bigint, base: number): string =>
  BigInt.asUintN(64, BigInt(value)).toString(base).toUpperCase();

const hexOfNumber = perRow("bigint", "string", (value: number | bigint) => inBase(value, 16));
const hexOfBytes = ofBytes({
  type: "string",
  anyType: true,
  row: (bytes) => withinLimit(bytes.length * 2, () => bytes.toString("hex").toUpperCase()),
});

const hex: SqlFunction = {
  ...hexOfBytes,
  run(scope, node, args) {
    const isNumber = isNumeric(args[0].column.type) && !givesBytes(node.args[0]);
    return (isNumber ? hexOfNumber : hexOfBytes).run(scope, node, args);
  },
};

const isBase = (base: number): boolean => base >= 2 && base <= 36;

/** Reads digits up to the first that the base lacks, as 64 bits. Only a negative `to` writes a sign. */
function conv(text: string, from: number, to: number): string | null | RowError {
  if (!isBase(from) || !isBase(Math.abs(to)) || !/[^ ]/.test(text)) return null;
  const [, minus, digits] = /^ *(-?)([a-z\d]*)/i.exec(text) as RegExpExecArray;
  let size = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, from);
    if (Number.isNaN(digit)) break;
    size = size * BigInt(from) + BigInt(digit);
    if (size >= 2n ** 64n) return new RowError("the number overflows 64 bits.");
  }
  const topBit = size >= 2n ** 63n;
  if (to < 0) return (minus || topBit ? "-" : "") + inBase(topBit ? -size : size, -to);
  if (!minus) return inBase(size, to);
  return inBase(topBit ? -1n : -size, to);
}

export const DIGESTS: FunctionTable = {
  ...BYTE_SOURCES,
  md5: ofBytes({ type: "string", row: (bytes) => digest("md5", bytes) }),
  "sha sha1": ofBytes({ type: "string", row: (bytes) => digest("sha1", bytes) }),
  sha2: ofBytes({ type: "string", second: "integer", row: sha2 }),
  crc32: ofBytes({ type: "integer", row: crc32 }),
  base64: ofBytes({ type: "string", row: base64 }),
  octet_length: ofBytes({ type: "integer", anyType: true, row: (bytes) => bytes.length }),
  bit_length: ofBytes({ type: "integer", anyType: true, row: (bytes) => bytes.length * 8 }),
  hex,
  decode: ofBytes({ type: "string", second: "string", row: decode }),
  bin: perRow("bigint", "string", (value: number | bigint) => inBase(value, 2)),
  conv: perRow("string integer integer", "string", conv),
};
