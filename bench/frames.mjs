// Times verbs, a query and reading CSV beside arquero, danfojs-node and nodejs-polars, and then the files of
// frames/files.mjs. Each task runs in a process of its own. It prints Markdown tables.
//   npm run bench:frames -- [--only verbs|files] [--rows 1000000,2000000,10000000] [--file-rows 1000000] [--repeats 3]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { nodeWith } from "../scripts/install.mjs";
import { PEERS, writeCsv } from "./frames/data.mjs";
import { fileReport } from "./frames/files.mjs";
import { formatCount, formatRatio, line } from "./markdown.mjs";

const options = {
  only: { type: "string" },
  rows: { type: "string", default: "1000000,2000000,10000000" },
  "file-rows": { type: "string", default: "1000000" },
  repeats: { type: "string", default: "3" },
};
const { values } = parseArgs({ options });
const sizes = values.rows.split(",").map(Number);
const fileRows = Number(values["file-rows"]);
if (![...sizes, fileRows, Number(values.repeats)].every((n) => Number.isInteger(n) && n > 0)) {
  throw new Error("--rows takes whole numbers with commas between them, and --file-rows and --repeats take one.");
}
if (![undefined, "verbs", "files"].includes(values.only)) throw new Error("--only takes verbs or files.");

const MAX_ROWS_FOR_DANFO = 1_000_000;
const VERBS = ["filter", "group", "join", "sort", "rank", "query"];
const POLARS_ONLY = ["rank", "query"];
const OTHERS = ["arquero", "danfojs-node", "nodejs-polars"];
const MANIFEST = {
  dependencies: { arquero: "8.0.3", "danfojs-node": "1.2.0", "nodejs-polars": "0.22.2" },
  overrides: { "@tensorflow/tfjs-node": "npm:@tensorflow/tfjs@4.22.0", xlsx: "npm:@e965/xlsx@0.20.3" },
};

/** One task in a new process: its median time and a digest of its result, or why there is none. */
function measure(library, task, input, heap = 4096, repeats = values.repeats) {
  console.error(`${library}: ${task} ${input}`);
  const script = fileURLToPath(new URL("frames/measure.mjs", import.meta.url));
  const args = ["--expose-gc", `--max-old-space-size=${heap}`, script, library, task, input, repeats];
  const timeoutSeconds = library === "danfojs-node" ? 45 : 240;
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    timeout: 1000 * timeoutSeconds,
  });
  if (status === 0) return JSON.parse(stdout.trim().split("\n").at(-1));
  console.error(stderr.slice(-600));
  if (library === "tildeml") throw new Error(`tildeml failed to ${task}.`);
  return {
    failure:
      error?.code === "ETIMEDOUT" ? `over ${timeoutSeconds} s` : /heap/.test(stderr) ? "out of memory" : "failed",
  };
}

function compared(task, input, rows, others) {
  const ours = measure("tildeml", task, input);
  const times = { tildeml: ours.ms };
  const cells = OTHERS.map((library) => {
    if (!others.includes(library)) return "–";
    const { ms, digest, failure } = measure(library, task, input);
    if (failure) return failure;
    if (!ours.digest.every((value, i) => Math.abs(value - digest[i]) <= 1e-9 * Math.abs(value))) {
      throw new Error(`${library} disagrees on ${task}: ${digest}, where tildeml has ${ours.digest}.`);
    }
    times[library] = ms;
    return formatRatio(ms / ours.ms);
  });
  return { times, text: line(task, formatCount(rows), `${formatCount(ours.ms)} ms`, ...cells) };
}

function growthReport(results, i) {
  const growthOf = (library) => VERBS.map((_, j) => results[i][j].times[library] / results[0][j].times[library]);
  return [
    `\n${sizes[i] / sizes[0]} times the rows cost:\n`,
    line("Library", ...VERBS),
    line("---", ...VERBS.map(() => "--:")),
    ...["tildeml", ...OTHERS]
      .filter((library) => growthOf(library).some(Boolean))
      .map((library) => line(library, ...growthOf(library).map((ratio) => (ratio ? formatRatio(ratio) : "–")))),
  ];
}

function verbReport(folder) {
  const results = sizes.map((rows) => {
    const others = OTHERS.filter((library) => library !== "danfojs-node" || rows <= MAX_ROWS_FOR_DANFO);
    return VERBS.map((verb) => compared(verb, rows, rows, POLARS_ONLY.includes(verb) ? ["nodejs-polars"] : others));
  });
  const file = join(folder, "table.csv");
  const rows = Math.min(sizes[0], MAX_ROWS_FOR_DANFO);
  writeCsv(file, rows);
  const reading = compared("readCsv", file, rows, ["danfojs-node"]);
  writeCsv(file, 2 * rows);
  const { digest, peakMb } = measure("tildeml", "readCsv", file, 512, 0);
  return [
    line("Task", "Rows", "tildeml", ...OTHERS),
    line("---", "--:", "--:", ...OTHERS.map(() => "--:")),
    ...[...results.flat(), reading].map(({ text }) => text),
    `\n${formatCount(digest[0])} rows of 12 columns load under a 512 MB heap; the process peaks at ${peakMb} MB.`,
    ...sizes.slice(1).flatMap((_, i) => growthReport(results, i + 1)),
  ];
}

nodeWith(basename(PEERS), MANIFEST);
console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}; the median of ${values.repeats}.`);
console.log(
  "A ratio is that library's time over tildeml's, so above 1 tildeml is faster. Results are checked to agree.",
);
const folder = mkdtempSync(join(tmpdir(), "tildeml-bench-"));
try {
  if (values.only !== "files") console.log(`\n${verbReport(folder).join("\n")}`);
  if (values.only !== "verbs") console.log(`\n${fileReport(folder, fileRows, values.repeats).join("\n")}`);
} finally {
  rmSync(folder, { recursive: true });
}
