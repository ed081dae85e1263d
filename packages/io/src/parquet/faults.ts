import { messageOf, TildemlError } from "@tildeml/core";

/** The error for whatever went wrong in reading a part. */
export function unreadable(path: string, cause: unknown): TildemlError {
  if (cause instanceof TildemlError) return cause;
  if (/allocation failed/i.test(messageOf(cause))) {
    const advice = "Read a part of it, with the columns or limit option.";
    return new TildemlError("OUT_OF_MEMORY", `${path}: the table does not fit in memory. ${advice}`, { cause });
  }
  // The library's own words for a missing or misplaced field would tell the user nothing.
  const isBlind = ["TypeError", "RangeError"].includes((cause as Error | undefined)?.name ?? "");
  const reason = isBlind ? "it is damaged" : messageOf(cause);
  return new TildemlError("INVALID_FILE", `${path}: cannot be read as Parquet (${reason}).`, { cause });
}

/** Runs `step`, and blames the part for any failure. */
export function guarded<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    throw unreadable(path, cause);
  }
}

/** Waits for all, so that none still writes to memory that a failure gives back, and then throws the first failure. */
export async function allInOrder(work: readonly Promise<unknown>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(work)) if (outcome.status === "rejected") throw outcome.reason;
}
