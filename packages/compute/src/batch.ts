import { messageOf, TildemlError } from "@tildeml/core";
import { CORES, getThreads, send, type Thread } from "./pool";
import {
  type Assignment,
  CONTROL_WORDS,
  FINISHED,
  fail,
  type Kernel,
  RUNNING,
  runTasks,
  STATE,
  spinUntil,
} from "./protocol";

/** Independent tasks of one kernel, which any threads may take in any order. */
export interface Batch {
  readonly work: Omit<Assignment, "control" | "failure">;
  /** The kernel as the calling thread runs it. */
  readonly kernel: Kernel;
  /** How many threads may take part; 0 keeps even an async run on the calling thread. */
  readonly threads: number;
  /** Work for the calling thread while the others start, such as copying in the next rows. */
  readonly meanwhile?: () => void;
}

const MAX_FAILURE_BYTES = 400;

function dispatch({ work }: Batch, threads: Thread[], firstLane: number, spins: boolean): Assignment {
  const shared = new SharedArrayBuffer(4 * CONTROL_WORDS + MAX_FAILURE_BYTES);
  const control = new Int32Array(shared, 0, CONTROL_WORDS);
  const assignment = { ...work, control, failure: new Uint8Array(shared, control.byteLength) };
  for (const [i, thread] of threads.entries()) send(thread, { assignment, lane: firstLane + i, spins });
  return assignment;
}

function checkFinished({ control, failure }: Assignment): void {
  if (Atomics.load(control, STATE) === FINISHED) return;
  const reason = Buffer.from(failure).toString().replaceAll("\0", "");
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
  const assignment = dispatch(batch, getThreads(wanted), 1, spins);
  try {
    batch.meanwhile?.();
    runTasks(assignment, 0, () => batch.kernel);
  } catch (error) {
    fail(assignment, messageOf(error));
    throw error;
  }
  if (spins) spinUntil(() => Atomics.load(assignment.control, STATE) !== RUNNING);
  waitForBatch(assignment);
  checkFinished(assignment);
}

const MAX_IDLE_SECONDS = 5;
/** A second in which the process uses less CPU time than this counts as idle. */
const MIN_BUSY_MICROSECONDS = 2000;

/**
 * Blocks until the batch ends. A worker that is killed cannot report it. But a running kernel always uses the CPU, so
 * if the process is idle for seconds, the worker with the unfinished task is dead.
 */
function waitForBatch(assignment: Assignment): void {
  let idleSeconds = 0;
  let before = process.cpuUsage();
  while (Atomics.wait(assignment.control, STATE, RUNNING, 1000) === "timed-out") {
    const { user, system } = process.cpuUsage(before);
    before = process.cpuUsage();
    idleSeconds = user + system < MIN_BUSY_MICROSECONDS ? idleSeconds + 1 : 0;
    if (idleSeconds === MAX_IDLE_SECONDS) fail(assignment, "it stopped in the middle of a task");
  }
}

/** Runs the batch on the workers alone. An abort ends it at once, without waiting for the tasks that have started. */
export async function runBatchAsync(batch: Batch, signal: AbortSignal | undefined): Promise<void> {
  const threads = getThreads(Math.min(batch.threads, batch.work.tasks));
  if (threads.length === 0) return runInline(batch);
  const assignment = dispatch(batch, threads, 0, false);
  const stop = (reason: unknown): void => fail(assignment, messageOf(reason));
  // Neither an unreferenced worker nor Atomics.waitAsync keeps the process alive.
  const keepAlive = setInterval(() => {}, 2 ** 30);
  for (const { deathListeners } of threads) deathListeners.add(stop);
  signal?.addEventListener("abort", stop);
  try {
    batch.meanwhile?.();
    await Atomics.waitAsync(assignment.control, STATE, RUNNING).value;
  } finally {
    stop("it was stopped");
    clearInterval(keepAlive);
    for (const { deathListeners } of threads) deathListeners.delete(stop);
    signal?.removeEventListener("abort", stop);
  }
  if (!signal?.aborted) checkFinished(assignment);
}
