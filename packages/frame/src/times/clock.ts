let fixed: number | undefined;

/** The current time, which stands still within `atOneInstant`. */
export const now = (): number => fixed ?? Date.now();

/** Runs synchronous work, such as a step or a query, throughout which `current_timestamp()` is the same. */
export function atOneInstant<Result>(work: () => Result): Result {
  if (fixed !== undefined) return work();
  fixed = Date.now();
  try {
    return work();
  } finally {
    fixed = undefined;
  }
}
