// A user's program, to be run as it is or bundled. It uses each part of tildeml that is loaded on first use, and prints
// what a user would see.
import assert from "node:assert";
import { createServer } from "node:net";
import { inspect } from "node:util";
import * as ml from "tildeml";
import { connect } from "tildeml/connect";
import required from "./required.cjs";
import { checkThreads } from "./threads.mjs";

const iris = ml.datasets.iris();
const forest = ml.randomForest(iris, "Species ~ .", { numTrees: 30, seed: 1 });
const logit = ml.logit(ml.datasets.mtcars(), "am ~ wt");

async function checkFiles() {
  const rows = iris.collect();
  await ml.writeCsv(iris, "iris.csv", { overwrite: true });
  assert.deepStrictEqual((await ml.readCsv("iris.csv")).collect(), rows);
  for (const compression of ["snappy", "gzip", "zstd"]) {
    await ml.writeParquet(iris, "iris.parquet", { compression, overwrite: true });
    assert.deepStrictEqual((await ml.readParquet("iris.parquet")).collect(), rows);
  }
  assert.deepStrictEqual(ml.createDataFrame(ml.toArrow(iris)).collect(), rows);
  assert.deepStrictEqual((await ml.readArrow({ bytes: ml.toArrow(iris, { format: "ipc" }) })).collect(), rows);
  for (const name of ["lz4.feather", "zstd.feather"]) {
    assert.deepStrictEqual((await ml.readArrow(`${process.env.FIXTURES}/arrow/${name}`)).column("x"), [
      1.5,
      null,
      -0.25,
    ]);
  }
  assert.deepStrictEqual((await ml.readExcel(`${process.env.FIXTURES}/excel/openpyxl.xlsx`)).column("id"), [
    "007",
    "012",
  ]);
  for (const model of [forest, logit]) {
    await ml.writeMl(model, "model", { overwrite: true });
    const row = { ...rows[70], wt: 3 };
    assert.deepStrictEqual((await ml.readMl("model")).predictRow(row), model.predictRow(row));
    assert.deepStrictEqual(ml.modelFromJson(JSON.stringify(model)).predictRow(row), model.predictRow(row));
  }
}

/** A port of our own that hangs up takes gRPC as far as it can go without Spark. */
async function checkConnect() {
  const server = createServer((socket) => socket.destroy());
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const error = await connect(`sc://127.0.0.1:${server.address().port}`).catch((thrown) => thrown);
  server.close();
  assert.ok(error instanceof ml.TildemlError);
  assert.strictEqual(error.code, "CONNECTION_FAILED");
}

function printValues() {
  const values = [
    iris,
    iris.groupBy("Species"),
    ml.col("x"),
    forest,
    forest.estimator,
    logit,
    ml.summary(logit),
    ml.evaluate(forest, iris),
    ml.pipeline(ml.rFormula("y ~ x"), ml.logisticRegression()),
    ml.regressionEvaluator(),
    ml.plotImportance(forest),
    ml.spark,
  ];
  for (const value of values) console.log(value.constructor.name, inspect(value));
  for (const [key, value] of Object.entries(ml).sort(([a], [b]) => (a < b ? -1 : 1))) console.log(key, value.name);
  console.log(ml.toArrow(iris).constructor.name);
  console.log(ml.plotImportance(forest).toSvg());
  console.log(ml.report(forest, iris).toHtml());
}

function printErrors() {
  const mistakes = [
    () => ml.randomForest(iris, "Species ~"),
    () => ml.randomForest(iris, "Species ~ .", { numTrees: ml.regressionEvaluator() }),
    () => ml.predict(iris, forest),
    () => ml.createDataFrame(forest),
    () => iris.filter("Species =="),
    () => iris.count(1),
    () => ml.modelFromJson("{}"),
  ];
  for (const mistake of mistakes) {
    assert.throws(mistake, (error) => {
      console.log(error.constructor.name, error.code, String(error));
      return error instanceof ml.TildemlError;
    });
  }
}

async function main() {
  assert.strictEqual(required.ml.TildemlError, ml.TildemlError);
  assert.strictEqual(required.connect, connect);
  await checkThreads();
  await checkFiles();
  await checkConnect();
  printValues();
  printErrors();
  assert.throws(() => ml.toDanfo(iris), { code: "MISSING_PACKAGE", message: /how to install it/ });
}

async function printDanfo() {
  console.log(ml.toDanfo(iris).column("Sepal_Length").max());
}

// CommonJS has no top-level await.
(process.argv[2] === "danfo" ? printDanfo() : main()).then(() => console.log("done"));
