// Times one file task of one library: measure-file.mjs LIBRARY TASK REPEATS, where TASK is JSON as files.mjs makes it.
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { WORKLOADS } from "../models/tables.mjs";
import { PEERS } from "./data.mjs";
import { digestOfOurs, digestOfPolars, tableMb } from "./digests.mjs";
import { measured } from "./timing.mjs";

const [library, taskText, repeatsText] = process.argv.slice(2);
const { action, input, output, compression, columns, limit } = JSON.parse(taskText);
const repeats = Number(repeatsText);
const removeOutput = () => rmSync(output, { force: true });

// Loaded only when it is needed, so that it does not count in our peak memory.
const polars = () => createRequire(join(PEERS, "package.json"))("nodejs-polars");

function readWithPolars(path) {
  const pl = polars();
  if (path.endsWith(".csv")) return pl.readCSV(path, { tryParseDates: true, columns, nRows: limit });
  if (path.endsWith(".parquet")) return pl.readParquet(path, { columns, numRows: limit });
  const df = pl.readJSON(path, { format: "lines" });
  return df.columns.includes("day") ? df.withColumn(pl.col("day").cast(pl.Date)) : df;
}

function writeWithPolars(df) {
  if (output.endsWith(".csv")) return df.writeCSV(output);
  return compression ? df.writeParquet(output, { compression }) : df.writeJSON(output, { format: "lines" });
}

async function measurePolars() {
  const digest = (df) => digestOfPolars(polars(), df);
  if (action === "read") return measured(() => readWithPolars(input), digest, repeats);
  const df = readWithPolars(input);
  return measured(
    () => writeWithPolars(df),
    () => digest(df),
    repeats,
    removeOutput,
  );
}

async function measureOurs() {
  const tildeml = await import("../../dist/index.mjs");
  const read = () => (input.endsWith(".csv") ? tildeml.readCsv : tildeml.readParquet)(input, { columns, limit });
  let megabytes;
  if (action === "read") {
    const check = (df) => {
      megabytes = tableMb(df);
      return digestOfOurs(df);
    };
    return { ...(await measured(read, check, repeats)), tableMb: megabytes };
  }
  if (action === "fit") {
    const quiet = { onProgress() {} };
    const options = { ...WORKLOADS["forest-defaults"].options, ...quiet, type: "classification", seed: 1 };
    const fit = (df) => ({ df, model: tildeml.randomForest(df, "y ~ .", options) });
    return measured(
      () => read().then(fit),
      ({ df, model }) => tildeml.evaluate(model, df).accuracy,
      repeats,
    );
  }
  const df = await read();
  const writeText = output.endsWith(".csv") ? tildeml.writeCsv : tildeml.writeJson;
  const write = () => (compression ? tildeml.writeParquet(df, output, { compression }) : writeText(df, output));
  // What we wrote is checked as polars reads it.
  const result = await measured(write, () => digestOfPolars(polars(), readWithPolars(output)), repeats, removeOutput);
  return { ...result, tableMb: tableMb(df) };
}

console.log(JSON.stringify(await (library === "tildeml" ? measureOurs() : measurePolars())));
