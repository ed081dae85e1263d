// A worker thread's whole program. The build embeds it as text, so that it needs no file at run time.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import {
  type Assignment,
  fail,
  instantiate,
  type Kernel,
  type Message,
  runTasks,
  setGlobals,
  spinUntil,
  triggerGarbageCollection,
} from "./protocol";

/** One number, which the pool raises after each message that it sends to this worker. */
const sent: Int32Array = workerData;
let received = 0;
let cached: { workspace: number; exports: WebAssembly.Exports } | undefined;
let current: Assignment | undefined;

// The thread that waits for the batch is blocked and sees no event, so it has to be told here.
process.on("exit", (code) => current && fail(current, `it exited with code ${code}`));

function kernelOf(assignment: Assignment): Kernel {
  if (cached?.workspace !== assignment.workspace)
    cached = { workspace: assignment.workspace, exports: instantiate(assignment) };
  setGlobals(cached.exports, assignment.globals);
  return cached.exports[assignment.kernel] as Kernel;
}

function handleMessage(message: Message): void {
  // Wraps around as the shared counter does.
  received = (received + 1) | 0;
  if (message === "release") {
    cached = undefined;
    setImmediate(triggerGarbageCollection);
    return;
  }
  const { assignment, lane, spins } = message;
  current = assignment;
  try {
    runTasks(assignment, lane, () => kernelOf(assignment));
  } catch (error) {
    fail(assignment, String(error));
  }
  current = undefined;
  // This watches a counter, not the port, because Deno's `receiveMessageOnPort` throws on `parentPort`.
  if (spins) spinUntil(() => ((Atomics.load(sent, 0) - received) | 0) > 0);
}

(parentPort as MessagePort).on("message", handleMessage);
