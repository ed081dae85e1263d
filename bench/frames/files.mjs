// The file part of the frames benchmark: readers and writers beside nodejs-polars, and from a file to a fitted forest
// beside pyarrow with LightGBM. Each library does each task in a process of its own.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { pythonWith } from "../../scripts/install.mjs";
import { formatCount, line } from "../markdown.mjs";
import { disagreement } from "./digests.mjs";

const PYTHON_PEERS = ["lightgbm==4.7.0", "pyarrow==27.0.0"];
/** The tables of files.py, each with the columns that a narrow read takes. */
const TABLES = { numeric: ["x0", "x15", "y"], mixed: ["city", "price"] };
const LIMIT = 1000;
/** The forests differ in their draws and their leaves, so their accuracies are only close. */
const MAX_ACCURACY_GAP = 0.05;

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

function run(program, ...args) {
  const options = { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
  return JSON.parse(execFileSync(program, args.map(String), options).trim().split("\n").at(-1) || "null");
}

const runPython = (...args) => run(join(pythonWith("bench-files", PYTHON_PEERS), "python"), here("files.py"), ...args);

const measure = (library, task, repeats) =>
  run(process.execPath, "--expose-gc", here("measure-file.mjs"), library, JSON.stringify(task), repeats);

function pathsOf(folder, table) {
  const [snappy, zstd, csv] = ["snappy.parquet", "zstd.parquet", "csv"].map((end) => join(folder, `${table}.${end}`));
  return { snappy, zstd, csv };
}

/** Each task on one table, with the least ratio that we aim for, if there is one. */
function tasksOn(folder, table) {
  const { snappy, zstd, csv } = pathsOf(folder, table);
  const columns = TABLES[table];
  const read = (input, options) => ({ action: "read", input, ...options });
  const write = (name, compression) => ({ action: "write", input: snappy, output: join(folder, name), compression });
  return [
    ["readParquet, Snappy", read(snappy), 0.2],
    ["readParquet, zstd", read(zstd)],
    [`readParquet, ${columns.length} columns`, read(snappy, { columns })],
    [`readParquet, ${formatCount(LIMIT)} rows`, read(snappy, { limit: LIMIT })],
    ["readCsv", read(csv), 0.5],
    [`readCsv, ${columns.length} columns`, read(csv, { columns })],
    [`readCsv, ${formatCount(LIMIT)} rows`, read(csv, { limit: LIMIT })],
    ["writeParquet, Snappy", write("out.parquet", "snappy"), 0.3],
    ["writeParquet, zstd", write("out.parquet", "zstd")],
    ["writeCsv", write("out.csv"), 0.5],
    ["writeJson, lines", write("out.jsonl")],
  ];
}

/** The two times, their ratio, and the aim. */
function timeCells(ours, theirs, aim) {
  const ratio = theirs.ms / ours.ms;
  const aimCell = aim ? `${aim}${ratio < aim ? ", missed" : ""}` : "–";
  return [`${formatCount(ours.ms)} ms`, `${formatCount(theirs.ms)} ms`, ratio.toFixed(2), aimCell];
}

function besidePolars(table, [name, task, aim], repeats) {
  console.error(`${name}: ${table}`);
  const ours = measure("tildeml", task, repeats);
  const theirs = measure("nodejs-polars", task, repeats);
  if (task.output) rmSync(task.output);
  const differing = disagreement(ours.digest, theirs.digest);
  if (differing) throw new Error(`nodejs-polars disagrees on ${name} of the ${table} table, in ${differing}.`);
  const bound = 1.5 * ours.tableMb + 150;
  const boundCell = `${formatCount(bound)} MB${ours.peakMb > bound ? ", missed" : ""}`;
  return line(name, table, ...timeCells(ours, theirs, aim), `${formatCount(ours.peakMb)} MB`, boundCell);
}

function besideLightGbm(name, input, aim, repeats) {
  console.error(`${name} to forest`);
  const ours = measure("tildeml", { action: "fit", input }, repeats);
  const theirs = runPython("fit", input, repeats);
  const accuracies = [ours, theirs].map(({ digest }) => digest.toFixed(3)).join(" and ");
  if (!(Math.abs(ours.digest - theirs.digest) <= MAX_ACCURACY_GAP)) {
    throw new Error(`The forests from ${name} disagree: their accuracies are ${accuracies}.`);
  }
  return line(name, ...timeCells(ours, theirs, aim), accuracies);
}

/** The report's lines. The files are made in `folder`. */
export function fileReport(folder, rows, repeats) {
  runPython("make", folder, rows);
  for (const table of Object.keys(TABLES)) {
    const { snappy, csv } = pathsOf(folder, table);
    measure("nodejs-polars", { action: "write", input: snappy, output: csv }, 0);
  }
  const numeric = pathsOf(folder, "numeric");
  return [
    `The numeric table has ${formatCount(rows)} rows of 31 doubles, and the mixed one ${formatCount(2 * rows)} rows of 9 columns.`,
    "Peak memory is the whole process's, up to the end of its first run. Its bound is 1.5 times the table plus 150 MB.\n",
    line("Task", "Table", "tildeml", "nodejs-polars", "Ratio", "Aim", "Peak memory", "Bound"),
    line("---", "---", ...Array(6).fill("--:")),
    ...Object.keys(TABLES).flatMap((table) => tasksOn(folder, table).map((task) => besidePolars(table, task, repeats))),
    "",
    line("File to fitted forest", "tildeml", "pyarrow and LightGBM", "Ratio", "Aim", "Accuracies"),
    line("---", ...Array(5).fill("--:")),
    besideLightGbm("Parquet", numeric.snappy, 2, repeats),
    besideLightGbm("CSV", numeric.csv, 1.5, repeats),
  ];
}
