import assert from "node:assert";
import { Worker } from "node:worker_threads";
import { randomForest, randomForestAsync } from "tildeml";
import required from "./required.cjs";

/** The workers that were sent a message, and why any of them ended. */
const workers = new Set();
const endings = [];
/** Each batch of tasks that was offered to workers, with how many of its tasks this thread ran. */
const batches = new Map();

const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (message) {
  if (!workers.has(this)) {
    workers.add(this);
    this.on("error", (error) => endings.push(error));
    this.on("exit", (code) => endings.push(code));
  }
  const { assignment } = message;
  if (assignment) batches.set(assignment.control, { tasks: assignment.tasks, tasksHere: 0 });
  return postMessage.call(this, message);
};

// Whichever thread runs a task adds 1 at this place of the batch's control array.
const DONE = 1;
const { add } = Atomics;
Atomics.add = (array, index, value) => {
  if (index === DONE && batches.has(array)) batches.get(array).tasksHere++;
  return add(array, index, value);
};

/** Runs a fit, and gives its trees and how many tasks were done by workers. */
async function watch(fit) {
  batches.clear();
  const model = await fit();
  let tasksInWorkers = 0;
  for (const [control, { tasks, tasksHere }] of batches) {
    assert.strictEqual(control[DONE], tasks);
    tasksInWorkers += tasks - tasksHere;
  }
  // The first line has a random id.
  return { trees: model.toDebugString().replace(/.*/, ""), tasksInWorkers };
}

export async function checkThreads() {
  const wave = (step) => new Float64Array(60_000).map((_, i) => Math.sin(i * step));
  const table = { a: wave(1), b: wave(2.1), c: wave(3.7), y: wave(1.01) };
  const options = { numTrees: 60, seed: 1, threads: 2 };

  const alone = await watch(() => randomForest(table, "y ~ .", { ...options, threads: 1 }));
  assert.strictEqual(alone.tasksInWorkers, 0);
  // An async fit goes first, since a synchronous one does not wait for workers to start.
  for (const fit of [randomForestAsync, randomForest, required.ml.randomForestAsync, required.ml.randomForest]) {
    const { trees, tasksInWorkers } = await watch(() => fit(table, "y ~ .", options));
    assert.strictEqual(trees, alone.trees);
    assert.ok(tasksInWorkers > 0, "No worker ran a task.");
  }
  assert.strictEqual(workers.size, 2, "import and require must share one pool, whose workers stay alive.");
  assert.deepStrictEqual(endings, []);
}
