import { abortError, type Progress, untilAborted } from "@tildeml/compute";
import { type Checked, checkOptions, is, type OptionShape, type TildemlError } from "@tildeml/core";
import { signalOption } from "@tildeml/ml";
import type { Client, Run } from "./wire/client";

/** What every call that runs on the cluster takes. */
export interface RemoteOptions {
  /** Interrupts the job on the server. The call then rejects with the code `ABORTED`. */
  signal?: AbortSignal;
  /** Called with the number of Spark's tasks that are done, about every two seconds. */
  onProgress?: (progress: Progress) => void;
}

const REMOTE = { ...signalOption("Async"), onProgress: is.optional(is.callback<(progress: Progress) => void>()) };

/** Checks a call's options, and separates the run options (`signal`, `onProgress`) from the rest. */
export function runOf<Shape extends OptionShape = Record<never, never>>(
  caller: string,
  client: Client,
  given: unknown,
  shape?: Shape,
): { run: Run } & Checked<Shape> {
  const { signal, onProgress, ...callOptions } = checkOptions(caller, { ...shape, ...REMOTE }, given);
  return { ...(callOptions as Checked<Shape>), run: { client, signal, onProgress } };
}

export type Lazy<T> = (run: Run) => Promise<T>;

/** Computes a value once, on first use. A failure is not cached, and one call's abort does not fail another. */
export function lazy<T>(make: Lazy<T>): Lazy<T> {
  let cached: Promise<T> | undefined;
  const get = async (run: Run): Promise<T> => {
    if (run.signal?.aborted) throw abortError(run.signal);
    const shared = cached !== undefined;
    // Starting on a new tick stops a long chain of frames from overflowing the stack.
    cached ??= Promise.resolve(run)
      .then(make)
      .catch((error) => {
        cached = undefined;
        throw error;
      });
    try {
      return await (shared ? untilAborted(cached, run.signal) : cached);
    } catch (error) {
      if (shared && (error as TildemlError).code === "ABORTED") return get(run);
      throw error;
    }
  };
  return get;
}
