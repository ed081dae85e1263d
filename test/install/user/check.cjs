const assert = require("node:assert");
const { writeFileSync } = require("node:fs");

/** Goes through each part of the package that is loaded on first use. */
module.exports = async function check(ml) {
  const x = new Float64Array(400_000).map((_, i) => i % 100);
  const big = { x, y: x.map((value) => Number(value > 49)) };
  assert.strictEqual(ml.decisionTree(big, "y ~ x", { maxBins: 200 }).predictRow({ x: 80 }).prediction, 1);
  assert.strictEqual((await ml.randomForestAsync(big, "y ~ x")).predictRow({ x: 3 }).prediction, 0);
  writeFileSync("small.csv", "a,b\n1,x\n");
  assert.strictEqual((await ml.readCsv("small.csv")).count(), 1);
  const small = await ml.readCsv("small.csv");
  for (const compression of ["snappy", "gzip", "zstd"]) {
    await ml.writeParquet(small, "small.parquet", { compression, overwrite: true });
    assert.strictEqual((await ml.readParquet("small.parquet")).head(1)[0].b, "x");
  }
  await ml.writeJson(small, "small.json.gz", { overwrite: true });
  assert.strictEqual((await ml.readJson("small.json.gz")).head(1)[0].b, "x");
  assert.strictEqual(ml.createDataFrame(ml.toArrow(small)).head(1)[0].b, "x");
  assert.strictEqual((await ml.readArrow({ bytes: ml.toArrow(small, { format: "ipc" }) })).head(1)[0].b, "x");
  assert.strictEqual((await ml.readExcel("book.xlsx")).head(1)[0].id, "007");
  assert.match(ml.plotImportance(ml.decisionTree(ml.datasets.iris(), "Species ~ .")).toSvg(), /Petal_Length/);
  assert.throws(() => ml.randomForest(big, "y ~"), ml.TildemlError);

  // A port of our own that hangs up takes gRPC as far as it can go without Spark.
  assert.ok(!process.moduleLoadList.includes("NativeModule http2"), "The main entry must not load gRPC.");
  const server = require("node:net").createServer((socket) => socket.destroy());
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const refusal = await require("tildeml/connect")
    .connect(`sc://127.0.0.1:${server.address().port}`)
    .catch((error) => error);
  server.close();
  assert.ok(refusal instanceof ml.TildemlError);
  assert.strictEqual(refusal.code, "CONNECTION_FAILED");
};
