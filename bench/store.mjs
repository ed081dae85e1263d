// Size on disk, time and peak memory of saving and loading a forest, in both formats and at two sizes.
// Each step runs in a process of its own. Run it with `npm run bench:store`.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { datasets, modelFromJson, randomForest, readMl, writeMl } from "../dist/index.mjs";

const FORMATS = {
  "Spark's folder": { save: (model, path) => writeMl(model, path), load: (path) => readMl(path) },
  JSON: {
    save: (model, path) => writeFileSync(path, JSON.stringify(model)),
    load: (path) => modelFromJson(readFileSync(path, "utf8")),
  },
};

/**
 * Prints the step's seconds, and how far the process's peak memory lies above what was in use before it. For a save
 * that is an upper bound, since the peak may have come while the model was brought in.
 */
async function measure(format, step, source, path) {
  const { save, load } = FORMATS[format];
  // A small model first, so that loading the libraries is not counted.
  await save(randomForest(datasets.mtcars(), "mpg ~ ."), `${path}-${step}`);
  await load(`${path}-${step}`);
  const model = step === "save" && FORMATS.JSON.load(source);
  globalThis.gc();
  const before = process.memoryUsage.rss();
  const start = performance.now();
  await (model ? save(model, path) : load(path));
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ seconds, bytes: process.resourceUsage().maxRSS * 1024 - before }));
}

function sizeOf(path) {
  const info = statSync(path);
  return info.isFile() ? info.size : readdirSync(path).reduce((sum, name) => sum + sizeOf(join(path, name)), 0);
}

function report(folder) {
  const noise = (step) => Float64Array.from({ length: 8000 }, (_, i) => Math.sin(i * i * step));
  const data = { a: noise(1), b: noise(2.1), c: noise(3.7), d: noise(5.9), y: noise(7.3) };
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
  console.log("| Nodes | Format | On disk | Save | Added peak memory | Load | Added peak memory |");
  console.log("| ---: | --- | ---: | ---: | ---: | ---: | ---: |");
  const grow = (numTrees) => randomForest(data, "y ~ .", { numTrees, maxDepth: 30, seed: 1 });
  const countNodes = (model) => model.toDebugString().match(/^ *(If|Predict)/gm).length;
  const perTree = countNodes(grow(10)) / 10;
  for (const wanted of [200_000, 800_000]) {
    const numTrees = Math.round(wanted / perTree);
    const model = grow(numTrees);
    const nodes = countNodes(model);
    const source = join(folder, `source-${numTrees}`);
    FORMATS.JSON.save(model, source);
    for (const [i, format] of Object.keys(FORMATS).entries()) {
      const path = join(folder, `${numTrees}-${i}`);
      const cells = ["save", "load"].flatMap((step) => {
        const args = ["--expose-gc", fileURLToPath(import.meta.url), format, step, source, path];
        const { seconds, bytes } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
        return [`${seconds.toFixed(2)} s`, megabytes(bytes)];
      });
      console.log(`| ${[nodes.toLocaleString("en"), format, megabytes(sizeOf(path)), ...cells].join(" | ")} |`);
    }
  }
}

if (process.argv.length > 2) await measure(...process.argv.slice(2));
else {
  const folder = mkdtempSync(join(tmpdir(), "tildeml-bench-"));
  try {
    report(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
