// A chunk's statistics, from the summary that `kernels/write/chunk.ts` puts before its pages.
import type { ColumnMetaData } from "hyparquet";
import { GREATEST_AT, LEAST_AT, MAX_BOUND_BYTES } from "../../kernels/write/kinds";
import type { EncodedChunk, Leaf } from "./write-chunks";

type Statistics = NonNullable<ColumnMetaData["statistics"]>;
type Bound = Statistics["min_value"];

/** The first byte of the last characters of Unicode. */
const LAST_LEAD_BYTE = 0xf4;

/** Undefined if no bound can be given. */
function boundAt(summary: Buffer, at: number, type: Leaf["type"]): Bound {
  if (type === "BOOLEAN") return summary[at] !== 0;
  if (type === "INT32") return summary.readInt32LE(at);
  if (type === "INT64") return summary.readBigInt64LE(at);
  if (type === "DOUBLE") {
    const value = summary.readDoubleLE(at);
    // The format asks for both zeros to be inside the bounds.
    if (value === 0) return at === LEAST_AT ? -0 : 0;
    return Number.isNaN(value) ? undefined : value;
  }
  const length = summary.readUInt32LE(at);
  // The library shortens a long text further and rounds it up, which may not be possible at the end of Unicode.
  if (length > MAX_BOUND_BYTES && summary[at + 4] === LAST_LEAD_BYTE) return undefined;
  return new Uint8Array(summary.subarray(at + 4, at + 4 + Math.min(length, MAX_BOUND_BYTES)));
}

export function statisticsOf({ leaf, entries, output }: EncodedChunk): Statistics {
  const summary = Buffer.from(output.buffer, output.byteOffset, output.length);
  const present = summary.readUInt32LE(4);
  const counts = { null_count: BigInt(entries - present) };
  if (present === 0) return counts;
  const least = boundAt(summary, LEAST_AT, leaf.type);
  const greatest = boundAt(summary, GREATEST_AT, leaf.type);
  return least === undefined || greatest === undefined ? counts : { ...counts, min_value: least, max_value: greatest };
}
