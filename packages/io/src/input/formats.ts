import type { Source } from "../files";

export type Format = "text" | "parquet" | "arrow" | "excel";

const SIGNATURES: [start: string, format: Format | undefined, advice: string][] = [
  ["PK\x03\x04", "excel", "this is a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV."],
  ["\xd0\xcf\x11\xe0", undefined, "this is an Excel workbook. Save the sheet as CSV."],
  ["PAR1\x15", "parquet", "this is a Parquet file. Use readParquet."],
  ["\xff\xfe\0\0", undefined, "this is UTF-32 text. Save it as UTF-8."],
  ["\0\0\xfe\xff", undefined, "this is UTF-32 text. Save it as UTF-8."],
];

/** How many of a file's first bytes tell its format. */
export const SIGNATURE_BYTES = 4096;

/** Throws if the first bytes, at best 4 kB of them, belong to another format than `expected`. */
export function refuseOtherFormat(
  source: Source,
  firstBytes: Uint8Array,
  expected: Format,
  path: string = source.path,
): void {
  const start = String.fromCharCode(...firstBytes.subarray(0, SIGNATURE_BYTES));
  const found = SIGNATURES.find(([mark]) => start.startsWith(mark));
  if (found && found[1] !== expected) throw source.fault(found[2], undefined, path);
}
