import { messageOf, TildemlError } from "@tildeml/core";
import { CORES, hireThreads, type Thread } from "./pool";
import { CONTROL_WORDS, drain, FINISHED, fail, type Kernel, type Order, RUNNING, STATE, spinFor } from "./protocol";

/** Independent tasks of one kernel, which any threads may take in any order. */
export interface Batch {
  readonly work: Omit<Order, "control" | "fault">;
  /** The kernel as the calling thread runs it. */
  readonly kernel: Kernel;
  /** How many threads may take part; 0 keeps even an async run on the calling thread. */
  readonly threads: number;
  /** Work for the calling thread while the others start, such as copying in the next rows. */
  readonly meanwhile?: () => void;
}

const FAULT_BYTES = 400;

function dispatch({ work }: Batch, threads: Thread[], firstLane: number, lingers: boolean): Order {
  const shared = new SharedArrayBuffer(4 * CONTROL_WORDS + FAULT_BYTES);
  const control = new Int32Array(shared, 0, CONTROL_WORDS);
  const order = { ...work, control, fault: new Uint8Array(shared, control.byteLength) };
  for (const [i, { worker }] of threads.entries()) worker.postMessage({ order, lane: firstLane + i, lingers });
  return order;
}

function checkFinished({ control, fault }: Order): void {
  if (Atomics.load(control, STATE) === FINISHED) return;
  const reason = Buffer.from(fault).toString().replaceAll("\0", "");
  const advice = "Try again, or with threads: 1 in the synchronous call, which uses no worker.";
  throw new TildemlError("WORKER_FAILED", `A worker thread failed: ${reason}. ${advice}`);
}

function runInline({ work, kernel, meanwhile }: Batch): void {
  for (let task = 0; task < work.tasks; task++) kernel(task, 0);
  meanwhile?.();
}

/** Runs the batch on the calling thread and the workers together. */
export function runBatchSync(batch: Batch): void {
  const wanted = Math.min(batch.threads - 1, batch.work.tasks - (batch.meanwhile ? 0 : 1));
  if (wanted < 1) return void runInline(batch);
  // Spinning helps only while every thread has a core of its own.
  const spins = batch.threads <= CORES;
  const order = dispatch(batch, hireThreads(wanted), 1, spins);
  try {
    batch.meanwhile?.();
    drain(order, 0, () => batch.kernel);
  } catch (error) {
    fail(order, messageOf(error));
    throw error;
  }
  if (spins) spinFor(() => Atomics.load(order.control, STATE) !== RUNNING);
  block(order);
  checkFinished(order);
}

const QUIET_SECONDS = 5;
const QUIET_MICROSECONDS = 2000;

/**
 * A worker that is killed outright cannot say so. Kernels never wait, though, so a process that uses no CPU for
 * seconds on end has nobody left working on the open task.
 */
function block(order: Order): void {
  let quiet = 0;
  let before = process.cpuUsage();
  while (Atomics.wait(order.control, STATE, RUNNING, 1000) === "timed-out") {
    const { user, system } = process.cpuUsage(before);
    before = process.cpuUsage();
    quiet = user + system < QUIET_MICROSECONDS ? quiet + 1 : 0;
    if (quiet === QUIET_SECONDS) fail(order, "it stopped in the middle of a task");
  }
}

/** Runs the batch on the workers alone. An abort ends it at once, leaving the open tasks to run out unobserved. */
export async function runBatchAsync(batch: Batch, signal: AbortSignal | undefined): Promise<void> {
  const threads = hireThreads(Math.min(batch.threads, batch.work.tasks));
  if (threads.length === 0) return runInline(batch);
  const order = dispatch(batch, threads, 0, false);
  const stop = (reason: unknown): void => fail(order, messageOf(reason));
  // Neither an unreferenced worker nor Atomics.waitAsync keeps the process alive.
  const keepAlive = setInterval(() => {}, 2 ** 30);
  for (const { watchers } of threads) watchers.add(stop);
  signal?.addEventListener("abort", stop);
  try {
    batch.meanwhile?.();
    await Atomics.waitAsync(order.control, STATE, RUNNING).value;
  } finally {
    stop("it was stopped");
    clearInterval(keepAlive);
    for (const { watchers } of threads) watchers.delete(stop);
    signal?.removeEventListener("abort", stop);
  }
  if (!signal?.aborted) checkFinished(order);
}
