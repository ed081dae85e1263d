// The one limit on how far compressed data may expand, so that a small file cannot take all memory.
import { formatCount, type TildemlError } from "@tildeml/core";
import { invalidFile } from "../files";

/** Real tables pack 3 to 30 times, and those of mostly zeros a few hundred. gzip and zip can reach 1,032. */
const MAX_RATIO = 500;
/** zstd packs repetitive rows far tighter than that, so this much is allowed whatever the ratio. */
const ALWAYS_ALLOWED_MB = 1024;

export function maxExpandedBytes(compressedBytes: number): number {
  return Math.max(ALWAYS_ALLOWED_MB * 2 ** 20, MAX_RATIO * compressedBytes);
}

/** Whether data has grown so much already that it may well pass the limit. */
export function isUnusualExpansion(expandedBytes: number, compressedBytes: number): boolean {
  return expandedBytes > Math.max(2 ** 24, MAX_RATIO * compressedBytes);
}

export function expansionError(path: string, advice = "save it without compression"): TildemlError {
  const limit = `${formatCount(ALWAYS_ALLOWED_MB)} MB and ${formatCount(MAX_RATIO)} times its size`;
  return invalidFile(path, `it expands to more than ${limit}. If that is expected, ${advice}.`);
}
