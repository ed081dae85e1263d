// Writes the list that `tildeml/score` loads: the scoring.ts of each folder in the lists of families and stages. It
// cannot import those lists themselves, which would bring the learners along.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

const folders = ["families", "stages"].flatMap((group) => {
  const list = readFileSync(`packages/ml/src/${group}/list.ts`, "utf8");
  return [...list.matchAll(/^export \* from "\.\/(.+)";$/gm)].map(([, name]) => `${group}/${name}`);
});

const lines = [
  "// Written by scripts/list-scoring.mjs.",
  'import type { Scoring } from "../src/contract/scoring";',
  ...folders.map((folder, i) => `import { SCORING as list${i} } from "../src/${folder}/scoring";`),
  `export const SCORING: readonly Scoring[] = [${folders.map((_, i) => `...list${i}`).join(", ")}];`,
];
mkdirSync("packages/ml/generated", { recursive: true });
writeFileSync("packages/ml/generated/scoring.ts", `${lines.join("\n")}\n`);
