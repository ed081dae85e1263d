// A worker thread's whole program. The build embeds it as text, so that it needs no file at run time.
import { type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import {
  drain,
  fail,
  instantiate,
  inviteCollection,
  type Kernel,
  type Message,
  type Order,
  setGlobals,
  spinFor,
} from "./protocol";

let cached: { workspace: number; exports: WebAssembly.Exports } | undefined;
let current: Order | undefined;

// The thread that waits for the batch is blocked and sees no event, so it has to be told here.
process.on("exit", (code) => current && fail(current, `it exited with code ${code}`));

function kernelOf(order: Order): Kernel {
  if (cached?.workspace !== order.workspace) cached = { workspace: order.workspace, exports: instantiate(order) };
  setGlobals(cached.exports, order.globals);
  return cached.exports[order.kernel] as Kernel;
}

/** Returns whether to linger. */
function obey(message: Message): boolean {
  if (message === "release") {
    cached = undefined;
    setImmediate(inviteCollection);
    return false;
  }
  const { order, lane, lingers } = message;
  current = order;
  try {
    drain(order, lane, () => kernelOf(order));
  } catch (error) {
    fail(order, String(error));
  }
  current = undefined;
  return lingers;
}

const port = parentPort as MessagePort;
port.on("message", (first: Message) => {
  let message: Message | undefined = first;
  while (message && obey(message)) message = spinFor(() => receiveMessageOnPort(port))?.message;
});
