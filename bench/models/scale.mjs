// Measures tildeml alone, at one size: scale.mjs randomForest|logit|glm ROWS [TREES], or scale.mjs small
import { setTimeout as sleep } from "node:timers/promises";
import { bestOf, peakMb } from "./tables.mjs";

const [task, rows, numTrees] = process.argv.slice(2);
const start = performance.now();
const ml = await import("../../dist/index.mjs");
const residentMb = () => Math.round(process.memoryUsage.rss() / 2 ** 20);

function small() {
  const imported = (performance.now() - start) / 1000;
  const df = ml.datasets.titanic();
  const model = ml.randomForest(df, "Survived ~ Freq + Age");
  const fitted = (performance.now() - start) / 1000;
  const all = df.collect();
  const calls = 200_000;
  const [, seconds] = bestOf(3, () => {
    for (let i = 0; i < calls; i++) model.predictRow(all[i % all.length]);
  });
  return { imported, fitted, rowMicroseconds: (seconds / calls) * 1e6 };
}

/** The signal of peers.py, on bell-shaped features that are quick to make. */
function table(count) {
  let state = 1;
  const roughlyNormal = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return ((state & 1023) + ((state >> 10) & 1023) + (state >>> 20) / 4 - 1535) / 512;
  };
  const x = Array.from({ length: 30 }, () => new Float64Array(count).map(roughlyNormal));
  const y = new Float64Array(count).map((_, row) => {
    let signal = x[10][row] * x[11][row] + 2 * (x[12][row] > 0.5) + roughlyNormal();
    for (let j = 0; j < 10; j++) signal += x[j][row] * (1 - j / 4.5);
    return Number(signal > 0.6);
  });
  return { ...Object.fromEntries(x.map((values, j) => [`x${j}`, values])), y };
}

async function large() {
  const data = table(Number(rows));
  const options = {
    randomForest: { type: "classification", numTrees: Number(numTrees ?? 20) },
    logit: { regParam: 0.001 },
    glm: { family: "poisson" },
  }[task];
  const beforeMb = residentMb();
  const time = () => bestOf(1, () => ml.spark[task](data, "y ~ .", { ...options, onProgress() {} }))[1];
  // Both sizes get as many runs, since the first pays for fresh memory and compiling.
  const fit = Math.min(...Array.from({ length: numTrees ? 1 : 3 }, time));
  await sleep(2000);
  return { fit, beforeMb, peakMb: peakMb(), afterMb: residentMb(), rows: data.y.length };
}

console.log(JSON.stringify(task === "small" ? small() : await large()));
