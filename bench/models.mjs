// Times the learners beside their peers, each in a process of its own, and prints Markdown.
//   npm run bench -- [--only WORKLOAD,...,scale] [--without PEER,...] [--repeats 3] [--patience SECONDS] [--chart FILE.svg]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ensureRPackage, nodeWith, pythonWith } from "../scripts/install.mjs";
import { formatRatio, line } from "./markdown.mjs";
import { chart } from "./models/chart.mjs";
import { WORKLOADS } from "./models/tables.mjs";

const text = (byDefault) => ({ type: "string", default: byDefault });
const flags = {
  only: text([...Object.keys(WORKLOADS), "scale"].join()),
  without: text(""),
  repeats: text("3"),
  patience: text("900"),
  chart: text(""),
};
const { values } = parseArgs({ options: flags });
const chosen = values.only.split(",");
const leftOut = values.without.split(",");
const unknown = chosen.find((name) => name !== "scale" && !Object.hasOwn(WORKLOADS, name));
if (unknown)
  throw new Error(`There is no workload ${unknown}. There are ${Object.keys(WORKLOADS).join(", ")} and scale.`);

const PYTHON_PEERS = [
  "lightgbm==4.7.0",
  "xgboost-cpu==3.2.0",
  "scikit-learn==1.9.1",
  "glum==3.4.1",
  "ydf==0.16.1",
  "pyspark==4.0.1",
  "pandas",
  "pyarrow",
];
const python = join(pythonWith("bench-python", PYTHON_PEERS), "python");
const folder = mkdtempSync(join(tmpdir(), "tildeml-bench-"));

function run(program, script, ...args) {
  console.error(script, ...args.filter((arg) => arg !== folder));
  const output = execFileSync(program, [join("bench", "models", script), ...args.map(String)], {
    encoding: "utf8",
    stdio: "pipe",
    timeout: 1000 * values.patience,
  });
  return JSON.parse(output.trim().split("\n").at(-1) || "null");
}

function measurePeer(name, peer) {
  const { columns, options } = WORKLOADS[name];
  if (peer === "glmnet") {
    ensureRPackage("glmnet", "or pass --without glmnet");
    return run("Rscript", "glmnet.R", folder, columns, options.regParam, options.elasticNetParam, values.repeats);
  }
  if (peer !== "ml-random-forest") return run(python, "peers.py", folder, name, peer, values.repeats);
  return run(
    process.execPath,
    `${peer}.mjs`,
    folder,
    name,
    values.repeats,
    nodeWith(`bench-${peer}`, { dependencies: { [peer]: "2.1.0" } }),
  );
}

function unlessTooSlow(measure) {
  try {
    return measure();
  } catch (error) {
    if (error.code !== "ETIMEDOUT") throw error;
    return { fit: Infinity };
  }
}

const seconds = (time) => `${time.toPrecision(time < 10 ? 2 : 3)} s`;
const rows = [];
const notes = [];
const bars = [];

function compare(name) {
  run(python, "peers.py", folder, name, "write");
  const ours = run(process.execPath, "ours.mjs", folder, name, values.repeats);
  const peers = WORKLOADS[name].peers
    .filter((peer) => !leftOut.includes(peer))
    .map((peer) => ({ peer, ...unlessTooSlow(() => measurePeer(name, peer)) }));
  rows.push(
    line(
      `**${name}**`,
      "tildeml",
      seconds(ours.fit),
      seconds(ours.predict),
      ours.score.toFixed(3),
      `${ours.peakMb} MB`,
    ),
  );
  for (const { peer, fit, predict, score } of peers.sort((a, b) => a.fit - b.fit)) {
    rows.push(
      line(
        "",
        peer,
        fit < Infinity ? formatRatio(fit / ours.fit) : `stopped at ${values.patience} s`,
        predict ? formatRatio(predict / ours.predict) : "",
        score?.toFixed(3) ?? "",
        "",
      ),
    );
  }
  if (peers.length > 0) bars.push({ name, peer: peers[0].peer, ratio: peers[0].fit / ours.fit });
  if (name !== "forest-deep") return;
  const { one, two, serial } = run(process.execPath, "ours.mjs", folder, name, values.repeats, "threads");
  const amdahl = (cores) => formatRatio(1 / (serial + (1 - serial) / cores));
  const speedUp = `Two threads fit forest-deep ${(one / two).toFixed(2)} times as fast as one. The serial share is ${(100 * serial).toFixed(1)}%.`;
  notes.push(`${speedUp} By Amdahl's law, 8 cores would give at most ${amdahl(8)} and 64 cores ${amdahl(64)}.`);
}

function measureScale() {
  const scale = (...args) => run(process.execPath, "scale.mjs", ...args);
  for (const task of ["randomForest", "logit", "glm"]) {
    const small = scale(task, 1e6);
    const large = scale(task, 1e7);
    const memory = `The process grows from ${large.beforeMb} MB to ${large.peakMb} MB, and is back at ${large.afterMb} MB two seconds later.`;
    notes.push(
      `\`${task}\` on 10M × 30 takes ${seconds(large.fit)}, ${formatRatio(large.fit / small.fit)} the time of 1M. ${memory}`,
    );
  }
  const many = scale("randomForest", 1e6, 500);
  notes.push(`500 trees on 1M × 30 take ${seconds(many.fit)}, and the process peaks at ${many.peakMb} MB.`);
  const starts = Array.from({ length: 5 }, () => scale("small"));
  const minOf = (key) => Math.min(...starts.map((start) => start[key]));
  notes.push(
    `Importing the package takes ${seconds(minOf("imported"))}, and ${seconds(minOf("fitted"))} with a fit of the Titanic table.`,
  );
  notes.push(`\`predictRow\` on that forest takes ${minOf("rowMicroseconds").toFixed(1)} µs.`);
}

try {
  for (const name of chosen) name === "scale" ? measureScale() : compare(name);
} finally {
  rmSync(folder, { recursive: true });
}
if (values.chart) writeFileSync(values.chart, chart(bars));
console.log(
  `Node ${process.version} on ${cpus().length} × ${cpus()[0].model}. A peer's figure is its time over tildeml's.\n`,
);
console.log(
  [
    line("Workload", "Library", "Fit", "Predict", "Held-out", "Peak memory"),
    line("---", "---", "--:", "--:", "--:", "--:"),
    ...rows,
  ].join("\n"),
);
console.log(notes.map((note) => `\n- ${note}`).join(""));
