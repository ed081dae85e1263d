import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readCsv, readParquet } from "@tildeml/io";
import { unzipSync } from "fflate";
import { expectRejection } from "../../../test/refusal";
import { treeOf } from "./files";

// Written by the deltalake package and by Spark, with the rows that polars and Spark read back.
const FILES = unzipSync(readFileSync(join(__dirname, "fixtures/inputs/tables.zip")));
const EXPECTED = JSON.parse(Buffer.from(FILES["expected.json"]).toString());
const lake = treeOf(FILES);

const rowsAt = async (path) => (await readParquet(path)).orderBy("id").collect();
const idsAt = async (path) => (await rowsAt(path)).map(({ id }) => id);

function copyOf(table, more = {}) {
  const own = Object.entries(FILES).filter(([name]) => name.startsWith(`${table}/`));
  return join(treeOf({ ...Object.fromEntries(own), ...more }), table);
}

const commitName = (version) => `_delta_log/${String(version).padStart(20, "0")}.json`;
const withCommit = (...actions) =>
  copyOf("commits", { [`commits/${commitName(3)}`]: actions.map((action) => JSON.stringify(action)).join("\n") });
const actionsOf = (version, kind) =>
  Buffer.from(FILES[`commits/${commitName(version)}`])
    .toString()
    .trim()
    .split("\n")
    .flatMap((line) => JSON.parse(line)[kind] ?? []);

test.each(Object.keys(EXPECTED))("the table %s gives the rows that its log counts", async (name) => {
  expect(await rowsAt(join(lake, name))).toEqual(EXPECTED[name]);
});

test("deleted rows stay away from a folder above, a folder within, a link and a glob", async () => {
  const table = copyOf("commits");
  const ids = EXPECTED.commits.map(({ id }) => id);
  for (const path of ["..", "*", "**/*.parquet", "../c*"]) expect(await idsAt(join(table, path))).toEqual(ids);
  const city = join(table, "city=S%C3%A3o%20Paulo");
  expect(await rowsAt(city)).toEqual([{ id: 0, city: "São Paulo", zip: "75" }]);
  const links = treeOf({ _SUCCESS: "" });
  symlinkSync(city, join(links, "link"));
  expect(await idsAt(links)).toEqual([0]);
  expect(await idsAt(join(lake, "sink/*/*.parquet"))).toEqual([0, 1, 2]);
});

test("other files in a table's folder can still be read", async () => {
  const [, part] = Object.entries(FILES).find(([name]) => name.startsWith("features/part"));
  const table = copyOf("commits", { "commits/notes/a.csv": "x\n1\n", "commits/old/a.parquet": part });
  expect((await readCsv(join(table, "notes"))).count()).toBe(1);
  expect(await idsAt(join(table, "old/a.parquet"))).toEqual([1, 2]);
  await expectRejection(readParquet(join(table, "old")), "INVALID_FILE", /Delta table "commits" lists no file here/);
});

test("a checkpoint that lacks a part is passed over", async () => {
  const name = "commits/_delta_log/00000000000000000002.checkpoint.0000000001.0000000002.parquet";
  expect(await rowsAt(copyOf("commits", { [name]: "" }))).toEqual(EXPECTED.commits);
});

test("what would give wrong rows is refused by its name", async () => {
  const [metaData] = actionsOf(0, "metaData");
  const [add] = actionsOf(2, "add");
  const deletionVector = { storageType: "u", pathOrInlineDv: "ab", offset: 1 };
  for (const [actions, message] of [
    [[{ add: { ...add, deletionVector } }, { remove: add }], "uses deletion vectors"],
    [[{ metaData: { ...metaData, configuration: { "delta.columnMapping.mode": "name" } } }], "uses column mapping"],
    [[{ protocol: { minReaderVersion: 3, readerFeatures: ["v2Checkpoint"] } }], 'reader feature "v2Checkpoint"'],
    [[{ protocol: { minReaderVersion: 4 } }], "reader version 4"],
    [[{ add: { path: "s3://bucket/a.parquet" } }], "not local"],
    [[{ add: { path: "gone.parquet" } }], 'gone.parquet", which is missing'],
    [[{ add: {} }], "a file has no path"],
  ]) {
    await expectRejection(readParquet(withCommit(...actions)), "INVALID_FILE", message);
  }
});

const withFields = (...fields) => {
  const [metaData] = actionsOf(0, "metaData");
  const schema = JSON.parse(metaData.schemaString);
  schema.fields.push(...fields);
  return { metaData: { ...metaData, schemaString: JSON.stringify(schema) } };
};

test("columns that were added to a Delta table after its last write are missing values", async () => {
  const point = { type: "struct", fields: [{ name: "x", type: "decimal(9,2)" }] };
  const table = withCommit(withFields({ name: "day", type: "date" }, { name: "point", type: point }));
  const df = await readParquet(table);
  expect(df.schema.slice(-2)).toEqual([
    { name: "day", type: "date" },
    { name: "point.x", type: "double" },
  ]);
  expect(await rowsAt(table)).toEqual(EXPECTED.commits.map((row) => ({ ...row, day: null, "point.x": null })));
  expect((await readParquet(table, { columns: ["day"], limit: 1 })).collect()).toEqual([{ day: null }]);
});

test("a Delta table whose rows were all deleted keeps its columns", async () => {
  const removals = [0, 1, 2].flatMap((version) => actionsOf(version, "add")).map((remove) => ({ remove }));
  const df = await readParquet(withCommit(...removals));
  expect(df.count()).toBe(0);
  expect(df.schema).toEqual((await readParquet(join(lake, "commits"))).schema);
});

test("a log with a gap or a cut is refused", async () => {
  const table = copyOf("commits");
  writeFileSync(join(table, commitName(2)), '{"remove":{"pa');
  await expectRejection(readParquet(table), "INVALID_FILE", /line 1: the Delta log is damaged/);
  rmSync(join(table, commitName(1)));
  await expectRejection(readParquet(table), "INVALID_FILE", /Delta log lacks version 1/);
  const name = "checkpoint/_delta_log/00000000000000000002.checkpoint.parquet";
  const cut = copyOf("checkpoint", { [name]: FILES[name].subarray(0, 900) });
  await expectRejection(readParquet(cut), "INVALID_FILE", /checkpoint of the Delta log is damaged/);
  const sink = copyOf("sink");
  rmSync(join(sink, "_spark_metadata/1.compact"));
  await expectRejection(readParquet(sink), "INVALID_FILE", /lacks batch 1/);
});

test.each([
  ["an Iceberg", "metadata/v1.metadata.json"],
  ["an Iceberg", "metadata/00001-0b0e0a0c-0000-4000-8000-000000000000.metadata.json"],
  ["a Hudi", ".hoodie/hoodie.properties"],
])("%s table, known by %s, is refused", async (kind, marker) => {
  const table = treeOf({ [marker]: "{}", "data/a.parquet": "" });
  for (const path of ["", "data", "data/*.parquet"]) {
    await expectRejection(readParquet(join(table, path)), "INVALID_FILE", `this is ${kind} table`);
  }
});

test("a folder that is merely named metadata is an ordinary one", async () => {
  const folder = treeOf({ "a.csv": "x\n1\n" });
  mkdirSync(join(folder, "metadata"));
  expect((await readCsv(folder)).count()).toBe(1);
});
