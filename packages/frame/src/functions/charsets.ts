import { isUtf8 } from "node:buffer";
import { quote, suggest } from "@tildeml/core";
import { RowError } from "../expression/scope";

/** Each direction gives `undefined` for what the character set cannot hold. */
interface Charset {
  encode(text: string): Buffer | undefined;
  decode(bytes: Buffer): string | undefined;
}

const wellFormed = (text: string): string | undefined => (/\p{Surrogate}/u.test(text) ? undefined : text);

/** A set of one byte to a character, which ends at the code `last`. */
function singleBytes(last: number): Charset {
  return {
    encode(text) {
      const bytes = Buffer.from(text, "latin1");
      return bytes.every((byte, i) => byte === text.charCodeAt(i) && byte <= last) ? bytes : undefined;
    },
    decode: (bytes) => (bytes.every((byte) => byte <= last) ? bytes.toString("latin1") : undefined),
  };
}

const UTF_16LE: Charset = {
  encode: (text) => Buffer.from(text, "utf16le"),
  decode: (bytes) => (bytes.length % 2 ? undefined : wellFormed(bytes.toString("utf16le"))),
};

const UTF_16BE: Charset = {
  encode: (text) => Buffer.from(text, "utf16le").swap16(),
  decode: (bytes) => (bytes.length % 2 ? undefined : UTF_16LE.decode(Buffer.from(bytes).swap16())),
};

const BYTE_ORDER_MARK = "\ufeff";

const CHARSETS: Record<string, Charset> = {
  "utf-8": { encode: (text) => Buffer.from(text), decode: (bytes) => (isUtf8(bytes) ? bytes.toString() : undefined) },
  "us-ascii": singleBytes(0x7f),
  "iso-8859-1": singleBytes(0xff),
  "utf-16le": UTF_16LE,
  "utf-16be": UTF_16BE,
  "utf-16": {
    encode: (text) => UTF_16BE.encode(text && BYTE_ORDER_MARK + text),
    decode(bytes) {
      const text = (bytes[0] === 0xff && bytes[1] === 0xfe ? UTF_16LE : UTF_16BE).decode(bytes);
      return text?.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
    },
  },
};

function convert<Result>(name: string, run: (charset: Charset) => Result | undefined): Result | RowError {
  const key = name.toLowerCase();
  if (Object.hasOwn(CHARSETS, key)) return run(CHARSETS[key]) ?? new RowError(`it is not valid in ${name}.`);
  const advice = suggest(name, Object.keys(CHARSETS), "character sets");
  return new RowError(`the character set ${quote(name)} is not supported. ${advice}`);
}

export const encode = (text: string, name: string): Buffer | RowError => convert(name, (set) => set.encode(text));
export const decode = (bytes: Buffer, name: string): string | RowError => convert(name, (set) => set.decode(bytes));
