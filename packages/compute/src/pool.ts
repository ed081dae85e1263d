import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { messageOf } from "@tildeml/core";
import { WORKER_SOURCE } from "../generated/worker";
import type { Message } from "./protocol";

/** A worker thread, started on first need and shared by all jobs. It never keeps the process alive. */
export interface Thread {
  readonly worker: Worker;
  /** Called with the reason if the thread dies. */
  readonly watchers: Set<(reason: string) => void>;
}

export const CORES: number = availableParallelism();

let threads: Thread[] = [];

function startThread(): Thread {
  // The parent's flags, such as --input-type or a TypeScript loader, would break or slow this script.
  const worker = new Worker(WORKER_SOURCE, { eval: true, execArgv: [] });
  const thread: Thread = { worker, watchers: new Set() };
  const bury = (reason: string): void => {
    threads = threads.filter((other) => other !== thread);
    for (const watcher of thread.watchers) watcher(reason);
  };
  worker.on("error", (error) => bury(messageOf(error)));
  worker.on("exit", (code) => bury(`it exited with code ${code}`));
  worker.unref();
  return thread;
}

/** Up to `count` threads: fewer if the system refuses more, which costs time but changes no result. */
export function hireThreads(count: number): Thread[] {
  try {
    while (threads.length < count) threads.push(startThread());
  } catch {
    // The calling thread does their share.
  }
  return threads.slice(0, count);
}

export function broadcast(message: Message): void {
  for (const { worker } of threads) worker.postMessage(message);
}
