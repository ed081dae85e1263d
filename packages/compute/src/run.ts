import { setImmediate as nextTurn } from "node:timers/promises";
import { TildemlError, withCallerStack } from "@tildeml/core";
import { runBatchAsync, runBatchSync } from "./batch";
import type { Job, Progress } from "./job";
import { releaseIfDue } from "./memory";
import { ProgressBar } from "./progress-bar";

export interface RunOptions {
  /** Takes the place of the progress bar. */
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

/** Runs a job to its end, blocking the calling thread, which takes its share of the tasks. */
export function runSync<T>(job: Job<T>, { onProgress }: RunOptions = {}): T {
  const bar = new ProgressBar();
  try {
    for (;;) {
      const { done, value: step } = job.next();
      if (done) return step;
      if (step.kind === "batch") runBatchSync(step.batch);
      else if (step.kind === "progress") onProgress ? onProgress(step.progress) : bar.update(step.progress);
      else if (step.kind === "wait") throw new Error("A job that awaits cannot run synchronously.");
    }
  } finally {
    job.return(undefined as T);
    bar.close();
    releaseIfDue();
  }
}

/** An async job lets the event loop run after the first step that ends past this time. */
const SLICE_MS = 10;

/** Async jobs share the workers, so more at once would only take more memory. */
const MAX_RUNNING_JOBS = 4;
const running = new Set<Promise<void>>();

export function abortError(signal: AbortSignal): TildemlError {
  return new TildemlError("ABORTED", "The call was stopped by its signal.", { cause: signal.reason });
}

export async function untilAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  let stop = (): void => {};
  const aborted = new Promise<never>((_, reject) => {
    stop = () => reject(abortError(signal));
  });
  signal.addEventListener("abort", stop);
  return Promise.race([promise, aborted]).finally(() => signal.removeEventListener("abort", stop));
}

/** Waits until fewer than `MAX_RUNNING_JOBS` jobs hold memory, and returns a function that frees the slot. */
async function takeSlot(signal: AbortSignal | undefined): Promise<() => void> {
  while (running.size >= MAX_RUNNING_JOBS) await untilAborted(Promise.race(running), signal);
  let resolve = (): void => {};
  const slot = new Promise<void>((resolveSlot) => {
    resolve = resolveSlot;
  });
  running.add(slot);
  return () => {
    running.delete(slot);
    resolve();
  };
}

/** Runs a job while the event loop stays free: workers take the tasks, and the rest runs in short slices. */
export function runAsync<T>(job: Job<T>, options: RunOptions = {}): Promise<T> {
  return withCallerStack(() => runSteps(job, options));
}

async function runSteps<T>(job: Job<T>, { onProgress, signal }: RunOptions): Promise<T> {
  const bar = new ProgressBar();
  let freeSlot: (() => void) | undefined;
  let answer: unknown;
  let sliceEnd = performance.now() + SLICE_MS;
  try {
    for (;;) {
      if (signal?.aborted) throw abortError(signal);
      const { done, value: step } = job.next(answer);
      if (done) return step;
      answer = step.kind === "wait" ? await untilAborted(step.promise, signal) : undefined;
      if (step.kind === "batch") await runBatchAsync(step.batch, signal);
      else if (step.kind === "reserve") freeSlot ??= await takeSlot(signal);
      else if (step.kind === "progress") onProgress ? onProgress(step.progress) : bar.update(step.progress);
      if (performance.now() > sliceEnd) {
        await nextTurn();
        sliceEnd = performance.now() + SLICE_MS;
      }
    }
  } finally {
    job.return(undefined as T);
    freeSlot?.();
    bar.close();
  }
}
