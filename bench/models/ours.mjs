// Times tildeml on a workload that peers.py wrote: ours.mjs FOLDER WORKLOAD REPEATS [threads]
import { setImmediate } from "node:timers/promises";
import * as tildeml from "../../dist/index.mjs";
import { bestOf, peakMb, readTable, score, WORKLOADS } from "./tables.mjs";

const [folder, name, repeats, mode] = process.argv.slice(2);
const workload = WORKLOADS[name];
const { fn, classes, weighted, levels = [] } = workload;

function columnsOf(part) {
  const columns = readTable(folder, part, workload);
  for (const [j, count] of levels.entries()) {
    const names = Array.from({ length: count }, (_, level) => `level ${level}`);
    columns[`text${j}`] = Array.from(columns[`text${j}`], (level) => names[level]);
  }
  return columns;
}

const train = columnsOf("train");
const test = columnsOf("test");
// Each run gets a new frame, so that none benefits from what an earlier run cached about the columns.
const frame = () => tildeml.createDataFrame(train, { copy: false });
const quiet = { onProgress() {} };
const options = {
  ...workload.options,
  ...quiet,
  ...(fn === "randomForest" ? { seed: 1, type: classes ? "classification" : "regression" } : {}),
  weightCol: weighted ? "w" : undefined,
};
const fitOn = (threads) => (df) => tildeml.spark[fn](df, "y ~ . - w", { ...options, threads });

function measure() {
  const [model, fit] = bestOf(repeats, fitOn(undefined), frame);
  const [, predict] = bestOf(repeats, (df) => tildeml.predict(model, df, quiet).column("prediction"), frame);
  const heldOutScore = score(tildeml.predict(model, test).column("prediction"), test.y, fn === "glm" ? 0 : classes);
  return { fit, predict, score: heldOutScore, peakMb: peakMb() };
}

/** The share of a fit that is serial: in an async fit on one worker, that is when the calling thread is busy. */
async function serialShare() {
  const df = frame();
  const before = performance.eventLoopUtilization();
  const start = performance.now();
  await tildeml.randomForestAsync(df, "y ~ . - w", { ...options, threads: 1 });
  return 1 - performance.eventLoopUtilization(before).idle / (performance.now() - start);
}

/** Alternates one and two threads, so that a change in the machine's speed affects both equally. */
async function compareThreads() {
  const turns = Array.from({ length: repeats }, () => [1, 2].map((threads) => bestOf(1, fitOn(threads), frame)[1]));
  const one = Math.min(...turns.map((turn) => turn[0]));
  const two = Math.min(...turns.map((turn) => turn[1]));
  await setImmediate();
  return { one, two, serial: await serialShare() };
}

console.log(JSON.stringify(mode === "threads" ? await compareThreads() : measure()));
