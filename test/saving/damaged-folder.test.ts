import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parquetReader } from "@tildeml/io";
import { fromFiles, toFiles } from "@tildeml/store";
import * as ml from "@tildeml/tildeml";
import fc from "fast-check";
import { readFolder } from "../../packages/store/src/read-folder";
import { CASES } from "../parity/cases";
import { expectRejection } from "../refusal";
import { DATA, kindNamed, outputsOf, usePaths } from "./kinds";

const newPath = usePaths();
const bySpark = (name) => readFolder(join(CASES, "models", name));
const ours = async (name) => (await toFiles(kindNamed(name).make())).files;
const expectRefused = (files, message) => expectRejection(fromFiles(files, "here"), "INVALID_MODEL", message);
const pathIn = (files, pattern) => [...files.keys()].find((path) => pattern.test(path));

function edited(files, pattern, from, to) {
  const path = pathIn(files, pattern);
  const text = Buffer.from(files.get(path)).toString();
  expect(text).toMatch(from);
  return new Map(files).set(path, Buffer.from(text.replace(from, to)));
}

/** With a Parquet file's rows, or the names in its schema, changed. */
async function rewritten(files, pattern, change, rename = (name) => name, options = {}) {
  const [{ hyparquet }, { parquetWriteBuffer }] = [await parquetReader(), await import("hyparquet-writer")];
  const path = pathIn(files, pattern);
  const file = new Uint8Array(files.get(path)).buffer;
  const rows = await hyparquet.parquetReadObjects({ file });
  const names = Object.keys(rows[0]);
  change(rows);
  const schema = hyparquet.parquetMetadata(file).schema.map((element) => ({ ...element, name: rename(element.name) }));
  const columnData = names.map((name) => ({ name: rename(name), data: rows.map((row) => row[name]) }));
  return new Map(files).set(path, new Uint8Array(parquetWriteBuffer({ schema, columnData, ...options })));
}

const [LEARNER, NODES, TREES] = [
  /^pipeline\/stages\/1_[^/]*\/metadata/,
  /^pipeline\/stages\/1_[^/]*\/data/,
  /treesMetadata/,
];

test.each(["forest-classifier", "logit-binomial"])("%s with any one file cut or gone names that file", async (name) => {
  const files = await bySpark(name);
  for (const [path, bytes] of files) {
    const folder = path.slice(0, path.lastIndexOf("/"));
    await expectRefused(new Map(files).set(path, bytes.subarray(0, bytes.length >> 1)), `here: ${folder}: `);
    if (folder !== "rMetadata")
      await expectRefused(new Map([...files].filter(([own]) => own !== path)), `${folder}: the folder is missing`);
  }
});

test.each([
  ["points outside", /^pipeline\/metadata/, '"rFormula_', '"x/../../../rFormula_'],
  [
    'no stage "feature.Word2VecModel"',
    LEARNER,
    "classification.RandomForestClassificationModel",
    "feature.Word2VecModel",
  ],
  ["bestModel", LEARNER, "classification.RandomForestClassificationModel", "tuning.CrossValidatorModel"],
  ['no model "org.apache.spark.ml.r.GBTClassifierWrapper"', /^rMetadata/, "RandomForest", "GBT"],
  ["maxDepth must be", LEARNER, /"maxDepth":5/g, '"maxDepth":31'],
  ["numFeatures is missing or not valid", LEARNER, '"numFeatures":2', '"numFeatures":-1'],
  ["but the model takes 3", LEARNER, '"numFeatures":2', '"numFeatures":3'],
  ["has 2 statistics, not 3", LEARNER, '"numClasses":2', '"numClasses":3'],
  ["does not list the 6 trees", LEARNER, /"numTrees":5/g, '"numTrees":6'],
  ["thresholds are not", LEARNER, '"paramMap":{', '"paramMap":{"thresholds":[0.5],'],
  ["does not name the formula's classes", /idxToStr/, '"No","Yes"', '"Yes","No"'],
  ["does not do what its formula says", /0_strIdx.*metadata/, /"error"/g, '"keep"'],
])("metadata: %s", async (message, ...edit) =>
  expectRefused(edited(await bySpark("forest-classifier"), ...edit), message),
);

const atRoot = (change) => (rows) => Object.assign(rows[0].nodeData, change);
const split = (featureIndex, leftCategoriesOrThreshold, numCategories) =>
  atRoot({ split: { featureIndex, leftCategoriesOrThreshold, numCategories } });

test.each([
  ["reaches node 0 twice", atRoot({ leftChild: 0 })],
  ["reaches node 1 twice", atRoot({ rightChild: 1 })],
  ["has no node 999", atRoot({ rightChild: 999 })],
  ["has no node -1", atRoot({ leftChild: -1 })],
  ["that its root does not reach", atRoot({ leftChild: -1, rightChild: -1 })],
  ["that its root does not reach", (rows) => rows.push(rows[3])],
  ["nodes beyond the 5 trees", (rows) => rows.push({ ...rows[3], treeID: 5 })],
  ["tree 4 has no nodes", (rows) => rows.splice(rows.findIndex(({ treeID }) => treeID === 4))],
  ["splits on feature 2, but there are 2", split(2, [1], -1)],
  ["splits on feature -1", split(-1, [1], -1)],
  ["neither a threshold nor", split(0, [], -1)],
  ["neither a threshold nor", split(1, [0.5], 2)],
  ["has no threshold", split(0, [NaN], -1)],
  ["category 2", split(1, [2], 2)],
  ["predicts class 7", (rows) => Object.assign(rows.at(-1).nodeData, { prediction: 7 })],
  ["nodeData.id is missing", (rows) => Object.assign(rows[0], { nodeData: null })],
])("nodes: %s", async (message, change) =>
  expectRefused(await rewritten(await bySpark("forest-classifier"), NODES, change), message),
);

test.each([
  ["there should be one row", (rows) => rows.push(rows[0])],
  ["do not match 2 classes and 8 features", (rows) => rows[0].numFeatures++],
  [
    "does not fit its size",
    (rows) => Object.assign(rows[0].coefficientMatrix, { type: 0, colPtrs: [0, 1], rowIndices: [7], values: [1] }),
  ],
  [
    "index out of range",
    (rows) => Object.assign(rows[0].interceptVector, { type: 0, size: 1, indices: [1], values: [1] }),
  ],
])("coefficients: %s", async (message, change) =>
  expectRefused(await rewritten(await bySpark("logit-binomial"), NODES, change), message),
);

test.each([
  { type: 1, isTransposed: false, values: [0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 2, 3] },
  { type: 0, isTransposed: false, colPtrs: [0, 0, 1, 1, 3], rowIndices: [0, 1, 2], values: [1, 2, 3] },
  { type: 0, isTransposed: true, colPtrs: [0, 1, 2, 3], rowIndices: [1, 3, 3], values: [1, 2, 3] },
])("coefficients of type $type, transposed $isTransposed", async (matrix) => {
  const files = await rewritten(await bySpark("logit-multinomial"), NODES, ([row]) => {
    Object.assign(row.coefficientMatrix, matrix);
    row.interceptVector = { type: 0, size: 3, indices: [2], values: [9] };
  });
  const { values } = ml.summary(await fromFiles(files, "here")).coefficients;
  expect(values.map((row) => row.join(""))).toEqual(["009", "000", "100", "000", "023"]);
});

test("labels in another encoding", async () => {
  const files = edited(await bySpark("forest-classifier"), /idxToStr/, "Yes", "Sí");
  const path = pathIn(files, /idxToStr/);
  await expectRefused(files.set(path, Buffer.from(files.get(path).toString(), "latin1")), "not UTF-8");
});

test("a run in a page that claims a billion values", async () => {
  const files = await bySpark("forest-classifier");
  const bytes = new Uint8Array(files.get(pathIn(files, NODES))).with(805, 0xfe);
  await expectRefused(files.set(pathIn(files, NODES), bytes), "a run is longer than its page");
});

test("a changed number in a page that Spark gave a checksum", async () => {
  const files = await bySpark("logit-multinomial");
  const bytes = Buffer.from(files.get(pathIn(files, NODES)));
  const [[intercept]] = ml.summary(await fromFiles(files, "here")).coefficients.values;
  bytes[bytes.indexOf(Buffer.from(Float64Array.of(intercept).buffer))] ^= 1;
  await expectRefused(files.set(pathIn(files, NODES), bytes), "checksum");
});

test("MLlib's files", async () => {
  const files = await readFolder(join(__dirname, "../parity/recorded/spark-3.5/mllib"));
  await expectRefused(edited(files, /^metadata/, '"1.0"', '"2.0"'), 'not "2.0"');
  await expectRefused(edited(files, /^metadata/, "[1.0", "[0.5"), "weight 1");
  await expectRefused(edited(files, /^metadata/, "RandomForest", "GradientBoostedTrees"), "GradientBoostedTreesModel");
  await expectRefused(await rewritten(files, /^data/, (rows) => Object.assign(rows[1], { leftNodeId: 1 })), "cycle");
});

test("rows in any order, in several parts and codecs, and Spark 4.3's names for the list of trees", async () => {
  const files = await bySpark("forest-classifier");
  const part = async (parity, options) => {
    const keep = (rows) => rows.splice(0, Infinity, ...rows.filter((_, i) => i % 2 === parity).reverse());
    return (await rewritten(files, NODES, keep, undefined, options)).get(pathIn(files, NODES));
  };
  const changed = await rewritten(
    files,
    TREES,
    () => {},
    (name) => `${name}Renamed`,
  );
  changed.set(pathIn(files, NODES), await part(0, { codec: "UNCOMPRESSED", rowGroupSize: 7 }));
  changed.set(`${pathIn(files, NODES)}2`, await part(1, {}));
  expect(String(ml.summary(await fromFiles(changed, "here")))).toBe(String(ml.summary(await fromFiles(files, "here"))));
});

test("a changed byte in the nodes is refused clearly, or leaves a forest that can be scored", async () => {
  const files = await bySpark("forest-classifier");
  const path = pathIn(files, NODES);
  await fc.assert(
    fc.asyncProperty(fc.nat(files.get(path).length - 1), fc.nat(255), async (at, byte) => {
      const loading = fromFiles(new Map(files).set(path, new Uint8Array(files.get(path)).with(at, byte)), "here");
      const result = await loading.then(
        (model) => ml.predict(model, ml.datasets.titanic()).count(),
        (error) => error.code,
      );
      expect([32, "INVALID_MODEL"]).toContain(result);
    }),
  );
});

describe("the sidecar", () => {
  const SIDECAR = /^tildeml.json/;

  test("is refused if it is cut or newer", async () => {
    const files = await ours("logit-binomial");
    await expectRefused(edited(files, SIDECAR, /.{9}\n$/, ""), "tildeml.json: the text is cut short");
    await expectRefused(edited(files, SIDECAR, '"version":2', '"version":3'), "Upgrade tildeml");
  });

  test("gives way to Spark's files if either was edited", async () => {
    const [kind, files] = [kindNamed("logit-binomial"), await ours("logit-binomial")];
    const warn = jest.spyOn(process, "emitWarning").mockImplementation(() => {});
    const swapped = await fromFiles(edited(files, SIDECAR, '["yes","no"]', '["no","yes"]'), "swapped");
    expect(warn).toHaveBeenCalledWith(
      expect.stringContaining("swapped"),
      expect.objectContaining({ code: "SIDECAR_IGNORED" }),
    );
    expect(outputsOf(swapped, kind)).toEqual(outputsOf(kind.make(), kind));
    const lopsided = await fromFiles(edited(files, LEARNER, /"thresholds":\[.*?\]/, '"thresholds":[0.0,1.0]'), "here");
    expect(new Set(ml.predict(lopsided, DATA).column("prediction"))).toEqual(new Set(["yes"]));
    warn.mockRestore();
  });

  test("cannot be done without if Spark cannot run the model", async () => {
    await expectRefused(
      edited(await ours("intercept-only"), LEARNER, '"maxIter":100', '"maxIter":9'),
      "does not match",
    );
  });

  test("outlasts a copy that changes line ends, renames parts and adds side files", async () => {
    const copy = [...(await ours("transforms"))].map(([path, bytes]) => [
      path.replace("part-00000", "part-00000-c000"),
      path.endsWith(".parquet") ? bytes : Buffer.from(`\uFEFF${Buffer.from(bytes).toString().replace("\n", "\r\n")}`),
    ]);
    const model = await fromFiles(new Map([...copy, ["rMetadata/_SUCCESS", Buffer.from("x")]]), "here");
    expect(model.deviance).toBe(kindNamed("transforms").make().deviance);
  });
});

test("paths that hold no model", async () => {
  const path = newPath();
  await expectRejection(ml.readMl(path), "FILE_ACCESS", "no such file or folder");
  await expectRejection(ml.readMl("hdfs://cluster/model"), "INVALID_OPTION", "a local path");
  await expectRejection(ml.readMl(__filename), "INVALID_MODEL", "is not a saved model");
  mkdirSync(path, { recursive: true });
  await expectRejection(ml.readMl(path), "INVALID_MODEL", "is not a saved model");
  cpSync(join(CASES, "models", "logit-multinomial"), path, { recursive: true });
  symlinkSync(join(path, "pipeline"), join(path, "pipeline", "loop"), "junction");
  await expectRejection(ml.readMl(path), "LIMIT_EXCEEDED", "32 deep");
});

test("pipelines that nest without end", async () => {
  const line = Buffer.from('{"class":"org.apache.spark.ml.PipelineModel","uid":"p","paramMap":{"stageUids":["p"]}}');
  const files = Array.from({ length: 20 }, (_, depth) => [`${"stages/0_p/".repeat(depth)}metadata/part-00000`, line]);
  await expectRefused(new Map(files), "nest more than 10 deep");
});
