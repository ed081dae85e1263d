import { totalmem } from "node:os";
import { TildemlError } from "@tildeml/core";
import { broadcast } from "./pool";
import { triggerGarbageCollection } from "./protocol";

const PAGE = 65536;
const MAX_PAGES = 65536;
/** WebAssembly addresses have 32 bits. The last page stays free, so that an end address never wraps to 0. */
export const MAX_BYTES = (MAX_PAGES - 1) * PAGE;

/** The first write to each new page is slow, so the last job's memory is kept this long for the next job. */
const KEEP_MS = 100;
/** Memory up to this size is never released. */
const SMALL_BYTES = 16 * 2 ** 20;

let spare: WebAssembly.Memory | undefined;
let releaseTimer: NodeJS.Timeout | undefined;
let releaseTime = Infinity;

const gigabytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GB`;

/** What a job is and how to make it smaller, for the message if it does not fit. */
export interface JobDescription {
  readonly what: string;
  readonly advice: string;
}

function tooLarge({ what, advice }: JobDescription, bytes: number, limit: string, cause?: unknown): TildemlError {
  const message = `${what} needs at least ${gigabytes(bytes)} of working memory, but ${limit}. ${advice}`;
  return new TildemlError("OUT_OF_MEMORY", message, { cause });
}

/** Refuses a job that cannot fit. `held` bytes of it are already part of the process. */
export function checkFits(
  description: JobDescription,
  bytes: number,
  held: number = spare?.buffer.byteLength ?? 0,
): void {
  if (bytes > MAX_BYTES) throw tooLarge(description, bytes, "one job can use at most 4 GB");
  if (bytes <= Math.max(held, SMALL_BYTES)) return;
  const machine = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  const left = Math.max(0, machine - process.memoryUsage.rss()) + held;
  if (bytes > left) throw tooLarge(description, bytes, `this machine has only ${gigabytes(left)} left`);
}

/** Shared memory for one job. Its contents are whatever an earlier job left there. */
export function takeMemory(description: JobDescription): WebAssembly.Memory {
  const memory = spare;
  spare = undefined;
  // This job's end sets the timer again. Until then a release would only stop its threads to collect garbage.
  if (memory && memory.buffer.byteLength > SMALL_BYTES) cancelRelease();
  try {
    return memory ?? new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
  } catch (cause) {
    throw tooLarge(description, MAX_BYTES, "the system refused to reserve addresses for it (see ulimit -v)", cause);
  }
}

export function growMemory(memory: WebAssembly.Memory, bytes: number, description: JobDescription): void {
  const held = memory.buffer.byteLength;
  checkFits(description, bytes, held);
  // Each growth interrupts every thread, so grow by more than was asked; untouched pages cost nothing.
  const pages = Math.min(MAX_PAGES, Math.ceil((bytes + Math.min(bytes / 2, SMALL_BYTES)) / PAGE));
  try {
    memory.grow(pages - held / PAGE);
  } catch (cause) {
    throw tooLarge(description, bytes, "the system refused it", cause);
  }
}

/** Ends a job's use of its memory. After a failure it is not `reusable`: a worker may still be writing to it. */
export function returnMemory(memory: WebAssembly.Memory, reusable: boolean): void {
  const bytes = memory.buffer.byteLength;
  if (reusable && bytes >= (spare?.buffer.byteLength ?? 0)) spare = memory;
  if (bytes <= SMALL_BYTES) return;
  cancelRelease();
  // The time counts from when the thread is next free, since a call may work on for a while after its job.
  releaseTimer = setTimeout(() => {
    releaseTimer = setTimeout(release, KEEP_MS).unref();
  }).unref();
  releaseTime = performance.now() + KEEP_MS;
}

/** No timer fires in a script that never awaits, so the end of each synchronous job looks at the clock too. */
export function releaseIfDue(): void {
  if (performance.now() > releaseTime) release();
}

function cancelRelease(): void {
  clearTimeout(releaseTimer);
  releaseTime = Infinity;
}

function release(): void {
  cancelRelease();
  spare = undefined;
  broadcast("release");
  triggerGarbageCollection();
}
