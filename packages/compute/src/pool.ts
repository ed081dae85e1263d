import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { messageOf } from "@tildeml/core";
import { WORKER_SOURCE } from "../generated/worker";
import type { Message } from "./protocol";

/** A worker thread, started on first need and shared by all jobs. It never keeps the process alive. */
export interface Thread {
  readonly worker: Worker;
  /** One shared number: how many messages the worker has been sent. */
  readonly sent: Int32Array;
  /** Called with the reason if the thread dies. */
  readonly deathListeners: Set<(reason: string) => void>;
}

export const CORES: number = availableParallelism();

let threads: Thread[] = [];

function startThread(): Thread {
  const sent = new Int32Array(new SharedArrayBuffer(4));
  // The parent's flags, such as --input-type or a TypeScript loader, would break or slow this script.
  const worker = new Worker(WORKER_SOURCE, { eval: true, execArgv: [], workerData: sent });
  const thread: Thread = { worker, sent, deathListeners: new Set() };
  const removeThread = (reason: string): void => {
    threads = threads.filter((other) => other !== thread);
    for (const listener of thread.deathListeners) listener(reason);
  };
  worker.on("error", (error) => removeThread(messageOf(error)));
  worker.on("exit", (code) => removeThread(`it exited with code ${code}`));
  worker.unref();
  return thread;
}

/** Up to `count` threads: fewer if the system refuses more, which costs time but changes no result. */
export function getThreads(count: number): Thread[] {
  try {
    while (threads.length < count) threads.push(startThread());
  } catch {
    // The calling thread does their share.
  }
  return threads.slice(0, count);
}

export function send({ worker, sent }: Thread, message: Message): void {
  worker.postMessage(message);
  Atomics.add(sent, 0, 1);
}

export function broadcast(message: Message): void {
  for (const thread of threads) send(thread, message);
}
