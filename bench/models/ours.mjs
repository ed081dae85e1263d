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
// Each run gets a new frame, so that none profits from what an earlier one found out about the columns.
const frame = () => tildeml.createDataFrame(train, { copy: false });
const running = { onProgress() {} };
const options = {
  ...workload.options,
  ...running,
  ...(fn === "logit" ? {} : { seed: 1, type: classes ? "classification" : "regression" }),
  weightCol: weighted ? "w" : undefined,
};
const fitOn = (threads) => (df) => tildeml.spark[fn](df, "y ~ . - w", { ...options, threads });

function measure() {
  const [model, fit] = bestOf(repeats, fitOn(undefined), frame);
  const [, predict] = bestOf(repeats, (df) => tildeml.predict(model, df, running).column("prediction"), frame);
  const held = score(tildeml.predict(model, test).column("prediction"), test.y, classes);
  return { fit, predict, score: held, peakMb: peakMb() };
}

/** An async fit on one worker leaves the calling thread only what cannot be shared out. */
async function serialShare() {
  const df = frame();
  const before = performance.eventLoopUtilization();
  const start = performance.now();
  await tildeml.randomForestAsync(df, "y ~ . - w", { ...options, threads: 1 });
  return 1 - performance.eventLoopUtilization(before).idle / (performance.now() - start);
}

/** By turns, so that a change in the machine's pace falls on both alike. */
async function compareThreads() {
  const turns = Array.from({ length: repeats }, () => [1, 2].map((threads) => bestOf(1, fitOn(threads), frame)[1]));
  const [one, two] = [0, 1].map((i) => Math.min(...turns.map((turn) => turn[i])));
  await setImmediate();
  return { one, two, serial: await serialShare() };
}

console.log(JSON.stringify(mode === "threads" ? await compareThreads() : measure()));
