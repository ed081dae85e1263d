// The one difference between a search and its async twin: how it runs the fits and the scoring inside it.
import { type Job, runAsync, waitFor, withoutProgress } from "@tildeml/compute";
import { TildemlError } from "@tildeml/core";

export interface Runner {
  /** Runs a part of the search, which shows no progress of its own. */
  run<T>(job: Job<T>): Job<T>;
  /** The value that a user's function gave, or promised. */
  settle<T>(value: T | PromiseLike<T>): Job<T>;
}

export function syncRunner(caller: string): Runner {
  return {
    run: withoutProgress,
    *settle<T>(value: T | PromiseLike<T>): Job<T> {
      if (typeof (value as PromiseLike<T> | undefined)?.then !== "function") return value as T;
      // Nobody else holds the promise, and its rejection would end the process.
      (value as PromiseLike<T>).then(undefined, () => {});
      const fault = `${caller} cannot wait for a fit that gives a promise. Use ${caller}Async instead, and await it.`;
      throw new TildemlError("INVALID_OPTION", fault);
    },
  };
}

/** Throws a rejection inside the job, where it can be caught. */
function* settle<T>(value: T | PromiseLike<T>): Job<T> {
  const [outcome] = yield* waitFor(Promise.allSettled([value]));
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}

/**
 * Each part is a run of its own. Only a few runs may hold memory at once, and a search that held its share while it
 * waited for a user's async fit could wait for ever.
 */
export function asyncRunner(signal: AbortSignal | undefined): Runner {
  return { settle, run: (job) => settle(runAsync(withoutProgress(job), { signal })) };
}
