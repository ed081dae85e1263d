import { abortError, untilAborted } from "@tildeml/compute";

const MAX_WAIT_MS = 5000;

/**
 * A query that is interrupted while Spark is still planning it may start its job afterwards, and nothing can stop that
 * job then. So the caller's promise rejects at once, but `work` is aborted only after it has called `started`.
 */
export async function abortOnceStarted(
  signal: AbortSignal,
  work: (stop: AbortSignal, started: () => void) => Promise<void>,
): Promise<void> {
  if (signal.aborted) throw abortError(signal);
  const stop = new AbortController();
  let running = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const abort = (): void => {
    if (running) stop.abort(signal.reason);
    else timer = setTimeout(() => stop.abort(signal.reason), MAX_WAIT_MS);
  };
  const started = (): void => {
    running = true;
    if (signal.aborted) abort();
  };
  signal.addEventListener("abort", abort);
  const done = work(stop.signal, started).finally(() => {
    clearTimeout(timer);
    signal.removeEventListener("abort", abort);
  });
  await untilAborted(done, signal);
  // An abort from within the first progress report comes before anything listens.
  if (signal.aborted) throw abortError(signal);
}
