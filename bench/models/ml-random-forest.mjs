// Times the npm package ml-random-forest: ml-random-forest.mjs FOLDER WORKLOAD REPEATS INSTALLED_IN
import { createRequire } from "node:module";
import { join } from "node:path";
import { bestOf, readTable, score, WORKLOADS } from "./tables.mjs";

const [folder, name, repeats, installedIn] = process.argv.slice(2);
const { RandomForestClassifier } = createRequire(join(installedIn, "package.json"))("ml-random-forest");
const { columns, classes, options } = WORKLOADS[name];

function rowsOf(part) {
  const table = readTable(folder, part, WORKLOADS[name]);
  return {
    x: Array.from(table.y, (_, row) => Array.from({ length: columns }, (_, j) => table[`x${j}`][row])),
    y: [...table.y],
  };
}

const train = rowsOf("train");
const test = rowsOf("test");
const [model, fit] = bestOf(repeats, () => {
  // It draws features for each tree, not for each node.
  const maxFeatures = Math.ceil(Math.sqrt(columns));
  const forest = new RandomForestClassifier({
    nEstimators: options.numTrees,
    maxFeatures,
    seed: 1,
    noOOB: true,
    treeOptions: { maxDepth: options.maxDepth },
  });
  forest.train(train.x, train.y);
  return forest;
});
console.log(JSON.stringify({ fit, score: score(model.predict(test.x), test.y, classes) }));
