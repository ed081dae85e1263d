// Tells what a file is from its first bytes, and refuses it if it is not what the reader takes.
import { isUtf8 } from "node:buffer";
import { constants, gunzipSync } from "node:zlib";
import type { TildemlError } from "@tildeml/core";
import { invalidFile, type Source } from "../files";
import { ARCHIVES, type Format, PACKINGS, R_FILES, SIGNATURES, type Signature, TAR } from "./signatures";

export type { Format } from "./signatures";

/** How many of a file's first bytes tell its format. */
export const SIGNATURE_BYTES = 4096;

/** Tabs, line and page breaks, DOS's end mark, and the escape of some Japanese encodings. */
const USUAL_CONTROLS = [9, 10, 11, 12, 13, 26, 27];
/** Text may have a stray control character, or use a few as separators, as Hive does. */
const MAX_CONTROLS_IN_TEXT = 4;

const BINARY: Signature = {
  name: "binary data, not a text file",
  advice: "If it is text after all, save it as UTF-8.",
};
const TEXT: Signature = { name: "text", format: "text", advice: "Use readCsv, or readLibsvm for LIBSVM." };
const JSON_TEXT: Signature = { name: "JSON text", format: "text", advice: "Use readJson." };

const latin1 = (bytes: Uint8Array): string => Buffer.from(bytes.subarray(0, SIGNATURE_BYTES)).toString("latin1");

function isUtf16(bytes: Uint8Array): boolean {
  return ["utf-16le", "utf-16be"].some((encoding) => {
    const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(Buffer.from(bytes), { stream: true });
    return text.startsWith("\ufeff") || (/^[ -~]{2}|[\n\r]/.test(text) && !/[^\P{Cc}\s]|\ufffd/u.test(text));
  });
}

/** How many different control characters there are, of those that text seldom has. */
function countControls(bytes: Uint8Array): number {
  const controls = new Set(bytes.filter((byte) => byte < 32 && !USUAL_CONTROLS.includes(byte)));
  return controls.size > 0 && isUtf16(bytes) ? 0 : controls.size;
}

export function packingOf(firstBytes: Uint8Array): keyof typeof PACKINGS | undefined {
  const start = latin1(firstBytes.subarray(0, 4));
  return (["gzip", "zstd", "zip"] as const).find((packing) => PACKINGS[packing].test(start));
}

function identify(firstBytes: Uint8Array, path: string): Signature | undefined {
  const bytes = firstBytes.subarray(0, SIGNATURE_BYTES);
  const start = latin1(bytes);
  const controls = countControls(bytes);
  const mayBeBinary = controls > MAX_CONTROLS_IN_TEXT || (controls > 1 && bytes.includes(0));
  const isZip = PACKINGS.zip.test(start);
  const marked = SIGNATURES.find((one) => {
    return one.start?.test(start) || (mayBeBinary && one.weakStart?.test(start)) || (isZip && one.member?.test(start));
  });
  const named = SIGNATURES.find(({ ending }) => ending?.test(path));
  // bzip2 and xz cannot be looked into, so there the name tells.
  if (marked) return named && R_FILES.includes(named) && ARCHIVES.includes(marked) ? named : marked;
  if (mayBeBinary && named) return named;
  // The last character may be cut in two.
  const isText = [0, 1, 2, 3].some((cut) => isUtf8(bytes.subarray(0, bytes.length - cut)));
  if (controls > 2 * MAX_CONTROLS_IN_TEXT && !isText) return BINARY;
  if (controls > 0 || bytes.length === 0 || /^(PAR1|ARROW1|PK$)/.test(start)) return undefined;
  return /^(\xef\xbb\xbf)?\s*(\{|\[\s*[{[])/.test(start) ? JSON_TEXT : TEXT;
}

function refusal(source: Source, found: Signature, path: string, isPacked = false): TildemlError {
  const needsUnpacking = isPacked && found !== TAR && found !== BINARY && !R_FILES.includes(found);
  // Within double quotes, a shell would still act on `$` and on a backtick.
  const file = source.held.has(path) || needsUnpacking || /[$`]/.test(path) ? "FILE" : path;
  const advice = found.advice.replace("FILE", () => JSON.stringify(file));
  const fault = needsUnpacking ? `this is compressed, and holds ${found.name}. Unpack it.` : `this is ${found.name}.`;
  return invalidFile(path, `${fault} ${advice}`);
}

function gunzipStart(firstBytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(Buffer.from(firstBytes.subarray(0, SIGNATURE_BYTES)), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return new Uint8Array(0);
  }
}

/** Throws if the first bytes, at best 4 kB of them, belong to another format than `expected`. */
export function refuseOtherFormat(
  source: Source,
  firstBytes: Uint8Array,
  expected: Format,
  path: string = source.path,
): void {
  if (packingOf(firstBytes) === "gzip") refusePackedFormat(source, gunzipStart(firstBytes), path);
  const found = identify(firstBytes, path);
  // A reader of a binary format can say more about bytes that have no mark.
  if (!found || found.format === expected || (found === BINARY && expected !== "text")) return;
  throw refusal(source, found, path);
}

/** Throws if the first bytes that were unpacked are not text. */
export function refusePackedFormat(source: Source, firstBytes: Uint8Array, path: string): void {
  const found = identify(firstBytes, path);
  if (found && found.format !== "text") throw refusal(source, found, path, true);
}

/** Throws if the names of a zip archive's members show it to be a spreadsheet of another format than `expected`. */
export function refuseOtherArchive(
  source: Source,
  names: readonly string[],
  expected: Format,
  path: string = source.path,
): void {
  const found = SIGNATURES.find(({ member }) => member && names.some((name) => member.test(name)));
  if (found && found.format !== expected) throw refusal(source, found, path);
}
