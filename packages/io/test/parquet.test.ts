import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createDataFrame, toTable } from "@tildeml/frame";
import { parquetWriter, readCsv, readParquet, writeParquet } from "@tildeml/io";
import { expectRejection } from "../../../test/refusal";
import { fileOf, freshPath, typesOf } from "./files";

async function folderOf(parts) {
  const folder = freshPath();
  for (const [name, data] of Object.entries(parts)) await writeParquet(data, join(folder, name));
  writeFileSync(join(folder, "_SUCCESS"), "");
  writeFileSync(join(folder, ".part-0.crc"), "");
  return folder;
}

test("a folder gives its parts in order, with partition folders as columns", async () => {
  const folder = await folderOf({
    "year=2024/city=a%2Fb/part-0": { x: [3], s: ["b"], v: [{ size: 2, indices: [1], values: [5] }] },
    "year=2023/city=NA/part-1": createDataFrame({ x: [2] }, { schema: { x: "integer" } }),
    "year=2023/city=NA/part-0": { x: [1.5], s: ["a"], v: [[1, 2]] },
    "year=__HIVE_DEFAULT_PARTITION__/city=c/part-0": { x: [4] },
  });
  const df = await readParquet(folder);
  expect(typesOf(df)).toEqual(["double", "string", "vector", "integer", "string"]);
  expect(df.collect().map(Object.values)).toEqual([
    [1.5, "a", [1, 2], 2023, "NA"],
    [2, null, null, 2023, "NA"],
    [3, "b", [0, 5], 2024, "a/b"],
    [4, null, null, null, "c"],
  ]);
  const picked = await readParquet(folder, { columns: ["year", "x"], schema: { year: "string", x: "string" } });
  expect(picked.head(1)).toEqual([{ year: "2023", x: "1.5" }]);
});

test("row names, microseconds and sparseness survive", async () => {
  const df = await readCsv(fileOf(',at,v\na,2024-01-31 09:30:00.123456,"(50000,[7],[1.0])"\n'), {
    schema: { v: "vector" },
  });
  const path = freshPath();
  await writeParquet(df, path);
  expect(toTable(await readParquet(path)).columns).toEqual(toTable(df).columns);
});

test("a table of several row groups is whole", async () => {
  const id = Float64Array.from({ length: 240_000 }, (_, row) => row);
  const v = Array.from(id, (row) => (row % 239_999 ? null : [row, 1]));
  const path = freshPath();
  await writeParquet({ v, id }, path);
  const back = await readParquet(path);
  expect(back.column("id").every((value, row) => value === row)).toBe(true);
  expect(back.column("v").filter(Boolean)).toEqual([v[0], v[239_999]]);
});

test("decimals become doubles, or keep their digits as text", async () => {
  const { writer } = await parquetWriter();
  const element = {
    name: "d",
    type: "FIXED_LEN_BYTE_ARRAY",
    type_length: 16,
    converted_type: "DECIMAL",
    precision: 38,
    scale: 20,
  };
  const schema = [
    { name: "root", num_children: 1 },
    { ...element, repetition_type: "OPTIONAL" },
  ];
  const columnData = [{ name: "d", data: [-(10n ** 19n) - 1n, null] }];
  const path = fileOf(new Uint8Array(writer.parquetWriteBuffer({ schema, columnData })));
  expect((await readParquet(path)).column("d")).toEqual([-0.1, null]);
  expect((await readParquet(path, { schema: { d: "string" } })).column("d")).toEqual(["-0.10000000000000000001", null]);
});

test("what is not one Parquet table is refused", async () => {
  await expectRejection(readParquet(fileOf("a,b\n1,2\n3,4\n")), "INVALID_FILE", /this is text. Use readCsv/);
  await expectRejection(readParquet(freshPath()), "FILE_ACCESS", /no such file/);
  await expectRejection(readParquet(dirname(fileOf("", "_SUCCESS"))), "INVALID_FILE", /no Parquet file/);
  const folder = await folderOf({ a: { x: [1] }, b: { x: ["a"] } });
  await expectRejection(readParquet(folder), "INVALID_FILE", /"x" is a string, but in .* a double/);
  await expectRejection(readParquet(folder, { columns: ["y"] }), "UNKNOWN_COLUMN", /"y"/);
  const cut = fileOf(readFileSync(join(folder, "a")).subarray(0, -3));
  await expectRejection(readParquet(cut), "INVALID_FILE", /cannot be read as Parquet/);
});

test("a damaged byte in the pages gives a frame or a refusal, never a hang", async () => {
  const path = freshPath();
  await writeParquet({ x: [1, null, 3], s: ["a", "a", null] }, path);
  const outcomes = new Set();
  for (let at = 4; at < 80; at++) {
    const damaged = fileOf(readFileSync(path).fill(255, at, at + 1));
    outcomes.add(
      await readParquet(damaged).then(
        (df) => df.count(),
        ({ code }) => code,
      ),
    );
  }
  expect(outcomes).toEqual(new Set([3, "INVALID_FILE"]));
});
