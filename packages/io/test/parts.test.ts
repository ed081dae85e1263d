import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { readCsv, readJson, readLibsvm } from "@tildeml/io";
import { expectRejection } from "../../../test/refusal";
import { freshPath } from "./files";

function folderOf(parts) {
  const folder = freshPath();
  for (const [name, content] of Object.entries({ ...parts, _SUCCESS: "", ".part-0.crc": "\0\x01" })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

test("CSV parts are typed together, whether they are empty, packed or end without a line break", async () => {
  const df = await readCsv(folderOf({ a: "", b: "zip;v\n12345;1", c: "zip;v\n", d: gzipSync("zip;v\n01234;2,5\n") }));
  expect(df.collect()).toEqual([
    { zip: "12345", v: 1 },
    { zip: "01234", v: 2.5 },
  ]);
  expect(df.warnings).toEqual([]);
});

test("parts without a header are refused until that is said, and folders become columns", async () => {
  const folder = folderOf({ "year=2023/p": "Rome,1\n", "year=2024/p": "Oslo,2\nBern,\n" });
  await expectRejection(readCsv(folder), "INVALID_FILE", /year=2024.p, line 1: .*header: false/);
  const df = await readCsv(folder, { header: false, schema: { city: "string", n: "double", year: "string" } });
  expect(df.collect()).toEqual([
    { city: "Rome", n: 1, year: "2023" },
    { city: "Oslo", n: 2, year: "2024" },
    { city: "Bern", n: null, year: "2024" },
  ]);
});

test("a doubt or a fault names the part and its own line", async () => {
  const folder = folderOf({ first: "k,n\na,1\nb,2\n", second: "k,n\nc,many\n", third: "k,n\nd,3\n" });
  expect((await readCsv(folder)).warnings[0].message).toMatch(/second, line 2: "many"/);
  await expectRejection(readCsv(folder, { schema: { n: "double" } }), "INVALID_FILE", /second, line 2/);
  await expectRejection(readJson(folderOf({ a: '{"x":1}\n', b: '{"x":\n' })), "INVALID_FILE", /b, line \d/);
  await expectRejection(readLibsvm(folderOf({ a: "1 1:1\n", b: "1 x\n" })), "INVALID_FILE", /b, line 1/);
});

test("a JSON part of one object is one row, and keys may differ between parts", async () => {
  const df = await readJson(folderOf({ "day=2024-01-31/a": '{"v":[1,2]}\n', "day=2024-02-01/a": '{"x":1}\n' }));
  expect(df.collect()).toEqual([
    { v: [1, 2], x: null, day: new Date("2024-01-31") },
    { v: null, x: 1, day: new Date("2024-02-01") },
  ]);
});

test("LIBSVM parts share one size of vector", async () => {
  expect((await readLibsvm(folderOf({ a: "1 1:5", b: "", c: "0 3:2\n" }))).collect()).toEqual([
    { label: 1, features: [5, 0, 0] },
    { label: 0, features: [0, 0, 2] },
  ]);
});

test.each([readCsv, readJson, readLibsvm])("%p refuses a folder without parts", (read) =>
  expectRejection(read(folderOf({})), "INVALID_FILE", /folder holds no rows/),
);
